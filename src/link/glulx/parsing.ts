// The dictionary and grammar, as Inform 6 lays them out for Glulx.

import { codePointsOf } from "../../base/code-points.js";
import { entrySize } from "../../image/dictionary.js";
import { TypeByte } from "../../image/glulx-layout.js";
import type { Dictionary, WordEncoder } from "../dictionary.js";
import { END_OF_LINE, type Verb } from "../grammar.js";
import type { MemoryWriter } from "../memory-writer.js";

export interface WordFormat {
  readonly wordLength: number;
  readonly wordCharSize: 1 | 4;
}

/** Where an entry's flags start. */
export function flagsOffset({ wordLength, wordCharSize }: WordFormat): number {
  return (1 + wordLength) * wordCharSize;
}

export function wordEncoder({ wordLength, wordCharSize }: WordFormat): WordEncoder {
  return (word) => {
    const lower = word.replace(/[A-Z]/g, (letter) => letter.toLowerCase());
    const characters = [...(wordCharSize === 1 ? lower.replace(/[^\0-\xff]/gu, "?") : lower)];
    return { key: characters.slice(0, wordLength).join(""), truncated: characters.length > wordLength };
  };
}

export function writeDictionary(memory: MemoryWriter, dictionary: Dictionary, format: WordFormat): number {
  const entries = dictionary.sorted();
  memory.align(format.wordCharSize);
  const table = memory.words([entries.length]);
  for (const entry of entries) {
    const start = memory.skip(entrySize(format.wordLength, format.wordCharSize));
    entry.value = start;
    memory.put(start, 1, TypeByte.dictionaryWord);
    for (const [i, code] of codePointsOf(entry.key).entries()) {
      memory.put(start + (1 + i) * format.wordCharSize, format.wordCharSize, code);
    }
    memory.put(start + flagsOffset(format), 2, entry.flags);
    memory.put(start + flagsOffset(format) + 2, 2, entry.verb === undefined ? 0 : 0xffff - entry.verb);
  }
  return table;
}

export function writeGrammar(memory: MemoryWriter, verbs: readonly Verb[]): number {
  const table = memory.words([verbs.length]);
  memory.skip(4 * verbs.length);
  for (const [i, lines] of verbs.entries()) {
    memory.put(table + 4 + 4 * i, 4, memory.write(1, [lines.length]));
    for (const { action, reversed, tokens } of lines) {
      memory.write(2, [action]);
      memory.write(1, [Number(reversed)]);
      for (const { type, data } of tokens) {
        memory.write(1, [type]);
        memory.words([data]);
      }
      memory.write(1, [END_OF_LINE]);
    }
  }
  return table;
}
