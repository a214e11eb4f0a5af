// The WebAssembly back end: one structured procedure to one function body.

import { greatest, load, not, shiftLeft, ZERO } from "../../ir/expressions.js";
import type { Access, Call, Expression, Label, Operation, Procedure, Size, Statement } from "../../ir/nodes.js";
import type { Operator } from "../../ir/operators.js";
import { type Scope, structure } from "../../ir/structure.js";
import { type ArenaLayout, DIRECT_ARGUMENTS, endFor, mirrored, registers } from "../arena-layout.js";
import { type Encoder, I32, NO_RESULT, Op } from "./encoder.js";

/** How a function reaches others. Each `call` method writes the instruction, once the arguments are on the stack. */
export interface Linkage {
  readonly layout: ArenaLayout;
  /** Memory is never smaller than this. */
  readonly leastMemory: number;
  /** Every helper takes `DIRECT_ARGUMENTS`. If it has more, all are passed in the arena. */
  callHelper(name: string, count: number): void;
  callRoutine(procedure: Procedure): void;
  hasFunction(index: number): boolean;
  callFunction(index: number): void;
  callTable(): void;
}

/** An instruction, and whether its operands and its result are floats. */
type Instruction = readonly [code: number, floatOperands?: 0 | 1 | 2, givesFloat?: true];

const INSTRUCTIONS: Readonly<Record<Operator, Instruction>> = {
  add: [0x6a],
  subtract: [0x6b],
  multiply: [0x6c],
  divide: [0x6d],
  remainder: [0x6f],
  and: [0x71],
  or: [0x72],
  xor: [0x73],
  shiftLeft: [0x74],
  shiftRight: [0x75],
  shiftRightUnsigned: [0x76],
  equal: [0x46],
  unequal: [0x47],
  less: [0x48],
  atLeast: [0x4e],
  greater: [0x4a],
  atMost: [0x4c],
  below: [0x49],
  notBelow: [0x4f],
  floatAdd: [0x92, 2, true],
  floatSubtract: [0x93, 2, true],
  floatMultiply: [0x94, 2, true],
  floatDivide: [0x95, 2, true],
  floatRoot: [0x91, 1, true],
  floatFromInteger: [0xb2, 0, true],
  floatLess: [0x5d, 2],
  floatAtMost: [0x5f, 2],
};

const LOADS: Readonly<Record<Size, number>> = { 1: 0x2d, 2: 0x2f, 4: 0x28 };
const STORES: Readonly<Record<Size, number>> = { 1: 0x3a, 2: 0x3b, 4: 0x36 };
/** A bad address leaves this block, after which the fault is reported. */
const OUTERMOST: Scope = { place: -1, start: 0, end: -1 };

export class FunctionWriter {
  private open: Scope[] = [];
  private places: Int32Array = new Int32Array(0);
  private parameters = 0;
  /** How many more arguments the function takes than the procedure uses. */
  private spare = 0;
  /** The local that holds the address last read. */
  private address = 0;

  constructor(
    private readonly code: Encoder,
    private readonly linkage: Linkage,
  ) {}

  write(source: Procedure, arity: number): void {
    const { code } = this;
    const { procedure, places, scopes } = structure(source);
    this.places = places;
    this.parameters = procedure.parameters;
    this.spare = arity - procedure.parameters;
    this.address = procedure.variables + this.spare;
    this.open = [OUTERMOST];
    const size = code.blank();
    code.op(1, this.address + 1 - arity);
    code.byte(I32);
    code.op(Op.block, NO_RESULT);
    this.body(procedure.statements, scopes);
    code.byte(Op.unreachable);
    code.byte(Op.end);
    code.op(Op.get, this.address);
    this.pad(1, DIRECT_ARGUMENTS);
    this.linkage.callHelper("badRead", 1);
    code.byte(Op.end);
    code.close(size);
  }

  private body(statements: readonly Statement[], scopes: readonly Scope[]): void {
    const { code, open } = this;
    for (let at = 0, next = 0; at < statements.length; at++) {
      const statement = statements[at];
      let isDone = false;
      while (next < scopes.length && scopes[next].start === at) {
        const scope = scopes[next++];
        const isInnermost = next === scopes.length || scopes[next].start !== at;
        // A block that begins with a branch to its end is a test, with one jump less.
        if (
          isInnermost &&
          statement.kind === "branch" &&
          statement.condition &&
          this.places[statement.label] === scope.place
        ) {
          this.value(not(statement.condition));
          isDone = true;
        }
        code.op(isDone ? Op.if : scope.place === at ? Op.loop : Op.block, NO_RESULT);
        open.push(scope);
      }
      if (!isDone) this.statement(statement);
      for (; open[open.length - 1].end === at + 1; open.pop()) code.byte(Op.end);
    }
  }

