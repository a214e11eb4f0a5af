// How the reader likes a game to look in a terminal.

export const THEME_NAMES = ["terminal", "light", "dark", "high-contrast"] as const;
export type ThemeName = (typeof THEME_NAMES)[number];

export const LEAST_WIDTH = 20;
export const MOST_WIDTH = 1000;
/** Longer lines are hard to follow, and stories are laid out for this. */
export const READABLE_WIDTH = 80;

/** Displays look at it whenever they draw, so a change shows at once. */
export interface Settings {
  width?: number | "full";
  theme?: ThemeName;
  storyColors?: boolean;
}

/** How many of a terminal's `columns` the story has. */
export function textWidth({ width = READABLE_WIDTH }: Settings, columns: number): number {
  return width === "full" ? columns : Math.min(width, columns);
}

/** A story's colours would undo high contrast, so there they must be asked for. */
export function showsStoryColors({ storyColors, theme }: Settings): boolean {
  return storyColors ?? theme !== "high-contrast";
}
