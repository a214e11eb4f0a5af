// Tab completion. It offers what every story knows, and words that have been on the screen, so it gives nothing away.

import { type Line, type ScreenState, textOf } from "./screen-state.js";

const WORD = /[\p{L}\p{N}][\p{L}\p{N}\p{M}]*(?:['-][\p{L}\p{N}\p{M}]+)*/gu;
const LAST_WORD = /(?<![\p{L}\p{N}\p{M}'-])[\p{L}\p{N}][\p{L}\p{N}\p{M}'-]*$/u;
const DIRECTIONS = "north south east west northeast northwest southeast southwest up down inside outside".split(" ");
/** The commonest first. A story's own verbs are left out, since one may be the answer to a puzzle. */
const VERBS =
  `examine look take inventory drop open close put go read search enter exit ask tell give show talk push pull
  turn switch unlock lock wear remove insert eat drink listen smell touch taste climb jump wait again attack throw tie cut
  burn answer say sit stand sleep wake wave undo save restore restart score transcript help quit`.split(/\s+/);
const MAX_CANDIDATES = 12;

function* newestLinesFirst(screen: ScreenState): Generator<Line> {
  const windows = [...screen.windows.values()];
  for (const type of ["buffer", "grid"]) {
    for (const { lines } of windows.filter(({ frame }) => frame.type === type)) {
      for (let index = lines.length - 1; index >= 0; index--) yield lines[index];
    }
  }
}

/** The ordinary words that could follow `start` in a command. */
function ordinaryWords(start: string): string[] {
  if (/(^|\.|\bthen\s)\s*$/i.test(start)) return [...VERBS, ...DIRECTIONS];
  return /\b(go|walk|run)\s+$/i.test(start) ? DIRECTIONS : [];
}

/** Completes the last word of `before`: with ordinary words, and then with those most recently seen. */
export function completeWord(screen: ScreenState, before: string): { start: number; candidates: string[] } {
  const typed = LAST_WORD.exec(before)?.[0] ?? "";
  const prefix = typed.toLowerCase();
  const found = new Set(
    typed ? ordinaryWords(before.slice(0, -typed.length)).filter((word) => word.startsWith(prefix)) : [],
  );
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
