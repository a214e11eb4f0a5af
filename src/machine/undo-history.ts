// How much undo a game may keep. States share the pages that did not change, so real stories never reach this limit.

import { PAGE_SIZE } from "../image/image.js";
import type { Page } from "./memory.js";
import type { SavedState } from "./state.js";

/** For all the states but the newest. */
export const MAX_UNDO_BYTES = 64 * 1024 * 1024;
/** What a state pays for each page, even one that it shares. */
export const PAGE_REFERENCE_BYTES = 8;

function bytesBeyond(pages: readonly Page[], newer: readonly Page[]): number {
  const own = pages.reduce((count, page, index) => (page === newer[index] ? count : count + 1), 0);
  return own * PAGE_SIZE + pages.length * PAGE_REFERENCE_BYTES;
}

/** Adds a state, and drops the oldest until at most `most` are left and they fit in the limit. */
export function withUndoState(history: readonly SavedState[], state: SavedState, most: number): SavedState[] {
  const states = most > 0 ? [...history, state].slice(-most) : [];
  const pages = states.reduce((count, { memory }) => count + memory.pages.length, 0);
  if (pages * (PAGE_SIZE + PAGE_REFERENCE_BYTES) <= MAX_UNDO_BYTES) return states;
  let oldest = states.length - 1;
  for (let room = MAX_UNDO_BYTES; oldest > 0; oldest--) {
    room -= bytesBeyond(states[oldest - 1].memory.pages, states[oldest].memory.pages);
    if (room < 0) break;
  }
  return states.slice(oldest);
}
