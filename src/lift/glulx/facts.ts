// What a Glulx file that Inform made shows of its world.

import { StoryFault } from "../../base/errors.js";
import { HeaderField, headerWord, isByInform } from "../../image/glulx-header.js";
import { INDIVIDUAL_PROPERTIES, ObjectField, PropertyEntry } from "../../image/glulx-layout.js";
import type { Image } from "../../image/image.js";
import type { PublishedFacts, PublishedObject } from "../../image/published-facts.js";
import { directionWords, SCRATCH_ATTRIBUTES, SCRATCH_PROPERTIES } from "../inform-grammar.js";
import { findEndOfClasses, findGrammar, findObjects, METACLASSES, type ObjectTable } from "./inform-tables.js";
import { type Bytes, bytesOf, plainText } from "./strings.js";
import { type Dictionary, readDictionary, readVerbs } from "./vocabulary.js";

const NOTHING_KNOWN: PublishedFacts = {
  ...{ objectTable: null, objects: [], scratchAttributes: [], words: [], verbs: null, directions: [] },
  ...{ player: null, location: null, score: null, turnCount: null },
};

const NAME_PROPERTY = 1;
const LONGEST_NAME = 200;
/** These bound the work that a file made to mislead can ask for. */
const MOST_IN_A_LIST = 1024;
const MOST_WORDS = 64;
/** Where the address of each list of names is in the table of identifiers. Its length comes next. */
const IdentifierList = { commonProperties: 0, individualProperties: 8, attributes: 16 } as const;
/** Only Inform 10.2's objects for Glk's windows have this. They are no part of the world. */
const WINDOW_PROPERTY = "line_input_buffer_addr";
/** Inform 10.2 keeps a constant text as a block, with this for its count of references and then its characters. */
const CONSTANT_BLOCK = { count: 0x7fffffff, countAt: 8, charactersAt: 12 } as const;

class WorldReader {
  private readonly memory: Bytes;
  private readonly properties: readonly (string | undefined)[];
  private readonly shortName: number;

  constructor(
    private readonly file: Uint8Array,
    private readonly table: ObjectTable,
    private readonly identifiers: number,
  ) {
    this.memory = bytesOf(file);
    const common = this.names(IdentifierList.commonProperties);
    common.length = INDIVIDUAL_PROPERTIES;
    this.properties = common.concat(this.names(IdentifierList.individualProperties));
    this.shortName = this.propertyCalled("short_name");
  }

  /** -1 if there is none. */
  propertyCalled(name: string): number {
    return this.properties.indexOf(name);
  }

  /** Empty where the story was compiled without its identifiers. */
  names(list: number): (string | undefined)[] {
    const [address, count] = [0, 4].map((at) => this.word(this.identifiers + list + at));
    if (this.word(this.identifiers) !== this.identifiers + 32) return [];
    return Array.from({ length: Math.min(count, MOST_IN_A_LIST) }, (_, index) =>
      this.text(this.word(address + 4 * index)),
    );
  }

  field(object: number, offset: number): number {
    return this.word(object + 1 + this.table.attributeBytes + offset);
  }

  /** What Inform 6 calls it. It puts the identifier in brackets for one that was given no name. */
  hardwareName(object: number): string {
    return this.text(this.field(object, ObjectField.name)) ?? "";
  }

  describe(value: number, dictionary: Dictionary): PublishedObject {
    const nouns = this.property(value, NAME_PROPERTY).flatMap((word) => dictionary.get(word)?.text ?? []);
    const [shortName] = this.property(value, this.shortName);
    const name =
      (shortName ? this.textValue(shortName) : undefined) ?? this.hardwareName(value).replace(/^\(.*\)$/, "");
    return { value, name, nouns, adjectives: [] };
  }

  private word(address: number): number {
    return headerWord(this.file, address);
  }

  property(object: number, wanted: number): number[] {
    const table = this.field(object, ObjectField.properties);
    for (let index = 0; index < Math.min(this.word(table), MOST_IN_A_LIST); index++) {
      const entry = table + 4 + index * PropertyEntry.size;
      if (this.word(entry) >>> 16 !== wanted) continue;
      const length = Math.min(this.word(entry) & 0xffff, MOST_WORDS);
      return Array.from({ length }, (_, at) => this.word(this.word(entry + PropertyEntry.address) + 4 * at));
    }
    return [];
  }

