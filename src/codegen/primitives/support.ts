// Operations that Inter does not have. The linker uses them for what Inform 6's run-time support would do.

import { and, atLeast, less } from "../../ir/expressions.js";
import type { Expression } from "../../ir/nodes.js";
import type { FunctionBuilder } from "../function-builder.js";
import { ask } from "../object-access.js";
import { region } from "../routines/objects.js";
import { messageAddress, messageLength } from "../routines/properties.js";
import { formula, helper, type PrimitiveTable } from "./row.js";

function checkedIndex(ir: FunctionBuilder, [given, lowest, end, ...more]: readonly Expression[]): Expression {
  const index = ir.hold(given);
  const fits = ir.label();
  ir.branch(and(atLeast(index, lowest), less(index, end)), fits);
  ir.set(index, ir.helper("badIndex", [index, ...more]));
  ir.place(fits);
  return index;
}

export const support: PrimitiveTable = {
  /** Inform 6.42 and later: `random` with an argument below 1 seeds the generator. */
  "#randomOrSeed": helper("randomOrSeed", 1, "val"),
  "#printActionName": helper("printActionName", 1, "void"),
  "#printAttributeName": helper("printAttributeName", 1, "void"),
  "#printPropertyName": helper("printPropertyName", 1, "void"),
  /** For (object, property number): where the values to try are, and how many. A missing property is reported. */
  "#messageAddress": formula(2, (ir, operands) => ask(ir, messageAddress, operands)),
  "#messageLength": formula(2, (ir, operands) => ask(ir, messageLength, operands)),
  /** 1 for an object, 2 for a function, 3 for a string, and otherwise 0. */
  "#region": formula(1, (ir, operands) => ask(ir, region, operands)),
  /** The index, if it is within an array's bounds. See machine/array-bounds.ts. */
  "#checkedIndex": formula(8, checkedIndex),
  /** Inter that the linker could not give a meaning. Its operand is a string that says why. */
  "#unsupported": helper("unsupported", 1, "val"),
};
