// The Glulx 3.1.3 opcodes, other than floating point. Three are missing, since they need a program counter or
// compressed strings: @jumpabs, @getstringtbl and @setstringtbl.

import { glkMayWait } from "../../image/suspension.js";
import { division } from "../primitives/arithmetic.js";
import { callValue } from "../primitives/calls.js";
import { WORDS } from "../words.js";
import { type Instruction, type Opcode, type OpcodeTable, suspending, viaHelper } from "./opcode.js";

const words = WORDS[4];

function computes(shape: string, emit: (...loads: string[]) => string): Opcode {
  return { shape, emit: (loads) => emit(...loads) };
}

function compares(operator: string, suffix = ""): Opcode {
  return computes("LLB", (a, b) => `(${a}${suffix}${operator}${b}${suffix})`);
}

function calls(shape: string): Opcode {
  return {
    shape,
    emit: ([target, ...rest], { node, emitter }) => emitter.callSite(node, callValue(target, rest, emitter)),
  };
}

/** Short and byte copies between variables keep the low bits. */
function copies(mask: number): Opcode {
  return computes("LS", (value) => `(${value}&${mask})`);
}

function glk([selector, count]: readonly string[], { node, emitter }: Instruction): string {
  const call = `glk(${selector},${count},b)`;
  return glkMayWait(node.children) ? emitter.callSite(node, call) : call;
}

/** The call site is resumed twice: with the token, and then with whatever is thrown. R[2] says which. */
function catches(_: readonly string[], instruction: Instruction): string {
  const { node, emitter } = instruction;
  instruction.store(0, emitter.callSite(node, "catchHere()"));
  instruction.branch("(R[2]===0)");
  return "";
}

function returns([value]: readonly string[], { emitter }: Instruction): string {
  emitter.return(value);
  return "";
}

