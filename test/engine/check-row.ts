// Compiles and runs rows, one test each.

import { test } from "uvu";
import * as assert from "uvu/assert";
import { Program } from "../../src/story/program.js";
import { buildImage, type Played, play } from "../support/play.js";
import { type Row, type RowTable, rowsOf, snippetOf, TIER_OPTIONS, type Tier, type Word } from "./row.js";

export function testRows(rows: readonly Row[], word: Word): void {
  for (const row of rows) {
    let image: Uint8Array | undefined;
    for (const tier of ["interpreter", "JavaScript", "WebAssembly"] as const) {
      test(`${word.bytes * 8}-bit ${tier}: ${row.name}`, () => {
        image ??= buildImage(snippetOf(row, word), word.bytes);
        checkRow(row, image, tier);
      });
    }
  }
}

export function testTable(table: RowTable, word: Word): void {
  testRows(
    rowsOf(table).map((row) => ({ ...row, name: `${row.operation} ${row.name}` })),
    word,
  );
}

/** Fails unless each of `operations` has a row that really invokes it, and no row is for anything else. */
export function assertComplete(table: RowTable, operations: readonly string[]): void {
  const rows = rowsOf(table);
  assert.equal([...new Set(rows.map(({ operation }) => operation))].sort(), [...operations].sort());
  for (const { operation, name, main, functions = {} } of rows) {
    const tokens = [main, ...Object.values(functions)].join(" ").split(/[\s()]+/);
    assert.ok(tokens.includes(operation), `the row "${name}" does not use ${operation}`);
  }
}

function checkRow(row: Row, image: Uint8Array, tier: Tier): void {
  const backEnds = new Set<string>();
  const onCompile = (backEnd: string) => backEnds.add(backEnd);
  const program = Program.fromImage(image, { ...TIER_OPTIONS[tier], onCompile });
  const options = row.externals ? { externals: row.externals } : {};
  checkOutcome(row, play(program, row.answers, options));
  // This also runs the row a second time on code that is already compiled.
  if (row.answers) checkOutcome(row, play(program, row.answers, { ...options, throughSnapshots: true }));
  assert.equal([...backEnds], [tier]);
}

function checkOutcome(row: Row, { text, runs, ended, error }: Played): void {
  assert.is(error?.code, row.fault, error?.message);
  assert.is(text.trimEnd(), row.prints);
  assert.is(ended, row.fault === undefined, "the story should end unless it faults");
  if (row.saying) assert.match(error?.message ?? "", row.saying);
  if (!row.styled) return;
  const styled = runs.filter(({ style }) => style !== "normal");
  assert.equal(
    styled.map(({ style, text }) => [style, text]),
    row.styled,
  );
}
