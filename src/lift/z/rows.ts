// The rows for a file's opcodes: those of Inter's assembly language, but for where a file differs.

import { zOpcodes } from "../../codegen/opcodes/index.js";
import {
  computes,
  doesNothing,
  type Opcode,
  type OpcodeTable,
  opcode,
  viaHelper,
} from "../../codegen/opcodes/opcode.js";
import { choosesFile, printsLine, restoresGame, savesGame, waits } from "../../codegen/opcodes/z-io.js";
import { Header } from "../../image/z-layout.js";
import { atLeast, ZERO } from "../../ir/expressions.js";
import { VARIABLE, type ZInstruction } from "./decode.js";

const FILE_ROWS: OpcodeTable = {
  ...zOpcodes,
  // The decoder has named the stack in these, and the lifter gives the address of a text or of what is no instruction.
  "@push": computes("LS", (value) => value),
  "@pull": zOpcodes["@store"],
  "@pop": doesNothing(""),
  "@ret_popped": zOpcodes["@ret"],
  "@print": viaHelper("L", "printInline"),
  "@print_ret": printsLine("printInline"),
  "@illegal": viaHelper("L", "illegalOpcode"),

  "@je": [computes("lB", () => ZERO), zOpcodes["@je"]],
  "@check_arg_count": opcode("LB", (ir, of) => atLeast(ir.locals[ir.locals.length - 1], of[0])),
  "@sread": waits("Llll", "awaitLine", "takeLine"),
  "@aread": waits("LlllS", "awaitLine", "takeLine"),
  "@show_status": viaHelper("", "showStatus"),
  "@verify": viaHelper("B", "verify"),
  "@picture_data": computes("B", () => ZERO),
};

/** Up to version 3. */
const BRANCHING_ROWS: OpcodeTable = { "@save": savesGame("B"), "@restore": restoresGame("B") };

const COMPUTED_JUMP = opcode("L", (ir, loads, { site }) => ir.suspending("jumpBy", loads, site));

/** The header's flags for a transcript and for fixed pitch take effect as soon as the story writes them. */
function writesFlags(store: Opcode): Opcode {
  const follow = choosesFile(store.shape, "askIfTranscriptIsWanted", "followFlags");
  return opcode(store.shape, (ir, loads, instruction) => {
    store.build(ir, loads, instruction);
    return follow.build(ir, loads, instruction);
  });
}

export function isComputedJump({ opcode: { name }, target }: ZInstruction): boolean {
  return name === "@jump" && target < 0;
}

export function isWriteToFlags({ opcode: { name }, operands }: ZInstruction): boolean {
  const size = name === "@storew" ? 2 : name === "@storeb" ? 1 : 0;
  if (size === 0 || operands[0] >= VARIABLE || operands[1] >= VARIABLE) return false;
  return operands[0] + size * operands[1] === Header.flags + 1 - size;
}

/** A row, with the fewest and the most operands that it loads. */
export interface Row extends Opcode {
  readonly fewest: number;
  readonly most: number;
}

function counted({ shape, build }: Opcode): Row {
  return { shape, build, fewest: shape.replace(/[^L]/g, "").length, most: shape.replace(/[^Ll]/g, "").length };
}

export class Rows {
  private readonly known = new Map<string, readonly Row[]>();

  constructor(private readonly version: number) {}

  /** How many operands an instruction that waits has among its frame's values. */
  keptBy(instruction: ZInstruction): number {
    const { fewest, most } = this.rowFor(instruction);
    return isComputedJump(instruction) ? 0 : Math.min(Math.max(instruction.operands.length, fewest), most);
  }

  /** An instruction with too few operands for its row gets zeros, and one with too many has the rest ignored. */
  rowFor(instruction: ZInstruction): Row {
    if (isComputedJump(instruction)) return counted(COMPUTED_JUMP);
    const { name } = instruction.opcode;
    let rows = this.known.get(name);
    if (!rows) {
      rows = [(this.version <= 3 && BRANCHING_ROWS[name]) || FILE_ROWS[name]].flat().map(counted);
      this.known.set(name, rows);
    }
    if (rows.length > 1 && instruction.operands.length > rows[0].most) return rows[1];
    return isWriteToFlags(instruction) ? counted(writesFlags(rows[0])) : rows[0];
  }
}
