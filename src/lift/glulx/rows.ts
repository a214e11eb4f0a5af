// The opcodes of a Glulx file. Most are the rows that Inter's assembly uses.

import type { FunctionBuilder } from "../../codegen/function-builder.js";
import { glulxOpcodes } from "../../codegen/opcodes/index.js";
import { type Opcode, opcode, suspending, viaHelper } from "../../codegen/opcodes/opcode.js";
import { and, constant, ONE, ZERO } from "../../ir/expressions.js";
import type { Expression } from "../../ir/nodes.js";
import { Job, PRINTER } from "./printing.js";
import { findProperty, isPropertySearch } from "./property-search.js";
import { Destination } from "./stack-image.js";

/** Every other site is the address of an instruction, and none is in the header. */
export const Site = { carryingOn: 0, leaving: 1 } as const;

/** Goes on at an address, as another piece of code. The stack must be the machine's. */
export function leaveFor(ir: FunctionBuilder, address: Expression): void {
  ir.return(ir.suspending("jumpTo", [address], Site.leaving));
}

function prints(job: number, what: (value: Expression) => Expression = (value) => value): Opcode {
  return opcode("L", (ir, of, { site }) => ir.callFunction(PRINTER, [constant(job), what(of[0]), ZERO], site));
}

export const ROWS: Readonly<Record<string, Opcode>> = {
  ...glulxOpcodes,
  "@jumpabs": opcode("L", (ir, of) => void leaveFor(ir, of[0])),
  "@catch": opcode("SB", (ir, _, instruction): undefined => {
    instruction.store(0, ir.suspending("catchHere", [], instruction.site));
    instruction.branch(ONE);
  }),
  "@streamchar": prints(Job.character, (code) => and(code, 0xff)),
  "@streamunichar": prints(Job.character),
  "@streamnum": prints(Destination.number),
  "@streamstr": prints(Job.string),
  "@verify": viaHelper("S", "verify"),
  "@accelfunc": suspending("LL", "accelerate"),
  "@accelparam": viaHelper("LL", "setAccelerationParameter"),
  "@binarysearch": opcode("LLLLLLLS", (ir, of) =>
    isPropertySearch(of) ? ir.run(findProperty, [of[2], of[4], of[0]]) : ir.helper("binarySearch", of),
  ),
};
