// Where the machine keeps its state: all in one buffer, so that JavaScript and WebAssembly can work on it in turn.

import { type Image, PAGE_SIZE } from "../image/image.js";
import { load, subtract } from "../ir/expressions.js";
import type { Access, Expression, Size } from "../ir/nodes.js";

export const STACK_WORDS = 256 * 1024;
export const PAGE_SHIFT = Math.log2(PAGE_SIZE);
/** Calls beyond these are unwound into frames, so that the host's stack never decides how deep a story may go. */
export const MOST_NATIVE_CALLS = 400;
/** A shallow function, with those that it calls, makes fewer calls at once than this. They are not checked. */
export const TALLEST_SHALLOW = 8;
export const SPARE_CALLS = TALLEST_SHALLOW + 1;
/** A call passes this many arguments itself, which is how many go in registers. The rest go by way of the arena. */
export const DIRECT_ARGUMENTS = 5;
export const MOST_FUNCTIONS = 1 << 19;
export const LOOKUP_ENTRIES = 1 << 16;
export const HINT_BYTES = 1 << 16;
export const WASM_PAGE = 0x10000;
/** The most answers about objects that are remembered. Objects that do not fit take the long way. */
const MOST_ANSWERS = 1 << 24;

/** The arena's first words. */
export const Register = {
  workLeft: 0,
  stackTop: 1,
  secondResult: 2,
  /** The first addresses from which 1, 2 and 4 bytes cannot be read. */
  bytesEnd: 3,
  shortsEnd: 4,
  wordsEnd: 5,
  writableBytes: 6,
  /** Four times the number of calls that may yet be made, which is also where the innermost is noted in `calls`. */
  room: 7,
  unwinding: 8,
  argumentCount: 9,
  /** The function that WebAssembly is calling through its table. */
  callee: 10,
} as const;
const REGISTER_WORDS = 16;

type RegisterName = keyof typeof Register;
export const registers = Object.fromEntries(
  Object.entries(Register).map(([name, index]) => [name, load(4, 4 * index)]),
) as Readonly<Record<RegisterName, Access>>;

export const PageState = {
  closed: 0,
  /** It may be written at once. */
  open: 1,
  /** It has been written, but a write could run off the end of writable memory. */
  last: 2,
} as const;

/** Offsets in bytes. */
export interface ArenaLayout {
  /** The index of each function in progress, outermost last. There is room before it for shallow calls. */
  readonly calls: number;
  readonly globals: number;
  /** Arguments that do not go directly, and the values of a frame that is being recorded or resumed. */
  readonly passed: number;
  readonly stack: number;
  /** A `PageState` for each page that an address could be in, counted from the start of writable memory. */
  readonly pages: number;
  /** Pairs of a function's value and its index, placed by the value's low bits. */
  readonly lookup: number;
  /** For each function, its place in WebAssembly's table, or 0. */
  readonly slots: number;
  /** A byte for each function, which is 1 once coverage has been told of it. */
  readonly covered: number;
  /** A column for each class, each property's address and each one's length, with a row for each object. */
  readonly answers: number;
  /** For a lifted story's routines to note where they last found something. It may hold anything. */
  readonly hints: number;
  /** How many of the objects can have a row. */
  readonly rowCount: number;
  /**
   * Story memory is big-endian, and WebAssembly has no instruction to swap bytes. So it is kept mirrored: address 0 is
   * the byte before this offset, which is the end of the arena, and a little-endian load gives the story's word.
   */
  readonly top: number;
  /** The largest that story memory can be in this arena. */
  readonly capacity: number;
}

export function arenaLayout(image: Image, capacity: number): ArenaLayout {
  const { globals, layout, memory, wordSize } = image;
  const columns = layout.classCount + 2 * layout.propertyCount;
  // A real object takes some bytes of the image, whatever the count claims.
  const rowCount = wordSize === 4 ? Math.min(layout.objectCount, Math.floor(MOST_ANSWERS / columns), memory.length) : 0;
  let end = 4 * REGISTER_WORDS;
  const take = (bytes: number): number => {
    const start = end;
    end += Math.ceil(bytes / 8) * 8;
    return start;
  };
  return {
    calls: take(4 * (SPARE_CALLS + MOST_NATIVE_CALLS)) + 4 * SPARE_CALLS,
    globals: take(4 * globals.length),
    passed: take(4 * STACK_WORDS),
    stack: take(4 * STACK_WORDS),
    pages: take(2 ** 32 / PAGE_SIZE),
    lookup: take(8 * LOOKUP_ENTRIES),
    slots: take(4 * MOST_FUNCTIONS),
    covered: take(image.functionFlags.length),
    answers: take(4 * rowCount * columns),
    hints: take(image.storyFile ? HINT_BYTES : 0),
    rowCount,
    top: Math.ceil((end + capacity + 2 * PAGE_SIZE) / WASM_PAGE) * WASM_PAGE,
    capacity,
  };
}

/** Story memory, with no check of the address. */
export function mirrored(size: Size, address: Expression, { top }: ArenaLayout): Access {
  return load(size, 0, subtract(top - size, address));
}

export function endFor(size: Size): Access {
  return size === 4 ? registers.wordsEnd : size === 2 ? registers.shortsEnd : registers.bytesEnd;
}
