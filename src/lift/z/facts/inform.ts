// What a file that Inform made shows of its world (the Inform Technical Manual, chapters 8 and 9).

import type { PublishedLine, PublishedObject, PublishedVerb } from "../../../image/published-facts.js";
import { unpackAddress } from "../../../image/z-header.js";
import { Header } from "../../../image/z-layout.js";
import {
  commonestFirst,
  directionWords,
  END_OF_LINE,
  type GrammarToken,
  lineText,
  SCRATCH_ATTRIBUTES,
  SCRATCH_PROPERTIES,
  WordFlag,
} from "../../inform-grammar.js";
import { MOST_LOCALS } from "../routine.js";
import { grouped, type ObjectEntry, type ParserFacts, type ZTables } from "./tables.js";
import { comparedWith } from "./variables.js";

const NAME_PROPERTY = 1;
const METACLASS_NAMES = ["Class", "Object", "Routine", "String"];
const ATTRIBUTES = 48;
const MOST_PROPERTIES = 2048;
const ACTION_BITS = 0x3ff;
const MOST_VERBS = 256;
const MOST_TOKENS = 32;
const PREPOSITION = 0x08;
/** Grammar version 1 has lines of one size, in which a byte from this up is a preposition. */
const OLD_LINE = { size: 8, firstPreposition: 180, lastElementary: 8, firstParser: 48, firstAttribute: 128 } as const;
const TokenType = { elementary: 1, preposition: 2, attribute: 4, routine: 6 } as const;

/** The names of the properties and of the attributes. They follow the list of classes, which follows the objects. */
function identifiers(tables: ZTables): { readonly properties: number[]; readonly attributes: number[] } {
  const { short, objects } = tables;
  const end = short(Header.staticMemory);
  let at = objects.at(-1)?.table ?? end;
  while (at < end && ![1, 2, 3, 4].every((number, i) => short(at + 2 * i) === number)) at++;
  while (at < end && short(at) !== 0) at += 2;
  const count = short(at + 2);
  if (at + 2 * (count + ATTRIBUTES) >= end) return { properties: [], attributes: [] };
  const list = (start: number, length: number): number[] => Array.from({ length }, (_, i) => short(start + 2 * i));
  return {
    properties: list(at + 2, Math.min(count, MOST_PROPERTIES)),
    attributes: list(at + 2 + 2 * count, ATTRIBUTES),
  };
}

/** Undefined for a routine, which starts with the number of its locals, as no name does. */
function stringAt(tables: ZTables, packed: number): string | undefined {
  const address = unpackAddress(tables.file, packed, "stringsOffset");
  const isString = address >= tables.short(Header.highMemory) && tables.file[address] > MOST_LOCALS;
  return isString ? tables.text(address) : undefined;
}

/** A string, or one of Inform 7's texts: a word of flags, and then a string. */
function textValue(tables: ZTables, value: number): string | undefined {
  const isBlock = value < tables.short(Header.staticMemory) && tables.short(value) <= 0xff;
  return (isBlock ? stringAt(tables, tables.short(value + 2)) : undefined) ?? stringAt(tables, value);
}

function readLines(tables: ZTables, address: number): PublishedLine[] | undefined {
  const { file, short } = tables;
  const lines: PublishedLine[] = [];
  for (let at = address + 1; lines.length < file[address]; at++) {
    const action = short(at) & ACTION_BITS;
    const tokens: GrammarToken[] = [];
    for (at += 2; file[at] !== END_OF_LINE; at += 3) {
      if (tokens.push({ type: file[at], data: short(at + 1) }) > MOST_TOKENS) return undefined;
    }
    lines.push({ action, text: lineText(tokens, (word) => tables.dictionary.get(word)?.word ?? "") });
  }
  return lines;
}

/** In version 1, a line has the number of its objects, six tokens, and its action. */
function readOldLines(tables: ZTables, address: number, prepositions: ReadonlyMap<number, string>): PublishedLine[] {
  const tokenOf = (data: number): GrammarToken => {
    if (data >= OLD_LINE.firstPreposition) return { type: TokenType.preposition, data };
    if (data <= OLD_LINE.lastElementary) return { type: TokenType.elementary, data };
    const isRoutine = data >= OLD_LINE.firstParser && data < OLD_LINE.firstAttribute;
    return { type: isRoutine ? TokenType.routine : TokenType.attribute, data };
  };
  return Array.from({ length: tables.file[address] }, (_, i) => {
    const start = address + 1 + i * OLD_LINE.size;
    const [objects, ...bytes] = tables.file.subarray(start, start + OLD_LINE.size - 1);
    let seen = 0;
    const used = bytes.filter((byte) => (byte >= OLD_LINE.firstPreposition ? seen <= objects : ++seen <= objects));
    const text = lineText(used.map(tokenOf), (number) => prepositions.get(number) ?? "");
    return { action: tables.file[start + OLD_LINE.size - 1], text };
  });
}

