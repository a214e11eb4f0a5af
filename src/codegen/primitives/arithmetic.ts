// Arithmetic, and operations on bits.

import { not } from "../../ir/expressions.js";
import { ARITHMETIC, type Formula } from "../arithmetic.js";
import { formula, type Primitive, type PrimitiveTable } from "./row.js";

/** In a debug build, Inform 6 reports a zero divisor and then divides by 1. */
function division(divide: Formula): Primitive {
  return formula(2, (ir, operands) => {
    if (!ir.image.debug || (operands[1].kind === "constant" && operands[1].value !== 0)) return divide(ir, operands);
    const [dividend, divisor] = [ir.hold(operands[0]), ir.hold(operands[1])];
    ir.when(not(divisor), () => ir.set(divisor, ir.helper("zeroDivisor")));
    return divide(ir, [dividend, divisor]);
  });
}

export const arithmetic = {
  "!plus": formula(2, ARITHMETIC.plus),
  "!minus": formula(2, ARITHMETIC.minus),
  "!unaryminus": formula(1, ARITHMETIC.negate),
  "!times": formula(2, ARITHMETIC.times),
  "!divide": division(ARITHMETIC.divide),
  "!modulo": division(ARITHMETIC.remainder),
  "!bitwiseand": formula(2, ARITHMETIC.and),
  "!bitwiseor": formula(2, ARITHMETIC.or),
  "!bitwisenot": formula(1, ARITHMETIC.invert),
} satisfies PrimitiveTable;
