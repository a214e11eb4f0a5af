// Turns the instructions of one Z-code routine into IR.

import { mirrored, registers } from "../../codegen/arena-layout.js";
import type { FunctionBuilder } from "../../codegen/function-builder.js";
import { carryOut, type Instruction } from "../../codegen/opcodes/opcode.js";
import { write } from "../../codegen/routines/memory.js";
import { passedAt } from "../../codegen/routines/stack.js";
import { and, atLeast, atMost, constant, equal, not, signExtend, subtract, ZERO } from "../../ir/expressions.js";
import type { Expression } from "../../ir/nodes.js";
import type { Walk } from "../walk.js";
import { FIRST_GLOBAL, NO_STORE, STACK, VARIABLE, type ZInstruction } from "./decode.js";
import { RETURNED, type Routine, siteOf } from "./routine.js";
import type { Rows } from "./rows.js";

/** This bounds the depth of an expression. */
const MOST_PASSED_ON = 8;

export class Lifting implements Instruction {
  site = 0;
  secondSite = 0;
  private step!: ZInstruction;
  /** The number of the variable that the instruction names. */
  private named: Expression = ZERO;
  /** A result goes straight to the next instruction, if that takes it from the stack, so that the two are one expression. */
  private mayPassOn = false;
  private top: Expression | undefined;
  /** How many instructions in a row have done so. */
  private passed = 0;
  private readonly heightsKnown: boolean;

  /** Where the heights of the stack are known, its values are the builder's pending variables. */
  constructor(
    private readonly ir: FunctionBuilder,
    private readonly rows: Rows,
    private readonly globals: number,
    private readonly routine: Routine,
    private readonly walk: Walk<ZInstruction>,
  ) {
    this.heightsKnown = walk.heightsKnown;
  }

  lift(): void {
    const { ir } = this;
    const { steps } = this.walk;
    this.enter();
    for (let i = 0, next = this.routine.start; i <= steps.length; i++) {
      if (next >= 0 && next !== steps[i]?.address) ir.jump(ir.labelAt(next));
      if (i === steps.length) break;
      this.mayPassOn = this.passed < MOST_PASSED_ON && this.heightsKnown && this.takesResult(steps[i], steps[i + 1]);
      this.instruction(steps[i]);
      next = steps[i].next;
    }
  }

  store(_: number, value: Expression): void {
    this.storeIn(this.step.store, value);
  }

  branch(condition: Expression): void {
    const { ir, step } = this;
    const taken = step.branchesIf ? condition : not(condition);
    if (step.target >= 0) ir.branch(taken, ir.labelAt(step.target));
    else ir.when(taken, () => ir.return(step.returns));
  }

  getVariable(): Expression {
    const { ir, named } = this;
    if (named.kind === "constant") return this.get(named.value & 0xff);
    const value = ir.temporary();
    this.forNamed(
      (number) => ir.set(value, this.get(number)),
      (address) => ir.set(value, ir.words.read(address)),
    );
    return value;
  }

  setVariable(value: Expression): void {
    const { ir, named } = this;
    if (named.kind === "constant") this.set(named.value & 0xff, value);
    else {
      this.forNamed(
        (number) => this.set(number, value),
        (address) => write(ir, 2, address, value),
      );
    }
  }

  private enter(): void {
    const { ir } = this;
    const { locals, defaults, resumed, isFirst } = this.routine;
    for (const [i, value] of defaults.entries()) {
      if (value !== 0) ir.when(atMost(registers.argumentCount, i), () => ir.set(ir.locals[i], value));
    }
    if (ir.locals.length > locals) ir.set(ir.locals[locals], registers.argumentCount);
    ir.begin();
    if (isFirst) ir.discard(ir.helper("enablePrinting"));
    if (!resumed) return;
    ir.pendingCount = this.heightsKnown ? resumed.height : 0;
    ir.resumableHere(RETURNED);
    if (resumed.store === NO_STORE) return;
    this.storeIn(resumed.store, passedAt(ir, 0));
  }

