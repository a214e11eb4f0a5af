// The integer operations that are too long to write out at each use.

import { StoryFault } from "../base/errors.js";
import type { WordSize } from "../image/image.js";

type Binary = (a: number, b: number) => number;

function byZero(dividend: number): never {
  throw new StoryFault("DIVISION_BY_ZERO", `cannot divide ${dividend} by zero`);
}

export function arithmetic(wordSize: WordSize): Readonly<Record<string, Binary>> {
  const spare = 32 - 8 * wordSize;
  return {
    imul: Math.imul,
    // Rounds toward zero. The smallest word divided by -1 does not fit, and wraps round to itself.
    divide: (a, b) => (b === 0 ? byZero(a) : ((a / b) << spare) >> spare),
    modulo: (a, b) => (b === 0 ? byZero(a) : (a % b) | 0),
    shiftLeft: (a, count) => (count & ~31 ? 0 : a << count),
    shiftRight: (a, count) => a >> (count & ~31 ? 31 : count),
    shiftRightUnsigned: (a, count) => (count & ~31 ? 0 : (a >>> count) | 0),
  };
}