export const glulxCore = {
  "@nop": computes("", () => ""),
  "@add": computes("LLS", (a, b) => words.wrap(`${a}+${b}`)),
  "@sub": computes("LLS", (a, b) => words.wrap(`${a}-${b}`)),
  "@mul": computes("LLS", words.multiply),
  "@div": computes("LLS", (a, b) => division("/", a, b, words)),
  "@mod": computes("LLS", (a, b) => division("%", a, b, words)),
  "@neg": computes("LS", (a) => words.wrap(`0-${a}`)),
  "@bitand": computes("LLS", (a, b) => `(${a}&${b})`),
  "@bitor": computes("LLS", (a, b) => `(${a}|${b})`),
  "@bitxor": computes("LLS", (a, b) => `(${a}^${b})`),
  "@bitnot": computes("LS", (a) => `(~${a})`),
  // JavaScript takes a shift count modulo 32, where Glulx shifts everything out.
  "@shiftl": viaHelper("LLS", "shiftLeft"),
  "@sshiftr": viaHelper("LLS", "shiftRight"),
  "@ushiftr": viaHelper("LLS", "shiftRightUnsigned"),

  "@jump": computes("B", () => "true"),
  "@jz": computes("LB", (a) => `(${a}===0)`),
  "@jnz": computes("LB", (a) => `(${a}!==0)`),
  "@jeq": compares("==="),
  "@jne": compares("!=="),
  "@jlt": compares("<"),
  "@jle": compares("<="),
  "@jgt": compares(">"),
  "@jge": compares(">="),
  "@jltu": compares("<", ">>>0"),
  "@jleu": compares("<=", ">>>0"),
  "@jgtu": compares(">", ">>>0"),
  "@jgeu": compares(">=", ">>>0"),

  "@call": {
    shape: "LLS",
    emit: ([target, count], { node, emitter }) =>
      emitter.callSite(node, emitter.call(`functionAt(${target})`, [`...pullArguments(${count},b)`])),
  },
  "@callf": calls("LS"),
  "@callfi": calls("LLS"),
  "@callfii": calls("LLLS"),
  "@callfiii": calls("LLLLS"),
  "@return": { shape: "L", emit: returns },
  "@tailcall": {
    shape: "LL",
    emit: ([target, count], { node, emitter }) => emitter.callSite(node, `tailCall(${target},${count},b)`),
  },
  "@catch": { shape: "SB", emit: catches },
  "@throw": suspending("LL", "throwTo"),

  "@copy": computes("LS", (value) => value),
  "@copys": copies(0xffff),
  "@copyb": copies(0xff),
  "@sexs": computes("LS", (a) => `(${a}<<16>>16)`),
  "@sexb": computes("LS", (a) => `(${a}<<24>>24)`),
  "@aload": computes("LLS", (base, index) => words.readWord(words.address(base, index, 2))),
  "@aloads": viaHelper("LLS", "shortAt"),
  "@aloadb": computes("LLS", (base, index) => words.readByte(words.address(base, index, 0))),
  "@aloadbit": viaHelper("LLS", "bit"),
  "@astore": computes("LLL", (base, index, value) => `setWord(${words.address(base, index, 2)},${value})`),
  "@astores": computes("LLL", (base, index, value) => `setShort(${words.address(base, index, 1)},${value})`),
  "@astoreb": computes("LLL", (base, index, value) => `setByte(${words.address(base, index, 0)},${value})`),
  "@astorebit": viaHelper("LLL", "setBit"),

  // These two are Inform 6's own names for a copy to or from the stack.
  "@push": viaHelper("L", "push"),
  "@pull": computes("S", () => "pull(b)"),
  "@stkcount": computes("S", () => "(R[1]-b|0)"),
  "@stkpeek": computes("LS", (depth) => `peek(${depth},b)`),
  "@stkswap": computes("", () => "roll(2,1,b)"),
  "@stkroll": computes("LL", (count, places) => `roll(${count},${places},b)`),
  "@stkcopy": computes("L", (count) => `duplicate(${count},b)`),

  "@streamchar": computes("L", (code) => `streamChar(${code}&255)`),
  "@streamunichar": viaHelper("L", "streamChar"),
  "@streamnum": viaHelper("L", "printNumber"),
  "@streamstr": viaHelper("L", "streamString"),
  "@getiosys": viaHelper("SS", "getIoSystem"),
  "@setiosys": viaHelper("LL", "setIoSystem"),
  "@glk": { shape: "LLS", helper: "glk", emit: glk },

  "@gestalt": viaHelper("LLS", "gestalt"),
  "@debugtrap": viaHelper("L", "debugTrap"),
  "@random": viaHelper("LS", "random"),
  "@setrandom": viaHelper("L", "setRandom"),
  // An image's checksum is tested when it is loaded.
  "@verify": computes("S", () => "0"),
  // The functions that these would speed up are native already.
  "@accelfunc": computes("LL", () => ""),
  "@accelparam": computes("LL", () => ""),

  "@quit": viaHelper("", "quit"),
  "@restart": viaHelper("", "restart"),
  "@save": suspending("LS", "save"),
  "@restore": viaHelper("LS", "restore"),
  "@saveundo": suspending("S", "saveUndo"),
  "@restoreundo": viaHelper("S", "restoreUndo"),
  "@hasundo": viaHelper("S", "hasUndo"),
  "@discardundo": viaHelper("", "discardUndo"),
  "@protect": viaHelper("LL", "protect"),

  "@getmemsize": viaHelper("S", "memorySize"),
  "@setmemsize": viaHelper("LS", "setMemorySize"),
  "@malloc": viaHelper("LS", "allocate"),
  "@mfree": viaHelper("L", "free"),
  "@mzero": viaHelper("LL", "zeroMemory"),
  "@mcopy": viaHelper("LLL", "copyMemory"),
  "@linearsearch": viaHelper("LLLLLLLS", "linearSearch"),
  "@binarysearch": viaHelper("LLLLLLLS", "binarySearch"),
  "@linkedsearch": viaHelper("LLLLLLS", "linkedSearch"),
} satisfies OpcodeTable;
