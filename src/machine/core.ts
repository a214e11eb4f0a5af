// What the machine's helpers may use of it.

import type { Image } from "../image/image.js";
import type { Accessors } from "./accessors.js";
import type { Arena } from "./arena.js";
import type { CallChain, Frame } from "./call-chain.js";
import type { CompiledCode } from "./compiled.js";
import type { Host } from "./host.js";
import type { Coverage } from "./instruments.js";
import type { Memory } from "./memory.js";
import type { Stack } from "./stack.js";
import type { HeapState, SavedState } from "./state.js";

export interface MachineCore {
  readonly image: Image;
  readonly arena: Arena;
  readonly memory: Memory;
  readonly access: Accessors;
  /** These two are views of the arena. A 32-bit story's arena may move, so its helpers must not keep them. */
  readonly registers: Int32Array;
  readonly globals: Int32Array;
  readonly random: Int32Array;
  readonly settings: Int32Array;
  readonly stack: Stack;
  readonly code: CompiledCode;
  readonly chain: CallChain;
  readonly coverage: Coverage | undefined;
  /** The game that is running. */
  readonly host: Host;
  heap: HeapState;
  undo: readonly SavedState[];
  /** Counts what a helper does toward the turn's work. */
  readonly charge: (work: number) => void;
  text(index: number): string;
  /** The story about to start. */
  beginning(): SavedState;
  capture(frames: Frame | undefined): SavedState;
  reinstate(state: SavedState): void;
  /** Calls one of the story's functions from outside its own code. */
  call(value: number, ...values: number[]): number;
}
