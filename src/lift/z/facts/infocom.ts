// What a file that was written in ZIL, Infocom's language, shows of its world.

import type { PublishedLine, PublishedObject, PublishedVerb } from "../../../image/published-facts.js";
import { Header, type PropertyPlace } from "../../../image/z-layout.js";
import { commonestFirst, directionWords } from "../../inform-grammar.js";
import { FIRST_GLOBAL } from "../decode.js";
import { type DictionaryEntry, grouped, type ObjectEntry, type ParserFacts, type ZTables } from "./tables.js";
import { ANY, addressOf, Start, usesOf } from "./variables.js";

/** For each part of speech, its bit in a word's flags, and what the flags' last two bits are if its number comes first. */
const Part = {
  noun: { bit: 0x80, first: 0 },
  verb: { bit: 0x40, first: 1 },
  adjective: { bit: 0x20, first: 2 },
  direction: { bit: 0x10, first: 3 },
  preposition: { bit: 0x08, first: 0 },
} as const;
type PartOfSpeech = (typeof Part)[keyof typeof Part];

/** The bits that say where the parser looks for an object. */
const Search = { mustHave: 0x02, many: 0x04 } as const;
const FULL_LINE = 8;
/** The size of a packed line, by its number of objects. */
const PACKED_LINES = [2, 4, 7];
const GLOBALS = 240;
const MOST_LINES = 64;
/** With fewer, other tables would too easily pass for the grammar. */
const FEWEST_VERBS = 4;

interface Syntax {
  readonly action: number;
  readonly objects: readonly { readonly preposition: number; readonly search: number }[];
}

/** The words of one part of speech, by the number that the story's tables have for them. */
function wordsOf({ dictionary }: ZTables, { bit, first }: PartOfSpeech): Map<number, string[]> {
  const entries = [...dictionary.values()].filter(({ data }) => data[0] & bit);
  const numberOf = ({ data }: DictionaryEntry): number => data[(data[0] & 3) === first ? 1 : 2];
  return new Map(Array.from(grouped(entries, numberOf), ([number, group]) => [number, group.map(({ word }) => word)]));
}

function fullSyntaxes(file: Uint8Array, address: number): Syntax[] {
  return Array.from({ length: file[address] }, (_, i) => {
    const at = address + 1 + i * FULL_LINE;
    const objects = [0, 1, 2]
      .slice(0, file[at])
      .map((n) => ({ preposition: file[at + 1 + n], search: file[at + 5 + n] }));
    return { action: file[at + 7], objects };
  });
}

/** Later stories leave out the bytes that a line does not need, and the two high bits of a preposition's number. */
function packedSyntaxes(file: Uint8Array, address: number): Syntax[] {
  let next = address + 1;
  return Array.from({ length: file[address] }, () => {
    const [at, count] = [next, file[next] >> 6];
    next += PACKED_LINES[count] ?? 0;
    const objects = [0, 1, 2].slice(0, count).map((n) => {
      const number = file[at + 4 * n] & 0x3f;
      return { preposition: number && number | 0xc0, search: file[at + 3 + 3 * n] };
    });
    return { action: file[at + 1], objects };
  });
}

/** The table has the address of each verb's lines. Undefined unless all of them make sense in one of the two forms. */
function syntaxesAt({ file, short }: ZTables, table: number, verbs: readonly number[]): Syntax[][] | undefined {
  const addresses = verbs.map((verb) => short(table + 2 * (0xff - verb)));
  const isList = (address: number): boolean => address > Header.end && file[address] > 0 && file[address] < MOST_LINES;
  if (new Set(addresses).size < addresses.length || !addresses.every(isList)) return undefined;
  for (const read of [fullSyntaxes, packedSyntaxes]) {
    const lists = addresses.map((address) => read(file, address));
    if (lists.flat().every(({ objects }) => objects.length <= 2)) return lists;
  }
  return undefined;
}

