// Signed arithmetic that wraps at the word size.

import { constantIn, type Primitive, type PrimitiveTable, READS, vals } from "../operation.js";
import type { Words } from "../words.js";

function binary(emit: (a: string, b: string, words: Words) => string, effects = 0): Primitive {
  return { takes: vals(2), gives: "val", effects, emit: (of, { words }) => emit(of[0], of[1], words) };
}

/** `|0` would quietly turn a division by zero into 0, so only a positive constant can skip the helper. */
export function division(operator: "/" | "%", a: string, b: string, words: Words): string {
  if ((constantIn(b) ?? 0) > 0) return words.wrap(`${a}${operator}${b}`);
  return `${operator === "/" ? "divide" : "modulo"}(${a},${b})`;
}

export const arithmetic = {
  "!plus": binary((a, b, words) => words.wrap(`${a}+${b}`)),
  "!minus": binary((a, b, words) => words.wrap(`${a}-${b}`)),
  "!unaryminus": { takes: vals(1), gives: "val", emit: ([a], { words }) => words.wrap(`0-${a}`) },
  "!times": binary((a, b, words) => words.multiply(a, b)),
  // A division counts as a read, so that its fault keeps its place among things printed.
  "!divide": binary((a, b, words) => division("/", a, b, words), READS),
  "!modulo": binary((a, b, words) => division("%", a, b, words), READS),
} satisfies PrimitiveTable;
