// How Glk's styles, a story's hints and its colours look on a terminal.

import type { StyleHints, StyleName, WindowUpdate } from "../../src/glk/protocol.js";
import type { Run, ScreenWindow } from "../player/screen-state.js";

export interface Look {
  readonly bold?: boolean;
  readonly italic?: boolean;
  readonly underline?: boolean;
  readonly reverse?: boolean;
  /** The story's colours, as "#RRGGBB". The theme has the last word. */
  readonly fg?: string;
  readonly bg?: string;
  /** Said by the player program. */
  readonly isAside?: boolean;
  readonly isStatus?: boolean;
}

export const ASIDE: Look = { isAside: true };
export const BAR: Look = { isAside: true, reverse: true };

const STYLES: Readonly<Record<StyleName, Look>> = {
  normal: {},
  emphasized: { italic: true },
  preformatted: {},
  header: { bold: true },
  subheader: { bold: true },
  alert: { bold: true },
  note: { italic: true },
  blockquote: {},
  input: { bold: true },
  user1: {},
  user2: {},
};

const COLOR = /^#[0-9a-f]{6}$/i;

export function hintsFor(frame: WindowUpdate, style: StyleName): StyleHints {
  return frame.stylehints?.[style] ?? {};
}

export function lookOf(run: Run, window: Pick<ScreenWindow, "frame" | "colors">): Look {
  if (run.aside && run.style !== "input") return { ...backgroundOf(window), ...ASIDE };
  const { frame, colors } = window;
  const style = STYLES[run.style];
  const hints = hintsFor(frame, run.style);
  const normal = hintsFor(frame, "normal");
  const colorOf = (part: "fg" | "bg"): string | undefined =>
    [run[part], hints[part], colors?.[part] ?? undefined, normal[part]].find((color) => color && COLOR.test(color));
  return {
    bold: hints.weight === undefined ? style.bold : hints.weight > 0,
    italic: hints.oblique ?? style.italic,
    underline: Boolean(run.hyperlink),
    reverse: run.reverse || hints.reverse,
    fg: colorOf("fg"),
    bg: colorOf("bg"),
    isStatus: frame.type === "grid" && frame.top === 0 && frame.height === 1,
  };
}

export function backgroundOf(window: Pick<ScreenWindow, "frame" | "colors">): Look {
  const { fg, bg, reverse, isStatus } = lookOf({ style: "normal", text: "" }, window);
  return { fg, bg, reverse, isStatus };
}
