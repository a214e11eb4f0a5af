// Arithmetic, and operations on bits.

import { ARITHMETIC } from "../arithmetic.js";
import { formula, type PrimitiveTable } from "./row.js";

export const arithmetic = {
  "!plus": formula(2, ARITHMETIC.plus),
  "!minus": formula(2, ARITHMETIC.minus),
  "!unaryminus": formula(1, ARITHMETIC.negate),
  "!times": formula(2, ARITHMETIC.times),
  "!divide": formula(2, ARITHMETIC.divide),
  "!modulo": formula(2, ARITHMETIC.remainder),
  "!bitwiseand": formula(2, ARITHMETIC.and),
  "!bitwiseor": formula(2, ARITHMETIC.or),
  "!bitwisenot": formula(1, ARITHMETIC.invert),
} satisfies PrimitiveTable;
