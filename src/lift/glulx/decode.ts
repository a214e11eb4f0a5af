// Decodes one instruction, and works out where it leads and what it does to the stack (Glulx 3.1.3, section 1.5).

import type { Opcode } from "../../codegen/opcodes/opcode.js";
import type { Size } from "../../ir/nodes.js";
import type { Step } from "../walk.js";
import { type LocalsFormat, localAt } from "./locals.js";
import { OPCODE_NUMBERS } from "./opcodes.js";
import { Destination } from "./stack-image.js";

/** What an operand is. These are the numbers that call stubs use, where a constant is a result thrown away. */
export const Mode = {
  constant: Destination.nowhere,
  memory: Destination.memory,
  local: Destination.local,
  stack: Destination.stack,
} as const;

export interface Known {
  readonly name: string;
  readonly row: Opcode;
  /** Of its operands in memory and among the locals. */
  readonly size: Size;
  /** How many of its operands are loaded. Those that are stored to come next, and a branch last. */
  readonly loads: number;
  readonly branches: boolean;
  /** A call whose arguments are its operands. */
  readonly isCall: boolean;
  readonly goesOn: boolean;
  /** For an opcode that reaches further into the stack than its operands do. */
  readonly adjust: ((instruction: Decoded) => void) | undefined;
}

export interface Decoded extends Step {
  /** Undefined if the bytes here are not to be run as they stand: see `problem`. */
  readonly opcode: Known | undefined;
  /** Why they are no instruction, as a place in `PROBLEMS`. With no problem and no opcode, the code here is to be lifted by itself. */
  readonly problem: number;
  /** The mode and the value of each operand in turn. */
  readonly operands: number[];
  readonly end: number;
  pops: number;
  pushes: number;
}

const Problem = { cutShort: 1, unknownOpcode: 2, noLocal: 3, badOperand: 4 } as const;
export const PROBLEMS = [
  "",
  "runs off the end of memory",
  "has an unknown opcode",
  "names a local that its function lacks",
  "has an impossible operand",
];

const UNKNOWN_EFFECT = -1;
/** With its operands. */
export const LONGEST_INSTRUCTION = 40;
const ENDS_FLOW = ["@jump", "@jumpabs", "@return", "@tailcall", "@throw", "@quit", "@restart"];
/** For each of the sixteen addressing modes. Two of them have no meaning. */
const MODES = [0, 0, 0, 0, -1, 1, 1, 1, 3, 2, 2, 2, -1, 1, 1, 1];
const FIRST_RAM_MODE = 13;

/** The Glk calls that print, or choose a stream or a style. Many others can take from the stack and add to it. */
const LEAVES_STACK_ALONE = new Set([0x2f, 0x47, 0x48, 0x80, 0x81, 0x82, 0x83, 0x86, 0x87, 0xa0, 0xa1, 0x128, 0x12b]);

/** The operand at `position` says how many more values are taken, and `given` how many come back for them. */
function counted(position: number, taken: (count: number) => number, given: (count: number) => number) {
  return (instruction: Decoded): void => {
    const count = instruction.operands[2 * position + 1];
    const isKnown = instruction.operands[2 * position] === Mode.constant && count >= 0;
    instruction.pops = isKnown ? instruction.pops + taken(count) : UNKNOWN_EFFECT;
    instruction.pushes += given(count);
  };
}

function needsRealStack(instruction: Decoded): void {
  instruction.pops = UNKNOWN_EFFECT;
}

const same = (count: number): number => count;
const oneMore = (count: number): number => count + 1;
const takesArguments = counted(1, same, () => 0);

/** Old versions of the Superglús compiler throw a result away by storing it at address 0. */
function forgiveStoreAtZero({ operands }: Decoded): void {
  const last = operands.length - 2;
  if (operands[last] === Mode.memory && operands[last + 1] === 0) operands[last] = Mode.constant;
}

const ADJUSTMENTS: Readonly<Record<string, (instruction: Decoded) => void>> = {
  "@copy": forgiveStoreAtZero,
  "@call": takesArguments,
  "@glk": (instruction) => {
    const [mode, selector] = instruction.operands;
    forgiveStoreAtZero(instruction);
    (mode === Mode.constant && LEAVES_STACK_ALONE.has(selector) ? takesArguments : needsRealStack)(instruction);
  },
  "@stkpeek": counted(0, oneMore, oneMore),
  "@stkcopy": counted(0, same, (count) => 2 * count),
  "@stkswap": (instruction) => {
    instruction.pops = instruction.pushes = 2;
  },
  ...Object.fromEntries(
    ["@stkroll", "@stkcount", "@catch", "@tailcall", "@jumpabs"].map((name) => [name, needsRealStack]),
  ),
};

