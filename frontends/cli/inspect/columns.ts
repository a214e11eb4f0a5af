// Rows of a story's names as aligned text that is safe for a terminal.

import { singleLine } from "../../../src/base/terminal-text.js";

/** One long name must not push every row's next column off the screen. */
const MAX_COLUMN_WIDTH = 40;

export function columns(rows: readonly (readonly (string | number)[])[]): string {
  const cells = rows.map((row) => row.map((cell) => singleLine(`${cell}`)));
  const widths = (cells[0] ?? []).map((_, column) =>
    cells.reduce((widest, row) => Math.max(widest, Math.min(row[column].length, MAX_COLUMN_WIDTH)), 0),
  );
  const line = (row: readonly string[]): string => row.map((cell, column) => cell.padEnd(widths[column])).join("  ");
  return cells.map((row) => `${line(row).trimEnd()}\n`).join("");
}