function readVerbs(tables: ZTables): PublishedVerb[] | null {
  const synonyms = wordsOf(tables, Part.verb);
  const prepositions = wordsOf(tables, Part.preposition);

  function lineOf({ action, objects }: Syntax): PublishedLine[] {
    if (objects.some(({ preposition }) => preposition !== 0 && !prepositions.has(preposition))) return [];
    const tokens = objects.flatMap(({ preposition, search }) => {
      const thing = `[${search & Search.many ? "things" : "something"}${search & Search.mustHave ? " preferably held" : ""}]`;
      const words = preposition === 0 ? [] : (prepositions.get(preposition) as string[]);
      return words.length > 0 ? [commonestPreposition(words).join("/"), thing] : [thing];
    });
    return [{ action, text: tokens.join(" ") }];
  }

  // The table starts static memory, or a variable has its address.
  const places = Array.from({ length: GLOBALS }, (_, i) => addressOf(tables, FIRST_GLOBAL + i));
  for (const place of synonyms.size < FEWEST_VERBS ? [] : [Header.staticMemory, ...places]) {
    const lists = syntaxesAt(tables, tables.short(place), [...synonyms.keys()]);
    if (!lists) continue;
    // A few late stories keep their prepositions out of the dictionary, and pack their words otherwise.
    if (lists.flat().flatMap(lineOf).length < 0.9 * lists.flat().length) return null;
    return Array.from(synonyms.values(), (words, i) => ({
      words: commonestFirst(words),
      outOfWorld: false,
      lines: lists[i].toReversed().flatMap(lineOf),
    }));
  }
  return null;
}

/** The shortest that is no initial. */
function commonestPreposition(words: readonly string[]): string[] {
  const rank = (word: string): number => (word.length > 1 ? word.length : Infinity);
  return words.toSorted((a, b) => rank(a) - rank(b));
}

/** Finds the property that most often has a word of the object's name, and gives an object's words from it. */
function wordProperty(
  { objects }: ZTables,
  wordsIn: (place: PropertyPlace) => string[],
): (object: ObjectEntry) => string[] {
  const scores = new Map<number, number>();
  for (const { name, properties } of objects) {
    for (const [number, place] of properties) {
      const isNamed = wordsIn(place).some((word) => word.length > 2 && name.toLowerCase().includes(word));
      if (isNamed) scores.set(number, (scores.get(number) ?? 0) + 1);
    }
  }
  const [[best] = [0]] = [...scores].sort((a, b) => b[1] - a[1]);
  return ({ properties }) => {
    const place = properties.get(best);
    return place ? wordsIn(place) : [];
  };
}

function readObjects(tables: ZTables): PublishedObject[] {
  const { file, dictionary } = tables;
  const addressed = (part: PartOfSpeech) => (place: PropertyPlace) =>
    tables.valuesIn(place).flatMap((address) => {
      const entry = dictionary.get(address);
      return entry && entry.data[0] & part.bit ? [entry.word] : [];
    });
  // Up to version 3, an object lists its adjectives by their numbers.
  const adjectives = wordsOf(tables, Part.adjective);
  const numbered = ({ address, length }: PropertyPlace): string[] =>
    Array.from(file.subarray(address, address + length), (number) => adjectives.get(number) ?? []).flat();
  const nounsOf = wordProperty(tables, addressed(Part.noun));
  const adjectivesOf = wordProperty(tables, tables.format.isSmall ? numbered : addressed(Part.adjective));
  return tables.objects.map((object) => ({
    value: object.number,
    name: object.name,
    nouns: nounsOf(object),
    adjectives: adjectivesOf(object),
  }));
}

/**
 * The actor is the variable whose holder the parser takes for the location. After an order to someone else, the
 * parser compares it with the player's variable, and sets it back to that. Many stories have a constant instead.
 */
function playerVariable(tables: ZTables): number | null {
  if (tables.file[Header.version] > 3) return null;
  const actors = usesOf(tables, [...Start.parentOf, ANY, FIRST_GLOBAL], [...Start.moveToVariable, ANY, FIRST_GLOBAL]);
  const players = [...actors.keys()].flatMap((actor) => {
    const compared = usesOf(tables, [...Start.equalsVariable, actor, ANY]);
    const stored = usesOf(tables, [...Start.storeVariable, actor, ANY]);
    const setsActor = usesOf(tables, [...Start.storeVariable, ANY, actor]);
    return [...stored.keys()].filter((variable) => compared.has(variable) && setsActor.has(variable));
  });
  return players.length === 1 ? addressOf(tables, players[0]) : null;
}

export function infocomFacts(tables: ZTables): ParserFacts {
  return {
    objects: readObjects(tables),
    scratchAttributes: [],
    verbs: readVerbs(tables),
    directions: directionWords(
      [...wordsOf(tables, Part.direction)].sort((a, b) => b[0] - a[0]).map(([, words]) => words),
    ),
    player: playerVariable(tables),
    location: null,
  };
}
