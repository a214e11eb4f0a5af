// The dictionary and the verbs of a Glulx file that Inform made.

import { dictionaryWords } from "../../image/dictionary.js";
import { headerWord } from "../../image/glulx-header.js";
import type { Image } from "../../image/image.js";
import type { PublishedLine, PublishedVerb } from "../../image/published-facts.js";
import { commonestFirst, END_OF_LINE, type GrammarToken, lineText, WordFlag } from "../inform-grammar.js";
import { findDictionary } from "./inform-tables.js";

export interface Word {
  readonly text: string;
  readonly flags: number;
  readonly verb: number;
}

/** By address. */
export type Dictionary = ReadonlyMap<number, Word>;

const TOKEN_BYTES = 5;

export function readDictionary(image: Image, file: Uint8Array): Dictionary {
  const table = findDictionary(file);
  if (!table) return new Map();
  const { address, count, size } = table;
  // The first word is empty in no dictionary of bytes.
  const wordCharSize = file[address + 1] === 0 && size % 4 === 0 && size > 12 ? 4 : 1;
  const wordLength = wordCharSize === 1 ? size - 7 : (size - 12) / 4;
  const layout = { ...image.layout, wordLength, wordCharSize };
  const texts = dictionaryWords({ ...image, layout, tables: { ...image.tables, dictionary: address - 4 } }, file);
  const words = new Map<number, Word>();
  for (let index = 0, at = address; index < count; index++, at += size) {
    const data = headerWord(file, at + (1 + wordLength) * wordCharSize);
    const number = data & 0xffff;
    // Verbs are numbered down from the top: of a byte at first, and of two since Inform 6.33.
    words.set(at, { text: texts[index], flags: data >>> 16, verb: (number > 0xff ? 0xffff : 0xff) - number });
  }
  return words;
}

/** Gives the address after the verb's lines too. */
function readLines(file: Uint8Array, start: number, dictionary: Dictionary): [PublishedLine[], number] {
  const wordAt = (address: number): string => dictionary.get(address)?.text ?? "[anything]";
  const lines: PublishedLine[] = [];
  let at = start + 1;
  for (; lines.length < file[start] && at < file.length; at++) {
    const action = headerWord(file, at) >>> 16;
    const tokens: GrammarToken[] = [];
    for (at += 3; at < file.length && file[at] !== END_OF_LINE; at += TOKEN_BYTES) {
      tokens.push({ type: file[at], data: headerWord(file, at + 1) });
    }
    lines.push({ text: lineText(tokens, wordAt), action });
  }
  return [lines, at];
}

/** Null unless each verb's lines start where the last one's end. */
export function readVerbs(file: Uint8Array, table: number, dictionary: Dictionary): PublishedVerb[] | null {
  const synonyms = new Map<number, Word[]>();
  for (const word of dictionary.values()) {
    if (word.flags & WordFlag.verb) synonyms.get(word.verb)?.push(word) ?? synonyms.set(word.verb, [word]);
  }
  const count = headerWord(file, table);
  const verbs: PublishedVerb[] = [];
  for (let verb = 0, at = table + 4 + 4 * count; verb < count; verb++) {
    if (headerWord(file, table + 4 + 4 * verb) !== at) return null;
    const [lines, end] = readLines(file, at, dictionary);
    at = end;
    const words = synonyms.get(verb) ?? [];
    const outOfWorld = words.some(({ flags }) => flags & WordFlag.meta);
    if (words.length > 0) verbs.push({ words: commonestFirst(words.map(({ text }) => text)), outOfWorld, lines });
  }
  return verbs;
}
