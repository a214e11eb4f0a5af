// Works out what evaluating each node may do, its operands included.

import type { DecodedNode } from "../image/code.js";
import { FunctionFlag, type Image } from "../image/image.js";
import { alwaysSuspends } from "../image/suspension.js";
import { ANYTHING, type Primitive, READS, READS_LOCAL, SUSPENDS, WRITES_LOCAL } from "./operation.js";

export class Effects {
  private readonly own = new Map<string, number>([
    ["local", READS_LOCAL],
    ["global", READS],
  ]);

  constructor(
    private readonly image: Image,
    private readonly primitives: ReadonlyMap<string, Primitive>,
  ) {
    for (const [op, row] of primitives) this.own.set(op, alwaysSuspends(op) ? ANYTHING | SUSPENDS : (row.effects ?? 0));
  }

  of(node: DecodedNode): number {
    if (node.effects >= 0) return node.effects;
    let effects = this.own.get(node.op) ?? 0;
    if (node.op === "call") effects = this.suspends(node.value) ? ANYTHING | SUSPENDS : ANYTHING;
    else if (this.primitives.get(node.op)?.takes[0] === "ref") {
      effects = node.children[0]?.op === "local" ? WRITES_LOCAL : ANYTHING;
    }
    for (const child of node.children) effects |= this.of(child);
    node.effects = effects;
    return effects;
  }

  private suspends(index: number): boolean {
    return (this.image.functionFlags[index] & FunctionFlag.suspends) !== 0;
  }
}
