// Arithmetic and addresses at each word size. A story's values are always signed.

import type { WordSize } from "../image/image.js";
import { add, and, expression, type Operand, read, shiftLeft, signExtend } from "../ir/expressions.js";
import type { Expression, Size } from "../ir/nodes.js";

export interface Words {
  readonly size: WordSize;
  /** Cuts a sum or a product to a word. */
  wrap(value: Expression): Expression;
  /** The address of an entry of an array. */
  entry(base: Operand, index: Operand, size: Size): Expression;
  read(address: Operand): Expression;
}

const sum = (base: Operand, index: Operand, size: Size): Expression =>
  add(base, shiftLeft(expression(index), size >> 1));

export const WORDS: Readonly<Record<WordSize, Words>> = {
  4: { size: 4, wrap: (value) => value, entry: sum, read: (address) => read(4, address) },
  2: {
    size: 2,
    wrap: (value) => signExtend(value, 16),
    entry: (base, index, size) => and(sum(base, index, size), 0xffff),
    read: (address) => signExtend(read(2, address), 16),
  },
};
