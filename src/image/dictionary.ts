// Reads the words back out of a story's dictionary.

import { viewOf } from "../base/data-view.js";
import { damaged } from "./bytes.js";
import type { Image } from "./image.js";
import { WordField } from "./z-layout.js";
import { fromZscii, LAST_WORD, unpack } from "./z-text.js";

/** The bytes of one entry of a Glulx dictionary: a type byte padded to a character, the text, and its flags. */
export function entrySize(wordLength: number, charSize: number): number {
  return charSize === 1 ? wordLength + 7 : 4 * wordLength + 12;
}

export function dictionaryWords(image: Image, memory: Uint8Array): string[] {
  const view = viewOf(memory);
  return image.wordSize === 4 ? glulxWords(image, view) : zWords(image, view);
}

function overrun(): Error {
  return damaged("its dictionary runs past the end of memory");
}

/** The table starts with its word separators, the size of an entry, and the number of entries. */
function zWords({ tables }: Image, view: DataView): string[] {
  const end = view.byteLength;
  const start = tables.dictionary < end ? tables.dictionary + view.getUint8(tables.dictionary) + 4 : Infinity;
  const count = start <= end ? view.getUint16(start - 2) : Infinity;
  if (start + count * WordField.end > end) throw overrun();
  return Array.from({ length: count }, (_, index) => {
    const entry = start + index * WordField.end;
    // A damaged entry may lack its end mark.
    const codes = unpack((at) => view.getUint16(at) | (at + 2 < entry + WordField.flags ? 0 : LAST_WORD), entry);
    return String.fromCharCode(...codes.map((code) => fromZscii(code)));
  });
}

function glulxWords({ tables, layout }: Image, view: DataView): string[] {
  const { wordLength, wordCharSize } = layout;
  const size = entrySize(wordLength, wordCharSize);
  const start = tables.dictionary + 4;
  const count = start <= view.byteLength ? view.getUint32(tables.dictionary) : Infinity;
  if (start + count * size > view.byteLength) throw overrun();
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
