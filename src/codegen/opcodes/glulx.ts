// The Glulx 3.1.3 opcodes, other than floating point. @jumpabs is missing, since Inter has no program counter.

import { selectorMayWait } from "../../image/suspension.js";
import {
  and,
  atLeast,
  atMost,
  below,
  equal,
  greater,
  less,
  not,
  notBelow,
  signExtend,
  subtract,
  unequal,
  xor,
  ZERO,
} from "../../ir/expressions.js";
import type { Expression } from "../../ir/nodes.js";
import { registers } from "../arena-layout.js";
import { ARITHMETIC, shift } from "../arithmetic.js";
import type { FunctionBuilder } from "../function-builder.js";
import { bitAt, setBit } from "../routines/memory.js";
import {
  calls,
  commonOpcodes,
  computes,
  doesNothing,
  type Instruction,
  loadsEntry,
  type OpcodeTable,
  opcode,
  storesEntry,
  suspending,
  viaHelper,
} from "./opcode.js";

function glk(ir: FunctionBuilder, [selector, count]: readonly Expression[], { site }: Instruction): Expression {
  const mayWait = selector.kind !== "constant" || selectorMayWait(selector.value);
  const operands = [selector, count, ir.base];
  return mayWait ? ir.suspending("glk", operands, site) : ir.helper("glk", operands);
}

/** The site is resumed twice: with the token, and then with whatever is thrown. The second result says which. */
function catches(ir: FunctionBuilder, _: readonly Expression[], instruction: Instruction): undefined {
  instruction.store(0, ir.suspending("catchHere", [], instruction.site));
  instruction.branch(not(registers.secondResult));
}

export const glulxCore = {
  ...commonOpcodes,
  "@neg": opcode("LS", ARITHMETIC.negate),
  "@bitand": opcode("LLS", ARITHMETIC.and),
  "@bitor": opcode("LLS", ARITHMETIC.or),
  "@bitxor": computes("LLS", xor),
  "@bitnot": opcode("LS", ARITHMETIC.invert),
  "@shiftl": opcode("LLS", shift("shiftLeft")),
  "@sshiftr": opcode("LLS", shift("shiftRight")),
  "@ushiftr": opcode("LLS", shift("shiftRightUnsigned")),

  "@jnz": computes("LB", (value) => value),
  "@jeq": computes("LLB", equal),
  "@jne": computes("LLB", unequal),
  "@jlt": computes("LLB", less),
  "@jle": computes("LLB", atMost),
  "@jgt": computes("LLB", greater),
  "@jge": computes("LLB", atLeast),
  "@jltu": computes("LLB", below),
  "@jleu": computes("LLB", (a, b) => notBelow(b, a)),
  "@jgtu": computes("LLB", (a, b) => below(b, a)),
  "@jgeu": computes("LLB", notBelow),

  "@call": opcode("LLS", (ir, [target, count], { site }) => ir.callWithStack(target, count, site)),
  "@callf": calls("LS"),
  "@callfi": calls("LLS"),
  "@callfii": calls("LLLS"),
  "@callfiii": calls("LLLLS"),
  "@return": opcode("L", (ir, of) => void ir.return(of[0])),
  "@tailcall": opcode("LL", (ir, loads, { site }) => ir.suspending("tailCall", [...loads, ir.base], site)),
  "@catch": opcode("SB", catches),
  "@throw": suspending("LL", "throwTo"),

  "@copy": computes("LS", (value) => value),
  // Short and byte copies between variables keep the low bits.
  "@copys": computes("LS", (value) => and(value, 0xffff)),
  "@copyb": computes("LS", (value) => and(value, 0xff)),
  "@sexs": computes("LS", (value) => signExtend(value, 16)),
  "@sexb": computes("LS", (value) => signExtend(value, 8)),
  "@aload": loadsEntry(4),
  "@aloads": loadsEntry(2),
  "@aloadb": loadsEntry(1),
  "@aloadbit": opcode("LLS", (ir, of) => bitAt(of[0], ir.reusable(of[1]))),
  "@astore": storesEntry(4),
  "@astores": storesEntry(2),
  "@astoreb": storesEntry(1),
  "@astorebit": opcode("LLL", (ir, loads) => ir.run(setBit, loads)),

  // This and @push are Inform 6's own names for a copy from or to the stack.
  "@pull": opcode("S", (ir) => ir.pull()),
  "@stkcount": opcode("S", (ir) => subtract(registers.stackTop, ir.base)),
  "@stkpeek": opcode("LS", (ir, loads) => ir.helper("peek", [...loads, ir.base])),
  "@stkswap": opcode("", (ir) => ir.helper("roll", [2, 1, ir.base])),
  "@stkroll": opcode("LL", (ir, loads) => ir.helper("roll", [...loads, ir.base])),
  "@stkcopy": opcode("L", (ir, loads) => ir.helper("duplicate", [...loads, ir.base])),

  "@streamchar": opcode("L", (ir, of) => ir.helper("streamChar", [and(of[0], 0xff)])),
  "@streamunichar": viaHelper("L", "streamChar"),
  "@streamnum": viaHelper("L", "printNumber"),
  "@streamstr": viaHelper("L", "streamString"),
  "@getstringtbl": viaHelper("S", "getStringTable"),
  "@setstringtbl": viaHelper("L", "setStringTable"),
  "@getiosys": viaHelper("SS", "getIoSystem"),
  "@setiosys": viaHelper("LL", "setIoSystem"),
  "@glk": opcode("LLS", glk),

  "@gestalt": viaHelper("LLS", "gestalt"),
  "@debugtrap": viaHelper("L", "debugTrap"),
  "@random": viaHelper("LS", "random"),
  "@setrandom": viaHelper("L", "setRandom"),
  // An image's checksum is tested when it is loaded.
  "@verify": computes("S", () => ZERO),
  // The functions that these would speed up are native already.
  "@accelfunc": doesNothing("LL"),
  "@accelparam": doesNothing("LL"),

  "@save": suspending("LS", "save"),
  "@restore": viaHelper("LS", "restore"),
  "@saveundo": suspending("S", "saveUndo"),
  "@restoreundo": viaHelper("S", "restoreUndo"),
  "@hasundo": viaHelper("S", "hasUndo"),
  "@discardundo": viaHelper("", "discardUndo"),
  "@protect": viaHelper("LL", "protect"),

  "@getmemsize": computes("S", () => registers.bytesEnd),
  // Memory that outgrows the arena moves to another, which no call in progress can follow.
  "@setmemsize": suspending("LS", "setMemorySize"),
  "@malloc": suspending("LS", "allocate"),
  "@mfree": viaHelper("L", "free"),
  "@mzero": viaHelper("LL", "zeroMemory"),
  "@mcopy": viaHelper("LLL", "copyMemory"),
  "@linearsearch": viaHelper("LLLLLLLS", "linearSearch"),
  "@binarysearch": viaHelper("LLLLLLLS", "binarySearch"),
  "@linkedsearch": viaHelper("LLLLLLS", "linkedSearch"),
} satisfies OpcodeTable;
