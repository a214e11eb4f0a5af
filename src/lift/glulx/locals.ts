// A function's locals, as its header lists them and as they lie in a frame of Glulx's stack (sections 1.3.1 and 1.6.2).

import { MAX_LOCALS } from "../../image/image.js";

export interface Local {
  /** From the start of the frame's locals. Operands name a local by this. */
  readonly offset: number;
  readonly size: number;
}

export interface LocalsFormat {
  /** Pairs of a size and a count, without the pair of zeros that ends them. */
  readonly pairs: readonly number[];
  readonly locals: readonly Local[];
  /** Whether every local is a word, as in all that Inform makes. */
  readonly isPlain: boolean;
  /** Where the locals start in a frame, and where they end. */
  readonly localsStart: number;
  readonly frameLength: number;
}

const FRAME_HEADER = 8;
const MOST_PAIRS = 2 * MAX_LOCALS;

const alignTo = (size: number, offset: number): number => (offset + size - 1) & -size;

/** Undefined if the list is none that a function can have. */
export function readLocalsFormat(byte: (address: number) => number, address: number): LocalsFormat | undefined {
  const pairs: number[] = [];
  const locals: Local[] = [];
  let offset = 0;
  let isPlain = true;
  for (let at = address, size = byte(at); size !== 0; at += 2, size = byte(at)) {
    const count = byte(at + 1);
    if ((size !== 1 && size !== 2 && size !== 4) || !(locals.length + count <= MAX_LOCALS)) return undefined;
    if (pairs.push(size, count) > MOST_PAIRS) return undefined;
    isPlain &&= size === 4;
    offset = alignTo(size, offset);
    for (let i = 0; i < count; i++, offset += size) locals.push({ offset, size });
  }
  const localsStart = FRAME_HEADER + alignTo(4, pairs.length + 2);
  return { pairs, locals, isPlain, localsStart, frameLength: localsStart + alignTo(4, offset) };
}

/** The position of the local that holds this byte, or -1. */
export function localAt({ locals, isPlain }: LocalsFormat, offset: number): number {
  if (isPlain) return offset >>> 2 < locals.length ? offset >>> 2 : -1;
  return locals.findIndex((local) => offset >= local.offset && offset < local.offset + local.size);
}