function noInstruction(address: number, problem: number): Decoded {
  // Whatever leaves for other code takes the stack with it.
  const pops = problem ? 0 : UNKNOWN_EFFECT;
  return {
    address,
    next: -1,
    target: -1,
    pops,
    pushes: 0,
    height: 0,
    isTarget: false,
    opcode: undefined,
    problem,
    operands: [],
    end: address,
  };
}

/** Stands for the code at `address`, where that is to be lifted only if it is reached. */
export function codeElsewhere(address: number): Decoded {
  return noInstruction(address, 0);
}

export class Decoder {
  private readonly opcodes = new Map<number, Known>();

  constructor(
    rows: Readonly<Record<string, Opcode>>,
    private readonly ramStart: number,
  ) {
    for (const [name, number] of OPCODE_NUMBERS) {
      const [row, goesOn] = [rows[name], !ENDS_FLOW.includes(name)];
      this.opcodes.set(number, {
        name,
        row,
        size: name === "@copyb" ? 1 : name === "@copys" ? 2 : 4,
        loads: row.shape.lastIndexOf("L") + 1,
        branches: row.shape.endsWith("B"),
        isCall: name.startsWith("@callf"),
        goesOn,
        adjust: ADJUSTMENTS[name],
      });
    }
  }

  /** `bytes` holds memory from the address `base` on. */
  decode(bytes: Uint8Array, base: number, address: number, format: LocalsFormat): Decoded {
    let at = address - base;
    let number = bytes[at++];
    if (number >= 0xc0) number = ((number & 0x3f) << 24) | (bytes[at++] << 16) | (bytes[at++] << 8) | bytes[at++];
    else if (number >= 0x80) number = ((number & 0x7f) << 8) | bytes[at++];
    const opcode = this.opcodes.get(number);
    if (!opcode) return noInstruction(address, at > bytes.length ? Problem.cutShort : Problem.unknownOpcode);
    const { shape } = opcode.row;
    const modesAt = at;
    const operands: number[] = [];
    let pops = 0;
    let pushes = 0;
    at += (shape.length + 1) >> 1;
    for (let i = 0; i < shape.length; i++) {
      const code = (bytes[modesAt + (i >> 1)] >> (4 * (i & 1))) & 15;
      const mode = MODES[code];
      const isStore = shape[i] === "S";
      let value = 0;
      if ((code & 3) === 1) value = code === 1 ? (bytes[at++] << 24) >> 24 : bytes[at++];
      else if ((code & 3) === 2)
        value = code === 2 ? ((bytes[at++] << 24) >> 16) | bytes[at++] : (bytes[at++] << 8) | bytes[at++];
      else if ((code & 3) === 3) value = (bytes[at++] << 24) | (bytes[at++] << 16) | (bytes[at++] << 8) | bytes[at++];
      if (code >= FIRST_RAM_MODE) value = (value + this.ramStart) | 0;
      if (mode === Mode.stack) isStore ? pushes++ : pops++;
      else if (mode === Mode.local && localAt(format, value) < 0) return noInstruction(address, Problem.noLocal);
      else if (mode < 0 || (isStore && mode === Mode.constant && code !== 0))
        return noInstruction(address, Problem.badOperand);
      operands.push(mode, value);
    }
    if (at > bytes.length) return noInstruction(address, Problem.cutShort);
    const end = base + at;
    let target = -1;
    if (opcode.branches) {
      const offset = operands[operands.length - 1];
      if (operands[operands.length - 2] !== Mode.constant) pops = UNKNOWN_EFFECT;
      else if (offset >>> 1 !== 0) target = (end + offset - 2) >>> 0;
    }
    const next = opcode.goesOn ? end : -1;
    const instruction = {
      address,
      next,
      target,
      pops,
      pushes,
      height: 0,
      isTarget: false,
      opcode,
      problem: 0,
      operands,
      end,
    };
    opcode.adjust?.(instruction);
    return instruction;
  }
}