  private instruction(step: ZInstruction): void {
    const { ir } = this;
    const { address, opcode, operands } = step;
    if (step.isTarget || this.ir.sourceLabels.has(address)) ir.place(ir.labelAt(address));
    this.step = step;
    this.site = siteOf(address, false);
    this.secondSite = siteOf(address, true);
    ir.pendingCount = this.heightsKnown ? step.height : 0;
    this.passed = this.top ? this.passed + 1 : 0;
    if (!this.top) ir.release(0);
    const loads: Expression[] = [];
    for (let i = 0; i < operands.length; i++) loads.push(this.load(operands[i]));
    if (opcode.namesVariable) this.named = ir.reusable(and(loads.shift() ?? ZERO, 0xff));
    if (opcode.hasText || opcode.name === "@illegal") loads.push(constant(opcode.hasText ? step.tail : address));
    const row = this.rows.rowFor(step);
    while (loads.length < row.fewest) loads.push(ZERO);
    if (loads.length > row.most) loads.length = row.most;
    carryOut(row, ir, loads, this);
    // Such an opcode does not come back, but the builder cannot know that.
    if (opcode.ends && ir.isReachable) ir.return(0);
  }

  private takesResult(step: ZInstruction, following: ZInstruction | undefined): boolean {
    if (step.opcode.branches || following?.address !== step.next || following.isTarget) return false;
    return following.operands.includes(VARIABLE + STACK) && !this.ir.sourceLabels.has(following.address);
  }

  private storeIn(variable: number, value: Expression): void {
    if (variable !== STACK) this.set(variable, value);
    else if (this.mayPassOn) this.top = value;
    else if (this.heightsKnown) this.ir.keep(value);
    else this.ir.push(value);
  }

  private load(operand: number): Expression {
    const { ir } = this;
    if (operand < VARIABLE) return constant(operand);
    if (operand !== VARIABLE + STACK) return this.get(operand - VARIABLE);
    if (!this.heightsKnown) return ir.pull();
    const { top } = this;
    this.top = undefined;
    ir.pendingCount--;
    return top ?? ir.pending(ir.pendingCount);
  }

  /** These two work on the top of the stack in place. As on Frotz, it is no fault to name a local that is not there. */
  private get(variable: number): Expression {
    const { ir } = this;
    if (variable >= FIRST_GLOBAL) return signExtend(mirrored(2, this.globalAt(constant(variable)), ir.layout), 16);
    if (variable !== STACK) return variable <= this.routine.locals ? ir.locals[variable - 1] : ZERO;
    if (ir.pendingCount > 0) return ir.pending(ir.pendingCount - 1);
    const top = ir.pull();
    ir.push(top);
    return top;
  }

  private set(variable: number, value: Expression): void {
    const { ir } = this;
    if (variable >= FIRST_GLOBAL) write(ir, 2, this.globalAt(constant(variable)), value);
    else if (variable > this.routine.locals) ir.discard(value);
    else if (variable !== STACK) ir.set(ir.locals[variable - 1], value);
    else if (ir.pendingCount > 0) ir.set(ir.pending(ir.pendingCount - 1), value);
    else {
      ir.discard(ir.pull());
      ir.push(value);
    }
  }

  private globalAt(variable: Expression): Expression {
    return this.ir.words.entry(this.globals, subtract(variable, FIRST_GLOBAL), 2);
  }

  /** For a variable whose number is known only at run time. */
  private forNamed(own: (number: number) => void, global: (address: Expression) => void): void {
    const { ir, named } = this;
    const last = Math.min(this.routine.locals + 1, FIRST_GLOBAL - 1);
    const from = (number: number): void =>
      number === last
        ? own(number)
        : ir.when(
            equal(named, number),
            () => own(number),
            () => from(number + 1),
          );
    ir.when(
      atLeast(named, FIRST_GLOBAL),
      () => global(this.globalAt(named)),
      () => from(STACK),
    );
  }
}
