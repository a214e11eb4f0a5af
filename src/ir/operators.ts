// The IR's operators, and the value that each gives. Each back end has a table with a row for every one.

const single = new Float32Array(1);
const singleBits = new Int32Array(single.buffer);

/** A float is a word that holds its bits. */
export function floatOf(bits: number): number {
  singleBits[0] = bits;
  return single[0];
}

export function bitsOf(float: number): number {
  single[0] = float;
  return singleBits[0];
}

export const OPERATORS = {
  add: (a, b) => (a + b) | 0,
  subtract: (a, b) => (a - b) | 0,
  multiply: Math.imul,
  // These two round toward zero. The divisor must be above 0.
  divide: (a, b) => (a / b) | 0,
  remainder: (a, b) => (a % b) | 0,
  and: (a, b) => a & b,
  or: (a, b) => a | b,
  xor: (a, b) => a ^ b,
  // A shift takes its count modulo 32.
  shiftLeft: (a, b) => a << b,
  shiftRight: (a, b) => a >> b,
  shiftRightUnsigned: (a, b) => (a >>> b) | 0,
  equal: (a, b) => Number(a === b),
  unequal: (a, b) => Number(a !== b),
  less: (a, b) => Number(a < b),
  atLeast: (a, b) => Number(a >= b),
  greater: (a, b) => Number(a > b),
  atMost: (a, b) => Number(a <= b),
  below: (a, b) => Number(a >>> 0 < b >>> 0),
  notBelow: (a, b) => Number(a >>> 0 >= b >>> 0),
  // Which NaN these give is up to the back end.
  floatAdd: (a, b) => bitsOf(floatOf(a) + floatOf(b)),
  floatSubtract: (a, b) => bitsOf(floatOf(a) - floatOf(b)),
  floatMultiply: (a, b) => bitsOf(floatOf(a) * floatOf(b)),
  floatDivide: (a, b) => bitsOf(floatOf(a) / floatOf(b)),
  floatRoot: (a) => bitsOf(Math.sqrt(floatOf(a))),
  floatFromInteger: (a) => bitsOf(a),
  floatLess: (a, b) => Number(floatOf(a) < floatOf(b)),
  floatAtMost: (a, b) => Number(floatOf(a) <= floatOf(b)),
} satisfies Record<string, (a: number, b: number) => number>;

export type Operator = keyof typeof OPERATORS;

/** For each comparison of integers, the one that holds when it does not. */
export const OPPOSITES: Readonly<Partial<Record<Operator, Operator>>> = {
  equal: "unequal",
  unequal: "equal",
  less: "atLeast",
  atLeast: "less",
  greater: "atMost",
  atMost: "greater",
  below: "notBelow",
  notBelow: "below",
};
