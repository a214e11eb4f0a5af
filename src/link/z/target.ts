// The 16-bit target: the memory of a version 8 Z-machine story, in Inform 6's order. Functions and strings are not in
// it. As on the Z-machine, their values are above those of objects, and may be the same numbers as addresses.

import { codePointsOf } from "../../base/code-points.js";
import type { Tables } from "../../image/image.js";
import {
  ATTRIBUTE_BYTES,
  Header,
  INDIVIDUAL_PROPERTIES,
  ObjectField,
  UNICODE_TABLE_WORD,
  WordField,
} from "../../image/z-layout.js";
import { pack, WORD_LENGTH } from "../../image/z-text.js";
import type { Dialect } from "../dialect.js";
import { MemoryWriter } from "../memory-writer.js";
import type { LinkTarget, Placement, Plan } from "../plan.js";
import { releaseOf } from "../release.js";
import { checkFits } from "./limits.js";
import { identifierList, writeObjects } from "./objects.js";
import { encodeWord, MAX_VERBS, REVERSED, writeDictionary, writeGrammar } from "./parsing.js";

/** Higher than any object, and as high as the first function of a Z-machine story can be. */
const FIRST_FUNCTION = 0x2000;
/** Kits use the last few numbers, which are small and negative, as marks. */
const LAST_STRING = 0xff00;
const ADDRESSES = 0x10000;
const ABBREVIATIONS = 96;
const GLOBALS = 240;
/** The story asks for UNDO and for colours. */
const WANTED_ABILITIES = 0x50;

const CONSTANTS = {
  DICT_WORD_SIZE: WordField.flags,
  DICT_ENTRY_BYTES: WordField.end,
  "#dict_par1": WordField.flags,
  "#dict_par2": WordField.verb,
  NUM_ATTR_BYTES: ATTRIBUTE_BYTES,
  INDIV_PROP_START: INDIVIDUAL_PROPERTIES,
  "#version_number": 8,
  nothing: 0,
};

export function zTarget({ isModern }: Dialect): LinkTarget {
  return { firstIndividual: INDIVIDUAL_PROPERTIES, spareAttributes: isModern ? 9 : 11, encodeWord, place };
}

function place(plan: Plan, functionCount: number): Placement {
  const { values, arrays, objects } = plan;
  checkFits(plan.properties.attributeCount, 8 * ATTRIBUTE_BYTES, "attributes");
  checkFits(plan.verbs.length, MAX_VERBS, "verbs");
  checkFits(plan.actions.length, REVERSED, "actions");
  const names = identifierList(plan);
  const valueCount = functionCount + values.strings.texts.length + plan.stringsToCome;
  checkFits(valueCount, LAST_STRING - FIRST_FUNCTION, "functions and strings");
  values.firstFunction = FIRST_FUNCTION;
  values.firstString = FIRST_FUNCTION + functionCount;
  for (const [name, value] of Object.entries(CONSTANTS)) values.builtIns.set(name, value);

  const memory = new MemoryWriter(values, 2);
  const point = (field: number, address: number): number => {
    memory.put(field, 2, address);
    return address;
  };
  memory.skip(Header.end);
  const blank = memory.words(pack([0, 0, 0]));
  point(Header.abbreviations, memory.words(new Array(ABBREVIATIONS).fill(blank / 2)));
  point(Header.extension, memory.words([UNICODE_TABLE_WORD, ...new Array(UNICODE_TABLE_WORD).fill(0)]));
  const writable = {
    propertyDefaults: point(Header.objects, memory.skip(2 * (INDIVIDUAL_PROPERTIES - 1))),
    objects: writeObjects(memory, plan),
    classes: memory.words([...objects.all.filter(({ isClass }) => isClass).map(({ value }) => value), 0]),
    identifiers: memory.words(names),
  };
  // Variables live outside memory, but leave the gap that they would fill.
  values.builtIns.set("#globals_array", point(Header.globals, memory.skip(2 * GLOBALS)));
  for (const array of arrays.all) memory.array(array);
  point(Header.terminators, memory.skip(1));
  const tables: Tables = {
    ...writable,
    grammar: point(Header.staticMemory, writeGrammar(memory, plan.verbs, values)),
    actions: memory.words(plan.actions.map(({ handler }) => handler)),
    dictionary: point(Header.dictionary, writeDictionary(memory, plan.dictionary)),
    valueHolders: arrays.valueHolders.value,
    valueRanges: arrays.valueRanges.value,
  };
  checkFits(point(Header.highMemory, memory.at), ADDRESSES - 2, "bytes of arrays, objects and words");
  point(Header.fileLength, FIRST_FUNCTION + valueCount);
  // Inform's kits may read past their arrays, which does no harm in a story file, as its code comes next.
  if (plan.dialect.isFromInform) memory.skip(ADDRESSES - memory.at);
  nameTables(plan, tables);
  writeIdentity(memory, plan);
  const layout = { objectSize: ObjectField.end, attributeBytes: ATTRIBUTE_BYTES, wordLength: WORD_LENGTH };
  return { memory, tables, layout: { ...layout, ramStart: 0, wordCharSize: 1 } };
}

function nameTables({ values, objects }: Plan, tables: Tables): void {
  for (const name of ["classes", "identifiers", "grammar", "actions", "dictionary"] as const) {
    values.builtIns.set(`#${name}_table`, tables[name]);
  }
  values.builtIns.set("#largest_object", objects.all.length + 255);
  values.builtIns.set("#code_offset", values.firstFunction);
  values.builtIns.set("#strings_offset", values.firstString);
}

function writeIdentity(memory: MemoryWriter, plan: Plan): void {
  const { release, serial } = releaseOf(plan);
  const spell = (address: number, text: string): void => {
    for (const [i, code] of codePointsOf(text).entries()) memory.put(address + i, 1, code);
  };
  memory.put(Header.version, 1, CONSTANTS["#version_number"]);
  memory.put(Header.release, 2, release);
  memory.put(Header.flags, 1, WANTED_ABILITIES);
  spell(Header.serial, serial);
  spell(Header.compiler, plan.dialect.isModern ? "6.45" : "6.41");
}
