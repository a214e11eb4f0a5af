// Whether a test has brought the story to the ending that it must.

import { normaliseTyped } from "../base/typed-text.js";
import type { Ending } from "../story/turn.js";

export const UNKNOWN_ENDING =
  "this story's file does not show whether it has ended: build it again, or check for the ending's words instead";

/** Undefined if `ending` has these words. */
export function missedEnding(words: string, ending: Ending | null | undefined): string | undefined {
  if (ending === undefined) return UNKNOWN_ENDING;
  if (ending && normaliseTyped(ending.message ?? "").includes(normaliseTyped(words))) return undefined;
  const instead = !ending
    ? "it has not ended"
    : `it ended with ${ending.message === null ? "no message" : `"${ending.message}"`}`;
  return `expected the story to end with "${words}", but ${instead}`;
}
