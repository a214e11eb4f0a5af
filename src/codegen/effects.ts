// Works out what evaluating each node may do, its operands included.

import type { DecodedNode } from "../image/code.js";
import { FunctionFlag, type Image } from "../image/image.js";
import { alwaysSuspends } from "../image/suspension.js";
import { ANYTHING, type Primitive, READS, READS_LOCAL, SUSPENDS, USES_STACK, WRITES_LOCAL } from "./operation.js";

const STACK_OPERATION = /^(stack|!push|!pull|@(push|pull|stk.*|call|glk|catch|throw|tailcall))$/;

/** Whether an operation always suspends, and whether it uses the stack. */
export function needsOf(op: string, { wordSize }: Image): number {
  const usesStack = STACK_OPERATION.test(op) || (op[0] === "@" && wordSize === 2);
  return (alwaysSuspends(op) ? SUSPENDS : 0) | (usesStack ? USES_STACK : 0);
}

export class Effects {
  /** Both are by position in the image's operations. */
  private readonly own: readonly number[];
  private readonly stores: readonly boolean[];

  constructor(
    private readonly image: Image,
    rows: readonly (Primitive | undefined)[],
  ) {
    this.own = image.operations.map((op, code) => {
      if (op === "local") return READS_LOCAL;
      if (op === "global") return READS;
      const needs = needsOf(op, image);
      return needs | (needs & SUSPENDS ? ANYTHING : (rows[code]?.effects ?? 0));
    });
    this.stores = rows.map((row) => row?.takes[0] === "ref");
  }

  of(node: DecodedNode): number {
    if (node.effects >= 0) return node.effects;
    const { children } = node;
    let effects = this.own[node.code];
    if (node.op === "call") {
      effects = this.image.functionFlags[node.value] & FunctionFlag.suspends ? ANYTHING | SUSPENDS : ANYTHING;
    } else if (this.stores[node.code]) {
      effects |= children[0]?.op === "local" ? WRITES_LOCAL : ANYTHING;
    }
    for (let i = 0; i < children.length; i++) effects |= this.of(children[i]);
    node.effects = effects;
    return effects;
  }
}
