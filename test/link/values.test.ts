// Constants, texts, arrays, variables and the header, and Inter that does not make a program.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { writeImage } from "../../src/image/write.js";
import { readInter } from "../../src/inter/read.js";
import { decodeText, realBits } from "../../src/link/inform6-text.js";
import { link } from "../../src/link/link.js";
import { projectRoot } from "../support/paths.js";
import { buildProgram } from "../support/play.js";
import { interOf, testRows } from "./rows.js";

const PLUGS = 'package connectors _linkage\n\tplug Far ~~> "Far"';

testRows([
  {
    name: "constants are worked out from others, in any order",
    data: `constant p = sum{ q, 1, 2 }\nconstant q = product{ r, -3 }\nconstant r = quotient{ s, 2 }
constant s = difference{ 1, 8 }\nconstant t = !undef`,
    main: "(Say p) (Say t)",
    prints: "12 0",
  },
  {
    name: "scraps of Inform 6 stand for numbers and names",
    data: 'constant Seven = 7\nconstant list = { glob"$1F", glob"$$101", glob"seven", glob"NUM_ATTR_BYTES", r"+1.0" }',
    main: "(Words list 5)",
    prints: `31 5 7 7 ${0x3f800000}`,
  },
  {
    name: "arrays are packed in order, and a bounded one starts with its length",
    data: `constant p = bounded bytes{ 1, 258 }\nconstant q = list of size words\nconstant r = bounded { -2 }
constant size = 1`,
    main: "(Bytes p 18)",
    prints: "0 0 0 2 1 2 0 0 0 0 0 0 0 1 255 255 255 254",
  },
  {
    name: "the IFID is stored as bytes that tools can find",
    data: 'constant UUID_ARRAY = "ab-1"',
    main: "(Say (!lookupbyte UUID_ARRAY 0)) (!for (!store &i 1) (!le i 13) (!postincrement &i) { (!printchar (!lookupbyte UUID_ARRAY i)) })",
    prints: "13 UUID://AB-1//",
  },
  {
    name: "the header has the magic number, the release and the serial code",
    data: 'constant Release = 3\nconstant Serial = "260102"',
    main: "(Bytes 0 4) (Bytes 52 8) (@getmemsize x) (Say (!eq x (!lookup 0 4)))",
    prints: "71 108 117 108 0 3 50 54 48 49 48 50 1",
  },
  {
    name: "functions and strings begin with their type bytes",
    functions: { "Any _vararg_count": "" },
    main: '(Bytes Say 1) (Bytes Any 1) (Bytes "text" 1)',
    prints: "193 192 225",
  },
  {
    name: "constant texts have addresses in alphabetical order, and literals are distinct",
    data: 'constant second = "b"\nconstant first = "a"',
    main: '(Say (!lt first second)) (Say (!eq "a" "a")) (Say (!eq first first))',
    prints: "1 0 1",
  },
  {
    name: "Inform's constant texts are in Inform 6's notation, and its printed texts are not",
    ...{ origin: "10.1", data: 'constant text = "~a~@@64"' },
    main: '(!printstring text) (!print "~\\t@@64")',
    prints: '"a"@~ @@64',
  },
  {
    name: "a name that nothing declares is found as Inform 6 would find it",
    data: `${PLUGS}\n\tplug count ~~> "count"\nvariable Count = 4`,
    functions: { far: "(!return 3)" },
    main: "(Say (connectors/Far)) (Say (!indirect0 connectors/Far)) (Say connectors/count)",
    prints: "3 3 4",
  },
  {
    name: "a box quotation goes to the story's own routine, with its width and lines",
    functions: { "Box__Routine width lines": "(Say width) (Words lines 1) (!printstring (!lookup lines 2))" },
    main: '(!box "one\\nthree")',
    prints: "5 2 three",
  },
  {
    name: "10.2 lets a story replace random",
    ...{ origin: "10.2", functions: { "random n": "(!return (!plus n 1))" }, main: "(Say (!random 6))" },
    prints: "7",
  },
  {
    name: "a case that Inform has put inside the one before is a case of its own",
    functions: { "Pick n": "(!switch n { (!case 1 { (Say 10) (!case 2 { (Say 20) (!default { (Say 30) }) }) }) })" },
    main: "(Pick 1) (Pick 2) (Pick 3)",
    prints: "10 20 30",
  },
  {
    name: "the rule that asks for accelerated functions is skipped",
    ...{ origin: "10.1", functions: { "FINAL_CODE_STARTUP_R res": "(!return 1)" } },
    main: "(Say (FINAL_CODE_STARTUP_R))",
    prints: "0",
  },
  {
    name: "raw Inform 6 is a fault when it is reached, unless it is only a comment",
    data: 'package Raw _code\n\tcode\n\t\tsplat ROUTINE "" "" "! nothing"\n\t\tinv /main/Say\n\t\t\tval 1\n\t\tsplat ROUTINE "" "" "x++;"',
    main: "(Raw)",
    prints: "1",
    fault: "never turned into Inter: 'x++;'",
  },
  ...[
    ["(connectors/Far)", PLUGS, "'Main' calls 'Far', which nothing defines"],
    ["(Say connectors/Far)", PLUGS, "nothing defines 'Far'"],
    ["(Say p)", "constant p = q\nconstant q = sum{ p, 1 }", "is defined in terms of itself"],
    ["(Say p)", "constant p = quotient{ 1, 0 }", "the constant 'p' divides by zero"],
    ["(Say p)", 'constant p = glob"1 + x"', "is Inform 6 source, not an Inter value"],
    ["", "variable v = 0\nconstant p = { v, 1 }", "'v' is a variable, which has no constant value"],
    ["", "constant p = list of -1 words", "an array cannot have -1 entries"],
    ["", "constant p = list of 2000000000 words", "needs more memory than the limit"],
    ["", "constant WORDSIZE = 3", "WORDSIZE must be 2 or 4"],
  ].map(([main, data, refused]) => ({ name: `refused: ${refused}`, main, data, refused })),
  { name: "a setting out of range is refused", setting: "$DICT_WORD_SIZE=0", refused: "must be from 1 to 1000" },
]);

test("a story with no Main is refused", () => {
  assert.throws(() => buildProgram("package main _plain\n"), /no function called Main/);
});

for (const [source, text] of [
  ["~so~^", '"so"\n'],
  ["@@94@{263A}@{110000}", "^☺?"],
  ["@'e@:u@cc@ss@LL@zz", "éüçß£@zz"],
  ["one  \n   two^\n   three\t!", "one two\nthree !"],
]) {
  test(`Inform 6 reads ${JSON.stringify(source)}`, () => assert.is(decodeText(source), text));
}

test("a real number halfway between two floats rounds away from zero", () => {
  assert.equal(["+16777217", "-16777217", "+-0.5"].map(realBits), [0x4b800001, 0xcb800001 | 0, 0xbf000000 | 0]);
});

test("the same Inter gives the same bytes, whatever was linked in between", () => {
  const imageOf = (inter: Uint8Array): Uint8Array => writeImage(link(readInter(inter)));
  const story = readFileSync(join(projectRoot, "stories/lighthouse.intert"));
  const first = imageOf(story);
  imageOf(Buffer.from(interOf({ origin: "10.2", debug: true, main: '(Say dw"word")' })));
  assert.ok(Buffer.from(first).equals(imageOf(story)));
});

test.run();
