// Splitting the player's text into words and finding them in a dictionary (section 13).

import { ADDRESS_MASK, Header } from "../../image/z-layout.js";
import { pack, spellingOf, toZCharacters, wordLength, ZSCII_NEWLINE } from "../../image/z-text.js";
import type { MachineCore } from "../core.js";

export interface Words {
  /** From version 5 on, a text buffer has the length of its text. Before that, the text ends with 0. */
  readonly isCounted: boolean;
  /** Where the text starts in its buffer. */
  readonly textStart: number;
  textIn(buffer: number): number[];
  /** With `keepUnknown`, the entries for words that the dictionary lacks are left as they were. */
  tokenise(text: number, parse: number, dictionary?: number, keepUnknown?: number): void;
  encodeText(text: number, length: number, from: number, coded: number): void;
}

const SPACE = 32;
const CARET = 94;
/** Encoding and finding a word takes as long as this many steps. */
const WORD_WORK = 100;

export function words(machine: MachineCore): Words {
  const { byte, short, word, setByte, setShort } = machine.access;
  const spelling = spellingOf(machine.memory.initialBytes);
  const isCounted = spelling.version >= 5;
  const textStart = isCounted ? 2 : 1;
  const packWord = (codes: readonly number[]): number[] => pack(toZCharacters(codes, spelling), wordLength(spelling));

  function bytesAt(address: number, length: number): number[] {
    machine.charge(length);
    const bytes: number[] = [];
    for (let i = 0; i < length; i++) bytes.push(byte((address + i) & ADDRESS_MASK));
    return bytes;
  }

  function textIn(buffer: number): number[] {
    const start = buffer + textStart;
    if (isCounted) return bytesAt(start, byte((buffer + 1) & ADDRESS_MASK));
    let length = 0;
    while (length < byte(buffer & ADDRESS_MASK) && byte((start + length) & ADDRESS_MASK) !== 0) length++;
    return bytesAt(start, length);
  }

  /** `table` is the part after the separators. A negative count of entries means that they are not sorted. */
  function find(table: number, codes: readonly number[]): number {
    const [size, count, packed] = [byte(table), word(table + 1), packWord(codes)];
    const entryAt = (index: number): number => table + 3 + index * size;
    const compare = (entry: number): number => {
      let order = 0;
      for (let i = 0; order === 0 && i < packed.length; i++) order = packed[i] - short(entry + 2 * i);
      return order;
    };
    machine.charge(WORD_WORK + Math.max(0, -count));
    for (let index = 0; index < -count; index++) if (compare(entryAt(index)) === 0) return entryAt(index);
    for (let low = 0, high = count; low < high; ) {
      const middle = (low + high) >> 1;
      const order = compare(entryAt(middle));
      if (order === 0) return entryAt(middle);
      if (order < 0) high = middle;
      else low = middle + 1;
    }
    return 0;
  }

  /** Inform 6 writes a new line as `^`, and so packs a dictionary word's `^` as one. */
  function findTyped(table: number, codes: readonly number[]): number {
    const entry = find(table, codes);
    if (entry !== 0 || !codes.includes(CARET)) return entry;
    const asInformPacks = codes.map((code) => (code === CARET ? ZSCII_NEWLINE : code));
    return find(table, asInformPacks);
  }

  /** Where each word starts and ends. A separator is a word by itself. */
  function split(codes: readonly number[], separators: readonly number[]): (readonly [number, number])[] {
    const spans: (readonly [number, number])[] = [];
    let start = 0;
    for (let at = 0; at <= codes.length; at++) {
      const code = at < codes.length ? codes[at] : 0;
      const isSeparator = separators.includes(code);
      if (!isSeparator && code !== SPACE && code !== 0) continue;
      if (at > start) spans.push([start, at]);
      if (code === 0) break;
      if (isSeparator) spans.push([at, at + 1]);
      start = at + 1;
    }
    return spans;
  }

  return {
    ...{ isCounted, textStart, textIn },
    tokenise(text, parse, dictionary = 0, keepUnknown = 0): void {
      const table = dictionary & ADDRESS_MASK || short(Header.dictionary);
      const separators = bytesAt(table + 1, byte(table));
      const codes = textIn(text);
      const results = parse & ADDRESS_MASK;
      const spans = split(codes, separators).slice(0, byte(results));
      setByte(results + 1, spans.length);
      for (const [i, [start, end]] of spans.entries()) {
        const entry = findTyped(table + 1 + separators.length, codes.slice(start, end));
        if (entry === 0 && keepUnknown !== 0) continue;
        const block = results + 2 + 4 * i;
        setShort(block, entry);
        setByte(block + 2, end - start);
        setByte(block + 3, textStart + start);
      }
    },
    encodeText(text, length, from, coded): void {
      machine.charge(WORD_WORK);
      const packed = packWord(bytesAt(text + from, Math.max(0, length)));
      for (const [i, part] of packed.entries()) setShort((coded + 2 * i) & ADDRESS_MASK, part);
    },
  };
}
