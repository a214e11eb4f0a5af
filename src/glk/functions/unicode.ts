// Glk's case and normalisation functions.

import { codePointsOf } from "../../base/code-points.js";
import { isCodePoint, textOf } from "../characters.js";
import type { GlkContext } from "../context.js";
import type { GlkRow, Implementation } from "./row.js";

type Conversion = (codes: readonly number[], flag: number) => number[];

function isLatin1Capital(code: number): boolean {
  return (code >= 0x41 && code <= 0x5a) || (code >= 0xc0 && code <= 0xde && code !== 0xd7);
}

function latin1Lower(code: number): number {
  return isLatin1Capital(code) ? code + 0x20 : code;
}

function latin1Upper(code: number): number {
  return isLatin1Capital(code - 0x20) ? code - 0x20 : code;
}

/** Glk converts each character alone, so a final sigma gets no special treatment. */
function eachCharacter(ascii: (code: number) => number, convert: (character: string) => string) {
  return (codes: readonly number[]): number[] => {
    const result: number[] = [];
    for (const code of codes) {
      if (code < 0x80 || !isCodePoint(code)) result.push(ascii(code));
      else result.push(...codePointsOf(convert(String.fromCodePoint(code))));
    }
    return result;
  };
}

const IOTA_SUBSCRIPT = "\u0345";

/** JavaScript has no title case. It differs from upper case only in the ways listed here. */
function titleOf(character: string): string {
  const code = character.codePointAt(0) as number;
  // Digraphs such as DŽ come in threes: upper, title, lower.
  if (code >= 0x1c4 && code <= 0x1cc) return String.fromCharCode(0x1c5 + 3 * Math.floor((code - 0x1c4) / 3));
  if (code >= 0x1f1 && code <= 0x1f3) return "\u01f2";
  // Georgian has capitals, but does not start words with them.
  if (code >= 0x10d0 && code <= 0x10ff) return character;
  const parts = character.normalize("NFD");
  if (parts.length > 1 && parts.endsWith(IOTA_SUBSCRIPT)) {
    const capital = parts.slice(0, -1).toUpperCase().normalize("NFC") + IOTA_SUBSCRIPT;
    const composed = capital.normalize("NFC");
    return composed.length === 1 ? composed : capital;
  }
  // A ligature keeps only its first capital. In ŉ that comes after an apostrophe.
  const [first, ...rest] = character.toUpperCase();
  return first + (character === "\u0149" ? rest.join("") : rest.join("").toLowerCase());
}

const toLower = eachCharacter(latin1Lower, (character) => character.toLowerCase());
const toUpper = eachCharacter(latin1Upper, (character) => character.toUpperCase());
const toTitle = eachCharacter(latin1Upper, titleOf);

const titleCase: Conversion = (codes, lowerRest) =>
  toTitle(codes.slice(0, 1)).concat(lowerRest ? toLower(codes.slice(1)) : codes.slice(1));

/** Sorting combining marks takes quadratic time, so a long text is normalised a piece at a time. */
const LONGEST_PIECE = 4096;

/** Values that are not characters pass through unchanged. */
function normalise(form: "NFC" | "NFD"): Conversion {
  return (codes) => {
    const result: number[] = [];
    for (let start = 0, end = 0; end <= codes.length; end++) {
      const isValid = end < codes.length && isCodePoint(codes[end]);
      const mustCut = end - start >= (codes[end] < 0x300 ? LONGEST_PIECE / 2 : LONGEST_PIECE);
      if (isValid && !mustCut) continue;
      result.push(...codePointsOf(textOf(codes.slice(start, end)).normalize(form)));
      if (!isValid && end < codes.length) result.push(codes[end]);
      start = isValid ? end : end + 1;
    }
    return result;
  };
}

/** Returns the full length of the result, though only what fits is stored. */
function inPlace(convert: Conversion): Implementation {
  return (glk: GlkContext, address, length, count, flag) => {
    const room = glk.checkArray(address, length, true);
    const result = convert(glk.readArray(address, Math.min(count >>> 0, room), true), flag);
    for (let index = 0; index < result.length && index < room; index++) {
      glk.writeElement(address, index, result[index], true);
    }
    return result.length;
  };
}

export const UNICODE_FUNCTIONS: readonly GlkRow[] = [
  [0xa0, "char_to_lower", 1, (_, code) => latin1Lower(code & 0xff)],
  [0xa1, "char_to_upper", 1, (_, code) => latin1Upper(code & 0xff)],
  [0x120, "buffer_to_lower_case_uni", 3, inPlace(toLower)],
  [0x121, "buffer_to_upper_case_uni", 3, inPlace(toUpper)],
  [0x122, "buffer_to_title_case_uni", 4, inPlace(titleCase)],
  [0x123, "buffer_canon_decompose_uni", 3, inPlace(normalise("NFD"))],
  [0x124, "buffer_canon_normalize_uni", 3, inPlace(normalise("NFC"))],
];
