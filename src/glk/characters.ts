// Between a story's 32-bit characters and JavaScript strings.

import { QUESTION_MARK } from "./constants.js";

export function isCodePoint(code: number): boolean {
  return code >= 0 && code <= 0x10ffff && (code < 0xd800 || code > 0xdfff);
}

export function isPrintable(code: number): boolean {
  return (code >= 32 && code < 127) || (code >= 160 && isCodePoint(code));
}

/** A value that is no Unicode character becomes a question mark. */
export function characterOf(code: number): string {
  if (code >= 0 && code < 0xd800) return String.fromCharCode(code);
  return isCodePoint(code) ? String.fromCodePoint(code) : "?";
}

export function textOf(codes: readonly number[]): string {
  let text = "";
  for (const code of codes) text += characterOf(code);
  return text;
}

export function toLatin1(code: number): number {
  return code >>> 0 > 0xff ? QUESTION_MARK : code;
}
