// Works out arithmetic on constants, as Inform 6 does when it compiles.

import type { CodeNode } from "../image/code.js";
import { toWord, type WordSize } from "../image/image.js";
import { number } from "./nodes.js";

/** A division by zero gives no number, and so is left to be a fault if it is reached. */
const FOLDS = new Map<string, (a: number, b: number) => number>([
  ["!plus", (a, b) => a + b],
  ["!minus", (a, b) => a - b],
  ["!unaryminus", (a) => -a],
  ["!times", Math.imul],
  ["!divide", (a, b) => a / b],
  ["!modulo", (a, b) => a % b],
  ["!bitwiseand", (a, b) => a & b],
  ["!bitwiseor", (a, b) => a | b],
  ["!bitwisenot", (a) => ~a],
  ["!not", (a) => Number(a === 0)],
  ["!eq", (a, b) => Number(a === b)],
  ["!ne", (a, b) => Number(a !== b)],
]);

export function fold(op: string, children: readonly CodeNode[], wordSize: WordSize): CodeNode {
  const [a, b = a] = children;
  const result = a?.op === "number" && b.op === "number" ? FOLDS.get(op)?.(a.value, b.value) : undefined;
  return Number.isFinite(result) ? number(toWord(result as number, wordSize)) : { op, value: 0, children };
}
