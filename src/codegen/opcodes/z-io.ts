// The opcodes of the Z-machine for text, the screen, input and files.

import { and, less, ONE, ZERO } from "../../ir/expressions.js";
import type { Expression } from "../../ir/nodes.js";
import type { FunctionBuilder } from "../function-builder.js";
import { computes, doesNothing, type Opcode, type OpcodeTable, opcode, viaHelper } from "./opcode.js";
import { returns } from "./z.js";

/** Makes the operands outlast the sites that `use` writes. */
function keeping(
  ir: FunctionBuilder,
  loads: readonly Expression[],
  use: (kept: Expression[]) => Expression,
): Expression {
  const { pendingCount } = ir;
  // An operand may itself be in one of the pending variables that are about to be set.
  const result = use(loads.map((load) => ir.hold(load)).map((held) => ir.keep(held)));
  ir.pendingCount = pendingCount;
  return result;
}

/** `ask` waits for the player. `take` is given what came, and answers with a negative number to wait again. */
export function waits(shape: string, ask: string, take: string, first?: string): Opcode {
  return opcode(shape, (ir, loads, { site }) =>
    keeping(ir, loads, (kept) => {
      if (first) ir.discard(ir.helper(first, kept.slice(0, 1)));
      const again = ir.label();
      ir.place(again);
      const answer = ir.helper(take, [ir.suspending(ask, kept, site), ...kept]);
      ir.branch(less(answer, 0), again);
      return answer;
    }),
  );
}

/** `ask` may have the player choose a file, and `take` is given it. */
export function choosesFile(shape: string, ask: string, take: string): Opcode {
  return opcode(shape, (ir, loads, { site }) =>
    keeping(ir, loads, (kept) => ir.helper(take, [ir.suspending(ask, kept, site), ...kept])),
  );
}

/** The story stops twice: for the file's name, and to be saved. */
export function savesGame(shape: string): Opcode {
  return opcode(shape, (ir, _, { site, secondSite }) => {
    const fileref = ir.suspending("askWhereToSave", [], site);
    return ir.helper("savedOrRestored", [ir.suspending("saveToFile", [fileref], secondSite)]);
  });
}

export function restoresGame(shape: string): Opcode {
  return choosesFile(shape, "askForSavedGame", "restoreGame");
}

export function printsLine(print: string): Opcode {
  return returns("L", (ir, loads) => {
    ir.discard(ir.helper(print, loads));
    ir.discard(ir.helper("printNewline"));
    return ONE;
  });
}

/** The helper comes back only if there is nothing to undo. */
function failsToUndo(ir: FunctionBuilder): Expression {
  ir.discard(ir.helper("restoreUndo"));
  return ZERO;
}

export const zInputOutput = {
  "@print": viaHelper("L", "printPacked"),
  "@print_ret": printsLine("printPacked"),
  "@print_paddr": viaHelper("L", "printPacked"),
  "@print_addr": viaHelper("L", "printWord"),
  "@print_obj": viaHelper("L", "printShortName"),
  "@print_char": viaHelper("L", "printZscii"),
  "@print_unicode": opcode("L", (ir, of) => ir.helper("streamChar", [and(of[0], 0xffff)])),
  "@print_num": viaHelper("L", "printNumber"),
  "@print_table": viaHelper("LLll", "printTable"),
  "@new_line": viaHelper("", "printNewline"),
  "@check_unicode": viaHelper("LS", "checkUnicode"),

  "@split_window": viaHelper("L", "splitWindow"),
  "@set_window": viaHelper("L", "setWindow"),
  "@erase_window": viaHelper("L", "eraseWindow"),
  "@erase_line": viaHelper("L", "eraseLine"),
  "@set_cursor": viaHelper("LL", "setCursor"),
  "@get_cursor": viaHelper("L", "getCursor"),
  "@set_text_style": viaHelper("L", "setTextStyle"),
  "@set_font": viaHelper("LS", "chooseFont"),
  "@set_colour": viaHelper("LL", "setColour"),
  "@set_true_colour": viaHelper("LL", "setTrueColour"),
  "@sound_effect": viaHelper("llll", "soundEffect"),
  // Displays do their own wrapping.
  "@buffer_mode": doesNothing("L"),

  // Inform writes this without a result as Inform 6's `read` statement, which first empties the buffer.
  "@aread": [
    ...["LL", "LLLL", "L"].map((shape) => waits(shape, "awaitLine", "takeLine", "emptyBuffer")),
    ...["LLS", "LLLLS"].map((shape) => waits(shape, "awaitLine", "takeLine")),
  ],
  "@read_char": waits("lllS", "awaitKey", "takeKey"),
  "@tokenise": viaHelper("LLll", "tokenise"),
  "@encode_text": viaHelper("LLLL", "encodeText"),
  "@output_stream": choosesFile("Ll", "askForOutputFile", "selectOutput"),
  "@input_stream": choosesFile("L", "askForInputFile", "selectInput"),

  "@save": [savesGame("S"), choosesFile("LLllS", "askWhereToSaveTable", "saveTable")],
  "@restore": [restoresGame("S"), choosesFile("LLllS", "askForSavedTable", "restoreTable")],
  "@save_undo": opcode("S", (ir, _, { site }) => ir.helper("keptOrUndone", [ir.suspending("saveUndo", [], site)])),
  "@restore_undo": opcode("S", failsToUndo),
  // An image's checksum is tested when it is loaded.
  "@verify": computes("B", () => ONE),
  "@piracy": computes("B", () => ONE),
} satisfies OpcodeTable;
