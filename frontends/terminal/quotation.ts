// A box quotation. Inform's kits give it a buffer window above the main one, with a row for each line and no margin,
// which would run it into the story's text and put a [MORE] in it as soon as one line wraps.

import { isBlank, type ScreenWindow, textOf } from "../player/screen-state.js";
import { widthOf, wrapText } from "../player/tty/wrap.js";
import { backgroundOf, lookOf } from "./appearance.js";
import type { Area, Canvas } from "./canvas.js";

export interface Quotation {
  readonly window: ScreenWindow;
  /** With the border. */
  readonly rows: readonly string[];
}

/** The border and a space, on both sides. */
const BORDER_COLUMNS = 4;
/** The box may take rows from the main window as long as this many are left. */
const MAIN_ROWS = 5;

/** The quotation that lies directly above `main`, if there is one and its box fits a screen of this size. */
export function findQuotation(
  windows: readonly ScreenWindow[],
  main: ScreenWindow | undefined,
  width: number,
  height: number,
): Quotation | undefined {
  const window = main && windows.find((other) => other !== main && isDirectlyAbove(other, main));
  if (!window) return undefined;
  const lines = window.lines.slice(window.pageStart);
  if (lines.length > height) return undefined;
  const isQuoted = lines.every((line) => line.every((run) => run.style === "blockquote" && !run.hyperlink));
  const room = Math.min(width - window.frame.left, window.frame.width) - BORDER_COLUMNS;
  if (!isQuoted || lines.every(isBlank) || room < BORDER_COLUMNS) return undefined;
  const written = lines.slice(0, lines.findLastIndex((line) => !isBlank(line)) + 1);
  const rows = boxed(written.flatMap((line) => wrapText(textOf(line), room)));
  const bottom = Math.min(height, main.frame.top + main.frame.height);
  return window.frame.top + rows.length + MAIN_ROWS <= bottom ? { window, rows } : undefined;
}

export function paintQuotation(canvas: Canvas, { window, rows }: Quotation, area: Area): void {
  const look = lookOf({ style: "blockquote", text: "" }, window);
  const left = area.left + Math.floor((area.width - widthOf(rows[0])) / 2);
  canvas.fill(area, backgroundOf(window));
  for (const [y, row] of rows.entries()) canvas.write(left, area.top + y, area.left + area.width, row, look);
}

function isDirectlyAbove({ frame }: ScreenWindow, { frame: below }: ScreenWindow): boolean {
  const isSameColumn = frame.left === below.left && frame.width === below.width;
  return frame.type === "buffer" && isSameColumn && frame.top + frame.height === below.top;
}

function boxed(rows: readonly string[]): string[] {
  const width = rows.reduce((widest, row) => Math.max(widest, widthOf(row)), 0);
  const rule = "─".repeat(width + 2);
  return [`┌${rule}┐`, ...rows.map((row) => `│ ${row}${" ".repeat(width - widthOf(row))} │`), `└${rule}┘`];
}