  private statement(statement: Statement): void {
    const { code } = this;
    switch (statement.kind) {
      case "set":
        this.value(statement.value);
        code.op(Op.set, this.local(statement.target.value));
        break;
      case "branch":
        if (statement.condition) this.value(statement.condition);
        this.jump(statement.condition ? Op.brIf : Op.br, statement.label);
        break;
      case "call":
        this.call(statement);
        break;
      case "store":
        this.store(statement.target, statement.value);
        break;
      case "return":
        this.value(statement.value ?? ZERO);
        code.byte(Op.return);
        break;
    }
  }

  private call(call: Call): void {
    const { code } = this;
    const { result, site } = call;
    this.invoke(call);
    if (site) {
      code.constant(site.id);
      code.op(Op.set, this.local(site.variable.value));
      this.value(registers.unwinding);
      this.jump(Op.brIf, site.leaveFor);
    }
    if (result) code.op(Op.set, this.local(result.value));
    else code.byte(Op.drop);
  }

  private invoke({ callee, operands }: Call): void {
    const { linkage } = this;
    const { passed, slots } = linkage.layout;
    if (callee.kind === "routine") {
      this.arguments(operands, callee.procedure.parameters);
      linkage.callRoutine(callee.procedure);
    } else if (callee.kind === "helper") {
      const isDirect = operands.length <= DIRECT_ARGUMENTS;
      if (!isDirect) for (let i = 0; i < operands.length; i++) this.store(load(4, passed + 4 * i), operands[i]);
      this.arguments(isDirect ? operands : [], DIRECT_ARGUMENTS);
      linkage.callHelper(callee.name, operands.length);
    } else if (callee.kind === "function" && linkage.hasFunction(callee.index)) {
      this.arguments(operands, DIRECT_ARGUMENTS);
      linkage.callFunction(callee.index);
    } else {
      const index: Expression = callee.kind === "function" ? { kind: "constant", value: callee.index } : callee.index;
      this.store(registers.callee, index);
      this.arguments(operands, DIRECT_ARGUMENTS);
      this.value(load(4, slots, shiftLeft(index, 2)));
      linkage.callTable();
    }
  }

  private arguments(operands: readonly Expression[], arity: number): void {
    for (let i = 0; i < operands.length; i++) {
      this.value(operands[i]);
      if (i >= arity) this.code.byte(Op.drop);
    }
    this.pad(operands.length, arity);
  }

  private pad(given: number, arity: number): void {
    for (let i = given; i < arity; i++) this.code.op(Op.const, 0);
  }

  private store({ size, address, offset }: Access, value: Expression): void {
    this.value(address);
    this.value(value);
    this.access(STORES[size], offset);
  }

  private value(value: Expression): void {
    const { code } = this;
    switch (value.kind) {
      case "variable":
        code.op(Op.get, this.local(value.value));
        break;
      case "constant":
        code.constant(value.value);
        break;
      case "operation":
        this.operation(value);
        break;
      case "load":
        this.value(value.address);
        this.access(LOADS[value.size], value.offset);
        break;
      case "read":
        this.read(value);
        break;
    }
  }

  private operation({ operator, left, right }: Operation): void {
    const { code } = this;
    const instruction = INSTRUCTIONS[operator];
    const floatOperands = instruction[1];
    this.value(left);
    if (operator === "equal" && right === ZERO) {
      code.byte(Op.eqz);
      return;
    }
    if (floatOperands) code.byte(Op.bitsToFloat);
    if (floatOperands === undefined || floatOperands === 2) this.value(right);
    if (floatOperands === 2) code.byte(Op.bitsToFloat);
    code.byte(instruction[0]);
    if (instruction[2]) code.byte(Op.floatToBits);
  }

  private read({ size, address }: Access): void {
    const { code } = this;
    const { layout, leastMemory } = this.linkage;
    if (greatest(address) + size <= leastMemory) {
      this.value(mirrored(size, address, layout));
      return;
    }
    code.constant(layout.top - size);
    this.value(address);
    code.op(Op.tee, this.address);
    code.byte(Op.sub);
    code.op(Op.get, this.address);
    this.value(endFor(size));
    code.byte(Op.geU);
    code.op(Op.brIf, this.open.length - 1);
    this.access(LOADS[size], 0);
  }

  /** The second byte is the alignment, of which nothing is promised. */
  private access(instruction: number, offset: number): void {
    this.code.op(instruction, 0);
    this.code.unsigned(offset);
  }

  private jump(instruction: number, label: Label): void {
    const { open } = this;
    let depth = 0;
    while (open[open.length - 1 - depth].place !== this.places[label]) depth++;
    this.code.op(instruction, depth);
  }

  private local(variable: number): number {
    return variable < this.parameters ? variable : variable + this.spare;
  }
}
