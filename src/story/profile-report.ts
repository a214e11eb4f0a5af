// Says where a profiled story's time went, in its author's terms.

import type { TraceEntry } from "../base/errors.js";
import { singleLine } from "../base/terminal-text.js";

export interface ProfileRow extends TraceEntry {
  readonly calls: number;
  readonly selfMs: number;
  /** With the time of everything that it called. */
  readonly totalMs: number;
}

const ROWS_SHOWN = 15;
const MAX_NAME = 100;

function table(title: string, rows: readonly ProfileRow[], time: "selfMs" | "totalMs", allMs: number): string[] {
  if (rows.length === 0) return [];
  const line = (cells: readonly string[], name: string): string =>
    `${cells.map((cell) => cell.padStart(10)).join("")}  ${name}`;
  const costliest = rows.toSorted((a, b) => b[time] - a[time]).slice(0, ROWS_SHOWN);
  const lines = costliest.map((row) => {
    const share = `${((100 * row[time]) / (allMs || 1)).toFixed(1)}%`;
    const name = singleLine(row.name ?? row.identifier).slice(0, MAX_NAME);
    return line([share, row.totalMs.toFixed(1), row.selfMs.toFixed(1), String(row.calls)], name);
  });
  return ["", title, line(["share", "total ms", "own ms", "calls"], "name"), ...lines];
}

/** Ends with a line break. */
export function formatProfileRows(rows: readonly ProfileRow[]): string {
  const used = rows.filter(({ calls }) => calls > 0);
  const allMs = used.reduce((sum, { selfMs }) => sum + selfMs, 0);
  const calls = used.reduce((sum, row) => sum + row.calls, 0);
  const named = used.filter(({ name }) => name !== undefined);
  return [
    `Profile: ${allMs.toFixed(1)} ms in ${calls} calls. Measuring slows a story, so compare the shares.`,
    ...table("Rules and phrases, with all that they call:", named, "totalMs", allMs),
    ...table("All functions, by their own time:", used, "selfMs", allMs),
    "",
  ].join("\n");
}
