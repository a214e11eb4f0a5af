// Quetzal's "Stks" chunk: the calls in progress, outermost first. The first stands for the story's start, which is no
// routine and has only a stack.

import { damaged } from "../../image/bytes.js";
import { shortAt } from "../../image/z-layout.js";
import { NO_STORE } from "./decode.js";

export interface StoredCall {
  /** Where the caller goes on, and its variable for the result. */
  readonly returnAddress: number;
  readonly store: number;
  readonly argumentCount: number;
  readonly locals: readonly number[];
  /** The oldest value first. */
  readonly stack: readonly number[];
}

const HEADER_BYTES = 8;
const LOCAL_COUNT = 0x0f;
const DISCARDS = 0x10;
export const MOST_ON_STACK = 0xffff;

export function addressBytes(address: number): number[] {
  return [address >> 16, (address >> 8) & 0xff, address & 0xff];
}

export function addressAt(bytes: Uint8Array, at: number): number {
  return (bytes[at] << 16) | shortAt(bytes, at + 1);
}

export function writeStacks(calls: readonly StoredCall[]): Uint8Array {
  const bytes: number[] = [];
  for (const { returnAddress, store, argumentCount, locals, stack } of calls) {
    const flags = locals.length | (store === NO_STORE ? DISCARDS : 0);
    bytes.push(...addressBytes(returnAddress), flags, Math.max(0, store), (1 << argumentCount) - 1);
    for (const word of [stack.length, ...locals, ...stack]) bytes.push((word >> 8) & 0xff, word & 0xff);
  }
  return Uint8Array.from(bytes);
}

export function readStacks(chunk: Uint8Array): StoredCall[] {
  const calls: StoredCall[] = [];
  const wordsAt = (at: number, length: number): number[] =>
    Array.from({ length }, (_, i) => (shortAt(chunk, at + 2 * i) << 16) >> 16);
  for (let at = 0; at < chunk.length; ) {
    const flags = chunk[at + 3];
    const localsAt = at + HEADER_BYTES;
    const stackAt = localsAt + 2 * (flags & LOCAL_COUNT);
    const end = stackAt + 2 * shortAt(chunk, at + 6);
    if (end > chunk.length) throw damaged("its stack is cut short");
    calls.push({
      returnAddress: addressAt(chunk, at),
      store: flags & DISCARDS ? NO_STORE : chunk[at + 4],
      argumentCount: 32 - Math.clz32(chunk[at + 5] & 0x7f),
      locals: wordsAt(localsAt, flags & LOCAL_COUNT),
      stack: wordsAt(stackAt, (end - stackAt) / 2),
    });
    at = end;
  }
  if (calls.length === 0) throw damaged("its stack is empty");
  return calls;
}
