// What the lifter makes a function of: a routine, the story's first instructions, or the rest of a call.

import type { Walk } from "../walk.js";
import type { ZInstruction } from "./decode.js";
import { isComputedJump } from "./rows.js";

export const MOST_LOCALS = 15;
export const MOST_ARGUMENTS = 7;

/** Instructions in dynamic memory, as they were when they were read. */
export interface Patch {
  readonly address: number;
  readonly bytes: Uint8Array;
}

/**
 * A saved game has the address at which each call goes on, but not that of its routine, which no file lists. So such a
 * call becomes a function of its own, which has all that can be reached from there.
 */
export interface Resumed {
  /** Of its stack. */
  readonly height: number;
  /** The variable for the result that it is waiting for. */
  readonly store: number;
}

export interface Routine {
  readonly address: number;
  /** The address of its first instruction. */
  readonly start: number;
  readonly locals: number;
  /** Up to version 4, what its locals are when there are no arguments for them. */
  readonly defaults: readonly number[];
  readonly isFirst?: boolean;
  readonly resumed?: Resumed;
  readonly patch?: Patch | undefined;
}

/** How a function's frames are laid out. */
export interface FrameShape {
  /** If so, its stack is among a frame's values. Otherwise it is the machine's. */
  readonly heightsKnown: boolean;
  /** Whether the number of its arguments comes after its locals. */
  readonly keepsCount: boolean;
  /** Whether its frames have a base. */
  readonly usesStack: boolean;
}

/** The site at which a resumed call is given its result. No instruction's is as high. */
export const RETURNED = 1 << 21;

/** @save has a second site, at which the game is saved. */
export function siteOf(address: number, isSecond: boolean): number {
  return 2 * address + Number(isSecond);
}

export function shapeOf({ steps, heightsKnown }: Walk<ZInstruction>): FrameShape {
  let [keepsCount, catches] = [false, false];
  for (const step of steps) {
    keepsCount ||= step.opcode.name === "@check_arg_count" || isComputedJump(step);
    catches ||= step.opcode.name === "@catch";
  }
  return { heightsKnown, keepsCount, usesStack: catches || !heightsKnown };
}
