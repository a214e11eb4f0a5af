// The object tree and classes.

import { isIn, ofClass, relative } from "../object-access.js";
import { helper, type Primitive, type PrimitiveTable, READS, vals } from "../operation.js";
import { comparison } from "./logic.js";

function finds(which: "parent" | "child" | "sibling"): Primitive {
  return {
    takes: vals(1),
    gives: "val",
    effects: READS,
    helper: which,
    emit: (of, { image }) => relative(which, of[0], image),
  };
}

export const objects = {
  "!move": helper("move", 2, "void"),
  "!remove": helper("remove", 1, "void"),
  "!in": comparison(isIn, "||", READS),
  "!notin": comparison((object, holder, image) => `!${isIn(object, holder, image)}`, "&&", READS),
  "!child": finds("child"),
  "!children": helper("children", 1, "val", READS),
  "!parent": finds("parent"),
  "!sibling": finds("sibling"),
  "!ofclass": comparison(ofClass, "||", READS),
  "!metaclass": helper("metaclass", 1, "val", READS),
} satisfies PrimitiveTable;
