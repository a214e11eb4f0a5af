// Makes text from a story safe to show on a terminal, and words a failed turn for its author.

import type { PlayError, SourcePosition, TraceEntry } from "./errors.js";

/** The longest cycle of calls that is recognised as recursion and shown once. */
const MAX_CYCLE = 24;
/** A chain that is still longer than this after folding loses its middle. */
const MAX_CHAIN_LINES = 40;

// biome-ignore lint/suspicious/noControlCharactersInRegex: these are the characters to remove
const CONTROLS = /[\u0000-\u0008\u000b-\u001f\u007f-\u009f]/g;

/** Removes the C0 and C1 controls and DEL, which could start an escape sequence. Tabs and line feeds stay. */
export function stripControls(text: string): string {
  return text.replace(CONTROLS, "");
}

/** Like `stripControls`, for a name or title that must not break its line. */
export function singleLine(text: string): string {
  return stripControls(text).replace(/[\t\n]+/g, " ");
}

/** The cause, the chain of rules and phrases (innermost first) and the command, with no final line break. */
export function formatFault(error: PlayError): string {
  const lines = [stripControls(error.message), ...shorten(foldRecursion(error.trace.map(describeCall)))];
  if (error.command !== undefined) lines.push(`  after the command "${singleLine(error.command)}"`);
  return lines.join("\n");
}

/** In the form that editors follow. */
export function formatPosition({ path, line }: SourcePosition): string {
  return `${singleLine(path)}:${line}`;
}

function describeCall({ identifier, name, position }: TraceEntry): string {
  return `  in ${singleLine(name ?? identifier)}${position ? ` (${formatPosition(position)})` : ""}`;
}

function foldRecursion(calls: readonly string[]): string[] {
  const lines: string[] = [];
  for (let start = 0; start < calls.length; ) {
    const { length, times } = longestRepetition(calls, start);
    lines.push(...calls.slice(start, start + length));
    if (times > 1) {
      lines.push(`  ... ${length === 1 ? "that call" : `those ${length} calls`} repeated ${times - 1} more times`);
    }
    start += length * times;
  }
  return lines;
}

/** The cycle at `start` that covers the most calls. Fewer than three rounds read better unfolded. */
function longestRepetition(calls: readonly string[], start: number): { length: number; times: number } {
  let best = { length: 1, times: 1 };
  for (let length = 1; length <= MAX_CYCLE; length++) {
    let end = start + length;
    while (end < calls.length && calls[end] === calls[end - length]) end++;
    const times = Math.floor((end - start) / length);
    if (times >= 3 && length * times > best.length * best.times) best = { length, times };
  }
  return best;
}

function shorten(lines: readonly string[]): readonly string[] {
  if (lines.length <= MAX_CHAIN_LINES) return lines;
  const kept = MAX_CHAIN_LINES / 2 - 1;
  return [...lines.slice(0, kept), `  ... ${lines.length - 2 * kept} more lines`, ...lines.slice(-kept)];
}
