// A function's stack while it is being lifted: the builder's pending variables, or else the machine's own stack.

import type { FunctionBuilder } from "../../codegen/function-builder.js";
import type { Expression } from "../../ir/nodes.js";

/** Expressions are worked on by recursion. */
const DEEPEST_NESTING = 16;

export class OperandStack {
  /**
   * What was last pushed, until it is known whether the next instruction takes it straight back. Most do, and so a run
   * of them becomes one expression, as it was in the story's source.
   */
  private unsettled: Expression | undefined;
  private nesting = 0;

  constructor(
    private readonly ir: FunctionBuilder,
    readonly isInVariables: boolean,
  ) {}

  startInstruction(height: number): void {
    const { ir } = this;
    if (++this.nesting > DEEPEST_NESTING) this.settle();
    if (this.unsettled) return;
    this.nesting = 0;
    ir.pendingCount = this.isInVariables ? height : 0;
    ir.release(0);
  }

  /** Must come before anything that an instruction does, once it has taken its operands. */
  settle(): void {
    const { ir, unsettled } = this;
    this.unsettled = undefined;
    if (unsettled && this.isInVariables) ir.keep(unsettled);
    else if (unsettled) ir.push(unsettled);
  }

  push(value: Expression): void {
    this.settle();
    this.unsettled = value;
  }

  pop(): Expression {
    const { ir, unsettled } = this;
    this.unsettled = undefined;
    return unsettled ?? (this.isInVariables ? ir.pending(--ir.pendingCount) : ir.pull());
  }

  /** The first was on top. */
  popArguments(count: number): Expression[] {
    const values: Expression[] = [];
    while (values.length < count) values.push(this.pop());
    this.settle();
    return values;
  }

  /** These three are for a stack in variables. */
  peek(depth: number): Expression {
    this.settle();
    return this.ir.pending(this.ir.pendingCount - 1 - depth);
  }

  duplicate(count: number): void {
    for (let i = 0; i < count; i++) this.ir.keep(this.peek(count - 1));
  }

  swap(): void {
    const { ir } = this;
    this.settle();
    const [top, next] = [ir.pending(ir.pendingCount - 1), ir.pending(ir.pendingCount - 2)];
    const held = ir.hold(top);
    ir.set(top, next);
    ir.set(next, held);
  }
}
