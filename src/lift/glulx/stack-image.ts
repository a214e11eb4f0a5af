// Glulx's stack as bytes: what Quetzal stores, and what a catch token counts (sections 1.3 and 1.8.2).

import { viewOf } from "../../base/data-view.js";
import { damaged } from "../../image/bytes.js";
import { type LocalsFormat, readLocalsFormat } from "./locals.js";

/** Where a call stub puts the result, or what it goes on printing. */
export const Destination = {
  nowhere: 0,
  memory: 1,
  local: 2,
  stack: 3,
  compressedString: 0x10,
  afterString: 0x11,
  number: 0x12,
  latin1String: 0x13,
  unicodeString: 0x14,
} as const;

export interface Stub {
  readonly type: number;
  readonly address: number;
  readonly pc: number;
}

export interface StackFrame {
  readonly format: LocalsFormat;
  readonly locals: readonly number[];
  readonly operands: readonly number[];
  /** How the function goes on, and then how each string does that it is in the middle of, outermost first. */
  readonly stubs: readonly Stub[];
}

export const STUB_WORDS = 4;
const STUB_BYTES = 4 * STUB_WORDS;

export function sizeOf({ format, operands, stubs }: StackFrame): number {
  return format.frameLength + 4 * operands.length + STUB_BYTES * stubs.length;
}

/** The frames are outermost first. */
export function writeStack(frames: readonly StackFrame[]): Uint8Array {
  const bytes = new Uint8Array(frames.reduce((size, frame) => size + sizeOf(frame), 0));
  const view = new DataView(bytes.buffer);
  let at = 0;
  const put = (word: number): void => {
    view.setInt32(at, word);
    at += 4;
  };
  for (const { format, locals, operands, stubs } of frames) {
    const start = at;
    put(format.frameLength);
    put(format.localsStart);
    bytes.set(format.pairs, at);
    format.locals.forEach(({ offset, size }, index) => {
      const place = start + format.localsStart + offset;
      for (let i = 0; i < size; i++) bytes[place + i] = locals[index] >> (8 * (size - 1 - i));
    });
    at = start + format.frameLength;
    for (const operand of operands) put(operand);
    for (const { type, address, pc } of stubs) for (const word of [type, address, pc, start]) put(word);
  }
  return bytes;
}

function badStack(): Error {
  return damaged("its stack is not one that a Glulx story can have");
}

function isPrinting(type: number): boolean {
  return type >= Destination.compressedString && type <= Destination.unicodeString && type !== Destination.afterString;
}

function readFrame(bytes: Uint8Array, start: number, end: number): StackFrame {
  const view = new DataView(bytes.buffer, bytes.byteOffset, end);
  const format = readLocalsFormat((address) => bytes[address], start + 8);
  if (!format || start + format.frameLength > end) throw badStack();
  if (view.getInt32(start) !== format.frameLength || view.getInt32(start + 4) !== format.localsStart) throw badStack();
  const bottom = start + format.frameLength;
  const stubs: Stub[] = [];
  let top = end;
  do {
    top -= STUB_BYTES;
    if (top < bottom) throw badStack();
    stubs.push({ type: view.getInt32(top), address: view.getInt32(top + 4), pc: view.getInt32(top + 8) });
  } while (isPrinting(view.getInt32(top)));
  const { type } = stubs.reverse()[0];
  if (stubs.length > 1 ? type !== Destination.afterString : type >>> 0 > Destination.stack) throw badStack();
  const locals = format.locals.map(({ offset, size }) => {
    const place = start + format.localsStart + offset;
    return size === 4 ? view.getInt32(place) : size === 2 ? view.getUint16(place) : view.getUint8(place);
  });
  const operands = Array.from({ length: (top - bottom) / 4 }, (_, index) => view.getInt32(bottom + 4 * index));
  return { format, locals, operands, stubs };
}

/** The last word of each frame's last stub says where the frame starts. */
export function readStack(bytes: Uint8Array): StackFrame[] {
  if (bytes.length % 4 !== 0) throw badStack();
  const view = viewOf(bytes);
  const frames: StackFrame[] = [];
  for (let end = bytes.length; end > 0; ) {
    const start = view.getUint32(end - 4);
    if (start % 4 !== 0 || start >= end) throw badStack();
    frames.push(readFrame(bytes, start, end));
    end = start;
  }
  return frames.reverse();
}
