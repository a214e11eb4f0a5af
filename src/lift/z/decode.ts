// Decodes one Z-code instruction (section 4).

import { Header, shortAt } from "../../image/z-layout.js";
import type { Step } from "../walk.js";
import { FirstOf, type Opcode, opcodeFrom, opcodesOf } from "./opcodes.js";

/** An operand is a signed constant, or this plus the number of a variable. */
export const VARIABLE = 0x10000;
export const STACK = 0;
export const FIRST_GLOBAL = 16;
export const NO_STORE = -1;

const Kind = { large: 0, small: 1, variable: 2, omitted: 3 } as const;
const EXTENDED = 0xbe;
const DOUBLE_CALLS = [0xec, 0xfa];
const ILLEGAL = opcodeFrom("illegal.");

export class ZInstruction implements Step {
  opcode = ILLEGAL;
  readonly operands: number[] = [];
  /** The variable that gets the result. */
  store = NO_STORE;
  /** Where the result's variable, the branch or the text is written. */
  tail = 0;
  /** The address after the instruction. */
  end = 0;
  /** The condition on which it branches. */
  branchesIf = true;
  /** What the branch returns, if it has no target. */
  returns = 0;
  next = -1;
  target = -1;
  pops = 0;
  pushes = 0;
  height = 0;
  isTarget = false;

  constructor(readonly address: number) {}
}

/** `end` is that of the bytes that make it so. */
function illegal(address: number, end: number): ZInstruction {
  return Object.assign(new ZInstruction(address), { end });
}

export class Decoder {
  private readonly opcodes: readonly (Opcode | undefined)[];
  private at = 0;

  constructor(file: Uint8Array) {
    this.opcodes = opcodesOf(file[Header.version]);
  }

  /** Whatever is no instruction, or runs past the end of `code`, is given as "@illegal". */
  decode(code: Uint8Array, address: number): ZInstruction {
    const instruction = new ZInstruction(address);
    const opcode =
      address >= 0 && address < code.length ? this.opcodes[this.readOperands(code, instruction)] : undefined;
    if (!opcode) return illegal(address, address + 2);
    instruction.opcode = opcode;
    instruction.tail = this.at;
    if (opcode.stores) instruction.store = code[this.at++];
    if (opcode.branches) this.readBranch(code, instruction);
    if (opcode.hasText) {
      // A text that has no end stops at the file's.
      while (this.at + 2 < code.length && code[this.at] < 0x80) this.at += 2;
      this.at += 2;
    }
    if (this.at > code.length) return illegal(address, code.length);
    instruction.end = this.at;
    if (!opcode.ends) instruction.next = this.at;
    nameStack(instruction);
    noteEffects(instruction);
    return instruction;
  }

  /** Gives the opcode's number. */
  private readOperands(code: Uint8Array, { address, operands }: ZInstruction): number {
    const first = code[address];
    this.at = address + 1;
    if (first < FirstOf.one) {
      operands.push(code[this.at++] + (first & 0x40 ? VARIABLE : 0), code[this.at++] + (first & 0x20 ? VARIABLE : 0));
      return first & 0x1f;
    }
    if (first < FirstOf.none) {
      operands.push(this.readOperand(code, (first >> 4) & 3));
      return first & 0x8f;
    }
    if (first < 0xc0 && first !== EXTENDED) return first;
    const number = first === EXTENDED ? FirstOf.extended + code[this.at++] : first;
    const isDouble = DOUBLE_CALLS.includes(number);
    const kinds = isDouble ? shortAt(code, this.at) : (code[this.at] << 8) | 0xff;
    this.at += isDouble ? 2 : 1;
    for (let place = 14; place >= 0 && ((kinds >> place) & 3) !== Kind.omitted; place -= 2) {
      operands.push(this.readOperand(code, (kinds >> place) & 3));
    }
    return number < FirstOf.variable ? number & 0x1f : number;
  }

  private readOperand(code: Uint8Array, kind: number): number {
    const byte = code[this.at++];
    if (kind === Kind.large) return ((byte << 24) | (code[this.at++] << 16)) >> 16;
    return kind === Kind.variable ? VARIABLE + byte : byte;
  }

  private readBranch(code: Uint8Array, instruction: ZInstruction): void {
    const first = code[this.at++];
    const offset = first & 0x40 ? first & 0x3f : ((first << 26) | (code[this.at++] << 18)) >> 18;
    instruction.branchesIf = first >= 0x80;
    if (offset === 0 || offset === 1) instruction.returns = offset;
    else instruction.target = jumpTarget(this.at, offset);
  }
}

/** One that is before the file starts is put after its end, where there is no instruction either. */
export function jumpTarget(end: number, offset: number): number {
  return (end + offset - 2) & 0xffffff;
}

/** Gives the opcodes that use the stack by themselves an operand or a result for it, as all others have. */
function nameStack(instruction: ZInstruction): void {
  const { opcode, operands } = instruction;
  if (opcode.name === "@push") instruction.store = STACK;
  else if (opcode.name === "@pull") operands.splice(0, operands.length, operands[0] ?? STACK, VARIABLE + STACK);
  else if (opcode.name === "@pop" || opcode.name === "@ret_popped") operands.push(VARIABLE + STACK);
}

/** Where a jump goes, and what happens to the stack. */
function noteEffects(instruction: ZInstruction): void {
  const { opcode, operands } = instruction;
  for (let i = 0; i < operands.length; i++) if (operands[i] === VARIABLE + STACK) instruction.pops++;
  if (instruction.store === STACK) instruction.pushes++;
  // The stack, when it is named as a variable, is changed in place.
  if (opcode.namesVariable && (operands[0] ?? STACK) === STACK) {
    instruction.pops++;
    instruction.pushes++;
  }
  if (opcode.name === "@jump" && operands[0] < VARIABLE) instruction.target = jumpTarget(instruction.end, operands[0]);
}