  private text(address: number): string | undefined {
    try {
      return plainText(this.memory, address, this.word(HeaderField.stringTable), LONGEST_NAME);
    } catch (error) {
      if (error instanceof RangeError || error instanceof StoryFault) return undefined;
      throw error;
    }
  }

  /** A string, or one of Inform 7's texts: a word of flags, and then its contents. */
  private textValue(value: number): string | undefined {
    if (this.word(value) > 0xff) return this.text(value);
    const contents = this.word(value + 4);
    if (this.word(contents + CONSTANT_BLOCK.countAt) !== CONSTANT_BLOCK.count) return this.text(contents);
    let text = "";
    for (let at = contents + CONSTANT_BLOCK.charactersAt; this.word(at) !== 0; at += 4) {
      if (text.length > LONGEST_NAME || this.word(at) > 0x10ffff) return undefined;
      text += String.fromCodePoint(this.word(at));
    }
    return text;
  }
}

const [JUMP_IF_EQUAL, JUMP_IF_UNEQUAL] = [0x24, 0x25];
/** A variable at a one-byte or a two-byte offset in RAM, and then a four-byte constant. */
const [NEAR_VARIABLE_MODES, FAR_VARIABLE_MODES] = [0x3d, 0x3e];

/**
 * The address of the variable that the code compares with `object` far more often than any other. Every Inform
 * library asks again and again whether `location == thedark`, and whether `player == selfobj`.
 */
function comparedWith(file: Uint8Array, object: number | undefined): number | null {
  if (object === undefined) return null;
  const ramStart = headerWord(file, HeaderField.ramStart);
  const counts = new Map<number, number>();
  for (let at = 0; at < ramStart; at++) {
    if (file[at] !== JUMP_IF_EQUAL && file[at] !== JUMP_IF_UNEQUAL) continue;
    const size = file[at + 1] === NEAR_VARIABLE_MODES ? 1 : file[at + 1] === FAR_VARIABLE_MODES ? 2 : 0;
    if (size === 0 || headerWord(file, at + 3 + size) !== object) continue;
    const variable = ramStart + (headerWord(file, at + 3) >>> (32 - 8 * size));
    counts.set(variable, (counts.get(variable) ?? 0) + 1);
  }
  const [best, second] = [...counts].sort((a, b) => b[1] - a[1]);
  return best && best[1] > 2 * (second?.[1] ?? 1) && best[0] + 4 <= file.length ? best[0] : null;
}

export function glulxFacts(image: Image, file: Uint8Array): PublishedFacts {
  const table = isByInform(file) ? findObjects(file) : undefined;
  const identifiers = table && findEndOfClasses(file, table);
  if (!table || identifiers === undefined) return NOTHING_KNOWN;
  const reader = new WorldReader(file, table, identifiers);
  const dictionary = readDictionary(image, file);
  const { address, count, size, attributeBytes } = table;
  const parentOf = (value: number): number => reader.field(value, ObjectField.parent);
  const windowProperty = reader.propertyCalled(WINDOW_PROPERTY);
  const objects = Array.from({ length: count }, (_, index) => address + index * size)
    .filter((value, index) => index >= METACLASSES && parentOf(value) !== address)
    .filter((value) => reader.property(value, windowProperty).length === 0)
    .map((value) => reader.describe(value, dictionary));
  const called = (pattern: RegExp): number | undefined =>
    objects.find(({ value, name }) => pattern.test(reader.hardwareName(value) || name))?.value;
  const compass = called(/^\(?compass( object)?\)?$/i);
  const grammar = findGrammar(file, identifiers);
  const attributes = reader.names(IdentifierList.attributes);
  return {
    ...NOTHING_KNOWN,
    objectTable: { format: "glulx", address, count, attributeBytes },
    objects,
    scratchAttributes: SCRATCH_ATTRIBUTES.map((name) => attributes.indexOf(name)).filter((number) => number >= 0),
    scratchProperties: SCRATCH_PROPERTIES.map((name) => reader.propertyCalled(name)).filter((number) => number >= 0),
    words: Array.from(dictionary.values(), ({ text }) => text),
    verbs: grammar === undefined ? null : readVerbs(file, grammar, dictionary),
    directions: directionWords(
      objects.flatMap(({ value, nouns }) => (parentOf(value) === compass ? [nouns] : [])).slice(0, MOST_WORDS),
    ),
    player: comparedWith(file, called(/^(\(self ?obj(ect)?\)|yourself)$/)),
    location: comparedWith(file, called(/^\((darkness|thedark) object\)$/)),
  };
}
