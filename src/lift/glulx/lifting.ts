// Turns the instructions of one piece of Glulx code into IR.

import { mirrored, registers } from "../../codegen/arena-layout.js";
import type { FunctionBuilder } from "../../codegen/function-builder.js";
import { carryOut, type Instruction } from "../../codegen/opcodes/opcode.js";
import { write } from "../../codegen/routines/memory.js";
import { passedAt } from "../../codegen/routines/stack.js";
import { type Image, PAGE_SIZE } from "../../image/image.js";
import { add, and, below, constant, or, read, shiftLeft, shiftRightUnsigned } from "../../ir/expressions.js";
import type { Expression, Size } from "../../ir/nodes.js";
import type { Walk } from "../walk.js";
import { type Decoded, type Known, Mode } from "./decode.js";
import { localAt } from "./locals.js";
import { OperandStack } from "./operand-stack.js";
import type { StoryCode } from "./pieces.js";
import { leaveFor, Site } from "./rows.js";

/** Builds a call in some quicker way, if it can. */
export type Shortcut = (ir: FunctionBuilder, target: number, operands: readonly Expression[]) => Expression | undefined;

/** Where the stack is the machine's, a call with more than these is left to take them from there itself. */
const FEW_ARGUMENTS = 8;

/** Inform keeps a story's variables at the start of RAM. Stores there are so common that this much is always open. */
export function variableBytes({ layout }: Image): number {
  return Math.min(2 * PAGE_SIZE, layout.memorySize - layout.ramStart);
}

const maskOf = (size: number): number => (size === 4 ? -1 : (1 << (8 * size)) - 1);

export class Lifting implements Instruction {
  site = 0;
  secondSite = 0;
  private step!: Decoded;
  private opcode!: Known;
  /** A branch's offset, where that is not a constant. */
  private offset: Expression | undefined;
  private readonly stack: OperandStack;

  constructor(
    private readonly ir: FunctionBuilder,
    private readonly piece: StoryCode,
    private readonly shortcut: Shortcut,
  ) {
    this.stack = new OperandStack(ir, !piece.usesStack);
  }

  lift({ steps }: Walk<Decoded>): void {
    const { ir, stack } = this;
    this.enter();
    // Where instructions overlap, or start after one that branches back to them, not each is followed by its next.
    let next = this.piece.start;
    for (let i = 0; i < steps.length; next = steps[i++].next) {
      const step = steps[i];
      if (next >= 0 && next !== step.address) this.jumpTo(next);
      if (step.isTarget || this.ir.sourceLabels.has(step.address)) {
        stack.settle();
        ir.place(ir.labelAt(step.address));
      }
      stack.startInstruction(step.height);
      this.step = step;
      this.site = step.address;
      if (!step.opcode) stack.settle();
      if (step.opcode) this.instruction(step.opcode);
      else if (step.problem) ir.helper("badInstruction", [step.address, step.problem]);
      else leaveFor(ir, constant(step.address));
      // The builder cannot know which helpers never come back.
      if (step.next < 0 && ir.isReachable) ir.return(0);
    }
    if (next >= 0) this.jumpTo(next);
  }

  store(position: number, value: Expression): void {
    const at = 2 * (this.opcode.loads + position);
    this.storeTo(this.step.operands[at], this.step.operands[at + 1], this.opcode.size, value);
  }

  branch(condition: Expression): void {
    const { ir, step, offset } = this;
    this.stack.settle();
    if (step.target >= 0) ir.branch(condition, ir.labelAt(step.target));
    else if (!offset) ir.when(condition, () => ir.return(step.operands[step.operands.length - 1]));
    else {
      ir.when(condition, () => {
        ir.when(below(offset, 2), () => ir.return(offset));
        leaveFor(ir, add(offset, step.end - 2));
      });
    }
  }

  getVariable(): never {
    throw new Error("no Glulx opcode names a variable");
  }

  setVariable(): never {
    this.getVariable();
  }

