// Where Python's regular expressions differ from JavaScript's. Each row is what Python 3.11's re.search says.

import { test } from "uvu";
import * as assert from "uvu/assert";
import { PatternSyntaxError, UnsupportedPatternError } from "../../src/transcript/regtest/python-characters.js";
import { translatePattern } from "../../src/transcript/regtest/python-regex.js";

/** A pattern, a line that it matches, and one that it does not. */
const PATTERNS: readonly (readonly [string, string, string])[] = [
  ["(?i)lamp", "LAMP", "lump"],
  ["(?i:[k-m]a)mp", "LAmp", "laMP"],
  ["(?i)la(?-i:mp)", "LAmp", "laMP"],
  ["(?x) a \\  b+ # comment", "a bb", "ab"],
  ["(?P<word>\\w+) (?P=word)$", "né né", "né no"],
  ["(?>a+)(b)\\1", "aabb", "aaba"],
  ["a++a|b", "b", "aaa"],
  ["a+?b(?#note)c", "aabc", "ab"],
  ["\\Aa.\\Z", "a😀", "a😀b"],
  ["^a{,2}$", "aa", "aaa"],
  ["a{b}]", "a{b}]", "ab"],
  ["[]a]", "]", "["],
  ["^[^\\W\\d]+$", "café", "caf3"],
  ["[\\s-]x", "\u00a0x", "xx"],
  ["\\bé\\b", "a é", "café"],
  ["\\Bé", "café", "é"],
  ["(?a)^\\w+$", "cafe", "café"],
  ["\\d", "٣", "x"],
  ['\\"\\-\\x41\\101\\u00e9\\U0001F600\\t', '"-AAé😀\t', "-"],
  ["(?<!no )lamp(?=!)", "a lamp!", "no lamp!"],
];
for (const [source, matched, unmatched] of PATTERNS) {
  test(`/${source}/`, () => {
    const pattern = translatePattern(source);
    assert.equal([pattern.test(matched), pattern.test(unmatched)], [true, false]);
  });
}

const INVALID = [
  "(a",
  "a)",
  "[a",
  "*a",
  "a**",
  "a\\",
  "\\q",
  "[z-a]",
  "a{3,2}",
  "\\1",
  "(?<n>a)",
  "a(?i)",
  "(?P<n>)(?P<n>)",
];
for (const source of INVALID) {
  test(`/${source}/ is invalid`, () =>
    assert.throws(
      () => translatePattern(source),
      (error: unknown) => error instanceof PatternSyntaxError,
    ));
}

for (const source of ["\\N{DASH}", "(a)(?(1)b)", "(a)(?i:\\1)", "(".repeat(200), "a".repeat(6000)]) {
  test(`/${source.slice(0, 20)}/ is unsupported`, () =>
    assert.throws(
      () => translatePattern(source),
      (error: unknown) => error instanceof UnsupportedPatternError,
    ));
}

test.run();
