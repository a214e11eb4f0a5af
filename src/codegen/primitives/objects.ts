// The object tree and classes.

import { helper, type PrimitiveTable, READS } from "../operation.js";
import { comparison } from "./logic.js";

export const objects = {
  "!move": helper("move", 2, "void"),
  "!remove": helper("remove", 1, "void"),
  "!in": comparison((object, holder) => `isIn(${object},${holder})`, "||", READS),
  "!notin": comparison((object, holder) => `!isIn(${object},${holder})`, "&&", READS),
  "!child": helper("child", 1, "val", READS),
  "!children": helper("children", 1, "val", READS),
  "!parent": helper("parent", 1, "val", READS),
  "!sibling": helper("sibling", 1, "val", READS),
  "!ofclass": comparison((object, kind) => `ofClass(${object},${kind})`, "||", READS),
  "!metaclass": helper("metaclass", 1, "val", READS),
} satisfies PrimitiveTable;
