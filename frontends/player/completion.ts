// Tab completion. It offers only words that have been on the screen, so it can give nothing away.

import { type Line, type ScreenState, textOf } from "./screen-state.js";

const WORD = /[\p{L}\p{N}][\p{L}\p{N}\p{M}]*(?:['-][\p{L}\p{N}\p{M}]+)*/gu;
const LAST_WORD = /(?<![\p{L}\p{N}\p{M}'-])[\p{L}\p{N}][\p{L}\p{N}\p{M}'-]*$/u;
const MAX_CANDIDATES = 12;

function* newestLinesFirst(screen: ScreenState): Generator<Line> {
  const windows = [...screen.windows.values()];
  for (const type of ["buffer", "grid"]) {
    for (const { lines } of windows.filter(({ frame }) => frame.type === type)) {
      for (let index = lines.length - 1; index >= 0; index--) yield lines[index];
    }
  }
}

/** Completes the last word of `before`, with the most recently seen words first. */
export function completeWord(screen: ScreenState, before: string): { start: number; candidates: string[] } {
  const typed = LAST_WORD.exec(before)?.[0] ?? "";
  const prefix = typed.toLowerCase();
  const found = new Set<string>();
  for (const line of typed ? newestLinesFirst(screen) : []) {
    // The player's own commands are left out, or every typing mistake would come back.
    const text = textOf(line.filter((run) => !run.aside && run.style !== "input")).toLowerCase();
    if (!text.includes(prefix)) continue;
    for (const word of text.match(WORD) ?? []) if (word.startsWith(prefix)) found.add(word);
    if (found.size >= MAX_CANDIDATES) break;
  }
  found.delete(prefix);
  const candidates = [...found].slice(0, MAX_CANDIDATES).map((word) => typed + word.slice(prefix.length));
  return { start: before.length - typed.length, candidates };
}
