// Where the machine keeps its state: all in one buffer, so that JavaScript and WebAssembly can work on it in turn.

import { type Image, MAX_LOCALS, MAX_MEMORY, PAGE_SIZE } from "../image/image.js";

export const STACK_WORDS = 256 * 1024;
/** The registers, which generated code knows as R[0] and so on. The last two are the first addresses that cannot be read. */
export const Register = { workLeft: 0, stackTop: 1, secondResult: 2, wordsEnd: 3, bytesEnd: 4 } as const;
export const REGISTER_COUNT = 5;
export const FRAME_WORDS = 2 * MAX_LOCALS;

/** The most answers about objects that are remembered. Objects that do not fit take the long way. */
const MOST_ANSWERS = 1 << 24;

/** Offsets in bytes. */
export interface SharedLayout {
  readonly registers: number;
  readonly globals: number;
  /** The values of a frame that is being recorded. */
  readonly frame: number;
  readonly stack: number;
  /** A byte for each page of story memory, which is 1 if it may be written at once. */
  readonly openPages: number;
  /** A byte for each function, which is 1 if it is in WebAssembly's table. */
  readonly inTable: number;
  /** A column for each class, each property's address and each one's length, with a row for each object. */
  readonly answers: number;
  /** How many of the objects can have a row. */
  readonly rowCount: number;
  /** Story memory comes last, since it may grow. */
  readonly story: number;
}

export function sharedLayout({ globals, functionFlags, layout, memory, wordSize }: Image): SharedLayout {
  const columns = layout.classCount + 2 * layout.propertyCount;
  const fitting = Math.floor(MOST_ANSWERS / columns);
  // A real object takes some bytes of the image, whatever the count claims.
  const rowCount = wordSize === 4 ? Math.min(layout.objectCount, fitting, memory.length) : 0;
  let end = 0;
  const take = (bytes: number): number => {
    const start = end;
    end += Math.ceil(bytes / 8) * 8;
    return start;
  };
  return {
    registers: take(4 * REGISTER_COUNT),
    globals: take(4 * globals.length),
    frame: take(4 * FRAME_WORDS),
    inTable: take(functionFlags.length),
    openPages: take(MAX_MEMORY / PAGE_SIZE),
    stack: take(4 * STACK_WORDS),
    answers: take(4 * rowCount * columns),
    rowCount,
    story: end,
  };
}
