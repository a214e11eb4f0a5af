// A game's state as values that never change, so that they can be shared.

import type { Frame } from "./call-chain.js";
import type { MemoryState } from "./memory.js";

export interface HeapState {
  /** Where the heap begins, or 0 if nothing is allocated. */
  readonly start: number;
  /** The address and length of each block in use, in address order. */
  readonly blocks: readonly number[];
}

export const EMPTY_HEAP: HeapState = { start: 0, blocks: [] };

/** What SAVE and UNDO keep. */
export interface SavedState {
  readonly memory: MemoryState;
  readonly heap: HeapState;
  readonly globals: Int32Array;
  readonly stack: Int32Array;
  /** Undefined once the story has ended. */
  readonly frames: Frame | undefined;
}

export type Calls = Pick<SavedState, "frames" | "stack">;

/** How a lifted story's calls are kept in a snapshot: in its file's own terms, so that the lifter is free to change. */
export interface StoredCalls {
  encode(state: SavedState): Uint8Array;
  /** Throws a FileError for what is not a chain of calls. */
  decode(bytes: Uint8Array, memory: MemoryState): Calls;
}

/** The settings that outlast RESTORE and UNDO, by their place in `MachineState.settings`. */
export const Setting = { ioSystem: 0, ioRock: 1, protectStart: 2, protectLength: 3, stringTable: 63 } as const;

/** Most are for the Z-machine's screen and streams (see z/settings.ts). */
export const SETTING_WORDS = 64;

export interface MachineState {
  readonly saved: SavedState;
  /** Oldest first. */
  readonly undo: readonly SavedState[];
  readonly random: Int32Array;
  readonly settings: Int32Array;
}
