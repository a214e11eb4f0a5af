import { test } from "uvu";
import * as assert from "uvu/assert";
import { MAX_INTER_DEPTH } from "../../src/inter/limits.js";
import { readInter } from "../../src/inter/read.js";
import { DIALECTS, FIRST_SYMBOL_ID } from "../../src/inter/versions.js";
import { compressInter, type InterWords, interWords, writeBinaryInter } from "../support/write-binary-inter.js";
import { dump, everything, refusal } from "./support.js";

const tree = readInter(Buffer.from(everything));

for (const { version } of DIALECTS) {
  test(`binary Inter ${version} gives the same tree as the text`, () => {
    assert.equal(dump(writeBinaryInter(tree, version)), dump(`version ${version}\n${everything}`));
  });
}

test("reads from the middle of a larger buffer", () => {
  const bytes = writeBinaryInter(tree);
  assert.equal(dump(Buffer.concat([Buffer.alloc(3), bytes]).subarray(3)), dump(bytes));
});

test("another version is named, with those we read", () => {
  const error = refusal(compressInter({ ...interWords(tree), version: "9.1.0" }));
  assert.is(error.code, "FILE_VERSION");
  assert.match(error.message, /Inter 9\.1\.0.* 2\.0\.0 .* 8\.0\.0 /);
});

test("a file that ends anywhere before its last package is reported as cut short", () => {
  const words = interWords(tree);
  const bytes = compressInter(words);
  const lastPackageEnd = compressInter({ ...words, frames: words.frames.slice(0, -1) }).length;
  for (let length = 4; length < lastPackageEnd; length++) {
    assert.match(refusal(bytes.subarray(0, length)).message, /cut short/, `at ${length} bytes`);
  }
});

const frameOf = ({ frames }: InterWords, keyword: string, nth = 0) =>
  frames.filter((frame) => frame[1] === DIALECTS[0].constructs.indexOf(keyword))[nth];
/** Sets a word of a frame, whose fields start at 3. */
const set = (keyword: string, index: number, word: number, nth?: number) => (words: InterWords) =>
  frameOf(words, keyword, nth).splice(index, 1, word);

const damage: [problem: string, change: (words: InterWords) => unknown][] = [
  ["cut short", ({ resources }) => resources.splice(0, 1, 0x7fffffff)],
  ["cut short", ({ resources }) => resources.splice(1, 1, -1)],
  ["out of range or repeated", ({ resources }) => resources.splice(1, 1, 2)],
  ["of an unknown type", ({ resources }) => resources.splice(resources[0] + 3, 1, 9)],
  ["out of order", ({ resources }) => resources.splice(resources[0] + 4, 1, FIRST_SYMBOL_ID + 99)],
  ["not a character", ({ annotations }) => annotations.splice(2, 1, 0x110000)],
  ["is not declared", ({ annotations }) => annotations.splice(0, annotations.length - 1)],
  ["wired in a circle", ({ wiring }) => wiring.splice(2, 2, wiring[0], wiring[1])],
  ["symbols table 2 is missing", ({ wiring }) => wiring.splice(0, 1, 2)],
  ["text 1 is missing", set("pragma", 3, 1)],
  ["not in its tables", set("variable", 3, FIRST_SYMBOL_ID + 7)],
  ["an instruction of an unknown kind", set("val", 1, 99)],
  ["an instruction is too short", (words) => frameOf(words, "val").pop()],
  ["a value of an unknown kind", set("val", 4, 5)],
  ["an invocation of an unknown kind", set("inv", 3, 4)],
  ["an unknown assembly marker", set("assembly", 3, 0)],
  ["an unknown format", set("constant", 5, 16)],
  ["needs exactly one value", (words) => frameOf(words, "constant", 2).splice(6)],
  ["an unknown type constructor", set("typename", 9, 0)],
  ["a bad signature", set("primitive", 5, 5)],
  ["share a symbols table", set("package", 6, 1)],
  ["uses metadata as a value", (words) => set("instance", 4, frameOf(words, "constant")[3])(words)],
  ["x is defined twice", (words) => set("local", 3, frameOf(words, "local")[3], 1)(words)],
  ["takes no contents", set("val", 2, 30)],
  [`at most ${MAX_INTER_DEPTH} levels`, set("val", 2, MAX_INTER_DEPTH)],
];

for (const [problem, change] of damage) {
  test(`names damage: ${problem}`, () => {
    const words = interWords(tree);
    change(words);
    assert.match(refusal(compressInter(words)).message, problem);
  });
}

test.run();
