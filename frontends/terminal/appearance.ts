// How Glk's styles, a story's hints and its colours look on a terminal.

import type { StyleHints, StyleName, WindowUpdate } from "../../src/glk/protocol.js";
import type { Run } from "../player/screen-state.js";

export interface Look {
  readonly bold?: boolean;
  readonly italic?: boolean;
  readonly underline?: boolean;
  readonly reverse?: boolean;
  /** "#RRGGBB", or one of the terminal's own colours by number. */
  readonly fg?: string | number;
  readonly bg?: string;
}

const CYAN = 6;
export const ASIDE: Look = { fg: CYAN };
export const BAR: Look = { fg: CYAN, reverse: true };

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
/** Text brighter than the first or darker than the second vanishes on a terminal of the same shade. */
const [NEARLY_WHITE, NEARLY_BLACK] = [0.9, 0.1];

/** From 0 to 1. */
function brightness(color: string): number {
  const rgb = Number.parseInt(color.slice(1), 16);
  return (0.299 * (rgb >> 16) + 0.587 * ((rgb >> 8) & 255) + 0.114 * (rgb & 255)) / 255;
}

/** We cannot see the terminal's own colours, so a story that sets only one of the pair must not rely on the other. */
function readableColors(fg: string | undefined, bg: string | undefined): Look {
  if (bg) return { fg: fg ?? (brightness(bg) > 0.5 ? "#000000" : "#ffffff"), bg };
  return fg && brightness(fg) < NEARLY_WHITE && brightness(fg) > NEARLY_BLACK ? { fg } : {};
}

export function hintsFor(frame: WindowUpdate, style: StyleName): StyleHints {
  return frame.stylehints?.[style] ?? {};
}

export function lookOf(run: Run, frame: WindowUpdate): Look {
  if (run.aside && run.style !== "input") return { ...backgroundOf(frame), ...ASIDE };
  const style = STYLES[run.style];
  const hints = hintsFor(frame, run.style);
  const normal = hintsFor(frame, "normal");
  const colorOf = (part: "fg" | "bg"): string | undefined =>
    [run[part], hints[part], normal[part]].find((color) => color !== undefined && COLOR.test(color));
  // Nothing else would set a status line apart from the text that scrolls under it.
  const isBareStatus = frame.type === "grid" && frame.top === 0 && frame.height === 1 && !colorOf("bg");
  return {
    bold: hints.weight === undefined ? style.bold : hints.weight > 0,
    italic: hints.oblique ?? style.italic,
    underline: Boolean(run.hyperlink),
    reverse: run.reverse || (hints.reverse ?? isBareStatus),
    ...readableColors(colorOf("fg"), colorOf("bg")),
  };
}

export function backgroundOf(frame: WindowUpdate): Look {
  const { fg, bg, reverse } = lookOf({ style: "normal", text: "" }, frame);
  return { fg, bg, reverse };
}
