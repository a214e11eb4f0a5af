// The Z-machine's text (section 3): the ZSCII character set, and its packing into five-bit Z-characters.

import { Header, shortAt, UNICODE_TABLE_WORD } from "./z-layout.js";

export const ZSCII_NEWLINE = 13;
export const FIRST_EXTRA = 155;
export const MOST_EXTRAS = 97;
const TAB = 9;
const NEWLINE = 10;
const WIDE_SPACE = 11;
const SPACE = 32;
const QUESTION_MARK = 63;

/** The code points of ZSCII's characters from 155 on, unless a story has a table of its own. */
export const DEFAULT_EXTRAS: readonly number[] = Array.from(
  "äöüÄÖÜß»«ëïÿËÏáéíóúýÁÉÍÓÚÝàèìòùÀÈÌÒÙâêîôûÂÊÎÔÛåÅøØãñõÃÑÕæÆçÇþðÞÐ£œŒ¡¿",
  (character) => character.charCodeAt(0),
);

export function isAscii(code: number): boolean {
  return code >= SPACE && code < 127;
}

/** A question mark stands for whatever the other character set lacks. */
export function toZscii(codePoint: number, extras = DEFAULT_EXTRAS): number {
  if (isAscii(codePoint)) return codePoint;
  if (codePoint === NEWLINE) return ZSCII_NEWLINE;
  const index = extras.indexOf(codePoint);
  return index < 0 ? QUESTION_MARK : FIRST_EXTRA + index;
}

export function fromZscii(code: number, extras = DEFAULT_EXTRAS): number {
  if (isAscii(code)) return code;
  if (code === TAB || code === WIDE_SPACE) return SPACE;
  return code === ZSCII_NEWLINE || code === NEWLINE ? NEWLINE : (extras[code - FIRST_EXTRA] ?? QUESTION_MARK);
}

/** The story's own Unicode table, if it has one. */
export function readExtras(byte: (address: number) => number, short: (address: number) => number): readonly number[] {
  const extension = byte(Header.version) >= 5 ? short(Header.extension) : 0;
  const table =
    extension !== 0 && short(extension) >= UNICODE_TABLE_WORD ? short(extension + 2 * UNICODE_TABLE_WORD) : 0;
  if (table === 0) return DEFAULT_EXTRAS;
  return Array.from({ length: Math.min(byte(table), MOST_EXTRAS) }, (_, i) => short(table + 1 + 2 * i));
}

export function zsciiOf(text: string): number[] {
  return Array.from(text, (character) => toZscii(character.codePointAt(0) as number));
}

const LETTERS = 26;
const FIRST_LETTER = 6;
const LAST_ABBREVIATION = 3;
const PAD = 5;
const ESCAPE = 6;
/** The bit that ends a packed text. */
export const LAST_WORD = 0x8000;

/** The Z-characters of a dictionary word, from version 4 on. */
export const WORD_LENGTH = 9;
const SHORT_WORD_LENGTH = 6;

/** Unpacked text has this, plus its number, for each abbreviation. ZSCII ends below it. */
export const FIRST_ABBREVIATION = 0x400;

/** How one story packs its text. */
export interface Spelling {
  readonly version: number;
  /** Three alphabets of 26, as ZSCII. The first place in the last is the escape, which no character matches. */
  readonly alphabets: string;
}

const LATIN = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ";
const USUAL_SPELLING: Spelling = { version: 8, alphabets: `${LATIN}\uffff\r0123456789.,!?_#'"/\\-:()` };

export function spellingOf(memory: Uint8Array): Spelling {
  const version = memory[Header.version];
  if (version === 1) return { version, alphabets: `${LATIN}\uffff0123456789.,!?_#'"/\\<-:()` };
  const table = version >= 5 ? shortAt(memory, Header.alphabets) : 0;
  if (table === 0) return { version, alphabets: USUAL_SPELLING.alphabets };
  const own = String.fromCharCode(...Array.from({ length: 3 * LETTERS }, (_, i) => memory[table + i] ?? 0));
  return { version, alphabets: `${own.slice(0, 2 * LETTERS)}\uffff\r${own.slice(2 * LETTERS + 2)}` };
}

export function wordLength({ version }: Spelling): number {
  return version <= 3 ? SHORT_WORD_LENGTH : WORD_LENGTH;
}

export function toZCharacters(codes: readonly number[], { version, alphabets } = USUAL_SPELLING): number[] {
  const shifts = version <= 2 ? 1 : LAST_ABBREVIATION;
  const characters: number[] = [];
  for (const code of codes) {
    const index = alphabets.indexOf(String.fromCharCode(code));
    if (code === SPACE) characters.push(0);
    else if (index < 0) characters.push(shifts + 2, ESCAPE, code >> 5, code & 31);
    else if (index < LETTERS) characters.push(FIRST_LETTER + index);
    else characters.push(shifts + Math.floor(index / LETTERS), FIRST_LETTER + (index % LETTERS));
  }
  return characters;
}

/** Three to a word, cut or padded to `length`. */
export function pack(characters: readonly number[], length = Math.max(1, characters.length)): number[] {
  const words: number[] = [];
  for (let at = 0; at < length; at += 3) {
    const word = ((characters[at] ?? PAD) << 10) | ((characters[at + 1] ?? PAD) << 5) | (characters[at + 2] ?? PAD);
    words.push(at + 3 >= length ? word | LAST_WORD : word);
  }
  return words;
}

/** The ZSCII of the packed text at an address, with its abbreviations by number. */
export function unpack(
  readWord: (address: number) => number,
  address: number,
  { version, alphabets } = USUAL_SPELLING,
): number[] {
  const characters: number[] = [];
  for (let at = address, word = 0; (word & LAST_WORD) === 0; at += 2) {
    word = readWord(at);
    characters.push((word >> 10) & 31, (word >> 5) & 31, word & 31);
  }
  const codes: number[] = [];
  const lastAbbreviation = version >= 3 ? LAST_ABBREVIATION : version - 1;
  for (let i = 0, alphabet = 0, locked = 0; i < characters.length; i++) {
    const character = characters[i];
    if (character === 0) codes.push(SPACE);
    else if (character <= lastAbbreviation) {
      if (++i < characters.length) codes.push(FIRST_ABBREVIATION + 32 * (character - 1) + characters[i]);
    } else if (character === 1) codes.push(ZSCII_NEWLINE);
    else if (character < FIRST_LETTER) {
      // Even shifts go one alphabet on, and odd ones two. Versions 1 and 2 have a pair that lasts.
      alphabet = (locked + 1 + (character & 1)) % 3;
      if (version <= 2 && character > LAST_ABBREVIATION) locked = alphabet;
      continue;
    } else if (character === ESCAPE && alphabet === 2) {
      i += 2;
      if (i < characters.length) codes.push((characters[i - 1] << 5) | characters[i]);
    } else codes.push(alphabets.charCodeAt(alphabet * LETTERS + character - FIRST_LETTER));
    alphabet = locked;
  }
  return codes;
}

/** For `unpack`: reads the bytes before `end`, and ends a text there if it has not ended. */
export function wordsBefore(end: number, memory: Uint8Array): (address: number) => number {
  return (address) => shortAt(memory, address) | (address + 2 >= end ? LAST_WORD : 0);
}
