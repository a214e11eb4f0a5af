// Operations that Inter does not have. The linker uses them for what Inform 6's run-time support would do.

import { helper, type PrimitiveTable, READS } from "../operation.js";

export const support: PrimitiveTable = {
  /** Inform 6.42 and later: `random` with an argument below 1 seeds the generator. */
  "#randomOrSeed": helper("randomOrSeed", 1, "val"),
  "#printActionName": helper("printActionName", 1, "void"),
  "#printAttributeName": helper("printAttributeName", 1, "void"),
  "#printPropertyName": helper("printPropertyName", 1, "void"),
  /** For (object, property number): where the values to try are, and how many. A missing property is reported. */
  "#messageAddress": helper("messageAddress", 2, "val"),
  "#messageLength": helper("messageLength", 2, "val", READS),
  /** 1 for an object, 2 for a function, 3 for a string, and otherwise 0. */
  "#region": helper("region", 1, "val", READS),
  /** The index, if it is within an array's bounds. See machine/array-bounds.ts. */
  "#checkedIndex": helper("checkedIndex", 8, "val", READS),
  /** Inter that the linker could not give a meaning. Its operand is a string that says why. */
  "#unsupported": helper("unsupported", 1, "val"),
};
