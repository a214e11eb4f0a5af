// Checks that each instruction has the operands it needs, once they have all been read.

import type { Category, Signature } from "./signatures.js";
import type { Instruction } from "./tree.js";

type Signatures = ReadonlyMap<string, Signature>;

const DESCRIPTIONS: Readonly<Record<Category, string>> = {
  val: "a value",
  ref: "a reference to storage",
  lab: "a label",
  code: "a code block",
  void: "a statement with no value",
};

/** Says what is wrong with the operands, if anything is. */
export function operandProblem(
  instruction: Instruction,
  children: readonly Instruction[],
  signatures: Signatures,
): string | undefined {
  switch (instruction.kind) {
    case "primitive":
      return primitiveProblem(instruction, children, signatures);
    case "call":
      return categoryProblem(instruction.target.name, children, undefined, signatures);
    case "reference":
      return children.length === 1 ? undefined : "'reference' must have exactly one instruction under it";
    case "opcode":
      return children.some(({ kind }) => kind === "code") ? `${instruction.name} cannot take a code block` : undefined;
    default: {
      const stray = children.find(isOnlyAnOperand);
      return stray && `'${stray.kind}' cannot stand directly under '${instruction.kind}'`;
    }
  }
}

function isOnlyAnOperand({ kind }: Instruction): boolean {
  return kind === "ref" || kind === "reference" || kind === "lab" || kind === "assembly";
}

function primitiveProblem(
  primitive: { name: string },
  children: readonly Instruction[],
  signatures: Signatures,
): string | undefined {
  let signature = signatures.get(primitive.name);
  if (!signature) return `${primitive.name} is not a standard primitive, and has not been declared`;
  if (signature.takes.length !== children.length) {
    // Inter picks the member of the !indirect family by the number of operands, whichever one was named.
    const fitting = primitive.name.replace(/^!indirect\d/, `!indirect${children.length - 1}`);
    const needed = signature.takes.length;
    signature = signatures.get(fitting);
    if (signature?.takes.length !== children.length) {
      return `${primitive.name} takes ${needed} operand${needed === 1 ? "" : "s"}, but has ${children.length}`;
    }
    primitive.name = fitting;
  }
  return categoryProblem(primitive.name, children, signature.takes, signatures);
}

/** With no `takes`, every operand must be a value. */
function categoryProblem(
  name: string,
  children: readonly Instruction[],
  takes: readonly Category[] | undefined,
  signatures: Signatures,
): string | undefined {
  for (let index = 0; index < children.length; index++) {
    const needed = takes ? takes[index] : "val";
    const found = categoryOf(children[index], signatures) ?? needed;
    if (found !== needed) {
      return `operand ${index + 1} of ${name} must be ${DESCRIPTIONS[needed]}, but is ${DESCRIPTIONS[found]}`;
    }
  }
  return undefined;
}

/** Undefined for raw source, which could be anything. */
function categoryOf(instruction: Instruction, signatures: Signatures): Category | undefined {
  switch (instruction.kind) {
    case "primitive":
      return signatures.get(instruction.name)?.gives;
    case "ref":
    case "reference":
      return "ref";
    case "lab":
    case "code":
      return instruction.kind;
    case "label":
      return "void";
    case "raw":
      return undefined;
    default:
      return "val";
  }
}
