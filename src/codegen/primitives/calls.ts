// Calls through a value, as a message, and out to the host.

import { constant } from "../../ir/expressions.js";
import { helper, type Primitive, type PrimitiveTable, vals } from "./row.js";

function indirect(count: number, gives: "val" | "void"): Primitive {
  return {
    takes: vals(count + 1),
    gives,
    lower: ({ children, site }, walk) => {
      const operands = walk.callOperands(children, 1);
      return walk.ir.callValue(operands[0], operands.slice(1), site);
    },
  };
}

/** The search through the property's values is a function that the linker adds, so that it too can be resumed. */
function message(count: number): Primitive {
  return {
    takes: vals(count + 2),
    gives: "val",
    lower: ({ children, site }, walk) => {
      const { ir } = walk;
      return ir.callValue(
        constant(ir.image.hooks.sendMessage),
        [constant(count), ...walk.callOperands(children, 0)],
        site,
      );
    },
  };
}

export const calls = {
  "!indirect0": indirect(0, "val"),
  "!indirect1": indirect(1, "val"),
  "!indirect2": indirect(2, "val"),
  "!indirect3": indirect(3, "val"),
  "!indirect4": indirect(4, "val"),
  "!indirect5": indirect(5, "val"),
  "!indirect6": indirect(6, "val"),
  "!indirect0v": indirect(0, "void"),
  "!indirect1v": indirect(1, "void"),
  "!indirect2v": indirect(2, "void"),
  "!indirect3v": indirect(3, "void"),
  "!indirect4v": indirect(4, "void"),
  "!indirect5v": indirect(5, "void"),
  "!indirect6v": indirect(6, "void"),
  "!message0": message(0),
  "!message1": message(1),
  "!message2": message(2),
  "!message3": message(3),
  "!externalcall": helper("callExternal", 2, "val"),
} satisfies PrimitiveTable;
