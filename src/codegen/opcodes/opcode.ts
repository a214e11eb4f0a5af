// What a row of an opcode table is. Inter's assembly and the lifters each decode operands in their own way, and share
// these rows.

import { not, ONE, read } from "../../ir/expressions.js";
import type { Expression, Size } from "../../ir/nodes.js";
import { registers } from "../arena-layout.js";
import { ARITHMETIC } from "../arithmetic.js";
import type { FunctionBuilder } from "../function-builder.js";
import { write } from "../routines/memory.js";

export interface Instruction {
  /** Where a frame is resumed, if the opcode calls or waits. */
  readonly site: number;
  /** For an opcode that waits twice. */
  readonly secondSite: number;
  /** Writes a result to the S operand at this position among them. */
  store(position: number, value: Expression): void;
  /** Takes the instruction's branch if the condition holds. */
  branch(condition: Expression): void;
  /** These two are for the V operand. If that is the stack, they work on its top in place. */
  getVariable(): Expression;
  setVariable(value: Expression): void;
}

export interface Opcode {
  /**
   * A letter for each operand: L is loaded, S is stored to, V names a variable and B is a branch. A lower-case `l` may
   * be left out.
   */
  readonly shape: string;
  /**
   * Gives the value to store, or else the condition to branch on, or else a value to discard. An opcode with two stores
   * gives the first, and leaves the second in its register. Undefined means that the row has done everything itself.
   */
  readonly build: (
    ir: FunctionBuilder,
    loads: readonly Expression[],
    instruction: Instruction,
  ) => Expression | undefined;
}

/** An opcode may have several rows, of which the first that fits its operands is used. */
export type OpcodeTable = Readonly<Record<string, Opcode | readonly Opcode[]>>;

/** Builds an instruction whose operands have been loaded. */
export function carryOut(
  row: Opcode,
  ir: FunctionBuilder,
  loads: readonly Expression[],
  instruction: Instruction,
): void {
  const result = row.build(ir, loads, instruction);
  if (!result) return;
  if (row.shape.includes("S")) instruction.store(0, result);
  else if (row.shape.includes("B")) instruction.branch(result);
  else ir.discard(result);
  if (row.shape.includes("SS")) instruction.store(1, registers.secondResult);
}

export function opcode(shape: string, build: Opcode["build"]): Opcode {
  return { shape, build };
}

/** An opcode that needs only its loads. */
export function computes(shape: string, formula: (...loads: Expression[]) => Expression): Opcode {
  return { shape, build: (_, loads) => formula(...loads) };
}

/** An opcode that hands its operands to one of the machine's helpers. */
export function viaHelper(shape: string, name: string): Opcode {
  return { shape, build: (ir, loads) => ir.helper(name, loads) };
}

/** The same, for a helper that may ask for the call chain. */
export function suspending(shape: string, name: string): Opcode {
  return { shape, build: (ir, loads, { site }) => ir.suspending(name, loads, site) };
}

export function doesNothing(shape: string): Opcode {
  return { shape, build: () => undefined };
}

export function calls(shape: string): Opcode {
  return { shape, build: (ir, loads, { site }) => ir.callValue(loads[0], loads.slice(1), site) };
}

/** These two are for an entry of an array. */
export function loadsEntry(size: Size): Opcode {
  return opcode("LLS", ({ words }, of) => {
    const address = words.entry(of[0], of[1], size);
    return size === words.size ? words.read(address) : read(size, address);
  });
}

export function storesEntry(size: Size): Opcode {
  return opcode("LLL", (ir, of) => void write(ir, size, ir.words.entry(of[0], of[1], size), of[2]));
}

/** The rows that Glulx and the Z-machine have in common. */
export const commonOpcodes = {
  "@nop": doesNothing(""),
  "@add": opcode("LLS", ARITHMETIC.plus),
  "@sub": opcode("LLS", ARITHMETIC.minus),
  "@mul": opcode("LLS", ARITHMETIC.times),
  "@div": opcode("LLS", ARITHMETIC.divide),
  "@mod": opcode("LLS", ARITHMETIC.remainder),
  "@jump": computes("B", () => ONE),
  "@jz": computes("LB", not),
  "@push": opcode("L", (ir, of) => void ir.push(of[0])),
  "@quit": viaHelper("", "quit"),
  "@restart": viaHelper("", "restart"),
} satisfies OpcodeTable;