  private enter(): void {
    const { ir } = this;
    const { format, stackArguments, resumes } = this.piece;
    if (stackArguments) ir.push(registers.argumentCount);
    if (!format.isPlain) {
      for (const [i, { size }] of format.locals.entries()) ir.set(ir.locals[i], and(ir.locals[i], maskOf(size)));
    }
    ir.begin();
    if (!resumes) return;
    ir.resumableHere(Site.carryingOn);
    this.storeTo(resumes.type, resumes.address, 4, passedAt(ir, 0));
  }

  private jumpTo(address: number): void {
    this.stack.settle();
    this.ir.jump(this.ir.labelAt(address));
  }

  private instruction(opcode: Known): void {
    const { ir, stack } = this;
    const { operands } = this.step;
    const loads: Expression[] = [];
    this.opcode = opcode;
    for (let at = 0; at < 2 * opcode.loads; at += 2) loads.push(this.load(operands[at], operands[at + 1]));
    const last = operands.length - 2;
    const isComputed = opcode.branches && operands[last] !== Mode.constant;
    // It has to outlast the site of a @catch.
    this.offset = isComputed ? ir.keep(this.load(operands[last], operands[last + 1])) : undefined;
    if (opcode.isCall) this.call(loads[0], loads.slice(1));
    else if (!opcode.adjust || !this.usesListedValues(opcode.name, loads[0])) {
      stack.settle();
      carryOut(opcode.row, ir, loads, this);
    }
  }

  /** Does what an opcode does with the values on the stack, if it is known which those are. */
  private usesListedValues(name: string, first: Expression): boolean {
    const { ir, stack } = this;
    const { operands } = this.step;
    const hasFewArguments = name === "@call" && operands[2] === Mode.constant && operands[3] >>> 0 <= FEW_ARGUMENTS;
    if (!stack.isInVariables && !hasFewArguments) return false;
    if (name === "@call") this.call(first, stack.popArguments(operands[3]));
    else if (name === "@glk") this.store(0, ir.helper("callGlk", [first, ...stack.popArguments(operands[3])]));
    else if (name === "@stkpeek") this.store(0, stack.peek(operands[1]));
    else if (name === "@stkcopy") stack.duplicate(operands[1]);
    else if (name === "@stkswap") stack.swap();
    else return false;
    return true;
  }

  private call(target: Expression, operands: readonly Expression[]): void {
    this.stack.settle();
    const quick = target.kind === "constant" ? this.shortcut(this.ir, target.value, operands) : undefined;
    this.store(0, quick ?? this.ir.callValue(target, operands, this.site));
  }

  private load(mode: number, value: number): Expression {
    if (mode === Mode.constant) return constant(value);
    if (mode === Mode.stack) return this.stack.pop();
    const { size } = this.opcode;
    if (mode === Mode.memory) {
      const { layout, image } = this.ir;
      const isAlwaysThere = value >>> 0 <= image.layout.memorySize - size;
      return isAlwaysThere ? mirrored(size, constant(value), layout) : read(size, value);
    }
    const { format } = this.piece;
    const position = localAt(format, value);
    const local = this.ir.locals[position];
    return size === 4 ? local : shiftRightUnsigned(local, 8 * (value - format.locals[position].offset));
  }

  private storeTo(mode: number, address: number, size: Size, value: Expression): void {
    const { ir } = this;
    if (mode === Mode.constant) ir.discard(value);
    else if (mode === Mode.stack) this.stack.push(value);
    else if (mode === Mode.memory) {
      const isVariable = (address - ir.image.layout.ramStart) >>> 0 <= variableBytes(ir.image) - size;
      if (isVariable) ir.store(mirrored(size, constant(address), ir.layout), value);
      else write(ir, size, constant(address), value);
    } else {
      const { format } = this.piece;
      const position = localAt(format, address);
      const local = ir.locals[position];
      if (size === 4 && format.isPlain) ir.set(local, value);
      else {
        // A part of a wider local is counted from its low end, as it is by Glulxe on every common processor.
        const { offset, size: width } = format.locals[position];
        const shift = 8 * (address - offset);
        const mask = (maskOf(size) << shift) & maskOf(width);
        ir.set(local, or(and(local, ~mask), and(shiftLeft(value, shift), mask)));
      }
    }
  }
}
