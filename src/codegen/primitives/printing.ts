// Output. Texts are referred to by number, and never appear in generated code.

import { stringIndex } from "../../image/image.js";
import { ANYTHING, constantIn, helper, type Primitive, type PrimitiveTable, vals } from "../operation.js";

function printsText(otherwise: string): Primitive {
  return {
    takes: vals(1),
    gives: "void",
    effects: ANYTHING,
    helper: otherwise,
    emit: (operands, { image }) => {
      const text = operands[0];
      const index = stringIndex(image, constantIn(text) ?? 0);
      return index >= 0 ? `printText(${index})` : `${otherwise}(${text})`;
    },
  };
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
