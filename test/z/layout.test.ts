// What a 16-bit story can see of its own memory, and the limits of that.

import { test } from "uvu";
import * as assert from "uvu/assert";
import { FileError } from "../../src/base/errors.js";
import { dictionaryWords } from "../../src/image/dictionary.js";
import { testRows } from "../engine/check-row.js";
import { row, snippetOf, WORD_16 } from "../engine/row.js";
import { buildProgram } from "../support/play.js";
import { inWorld } from "./core-rows.js";
import { BUFFERS } from "./io-rows.js";

const { functions } = BUFFERS;
const DIRECTIVES = ["DIVIDER", "RESULT", "REVERSE", "NOUN"].map((name) => `constant VERB_DIRECTIVE_${name} = 0`);
const GRAMMAR = `${BUFFERS.data}${DIRECTIVES.join("\n")}
constant ##Look = 0
constant ##Give = 0
constant looking = grammar{ dw"look", VERB_DIRECTIVE_DIVIDER, VERB_DIRECTIVE_RESULT, ##Look }
constant giving = grammar{ dw"give", VERB_DIRECTIVE_DIVIDER, VERB_DIRECTIVE_NOUN, VERB_DIRECTIVE_RESULT, ##Give, VERB_DIRECTIVE_REVERSE }
`;
const DEBUG = { architectural: ["DEBUG = 1"] };
const complaint = (text: string): string => `\n[** Programming error: ${text} **]`;

testRows(
  [
    row("32767 plus 1 is -32768", "(!store &x 32767) (!printnumber (!plus x 1))", "-32768"),
    row(
      "the header has the version, the release, the standard and the styles",
      "(Say (!lookupbyte 0 0)) (Say (!lookup 0 1)) (Say (!lookup 0 25)) (Say (!lookupbyte 0 1)) (!printchar (!lookupbyte 0 23))",
      "8 3 257 28 6",
      { data: 'constant Release = 3\nconstant Serial = "123456"' },
    ),
    row(
      "the dictionary has its separators, and then its words in order",
      "(!store &x (!lookup 0 4)) (Bytes x 7) (!for (!store &i 0) (!lt i 4) (!postincrement &i) { (!printdword (!plus x (!plus 7 (!times i 8)))) (!printnl) })",
      "3 46 44 34 8 0 4 café\nlamp\nlighthous\ntake",
      BUFFERS,
    ),
    row(
      "a verb's entry leads to its grammar, which starts static memory",
      '(!store &x (!minus 255 (!lookupbyte dw"give" 7))) (Say x) (Say (!bitwiseand (!lookupbyte dw"give" 6) 1)) (Bytes (!lookup (!lookup 0 7) x) 7)',
      "1 1 1 4 1 1 0 0 15",
      { data: GRAMMAR, functions },
    ),
    inWorld(
      "an object's record has its attributes from the high bit down, and then its relatives",
      "(Say lamp) (Bytes (!plus (!lookup 0 5) (!plus 126 (!times 14 (!minus lamp 1)))) 12)",
      "9 128 0 0 0 0 0 0 7 0 0 0 0",
      { functions: { "Bytes at count i": functions["Bytes at count i"] } },
    ),
    inWorld(
      "an individual property is in the table that property 3 points to",
      "(@get_prop box 3 -> x) (Say (!lookup x 0)) (Say (!lookupbyte x 2)) (Say (!lookup (!plus x 3) 0))",
      "72 2 77",
    ),
    row(
      "an address past 32767 is negative, and still works",
      "(Say (!lt high 0)) (!store &(!lookup high 1) 9) (@loadb high 3 -> x) (Say x)",
      "1 9",
      { data: "constant filler = list of 40000 bytes\nconstant high = { 1, 2 }" },
    ),
    inWorld(
      "an object that lacks an individual property says so",
      "(Say (!propertyvalue 0 coin colour))",
      `${complaint("(coin) (object number 8)  has no property colour to read")}\n0`,
    ),
    inWorld(
      "only a class can be asked about",
      "(Say (!ofclass box coin))",
      `${complaint("(coin) (object number 8) is not of class Class to apply 'ofclass' for")}\n0`,
    ),
    inWorld(
      "a debug build will not read a long property as a word",
      "(Say (!propertyvalue 0 box sizes))",
      `${complaint('(box) (object number 7) has a property sizes, but it is longer than 2 bytes so you cannot use "." to read')}\n0`,
      DEBUG,
    ),
    row(
      "a debug build prints only ZSCII",
      "(!printchar 65) (!printchar 300)",
      `A${complaint("tried to print (char) 300, which is not a valid ZSCII character code for output")}`,
      DEBUG,
    ),
  ],
  WORD_16,
);

test("the dictionary's words can be read back, unless it is damaged", () => {
  const program = buildProgram(snippetOf({ main: "", ...BUFFERS }, WORD_16), 2);
  assert.equal(program.dictionaryWords(), ["café", "lamp", "lighthous", "take"]);
  const failure = failureOf(() =>
    dictionaryWords(program.image, new Uint8Array(program.image.layout.memorySize).fill(9)),
  );
  assert.match(failure, "its dictionary runs past the end of memory");
});

function failureOf(action: () => unknown): string {
  try {
    action();
  } catch (error) {
    if (error instanceof FileError) return error.message;
    throw error;
  }
  return "no error";
}

const lines = (count: number, line: (index: number) => string): string =>
  Array.from({ length: count }, (_, i) => line(i)).join("\n");
const withValues = (property: string, count: number): string => `typename K_object = enum
instance (K_object) box
property ${property}
constant values = inline{ ${new Array(count).fill(1).join(", ")} }
permission for K_object to have sizes
propertyvalue sizes of box = values`;

const TOO_LARGE: readonly (readonly [what: string, data: string])[] = [
  ["bytes of arrays, objects and words, and the limit is 65534", "constant big = list of 32767 words"],
  ["49 attributes, and the limit is 48", lines(49, (i) => `property (int2) p${i} __assimilated`)],
  ["257 verbs, and the limit is 256", lines(257, (i) => `constant v${i} = grammar{ dw"v${i}" }`)],
  ["1025 actions, and the limit is 1024", lines(1025, (i) => `constant ##A${i} = 0`)],
  ["functions and strings, and the limit is 57088", lines(60, (i) => `constant t${i} = { ${'"", '.repeat(999)}"" }`)],
  ["33 values in one property of '(box)', and the limit is 32", withValues("sizes __assimilated", 33)],
  ["128 values in one property of '(box)', and the limit is 127", withValues("sizes", 128)],
];

for (const [what, data] of TOO_LARGE) {
  test(`a story is too large for 16 bits, but not for 32, with ${what}`, () => {
    const failure = failureOf(() => buildProgram({ main: "", data }, 2));
    assert.match(failure, "the story is too large for 16 bits");
    assert.match(failure, what);
    assert.is(buildProgram({ main: "", data }, 4).image.wordSize, 4);
  });
}

test.run();
