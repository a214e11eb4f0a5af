// Reads the words back out of a story's dictionary.

import { damaged } from "./bytes.js";
import type { Image } from "./image.js";

/** The bytes of one entry of a Glulx dictionary: a type byte padded to a character, the text, and its flags. */
export function entrySize(wordLength: number, charSize: number): number {
  return charSize === 1 ? wordLength + 7 : 4 * wordLength + 12;
}

export function dictionaryWords({ tables, layout }: Image, memory: Uint8Array): string[] {
  const { wordLength, wordCharSize } = layout;
  const view = new DataView(memory.buffer, memory.byteOffset, memory.length);
  const size = entrySize(wordLength, wordCharSize);
  const start = tables.dictionary + 4;
  const count = start <= memory.length ? view.getUint32(tables.dictionary) : Infinity;
  if (start + count * size > memory.length) throw damaged("its dictionary runs past the end of memory");
  return Array.from({ length: count }, (_, index) => {
    let word = "";
    for (let i = 1; i <= wordLength; i++) {
      const at = start + index * size + i * wordCharSize;
      const code = wordCharSize === 1 ? view.getUint8(at) : view.getUint32(at);
      if (code === 0 || code > 0x10ffff) break;
      word += String.fromCodePoint(code);
    }
    return word;
  });
}
