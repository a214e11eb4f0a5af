// Finds the tables that Inform 6 puts in a Glulx file (Glulx-Inform-Tech.md). Nothing in the file points to them, but
// they come in a known order, and each has a shape that other data would hardly have by chance.

import { HeaderField, headerWord } from "../../image/glulx-header.js";
import { ObjectField, TypeByte } from "../../image/glulx-layout.js";

export interface ObjectTable {
  readonly address: number;
  readonly count: number;
  readonly attributeBytes: number;
  readonly size: number;
}

export interface DictionaryTable {
  /** Of the first entry. */
  readonly address: number;
  readonly count: number;
  readonly size: number;
}

export const METACLASSES = 4;
const MOST_ATTRIBUTE_BYTES = 255;
const LONGEST_ENTRY = 1024;
const SHORTEST_ENTRY = 8;

/** The first object is `Class`, which has no attributes, and each object names the one after it. */
function objectsAt(file: Uint8Array, address: number): ObjectTable | undefined {
  const word = (at: number): number => headerWord(file, at);
  let fields = 4;
  if (word(address) !== TypeByte.object << 24) return undefined;
  while (fields <= MOST_ATTRIBUTE_BYTES && word(address + fields) === 0) fields += 4;
  const size = word(address + fields + ObjectField.next) - address;
  if (size < fields + ObjectField.end) return undefined;
  for (let at = address, count = 1; file[at] === TypeByte.object; at += size, count++) {
    const next = word(at + fields + ObjectField.next);
    if (next === 0 && count >= METACLASSES) return { address, count, attributeBytes: fields - 1, size };
    if (next !== at + size) break;
  }
  return undefined;
}

export function findObjects(file: Uint8Array): ObjectTable | undefined {
  const next = (from: number): number => file.indexOf(TypeByte.object, from);
  // A file made to mislead could otherwise have each of many long chains followed to its end.
  let tries = 1000;
  for (let at = next(headerWord(file, HeaderField.ramStart)); at >= 0 && tries > 0; at = next(at + 1)) {
    const found = objectsAt(file, at);
    if (found) return found;
    if (headerWord(file, at) === TypeByte.object << 24 && headerWord(file, at + 4) === 0) tries--;
  }
  return undefined;
}

function search(file: Uint8Array, from: number, fits: (address: number) => boolean): number | undefined {
  for (let at = from; at < file.length; at++) if (fits(at)) return at;
  return undefined;
}

/** The list of classes starts with the metaclasses, and ends with 0. The table of identifiers comes next. */
export function findEndOfClasses(file: Uint8Array, { address, count, size }: ObjectTable): number | undefined {
  const isMetaclass = (at: number, index: number): boolean =>
    headerWord(file, at + 4 * index) === address + index * size;
  const startsList = (at: number): boolean => isMetaclass(at, 0) && [1, 2, 3].every((index) => isMetaclass(at, index));
  let at = search(file, address + count * size, startsList);
  if (at === undefined) return undefined;
  while (headerWord(file, at) !== 0) at += 4;
  return at + 4;
}

/** The number of verbs, then the address of each one's lines, of which the first follow at once. */
export function findGrammar(file: Uint8Array, from: number): number | undefined {
  return search(file, from, (at) => {
    const count = headerWord(file, at);
    return count > 0 && headerWord(file, at + 4) === at + 4 + 4 * count;
  });
}

/** The dictionary is the last thing in the file, but for padding. It starts with the number of its entries. */
export function findDictionary(file: Uint8Array): DictionaryTable | undefined {
  let last = file.length;
  // The last entry's own text and flags may hold the type byte too.
  for (let tries = 4; tries > 0 && last > 0; tries--) {
    last = file.lastIndexOf(TypeByte.dictionaryWord, last - 1);
    for (let size = SHORTEST_ENTRY; size <= LONGEST_ENTRY && last + size <= file.length; size++) {
      for (let address = last - size, count = 2; file[address] === TypeByte.dictionaryWord; address -= size, count++) {
        if (headerWord(file, address - 4) === count) return { address, count, size };
      }
    }
  }
  return undefined;
}
