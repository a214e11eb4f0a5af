import { test } from "uvu";
import { glulxOpcodes } from "../../src/codegen/opcodes/index.js";
import { assertComplete, testRows, testTable } from "./check-row.js";
import { opcodeRows } from "./opcodes/index.js";
import { faults, row, WORD_32 } from "./row.js";

test("every Glulx opcode has a row", () => assertComplete(opcodeRows, Object.keys(glulxOpcodes)));
testTable(opcodeRows, WORD_32);

testRows(
  [
    faults(
      "an opcode that needs a program counter is a fault that names it",
      "(Say 1) (@jumpabs 5)",
      "UNSUPPORTED_OPCODE",
      {
        prints: "1",
        saying: /@jumpabs/,
      },
    ),
    faults("so is one that does not exist", "(@flytothemoon 1 x)", "UNSUPPORTED_OPCODE", { saying: /@flytothemoon/ }),
    row("neither matters until it is reached", "(!if x { (@flytothemoon) (@jumpabs 5) }) (Say 1)", "1"),
  ],
  WORD_32,
);

test.run();
