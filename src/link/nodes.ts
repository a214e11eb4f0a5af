// Short ways to build image code.

import type { CodeNode } from "../image/code.js";

const NONE: readonly CodeNode[] = [];

export function leaf(op: string, value: number): CodeNode {
  return { op, value, children: NONE };
}

export function node(op: string, ...children: CodeNode[]): CodeNode {
  return { op, value: 0, children };
}

export const number = (value: number): CodeNode => leaf("number", value);
export const local = (index: number): CodeNode => leaf("local", index);
export const global = (index: number): CodeNode => leaf("global", index);
export const when = (test: CodeNode, ...then: CodeNode[]): CodeNode => node("!if", test, node("code", ...then));
export const returns = (value: CodeNode): CodeNode => node("!return", value);
