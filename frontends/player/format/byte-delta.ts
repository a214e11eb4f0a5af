// Bytes in terms of earlier bytes that are much the same, as one turn's snapshot is like the last.
//
// A delta is steps of: a count of new bytes, those bytes, then a count of bytes to copy and where they start in the base.

import { viewOf } from "../../../src/base/data-view.js";
import type { ByteReader, ByteWriter } from "../../../src/image/bytes.js";
import { checkFit } from "./contents.js";

/** The base is looked for in blocks of this size. A shorter match would save nothing. */
const BLOCK = 8;

/** Gives a function from a place in `target` to a place in `base` that may hold the same block. */
function blockFinder(base: Uint8Array, target: Uint8Array): (at: number) => number {
  const bits = 33 - Math.clz32(base.length / BLOCK + 1);
  const hash = (view: DataView, at: number): number =>
    Math.imul(Math.imul(view.getInt32(at), 0x9e3779b1) + view.getInt32(at + 4), 0x85ebca6b) >>> (32 - bits);
  const places = new Int32Array(2 ** bits);
  const [baseView, targetView] = [viewOf(base), viewOf(target)];
  for (let at = 0; at + BLOCK <= base.length; at += BLOCK) places[hash(baseView, at)] = at;
  return (at) => places[hash(targetView, at)];
}

export function writeDelta(writer: ByteWriter, base: Uint8Array, target: Uint8Array): void {
  const find = blockFinder(base, target);
  const matching = (from: number, at: number): number => {
    const most = Math.min(base.length - from, target.length - at);
    let length = 0;
    while (length < most && base[from + length] === target[at + length]) length++;
    return length;
  };
  let written = 0;
  const step = (at: number, from: number, length: number): void => {
    writer.unsigned(at - written);
    writer.bytes(target.subarray(written, at));
    writer.unsigned(length);
    writer.unsigned(from);
    written = at + length;
  };
  // Most changes leave the rest where it was, so the last match's shift is tried first.
  for (let at = 0, shift = 0; at + BLOCK <= target.length; at = Math.max(at + 1, written)) {
    const from = at + shift >= 0 && matching(at + shift, at) >= BLOCK ? at + shift : find(at);
    const length = matching(from, at);
    if (length < BLOCK) continue;
    shift = from - at;
    step(at, from, length);
  }
  if (written < target.length) step(target.length, 0, 0);
}

/** Throws a FileError. */
export function readDelta(reader: ByteReader, base: Uint8Array, length: number): Uint8Array {
  const target = new Uint8Array(length);
  for (let at = 0; at < length; ) {
    const added = reader.bytes(reader.unsigned());
    const [copied, from] = [reader.unsigned(), reader.unsigned()];
    checkFit(from + copied <= base.length && at + added.length + copied <= length);
    target.set(added, at);
    target.set(base.subarray(from, from + copied), at + added.length);
    at += added.length + copied;
  }
  return target;
}
