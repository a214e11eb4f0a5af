// Output. Texts are referred to by number, and never appear in generated code.

import { stringIndex } from "../../image/image.js";
import { formula, helper, type Primitive, type PrimitiveTable } from "./row.js";

function printsText(otherwise: string): Primitive {
  return formula(
    1,
    (ir, operands) => {
      const index = operands[0].kind === "constant" ? stringIndex(ir.image, operands[0].value) : -1;
      return index >= 0 ? ir.helper("printText", [index]) : ir.helper(otherwise, operands);
    },
    "void",
  );
}

export const printing = {
  "!print": printsText("printValue"),
  "!printnumber": helper("printNumber", 1, "void"),
  "!printchar": helper("printChar", 1, "void"),
  "!printnl": helper("printNewline", 0, "void"),
  "!printdword": helper("printWord", 1, "void"),
  "!printstring": printsText("printString"),
  "!printobj": helper("printObject", 1, "void"),
  "!spaces": helper("printSpaces", 1, "void"),
  "!font": helper("setFont", 1, "void"),
  "!style": helper("setStyle", 1, "void"),
  /** The linker turns this into a call when the story has a `Box__Routine` of its own. */
  "!box": helper("showBox", 1, "void"),
  "!enableprinting": helper("enablePrinting", 0, "void"),
} satisfies PrimitiveTable;
