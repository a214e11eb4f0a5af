// The variables of one interpreted call, and the order of operands (see codegen/operands.ts).

import { Kind } from "./forms.js";
import { Field } from "./outline.js";
import type { Tools } from "./tools.js";

export abstract class Operands {
  /** How many nodes have been visited. */
  steps = 0;
  /** The call site in progress. */
  site = 0;
  /** How many of the slots are in use. */
  height: number;
  /** Set by `left`. */
  protected right = 0;

  constructor(
    protected readonly tools: Tools,
    protected readonly nodes: Int32Array,
    /** The locals, and then the operands that wait for others: just what a suspended frame holds. */
    readonly slots: number[],
    /** The height of the stack when the function was called. */
    readonly base: number,
  ) {
    this.height = slots.length;
  }

  protected abstract value(at: number): number;

  protected wrap(value: number): number {
    const { spareBits } = this.tools;
    return (value << spareBits) >> spareBits;
  }

  /** Evaluates both operands of a node. It gives the first, and leaves the second in `right`. */
  protected left(at: number): number {
    const first = at + Field.count;
    const second = this.nodes[first + Field.end];
    if (this.nodes[second] <= Kind.global) {
      const left = this.value(first);
      this.right = this.value(second);
      return left;
    }
    const right = this.value(second);
    this.slots[this.height++] = right;
    const left = this.value(first);
    this.height--;
    this.right = right;
    return left;
  }

  protected children(at: number): number[] {
    const { nodes } = this;
    const children: number[] = [];
    const end = nodes[at + Field.end];
    for (let child = at + Field.count; child < end; child = nodes[child + Field.end]) children.push(child);
    return children;
  }

  /** Variables from position `eagerFrom` on are read in their turn. */
  protected values(operands: readonly number[], eagerFrom = operands.length): number[] {
    const { nodes, height } = this;
    const values = operands.slice();
    for (let i = operands.length - 1; i >= 0; i--) {
      if (nodes[operands[i]] <= (i < eagerFrom ? Kind.global : Kind.number)) continue;
      values[i] = this.value(operands[i]);
      this.slots[this.height++] = values[i];
    }
    this.height = height;
    for (let i = 0; i < operands.length; i++) {
      if (nodes[operands[i]] <= (i < eagerFrom ? Kind.global : Kind.number)) values[i] = this.value(operands[i]);
    }
    return values;
  }
}
