// A test row is a small program and what it must print. Every row can use the declarations in this file.

import type { FaultCode, LimitCode } from "../../src/base/errors.js";
import type { StyleName } from "../../src/glk/protocol.js";
import type { BackEnd } from "../../src/machine/compiled.js";
import type { MachineOptions } from "../../src/machine/machine.js";
import type { Snippet } from "../support/notation.js";

export type Tier = BackEnd | "handover";

/** In "handover" a function starts in the interpreter, and moves after a few steps, often in mid-loop. */
export const TIER_OPTIONS: Readonly<Record<Tier, MachineOptions>> = {
  interpreter: { patience: Number.POSITIVE_INFINITY },
  JavaScript: { withoutWasm: true },
  WebAssembly: { eager: true },
  handover: { patience: 0 },
};
const TIERS = Object.keys(TIER_OPTIONS) as Tier[];

export interface Word {
  readonly bytes: 2 | 4;
  readonly max: number;
  readonly min: number;
  /** What a story of this word size may run in. */
  readonly tiers: readonly Tier[];
}

export const WORD_32: Word = { bytes: 4, max: 0x7fffffff, min: -0x80000000, tiers: TIERS };
export const WORD_16: Word = { bytes: 2, max: 0x7fff, min: -0x8000, tiers: TIERS };
export const WORDS: readonly Word[] = [WORD_32, WORD_16];

export interface Row extends Snippet {
  readonly name: string;
  /** More of the constants by which Inform describes a build, such as "DEBUG = 1". */
  readonly architectural?: readonly string[];
  /** White space at the end is ignored. */
  readonly prints: string;
  /** Each run of text that is not in the normal style. */
  readonly styled?: readonly (readonly [StyleName, string])[];
  /** Keys and file names, in the order that they are asked for. */
  readonly answers?: readonly string[];
  readonly externals?: Readonly<Record<string, (argument: number) => number>>;
  readonly fault?: FaultCode | LimitCode;
  /** What the fault's message must say. */
  readonly saying?: RegExp;
}

/** A row that is completed from the name of the primitive or opcode that it is listed under. */
export type RowMaker = (operation: string) => Row;
export type RowTable = Readonly<Record<string, readonly (Row | RowMaker)[]>>;

export function row(name: string, main: string, prints: string, more: Partial<Row> = {}): Row {
  return { name, main, prints, ...more };
}

export function faults(name: string, main: string, fault: FaultCode | LimitCode, more: Partial<Row> = {}): Row {
  return { name, main, prints: "", fault, ...more };
}

/** For rows whose result is defined at only one word size. */
export function onlyAt<T>(bytes: 2 | 4, word: Word, ...rows: T[]): T[] {
  return word.bytes === bytes ? rows : [];
}

export function rowsOf(table: RowTable): (Row & { readonly operation: string })[] {
  return Object.entries(table).flatMap(([operation, rows]) =>
    rows.map((entry) => ({ ...(typeof entry === "function" ? entry(operation) : entry), operation })),
  );
}

const PLACEHOLDERS = ["self", "Object", "Class", "Routine", "String", "#dictionary_table"].map((name) => `${name} = 0`);

const commonData = (word: Word, architectural: readonly string[]): string => `
package architectural _linkage
${[`WORDSIZE = ${word.bytes}`, ...PLACEHOLDERS, ...architectural].map((constant) => `\tconstant ${constant}`).join("\n")}
variable g = 0 __assimilated
variable h = 7 __assimilated
constant words = { 10, 20, 30, -40 }
constant octets = bytes{ 1, 2, 3, 4, 255, 128, 0, 0 }
constant scratch = list of 16 words
`;

const COMMON_FUNCTIONS = {
  /** Prints a number and a space, and gives the number back: it shows results, and the order of evaluation. */
  "Say n": `(!printnumber n) (!print " ") (!return n)`,
  "Same n": "(!return n)",
  "Bump n": "(!return (!preincrement &g))",
};

/** `Key` waits for a digit. `Mark` and `Save` give 0 at first, and 1 when they return again after an undo or restore. */
const MACHINE_FUNCTIONS = {
  4: {
    "Key window": `(@glk 0x22 0 window) (!push window) (@glk 0xD2 1 0) (!push scratch) (@glk 0xC0 1 0)
      (!return (!minus (!lookup scratch 2) 48))`,
    "Mark result": "(@saveundo result) (!return (!eq result -1))",
    "Undo result": "(@restoreundo result)",
    "Prompt mode file stream": `(!push 0) (!push mode) (!push 1) (@glk 0x62 3 file) (!if (!eq file 0) { (!return 0) })
      (!push 0) (!push mode) (!push file) (@glk 0x42 3 stream) (!return stream)`,
    "Save stream result": `(!store &stream (Prompt 1)) (@save stream result) (!if (!eq result -1) { (!return 1) })
      (!push 0) (!push stream) (@glk 0x44 2 0) (!return 0)`,
  },
  2: {
    "Key code": "(@read_char 1 -> code) (!return (!minus code 48))",
    "Mark result": "(@save_undo -> result) (!return (!eq result 2))",
    "Undo result": "(@restore_undo -> result)",
    "Save result": "(@save -> result) (!return (!eq result 2))",
  },
};

/** The row's whole program. */
export function snippetOf(
  { main, data = "", functions, architectural = [] }: Snippet & Pick<Row, "architectural">,
  word: Word,
): Snippet {
  return {
    main,
    data: commonData(word, architectural) + data,
    functions: { ...COMMON_FUNCTIONS, ...MACHINE_FUNCTIONS[word.bytes], ...functions },
  };
}
