// How text looks: the pen that a window prints with, and style hints.

import { type Color, STYLE_NAMES, type StyleHints, type StyleName, type TextRun } from "./protocol.js";

export const DEFAULT_COLOR = -1;

export interface Colors {
  readonly fg: number;
  readonly bg: number;
}

export const DEFAULT_COLORS: Colors = { fg: DEFAULT_COLOR, bg: DEFAULT_COLOR };

export interface Pen extends Colors {
  readonly style: number;
  readonly hyperlink: number;
  readonly reverse: boolean;
}

export const PLAIN_PEN: Pen = { style: 0, hyperlink: 0, fg: DEFAULT_COLOR, bg: DEFAULT_COLOR, reverse: false };

export function changePen(pen: Pen, change: Partial<Pen>): Pen {
  return {
    style: change.style ?? pen.style,
    hyperlink: change.hyperlink ?? pen.hyperlink,
    fg: change.fg ?? pen.fg,
    bg: change.bg ?? pen.bg,
    reverse: change.reverse ?? pen.reverse,
  };
}

export function samePen(a: Pen, b: Pen): boolean {
  return (
    a === b ||
    (a.style === b.style && a.hyperlink === b.hyperlink && a.fg === b.fg && a.bg === b.bg && a.reverse === b.reverse)
  );
}

export function colorOf(value: number): Color {
  return `#${(value & 0xffffff).toString(16).toUpperCase().padStart(6, "0")}`;
}

export function textRun(pen: Pen, text: string): TextRun {
  const run: TextRun = { style: STYLE_NAMES[pen.style], text };
  if (pen.hyperlink !== 0) run.hyperlink = pen.hyperlink >>> 0;
  if (pen.fg !== DEFAULT_COLOR) run.fg = colorOf(pen.fg);
  if (pen.bg !== DEFAULT_COLOR) run.bg = colorOf(pen.bg);
  if (pen.reverse) run.reverse = true;
  return run;
}

/** The specification has an unknown style treated as normal. */
export function knownStyle(style: number): number {
  return style >= 0 && style < STYLE_NAMES.length ? style : 0;
}

export interface Hint {
  readonly style: number;
  readonly hint: number;
  readonly value: number;
}

const JUSTIFICATIONS = ["left", "justify", "center", "right"] as const;

/** What each hint means to a display, in the order of the stylehint_ constants. */
const HINT_MEANINGS: readonly ((value: number) => StyleHints)[] = [
  (indentation) => ({ indentation }),
  (paraindentation) => ({ paraindentation }),
  (value) => ({ justification: JUSTIFICATIONS[value] ?? "left" }),
  (size) => ({ size }),
  (value) => ({ weight: Math.sign(value) }),
  (value) => ({ oblique: value !== 0 }),
  (value) => ({ proportional: value !== 0 }),
  (value) => ({ fg: colorOf(value) }),
  (value) => ({ bg: colorOf(value) }),
  (value) => ({ reverse: value !== 0 }),
];

export const HINT_COUNT = HINT_MEANINGS.length;

export function describeHints(hints: readonly Hint[]): Partial<Record<StyleName, StyleHints>> {
  const styles: Partial<Record<StyleName, StyleHints>> = {};
  for (const { style, hint, value } of hints) {
    const name = STYLE_NAMES[style];
    styles[name] = { ...styles[name], ...HINT_MEANINGS[hint](value) };
  }
  return styles;
}
