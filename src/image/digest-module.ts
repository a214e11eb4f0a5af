// The digest's inner loop in WebAssembly. For a whole image this is over before JavaScript would have warmed up.

import { wasm } from "../base/web-assembly.js";

export const LOW_FACTOR = 0x2c1b3c6d;
export const HIGH_FACTOR = 0x297a2d39;

export type Halves = readonly [low: number, high: number];

const CHUNK = 1 << 14;
const I32 = 0x7f;
const Op = {
  ...{ loop: 0x03, end: 0x0b, brIf: 0x0d, get: 0x20, set: 0x21, tee: 0x22, load8: 0x2d, store: 0x36, const: 0x41 },
  ...{ lessThan: 0x49, add: 0x6a, mul: 0x6c, or: 0x72, xor: 0x73, shl: 0x74, shrU: 0x76 },
} as const;
const [LENGTH, LOW, HIGH, AT] = [0, 1, 2, 3];

/** For a number that is not negative. */
function constant(value: number): number[] {
  return [Op.const, ...[0, 7, 14, 21].map((shift) => ((value >> shift) & 0x7f) | 0x80), value >> 28];
}

/**
 * One function, `(length, low, high) => high`, of the words at the start of its own memory. It leaves `low` in their
 * place, since V8 is slow to make a first call that has two results.
 */
function assemble(): Uint8Array {
  const byteAt = (offset: number): number[] => [Op.get, AT, Op.load8, 0, offset];
  const shifted = (offset: number): number[] => [...byteAt(offset), Op.const, 24 - 8 * offset, Op.shl, Op.or];
  const body = [
    ...[1, 1, I32, Op.loop, 0x40],
    ...[...byteAt(3), ...shifted(2), ...shifted(1), ...shifted(0)],
    ...[Op.get, LOW, Op.xor, ...constant(LOW_FACTOR), Op.mul, Op.tee, LOW],
    ...[Op.get, LOW, Op.const, 15, Op.shrU, Op.xor, Op.tee, LOW],
    ...[Op.get, HIGH, Op.const, 13, Op.shl, Op.get, HIGH, Op.const, 19, Op.shrU, Op.or],
    ...[...constant(HIGH_FACTOR), Op.mul, Op.xor, Op.set, HIGH],
    ...[Op.get, AT, Op.const, 4, Op.add, Op.tee, AT, Op.get, LENGTH, Op.lessThan, Op.brIf, 0, Op.end],
    ...[Op.const, 0, Op.get, LOW, Op.store, 0, 0, Op.get, HIGH, Op.end],
  ];
  const sized = (bytes: readonly number[]): number[] => [bytes.length | 0x80, bytes.length >> 7, ...bytes];
  const name = (text: string): number[] => sized(Array.from(text, (letter) => letter.charCodeAt(0)));
  const sections: readonly (readonly [id: number, contents: number[]])[] = [
    [1, [1, 0x60, 3, I32, I32, I32, 1, I32]],
    [3, [1, 0]],
    [5, [1, 0, 1]],
    [7, [2, ...name("mix"), 0, 0, ...name("memory"), 2, 0]],
    [10, [1, ...sized(body)]],
  ];
  return Uint8Array.of(0, 0x61, 0x73, 0x6d, 1, 0, 0, 0, ...sections.flatMap(([id, bytes]) => [id, ...sized(bytes)]));
}

interface Exports {
  mix(length: number, low: number, high: number): number;
  readonly memory: { readonly buffer: ArrayBuffer };
}

function instantiate(): Exports | undefined {
  try {
    return wasm && (new wasm.Instance(new wasm.Module(assemble()), {}).exports as unknown as Exports);
  } catch (error) {
    // The process has no address space to spare.
    if (error instanceof RangeError) return undefined;
    throw error;
  }
}

/** Undefined if WebAssembly cannot be used. */
export function mixQuickly(words: Uint8Array, start: Halves): Halves | undefined {
  const module = instantiate();
  if (!module) return undefined;
  const window = new Uint8Array(module.memory.buffer);
  const view = new DataView(module.memory.buffer);
  let [low, high] = start;
  for (let at = 0; at < words.length; at += CHUNK) {
    const chunk = words.subarray(at, at + CHUNK);
    window.set(chunk);
    high = module.mix(chunk.length, low, high);
    low = view.getInt32(0, true);
  }
  return [low, high];
}
