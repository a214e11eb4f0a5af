// A fast 64-bit digest, for noticing damage and telling builds apart. It is no defence against forgery: whatever
// passes it is still verified.

import { viewOf } from "../base/data-view.js";

export const DIGEST_BYTES = 8;
const LOW_FACTOR = 0x2c1b3c6d;
const HIGH_FACTOR = 0x297a2d39;

type Halves = readonly [low: number, high: number];

function mix(words: Uint8Array, [low, high]: Halves): Halves {
  const view = viewOf(words);
  for (let at = 0; at < words.length; at += 4) {
    low = Math.imul(low ^ view.getInt32(at), LOW_FACTOR);
    low ^= low >>> 15;
    high = Math.imul((high << 13) | (high >>> 19), HIGH_FACTOR) ^ low;
  }
  return [low, high];
}

export function digest(bytes: Uint8Array): Uint8Array {
  const words = bytes.subarray(0, bytes.length & ~3);
  let tail = 0;
  for (let at = words.length; at < bytes.length; at++) tail = (tail << 8) | bytes[at];
  const start: Halves = [Math.imul(bytes.length + 1, 0x27d4eb2f), Math.imul(tail + 1, 0x165667b1)];
  const [low, high] = mix(words, start);
  const result = new DataView(new ArrayBuffer(DIGEST_BYTES));
  result.setInt32(0, low);
  result.setInt32(4, high);
  return new Uint8Array(result.buffer);
}

export function toHex(bytes: Uint8Array): string {
  return Array.from(bytes, (byte) => byte.toString(16).padStart(2, "0")).join("");
}
