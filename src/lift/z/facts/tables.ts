// A Z-code file's dictionary and objects, as they are before the story starts.

import type { Image, StoryFile } from "../../../image/image.js";
import type { PublishedFacts } from "../../../image/published-facts.js";
import {
  Header,
  type ObjectFormat,
  objectFormat,
  type PropertyPlace,
  readProperties,
  shortAt,
} from "../../../image/z-layout.js";
import {
  FIRST_ABBREVIATION,
  fromZscii,
  readExtras,
  type Spelling,
  spellingOf,
  unpack,
  wordLength,
  wordsBefore,
} from "../../../image/z-text.js";

export interface DictionaryEntry {
  readonly word: string;
  /** The bytes after the text, whose meaning is the parser's own affair. */
  readonly data: Uint8Array;
}

export interface ObjectEntry {
  readonly number: number;
  readonly name: string;
  readonly parent: number;
  /** The address of its name and its properties. */
  readonly table: number;
  readonly properties: ReadonlyMap<number, PropertyPlace>;
}

/** No name or word is longer than this many bytes. */
const LONGEST_TEXT = 510;

export class ZTables {
  readonly file: Uint8Array;
  readonly format: ObjectFormat;
  /** By address. */
  readonly dictionary: ReadonlyMap<number, DictionaryEntry>;
  readonly objects: readonly ObjectEntry[];
  private readonly spelling: Spelling;
  private readonly extras: readonly number[];

  constructor(readonly image: Image) {
    const file = (image.storyFile as StoryFile).bytes;
    this.file = file;
    this.format = objectFormat(file[Header.version]);
    this.spelling = spellingOf(file);
    this.extras = readExtras((address) => file[address] ?? 0, this.short);
    this.dictionary = this.readDictionary();
    this.objects = this.readObjects();
  }

  readonly short = (address: number): number => shortAt(this.file, address);

  text(address: number, length = LONGEST_TEXT): string {
    const codesAt = (at: number, most: number): number[] =>
      unpack(wordsBefore(Math.min(at + most, this.file.length), this.file), at, this.spelling);
    const expanded = (code: number): number[] =>
      codesAt(2 * this.short(this.short(Header.abbreviations) + 2 * (code - FIRST_ABBREVIATION)), LONGEST_TEXT);
    const codes = codesAt(address, length).flatMap((code) => (code < FIRST_ABBREVIATION ? code : expanded(code)));
    return String.fromCharCode(...codes.slice(0, 3 * LONGEST_TEXT).map((code) => fromZscii(code, this.extras)));
  }

  /** The words that a property holds. */
  valuesIn(place: PropertyPlace | undefined): number[] {
    return place ? Array.from({ length: place.length >> 1 }, (_, i) => this.short(place.address + 2 * i)) : [];
  }

  private readDictionary(): Map<number, DictionaryEntry> {
    const { file } = this;
    const table = this.image.tables.dictionary;
    const first = table + file[table] + 4;
    const [size, count] = [file[first - 3], Math.abs((this.short(first - 2) << 16) >> 16)];
    const textBytes = (2 * wordLength(this.spelling)) / 3;
    const entries = new Map<number, DictionaryEntry>();
    if (table === 0 || size < textBytes || !(first + size * count <= file.length)) return entries;
    for (let at = first; at < first + size * count; at += size) {
      entries.set(at, { word: this.text(at, textBytes).trimEnd(), data: file.subarray(at + textBytes, at + size) });
    }
    return entries;
  }

  /** The entries end where the first table of properties begins. */
  private readObjects(): ObjectEntry[] {
    const { file, format, image } = this;
    const { fields } = format;
    const objects: ObjectEntry[] = [];
    for (let at = image.tables.objects, end = file.length; at + fields.end <= end; at += fields.end) {
      const table = this.short(at + fields.properties);
      if (table < at + fields.end || objects.length === image.layout.objectCount) break;
      end = Math.min(end, table);
      objects.push({
        number: objects.length + 1,
        name: file[table] > 0 ? this.text(table + 1, 2 * file[table]) : "",
        parent: format.isSmall ? file[at + fields.parent] : this.short(at + fields.parent),
        table,
        properties: readProperties(format, file, table),
      });
    }
    return objects;
  }
}

export function grouped<Item, Key>(items: Iterable<Item>, keyOf: (item: Item) => Key): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();
  for (const item of items) {
    const key = keyOf(item);
    if (groups.get(key)?.push(item) === undefined) groups.set(key, [item]);
  }
  return groups;
}

/** What depends on the compiler and its library. */
export type ParserFacts = Pick<
  PublishedFacts,
  "objects" | "scratchAttributes" | "scratchProperties" | "verbs" | "directions" | "player" | "location"
>;
