// What a row of an opcode table is, and how assembly operands are read, stored and branched on.

import type { DecodedNode } from "../../image/code.js";
import type { Emitter } from "../emitter.js";
import { Block } from "../flow.js";
import { placeOf } from "../primitives/places.js";
import { negate } from "../structure.js";

export interface Instruction {
  readonly node: DecodedNode;
  readonly emitter: Emitter;
  /** Writes a result to the store operand at this position among them. */
  store(position: number, source: string): void;
  /** Takes the instruction's branch if the condition holds. */
  branch(condition: string): void;
}

export interface Opcode {
  /** A letter for each operand: L is loaded, S is stored to and B is a branch. A lower-case `l` may be left out. */
  readonly shape: string;
  /**
   * Gives the value to store, or else the condition to branch on, or else something to do. An opcode with two stores
   * gives the first, and leaves the second in R[2]. An empty result means that the row has done everything itself.
   */
  readonly emit: (loads: readonly string[], instruction: Instruction) => string;
  /** A helper that does the whole job, given what is loaded. */
  readonly helper?: string;
}

export type OpcodeTable = Readonly<Record<string, Opcode>>;

/** An opcode that hands its operands to one helper. */
export function viaHelper(shape: string, name: string): Opcode {
  return { shape, helper: name, emit: (loads) => `${name}(${loads})` };
}

/** The same, for a helper that may unwind the call chain. */
export function suspending(shape: string, name: string): Opcode {
  return { shape, emit: (loads, { node, emitter }) => emitter.callSite(node, `${name}(${loads})`) };
}

function isBranch({ op }: DecodedNode): boolean {
  return op === "lab" || op === "returns";
}

/** False if the operands do not fit the row. */
export function assemble(row: Opcode, node: DecodedNode, emitter: Emitter): boolean {
  const target = node.children.find(isBranch);
  const operands = node.children.filter((child) => !isBranch(child) && child.op !== "unless");
  const letters = [...row.shape.replace("B", "")];
  while (letters.length > operands.length && letters.includes("l")) letters.splice(letters.lastIndexOf("l"), 1);
  if (letters.length !== operands.length || row.shape.includes("B") !== (target !== undefined)) return false;

  const stores = operands.filter((_, i) => letters[i] === "S");
  const instruction: Instruction = {
    node,
    emitter,
    store: (position, source) => storeTo(stores[position], source, emitter),
    branch: (condition) => {
      const reversed = node.children.some(({ op }) => op === "unless");
      branchTo(target as DecodedNode, reversed ? negate(condition) : condition, emitter);
    },
  };
  const loaded = operands.filter((_, i) => letters[i] !== "S");
  const result = row.emit(load(loaded, emitter), instruction);
  if (result === "") return true;
  if (stores.length > 0) instruction.store(0, result);
  else if (target) instruction.branch(result);
  else emitter.write(result);
  if (stores.length > 1) instruction.store(1, "R[2]");
  return true;
}

/** Stack operands are pulled from left to right. */
function load(operands: readonly DecodedNode[], emitter: Emitter): string[] {
  const values = emitter.settledOperands(operands.filter(({ op }) => op !== "stack"));
  return operands.map(({ op }) => (op === "stack" ? emitter.hold("pull(b)") : (values.shift() as string)));
}

function storeTo(operand: DecodedNode, source: string, emitter: Emitter): void {
  if (operand.op === "stack") emitter.write(`push(${source})`);
  else if (operand.op === "local" || operand.op === "global") emitter.write(placeOf(operand, emitter).set([], source));
  // A constant, which should be 0, discards the result.
  else emitter.write(source);
}

function branchTo(target: DecodedNode, condition: string, emitter: Emitter): void {
  if (target.op === "lab") {
    emitter.flow.branch(condition, emitter.label(target));
    return;
  }
  const otherwise = new Block();
  emitter.flow.branch(negate(condition), otherwise);
  emitter.return(`${target.value}`);
  emitter.flow.place(otherwise);
}
