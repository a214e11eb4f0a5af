// Works out what can be known of an operation before it runs.

import type { CodeNode } from "../image/code.js";
import { toWord, type WordSize } from "../image/image.js";
import { node, number, when } from "./nodes.js";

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
  if (op === "!for" && wordSize === 4) return closedForm(children) ?? node(op, ...children);
  const [a, b = a] = children;
  const result = a?.op === "number" && b.op === "number" ? FOLDS.get(op)?.(a.value, b.value) : undefined;
  return Number.isFinite(result) ? number(toWord(result as number, wordSize)) : { op, value: 0, children };
}

const isLocal = (candidate: CodeNode | undefined, { value }: CodeNode): boolean =>
  candidate?.op === "local" && candidate.value === value;

/** `for (...: n < m: x = x * 2) n++` is a shift. Inform 10.1 finds the size of every block of text this way. */
function closedForm([first, test, step, body]: readonly CodeNode[]): CodeNode | undefined {
  if (test?.op !== "!lt" || step?.op !== "!store" || body?.children.length !== 1) return undefined;
  const [[n, m], [x, product], [count]] = [test.children, step.children, body.children];
  const distinct = new Set([n, m, x].filter((part) => part?.op === "local").map(({ value }) => value));
  if (distinct.size !== 3 || product?.op !== "!times" || !isLocal(product.children[0], x)) return undefined;
  const factor = product.children[1];
  const counts = /^!(pre|post)increment$/.test(count.op) && isLocal(count.children[0], n);
  if (!counts || factor?.op !== "number" || factor.value !== 2) return undefined;
  return node("code", first, when(test, node("@shiftl", x, node("!minus", m, n), x), node("!store", n, m)));
}
