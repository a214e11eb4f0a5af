// Chooses tests by name, with the wildcards of Python's fnmatch.

import { normaliseTyped } from "../base/typed-text.js";
import type { TestCase } from "./test-case.js";

const TOKEN = /\*+|\?|\[(!?)(\][^\]]*|[^\]]+)\]|./gsu;

function spell(character: string): string {
  return `\\u{${character.codePointAt(0)?.toString(16)}}`;
}

function members(set: string): string {
  return set.replace(/(.)-(.)|./gsu, (whole, low, high) => {
    if (low === undefined) return spell(whole);
    return low <= high ? `${spell(low)}-${spell(high)}` : "";
  });
}

function toRegExp(pattern: string): RegExp {
  const source = pattern.replace(TOKEN, (token, not, set) => {
    if (set !== undefined) return `[${not ? "^" : ""}${members(set)}]`;
    return token.startsWith("*") ? ".*" : token === "?" ? "." : spell(token);
  });
  return new RegExp(`^${source}$`, "su");
}

/** As in regtest.py, a lone "*" passes over subtests. */
export function isChosen({ name, partial }: Pick<TestCase, "name" | "partial">, pattern: string): boolean {
  const [wanted, own] = [normaliseTyped(pattern), normaliseTyped(name)];
  return pattern === "*" ? !partial : wanted === own || toRegExp(wanted).test(own);
}
