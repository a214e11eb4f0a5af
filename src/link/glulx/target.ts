// The 32-bit target. Writable memory follows Inform 6's order, since kits read its tables and hash its addresses.
// Read-only memory has one byte for each function and string, which is the type byte that stories test.

import { codePointsOf } from "../../base/code-points.js";
import { entrySize } from "../../image/dictionary.js";
import { INDIVIDUAL_PROPERTIES, TypeByte } from "../../image/glulx-layout.js";
import { PAGE_SIZE, type Tables } from "../../image/image.js";
import type { Dialect } from "../dialect.js";
import { MemoryWriter } from "../memory-writer.js";
import type { LinkTarget, Placement, Plan } from "../plan.js";
import { releaseOf } from "../release.js";
import { identifierLists, objectSize, writeIdentifiers, writeObjects } from "./objects.js";
import { flagsOffset, type WordFormat, wordEncoder, writeDictionary, writeGrammar } from "./parsing.js";

/** Kits ask whether a value is a function when it may be a number, so no function has a small one. */
const FIRST_FUNCTION = 0x20000;
/** Inform 6's own variables, and the two that Inform 7 adds. */
const SYSTEM_GLOBALS = 13;
const SPARE_ATTRIBUTES = 11;
const Header = { magic: 0, version: 4, ramStart: 8, fileEnd: 12, memoryEnd: 16, stack: 20, info: 36, release: 52 };

export function glulxTarget(dialect: Dialect): LinkTarget {
  const format: WordFormat = {
    wordLength: dialect.setting("DICT_WORD_SIZE", 9, 1000),
    wordCharSize: dialect.setting("DICT_CHAR_SIZE", dialect.isModern ? 4 : 1, 4) === 4 ? 4 : 1,
  };
  return {
    firstIndividual: INDIVIDUAL_PROPERTIES,
    spareAttributes: dialect.isModern ? Number.POSITIVE_INFINITY : SPARE_ATTRIBUTES,
    encodeWord: wordEncoder(format),
    place: (plan, functionCount) => place(plan, functionCount, format),
  };
}

function attributeBytesFor({ dialect, properties }: Plan): number {
  const wanted = Math.max(
    Math.ceil(properties.attributeCount / 8),
    dialect.isModern ? 7 : dialect.setting("NUM_ATTR_BYTES", 7, 2047),
  );
  // An object's words must be aligned, after its type byte.
  return wanted | 3;
}

function place(plan: Plan, functionCount: number, format: WordFormat): Placement {
  const { values, arrays, objects, variables, inventory } = plan;
  const memory = new MemoryWriter(values, 4);
  const attributeBytes = attributeBytesFor(plan);
  const names = identifierLists(plan, attributeBytes);
  const stringCount = values.strings.texts.length + plan.stringsToCome;
  defineConstants(plan, format, attributeBytes);

  memory.skip(FIRST_FUNCTION);
  values.firstFunction = memory.write(1, new Array(functionCount).fill(TypeByte.function));
  for (const [i, { locals }] of inventory.functions.entries()) {
    if (locals[0]?.name === "_vararg_count") memory.put(values.firstFunction + i, 1, TypeByte.stackFunction);
  }
  values.firstString = memory.write(1, new Array(stringCount).fill(TypeByte.string));
  const ramStart = memory.align(PAGE_SIZE);

  // Variables live outside memory, but leave the gap that they would fill.
  const authorWords = variables.authorCount > 0 ? variables.authorCount + 1 : 0;
  values.builtIns.set("#globals_array", memory.skip(4 * (SYSTEM_GLOBALS + variables.kitCount + authorWords)));
  for (const array of arrays.all) memory.array(array);
  values.builtIns.set("#dynam_string_table", memory.words([0]));
  const tables: Tables = {
    objects: writeObjects(memory, objects.all, attributeBytes),
    propertyDefaults: memory.skip(4 * INDIVIDUAL_PROPERTIES),
    classes: memory.words([...objects.all.filter(({ isClass }) => isClass).map(({ value }) => value), 0]),
    identifiers: writeIdentifiers(memory, names),
    grammar: writeGrammar(memory, plan.verbs),
    actions: memory.words([plan.actions.length, ...plan.actions.map(({ handler }) => handler)]),
    dictionary: writeDictionary(memory, plan.dictionary, format),
    valueHolders: arrays.valueHolders.value,
    valueRanges: arrays.valueRanges.value,
  };
  for (const name of ["classes", "identifiers", "grammar", "actions", "dictionary"] as const) {
    values.builtIns.set(`#${name}_table`, tables[name]);
  }
  values.builtIns.set("#cpv__start", tables.propertyDefaults);
  writeHeader(memory, plan, ramStart, memory.align(256));
  return { memory, tables, layout: { ramStart, objectSize: objectSize(attributeBytes), attributeBytes, ...format } };
}

function defineConstants({ values }: Plan, format: WordFormat, attributeBytes: number): void {
  const constants = {
    DICT_WORD_SIZE: format.wordLength,
    DICT_CHAR_SIZE: format.wordCharSize,
    DICT_ENTRY_BYTES: entrySize(format.wordLength, format.wordCharSize),
    "#dict_par1": flagsOffset(format) + 1,
    "#dict_par2": flagsOffset(format) + 3,
    "#dict_par3": flagsOffset(format) + 5,
    NUM_ATTR_BYTES: attributeBytes,
    INDIV_PROP_START: INDIVIDUAL_PROPERTIES,
    FLOAT_INFINITY: 0x7f800000,
    FLOAT_NINFINITY: 0xff800000,
    FLOAT_NAN: 0x7fc00000,
    nothing: 0,
  };
  for (const [name, value] of Object.entries(constants)) values.builtIns.set(name, value);
}

function writeHeader(memory: MemoryWriter, plan: Plan, ramStart: number, end: number): void {
  const { release, serial } = releaseOf(plan);
  const spell = (address: number, text: string): void => {
    for (const [i, code] of codePointsOf(text).entries()) memory.put(address + i, 1, code);
  };
  spell(Header.magic, "Glul");
  memory.put(Header.version, 4, 0x00030103);
  memory.put(Header.ramStart, 4, ramStart);
  memory.put(Header.fileEnd, 4, end);
  memory.put(Header.memoryEnd, 4, end);
  memory.put(Header.stack, 4, 0x10000);
  // The layout's version, then those of the compiler and of its Glulx back end.
  spell(Header.info, `Info\0\x01\0\0${plan.dialect.isModern ? "6.45" : "6.41"}0.38`);
  memory.put(Header.release, 2, release);
  spell(Header.release + 2, serial);
}
