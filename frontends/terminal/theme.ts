// Settles the colours of a cell, from what the story asked for, the reader's theme and what can be read.

import { type Settings, showsStoryColors, type ThemeName } from "../player/settings.js";
import type { Look } from "./appearance.js";

/** "#RRGGBB", one of the terminal's own colours by number, or undefined for its default. */
export type Ink = string | number | undefined;

export interface Colors {
  readonly fg: Ink;
  readonly bg: Ink;
  readonly reverse: boolean;
}

interface Theme {
  readonly text?: string;
  readonly page?: string;
  /** For what the player program says. */
  readonly accent: Ink;
}

const CYAN = 6;
const THEMES: Readonly<Record<ThemeName, Theme>> = {
  terminal: { accent: CYAN },
  light: { text: "#262626", page: "#eeeeee", accent: "#005f87" },
  dark: { text: "#d0d0d0", page: "#1c1c1c", accent: "#5fafd7" },
  "high-contrast": { text: "#ffffff", page: "#000000", accent: "#ffff00" },
};

/** Text must differ from its background by this much brightness. */
const LEAST_CONTRAST = 0.25;
/** Where we cannot see the background, text this near to white or black may vanish. */
const UNSAFE_MARGIN = 0.1;

/** From 0 to 1. */
function brightness(color: string): number {
  const rgb = Number.parseInt(color.slice(1), 16);
  return (0.299 * (rgb >> 16) + 0.587 * ((rgb >> 8) & 255) + 0.114 * (rgb & 255)) / 255;
}

function isReadable(fg: string, bg: string | undefined): boolean {
  if (bg === undefined) return Math.abs(brightness(fg) - 0.5) < 0.5 - UNSAFE_MARGIN;
  return Math.abs(brightness(fg) - brightness(bg)) >= LEAST_CONTRAST;
}

/** A story that sets both colours gets them. One that sets only one of the pair cannot rely on the other. */
export function colorsOf(look: Look, settings: Settings, hasColor = true): Colors {
  const { fg, bg }: Look = hasColor && showsStoryColors(settings) ? look : {};
  // Nothing else would set a status line apart from the text that scrolls under it.
  const reverse = look.reverse ?? (look.isStatus === true && !bg);
  if (!hasColor) return { fg: undefined, bg: undefined, reverse };
  if (bg) {
    const isLight = brightness(bg) > 0.5;
    const { accent } = THEMES[isLight ? "light" : "dark"];
    const canAccent = look.isAside && isReadable(String(accent), bg);
    return { fg: canAccent ? accent : (fg ?? (isLight ? "#000000" : "#ffffff")), bg, reverse };
  }
  const { text, page, accent } = THEMES[settings.theme ?? "terminal"];
  return { fg: look.isAside ? accent : fg && isReadable(fg, page) ? fg : text, bg: page, reverse };
}
