// The object tree and classes.

import { not } from "../../ir/expressions.js";
import { ask, isIn, isOfClass, relative } from "../object-access.js";
import { metaclass } from "../routines/objects.js";
import { comparison } from "./logic.js";
import { formula, helper, type PrimitiveTable } from "./row.js";

export const objects = {
  "!move": helper("move", 2, "void"),
  "!remove": helper("remove", 1, "void"),
  "!in": comparison(isIn, "any"),
  "!notin": comparison((ir, object, holder) => not(isIn(ir, object, holder)), "every"),
  "!child": formula(1, (ir, of) => relative(ir, "child", of[0])),
  "!children": helper("children", 1, "val"),
  "!parent": formula(1, (ir, of) => relative(ir, "parent", of[0])),
  "!sibling": formula(1, (ir, of) => relative(ir, "sibling", of[0])),
  "!ofclass": comparison(isOfClass, "any"),
  "!metaclass": formula(1, (ir, operands) => ask(ir, metaclass, operands)),
} satisfies PrimitiveTable;
