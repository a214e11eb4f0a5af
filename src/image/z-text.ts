// The Z-machine's text (section 3): the ZSCII character set, and its packing into five-bit Z-characters.

export const ZSCII_NEWLINE = 13;
export const FIRST_EXTRA = 155;
export const MOST_EXTRAS = 97;
const NEWLINE = 10;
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
  return code === ZSCII_NEWLINE || code === NEWLINE ? NEWLINE : (extras[code - FIRST_EXTRA] ?? QUESTION_MARK);
}

export function zsciiOf(text: string): number[] {
  return Array.from(text, (character) => toZscii(character.codePointAt(0) as number));
}

/** Three alphabets of 26. The first place in the last is the escape, which no character matches. */
const ALPHABETS = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ\uffff\r0123456789.,!?_#'\"/\\-:()";
const LETTERS = 26;
const FIRST_LETTER = 6;
const LAST_ABBREVIATION = 3;
const PAD = 5;
const ESCAPE = 6;
/** The bit that ends a packed text. */
export const LAST_WORD = 0x8000;

/** The Z-characters of a dictionary word. */
export const WORD_LENGTH = 9;

export function toZCharacters(codes: readonly number[]): number[] {
  return codes.flatMap((code) => {
    if (code === SPACE) return [0];
    const index = ALPHABETS.indexOf(String.fromCharCode(code));
    if (index < 0) return [PAD, ESCAPE, code >> 5, code & 31];
    const letter = FIRST_LETTER + (index % LETTERS);
    return index < LETTERS ? [letter] : [LAST_ABBREVIATION + Math.floor(index / LETTERS), letter];
  });
}

/** Three to a word, cut or padded to `length`. */
export function pack(characters: readonly number[], length = Math.max(1, characters.length)): number[] {
  const count = Math.ceil(length / 3);
  return Array.from({ length: count }, (_, i) => {
    const [a = PAD, b = PAD, c = PAD] = characters.slice(3 * i, 3 * i + 3);
    return (i === count - 1 ? LAST_WORD : 0) | (a << 10) | (b << 5) | c;
  });
}

export function packWord(codes: readonly number[]): number[] {
  return pack(toZCharacters(codes), WORD_LENGTH);
}

/** The ZSCII of the packed text at an address. `abbreviation` gives that of one of the story's abbreviations. */
export function unpack(
  readWord: (address: number) => number,
  address: number,
  abbreviation: (index: number) => readonly number[] = () => [],
): number[] {
  const characters: number[] = [];
  for (let at = address, word = 0; (word & LAST_WORD) === 0; at += 2) {
    word = readWord(at);
    characters.push((word >> 10) & 31, (word >> 5) & 31, word & 31);
  }
  const codes: number[] = [];
  for (let i = 0, alphabet = 0; i < characters.length; i++) {
    const character = characters[i];
    const isShift = character > LAST_ABBREVIATION && character < FIRST_LETTER;
    if (character === 0) codes.push(SPACE);
    else if (character <= LAST_ABBREVIATION) {
      if (++i < characters.length)
        for (const code of abbreviation(32 * (character - 1) + characters[i])) codes.push(code);
    } else if (character === ESCAPE && alphabet === 2) {
      i += 2;
      if (i < characters.length) codes.push((characters[i - 1] << 5) | characters[i]);
    } else if (!isShift) codes.push(ALPHABETS.charCodeAt(alphabet * LETTERS + character - FIRST_LETTER));
    alphabet = isShift ? character - LAST_ABBREVIATION : 0;
  }
  return codes;
}
