// Division by what is not above 0. It rounds toward zero.

import { StoryFault } from "../base/errors.js";
import { toWord, type WordSize } from "../image/image.js";

export function arithmetic(wordSize: WordSize): object {
  function check(dividend: number, divisor: number): void {
    if (divisor === 0) throw new StoryFault("DIVISION_BY_ZERO", `cannot divide ${dividend} by zero`);
    // Glulxe stops here. On the Z-machine the smallest word wraps round to itself.
    if (divisor === -1 && dividend === -0x80000000) {
      throw new StoryFault("BAD_OPERATION", `cannot divide ${dividend} by -1: the answer is too large`);
    }
  }

  return {
    divide(a: number, b: number): number {
      check(a, b);
      return toWord(a / b, wordSize);
    },
    remainder(a: number, b: number): number {
      check(a, b);
      return (a % b) | 0;
    },
  };
}
