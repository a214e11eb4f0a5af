// The linker's tests are rows: a small story in textual Inter, and what it prints or why it is refused.

import { test } from "uvu";
import * as assert from "uvu/assert";
import { FileError } from "../../src/base/errors.js";
import { type Snippet, toInter } from "../support/notation.js";
import { buildProgram, play } from "../support/play.js";

/** Whose Inter the story passes for. */
export type Origin = "hand" | "10.1" | "10.2";

export interface Story extends Partial<Snippet> {
  readonly origin?: Origin;
  readonly debug?: boolean;
  /** One of Inform 6's memory settings. */
  readonly setting?: string;
}

export interface Row extends Story {
  readonly name: string;
  readonly prints?: string;
  /** Part of the message of a fault in play. */
  readonly fault?: string;
  /** Part of the message with which the story is refused. */
  readonly refused?: string;
}

/** Inform declares these as 0, and leaves their values to the back end. Rows reach them as `architectural/NAME`. */
const PLACEHOLDERS = `#dictionary_table #grammar_table #actions_table #classes_table #identifiers_table #dict_par1
  #dict_par2 DICT_ENTRY_BYTES NUM_ATTR_BYTES Class Object self`.split(/\s+/);

const HELPERS = {
  "Say n": '(!printnumber n) (!print " ")',
  "Bytes at count i": "(!for (!store &i 0) (!lt i count) (!postincrement &i) { (Say (!lookupbyte at i)) })",
  "Words at count i": "(!for (!store &i 0) (!lt i count) (!postincrement &i) { (Say (!lookup at i)) })",
};

export function interOf({ origin = "hand", debug, setting, main = "", data = "", functions }: Story): string {
  const supplied = [...PLACEHOLDERS, ...(origin === "10.2" ? ["CHARSIZE"] : []), ...(debug ? ["DEBUG"] : [])];
  const prelude = [
    "package architectural _plain",
    ...supplied.map((name) => `\tconstant ${name} = 0`),
    ...(origin === "hand" ? [] : ["package source_text _plain", "\tconstant ^category = 1"]),
  ];
  const story = toInter({ main, functions: { ...HELPERS, ...functions }, data: [...prelude, data].join("\n") });
  return setting ? `pragma Inform6 "${setting}"\n${story}` : story;
}

export const complaint = (text: string): string => `\n[** Programming error: ${text} **]\n`;

function check(row: Row): void {
  const build = () => buildProgram(interOf(row));
  const { refused, fault, prints = "" } = row;
  if (refused !== undefined) {
    assert.throws(build, (error: Error) => error instanceof FileError && error.message.includes(refused));
    return;
  }
  const { text, error } = play(build());
  assert.is(text.trimEnd(), prints.trimEnd());
  if (fault === undefined) assert.is(error?.message, undefined);
  else assert.match(error?.message ?? "", fault);
}

export function testRows(rows: readonly Row[]): void {
  for (const row of rows) test(row.name, () => check(row));
}
