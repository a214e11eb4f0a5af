import { test } from "uvu";
import * as assert from "uvu/assert";
import { zOpcodes } from "../../src/codegen/opcodes/index.js";
import type { TextRun } from "../../src/glk/protocol.js";
import { assertComplete, testRows, testTable } from "../engine/check-row.js";
import { faults, snippetOf, WORD_16 } from "../engine/row.js";
import { buildProgram, play } from "../support/play.js";
import { coreRows } from "./core-rows.js";
import { ioRows } from "./io-rows.js";
import { screenRows } from "./screen-rows.js";

const rows = { ...coreRows, ...ioRows, ...screenRows };

test("every Z-machine opcode has a row", () => assertComplete(rows, Object.keys(zOpcodes)));
testTable(rows, WORD_16);

testRows(
  [
    faults("a Glulx opcode is a fault that names it", "(@glk 1 0 x)", "UNSUPPORTED_OPCODE", { saying: /@glk.*16-bit/ }),
    faults("so is one with the wrong operands", "(@aread)", "UNSUPPORTED_OPCODE", { saying: /@aread has the wrong/ }),
  ],
  WORD_16,
);

function lookOf({ text, fg, bg, reverse }: TextRun): string {
  return [text, fg && `fg${fg}`, bg && `bg${bg}`, reverse && "reverse"].filter(Boolean).join(" ");
}

for (const [opcode, ofOpcode] of Object.entries(screenRows)) {
  for (const row of ofOpcode.filter(({ upper, looks }) => upper || looks)) {
    test(`on the screen, ${opcode} ${row.name}`, () => {
      const { session, runs } = play(buildProgram(snippetOf(row, WORD_16), 2), row.answers);
      const lines = (session.redraw().content ?? []).flatMap((window) => ("lines" in window ? window.lines : []));
      const upper = lines.map(({ content = [] }) =>
        content
          .map(({ text }) => text)
          .join("")
          .trimEnd(),
      );
      assert.equal(upper, row.upper ?? []);
      if (row.looks) assert.equal(runs.map(lookOf), row.looks);
    });
  }
}

test.run();
