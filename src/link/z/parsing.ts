// The dictionary and grammar, as Inform 6 lays them out for the Z-machine.

import { codePointsOf } from "../../base/code-points.js";
import { WordField } from "../../image/z-layout.js";
import { pack, toZCharacters, WORD_LENGTH, zsciiOf } from "../../image/z-text.js";
import type { Dictionary, WordEncoder } from "../dictionary.js";
import { END_OF_LINE, type Verb } from "../grammar.js";
import type { MemoryWriter } from "../memory-writer.js";
import type { Values } from "../values.js";

export const MAX_VERBS = 256;
/** A line of grammar has its action and this flag in one word. */
export const REVERSED = 0x400;
const SEPARATORS = codePointsOf('.,"');

/** A key has one character for each byte, since words sort by their packed form. */
export const encodeWord: WordEncoder = (word) => {
  const characters = toZCharacters(zsciiOf(word.replace(/[A-Z]/g, (letter) => letter.toLowerCase())));
  const bytes = pack(characters, WORD_LENGTH).flatMap((packed) => [packed >> 8, packed & 0xff]);
  return { key: String.fromCharCode(...bytes), truncated: characters.length > WORD_LENGTH };
};

export function writeDictionary(memory: MemoryWriter, dictionary: Dictionary): number {
  const entries = dictionary.sorted();
  const table = memory.write(1, [SEPARATORS.length, ...SEPARATORS, WordField.end]);
  memory.words([entries.length]);
  for (const entry of entries) {
    entry.value = memory.write(1, [
      ...codePointsOf(entry.key),
      entry.flags,
      entry.verb === undefined ? 0 : 0xff - entry.verb,
    ]);
  }
  return table;
}

export function writeGrammar(memory: MemoryWriter, verbs: readonly Verb[], values: Values): number {
  const table = memory.skip(2 * verbs.length);
  for (const [i, lines] of verbs.entries()) {
    memory.put(table + 2 * i, 2, memory.write(1, [lines.length]));
    for (const { action, reversed, tokens } of lines) {
      memory.words([() => values.of(action) | (reversed ? REVERSED : 0)]);
      for (const { type, data } of tokens) {
        memory.write(1, [type]);
        memory.words([data]);
      }
      memory.write(1, [END_OF_LINE]);
    }
  }
  return table;
}
