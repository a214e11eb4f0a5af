// The opcodes of version 8 of the Z-machine for text, the screen, input and files.

import type { DecodedNode } from "../../image/code.js";
import { Block } from "../flow.js";
import { type Instruction, type Opcode, viaHelper } from "./opcode.js";
import { computes, returns, type VariantTable } from "./z.js";

/** Gives the operands names that outlast the call sites which `use` writes. */
function keeping(loads: readonly string[], { emitter }: Instruction, use: (kept: string[]) => string): string {
  const { pending } = emitter;
  const result = use(loads.map((source) => emitter.holdPending(source)));
  emitter.pending = pending;
  return result;
}

/** `ask` waits for the player. `take` is given what came, and answers with a negative number to wait again. */
function waits(shape: string, ask: string, take: string, first = (_: string) => ""): Opcode {
  return {
    shape,
    emit: (loads, instruction) =>
      keeping(loads, instruction, (kept) => {
        const { node, emitter } = instruction;
        const again = new Block();
        emitter.write(first(kept[0]));
        emitter.flow.place(again);
        const answer = emitter.hold(emitter.callSite(node, `${ask}(${kept})`));
        emitter.write(`${answer}=${take}(${[answer, ...kept]})`);
        emitter.flow.branch(`(${answer}<0)`, again);
        return shape.includes("S") ? answer : "";
      }),
  };
}

/** `ask` may have the player choose a file, and `take` is given it. */
function choosesFile(shape: string, ask: string, take: string): Opcode {
  return {
    shape,
    emit: (loads, instruction) =>
      keeping(loads, instruction, (kept) => {
        const { node, emitter } = instruction;
        return `${take}(${[emitter.hold(emitter.callSite(node, `${ask}(${kept})`)), ...kept]})`;
      }),
  };
}

/** The story stops twice: for the file's name, and to be saved. The store operand serves as the second call site. */
function saves(_: readonly string[], { node, emitter }: Instruction): string {
  const fileref = emitter.hold(emitter.callSite(node, "askWhereToSave()"));
  return `savedOrRestored(${emitter.callSite(node.children.at(-1) as DecodedNode, `saveToFile(${fileref})`)})`;
}

export const zInputOutput = {
  "@print": viaHelper("L", "printPacked"),
  "@print_ret": returns("L", (text) => `(printPacked(${text}),printNewline(),1)`),
  "@print_paddr": viaHelper("L", "printPacked"),
  "@print_addr": viaHelper("L", "printWord"),
  "@print_obj": viaHelper("L", "printShortName"),
  "@print_char": viaHelper("L", "printZscii"),
  "@print_unicode": computes("L", (code) => `streamChar(${code}&65535)`),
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
  // Displays do their own wrapping, and the header says that there is no sound.
  "@buffer_mode": computes("L", () => ""),
  "@sound_effect": computes("llll", () => ""),

  // Inform writes this without a result as Inform 6's `read` statement, which first empties the buffer.
  "@aread": [
    ...["LL", "LLLL", "L"].map((shape) => waits(shape, "awaitLine", "takeLine", (text) => `emptyBuffer(${text})`)),
    ...["LLS", "LLLLS"].map((shape) => waits(shape, "awaitLine", "takeLine")),
  ],
  "@read_char": waits("lllS", "awaitKey", "takeKey"),
  "@tokenise": viaHelper("LLll", "tokenise"),
  "@encode_text": viaHelper("LLLL", "encodeText"),
  "@output_stream": choosesFile("Ll", "askForOutputFile", "selectOutput"),
  "@input_stream": choosesFile("L", "askForInputFile", "selectInput"),

  "@save": [{ shape: "S", emit: saves }, choosesFile("LLllS", "askWhereToSaveTable", "saveTable")],
  "@restore": [
    choosesFile("S", "askForSavedGame", "restoreGame"),
    choosesFile("LLllS", "askForSavedTable", "restoreTable"),
  ],
  "@save_undo": { shape: "S", emit: (_, { node, emitter }) => `keptOrUndone(${emitter.callSite(node, "saveUndo()")})` },
  "@restore_undo": computes("S", () => "(restoreUndo(),0)"),
  "@restart": viaHelper("", "restart"),
  "@quit": viaHelper("", "quit"),
  // An image's checksum is tested when it is loaded.
  "@verify": computes("B", () => "true"),
  "@piracy": computes("B", () => "true"),
} satisfies VariantTable;