/** Static memory starts with the address of each verb's lines, of which the first follow at once. */
function verbTable({ file, short }: ZTables): number[] | undefined {
  const table = short(Header.staticMemory);
  const count = (short(table) - table) / 2;
  if (!Number.isInteger(count) || count < 1 || count > MOST_VERBS) return undefined;
  const addresses = Array.from({ length: count }, (_, i) => short(table + 2 * i));
  return addresses.every((at, i) => at < file.length && at > (addresses[i - 1] ?? 0)) ? addresses : undefined;
}

function readVerbs(tables: ZTables): PublishedVerb[] | null {
  const { file, dictionary } = tables;
  const addresses = verbTable(tables);
  if (!addresses) return null;
  const entries = [...dictionary.values()];
  const isOld =
    addresses.length > 1 &&
    addresses.slice(1).every((next, i) => next === addresses[i] + 1 + OLD_LINE.size * file[addresses[i]]);
  const prepositions = new Map(entries.flatMap(({ word, data }) => (data[0] & PREPOSITION ? [[data[2], word]] : [])));
  const synonyms = grouped(
    entries.filter(({ data }) => data[0] & WordFlag.verb),
    ({ data }) => 0xff - data[1],
  );
  const verbs: PublishedVerb[] = [];
  for (const [number, address] of addresses.entries()) {
    const words = synonyms.get(number) ?? [];
    const lines = isOld ? readOldLines(tables, address, prepositions) : readLines(tables, address);
    if (!lines) return null;
    const outOfWorld = words.some(({ data }) => data[0] & WordFlag.meta);
    if (words.length > 0) verbs.push({ words: commonestFirst(words.map(({ word }) => word)), outOfWorld, lines });
  }
  return verbs;
}

export function informFacts(tables: ZTables): ParserFacts {
  const hasClasses = METACLASS_NAMES.every((name, i) => tables.objects[i]?.name === name);
  const names = hasClasses ? identifiers(tables) : { properties: [], attributes: [] };
  const [properties, attributes] = [names.properties, names.attributes].map((list) =>
    list.map((name) => stringAt(tables, name)),
  );
  const numbersIn = (list: (string | undefined)[], wanted: readonly string[]): number[] =>
    wanted.map((name) => list.indexOf(name)).filter((number) => number >= 0);
  const shortName = properties.indexOf("short_name");
  const entries = tables.objects.filter(
    ({ number, parent }) => !hasClasses || (number > METACLASS_NAMES.length && parent !== 1),
  );

  function describe({ number, name, properties: own }: ObjectEntry): PublishedObject {
    const nouns = tables.valuesIn(own.get(NAME_PROPERTY)).flatMap((word) => tables.dictionary.get(word)?.word ?? []);
    const [printed] = tables.valuesIn(own.get(shortName));
    // Inform 6 puts the identifier in brackets for an object that was given no name.
    const shown = (printed ? textValue(tables, printed) : undefined) ?? name.replace(/^\(.*\)$/, "");
    return { value: number, name: shown, nouns, adjectives: [] };
  }

  const objects = entries.map(describe);
  const called = (pattern: RegExp): number | undefined =>
    entries.find(({ name }, i) => pattern.test(name || objects[i].name))?.number;
  const compass = called(/^\(?compass( object)?\)?$/i);
  return {
    objects,
    scratchAttributes: numbersIn(attributes, SCRATCH_ATTRIBUTES),
    scratchProperties: numbersIn(properties, SCRATCH_PROPERTIES),
    verbs: readVerbs(tables),
    directions: directionWords(
      objects.flatMap(({ nouns }, i) => (entries[i].parent === compass ? [nouns] : [])).slice(0, MOST_TOKENS),
    ),
    player: comparedWith(tables, called(/^(\(self ?obj(ect)?\)|yourself)$/)),
    location: comparedWith(tables, called(/^(\((darkness|thedark) object\)|Darkness)$/)),
  };
}
