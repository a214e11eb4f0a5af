// What a saved frame holds (docs/formats.md). Stored games depend on these values, so none may ever change.

import { test } from "uvu";
import * as assert from "uvu/assert";
import { ByteReader } from "../../src/image/bytes.js";
import { CodeDecoder, type DecodedNode } from "../../src/image/code.js";
import { unpackNames } from "../../src/image/records.js";
import { writeImage } from "../../src/image/write.js";
import { Program } from "../../src/story/program.js";
import { fieldsOf } from "../safety/forge.js";
import { buildProgram, play } from "../support/play.js";
import { snippetOf, TIER_OPTIONS, WORD_16, WORD_32, type Word } from "./row.js";

/** Each is the body of a function whose locals are 11 and 12, and the values that are pending while it waits. */
const ROWS: readonly (readonly [name: string, body: string, pending: readonly number[], only?: Word])[] = [
  ["an operand to the right", "(!plus (Key) (Same 5))", [5]],
  ["but none to the left", "(!plus (Same 5) (Key))", []],
  ["no number, local or kit's variable", "(Three (Key) 5 a) (!plus (Key) g)", []],
  ["an operand that comes to a constant", "(!plus (Key) (!sequential 1 2))", [2]],
  ["the rightmost first", "(Three (Key) (Same 1) (Same 2))", [2, 1]],
  ["the outermost first", "(!plus (!times (Key) (Same 1)) (Same 2))", [2, 1]],
  ["nothing of a call that is over", "(!plus (Key) (!plus (Same 1) (Same 2)))", [3]],
  ["variables that are pushed", "(Four (Key) a 5 b)", [12, 11], WORD_32],
  ["which at 16 bits they are not", "(Four (Key) a 5 b)", [], WORD_16],
  ["the arguments of an indirect call", "(!indirect3 Three (Key) a (Same 4))", [4]],
  ["the alternatives", "(!eq (Key) (!alternative (Same 1) (Same 2)))", [2, 1]],
  ["nothing of a condition", "(!and (Same 1) (!or (Same 0) (Key)))", []],
  ["the value to be stored", "(!store &(!lookup words (Key)) (Same 9))", [9]],
  ["the subject, in a case's value", "(!switch (Same 3) { (!case (!alternativecase (Key) (Same 4)) { }) })", [3, 4]],
  ["but not in its body", "(!switch (Same 3) { (!case (Same 3) { (Key) }) })", []],
  ["an opcode's loads", "(@add (Key) (Same 6) a)", [6]],
  ["all that a read loads", "(@read_char 1 a 0 -> b)", [1, 11, 0], WORD_16],
];

function nodesOf(node: DecodedNode): DecodedNode[] {
  return [node, ...node.children.flatMap(nodesOf)];
}

function framesOf(snapshot: Uint8Array) {
  const reader = new ByteReader((fieldsOf(snapshot).machine as { saved: { frames: Uint8Array } }).saved.frames);
  const frames = [];
  while (reader.remaining > 0) {
    const [index, site, base] = [reader.unsigned(), reader.signed(), reader.unsigned()];
    frames.push({ index, site, base, values: Array.from({ length: reader.unsigned() }, () => reader.signed()) });
  }
  return frames;
}

function frameAt(body: string, word: Word, tier: keyof typeof TIER_OPTIONS, layout = {}) {
  const functions = { "Waits a b": body, "Three a b c": "", "Four a b c d": "" };
  const snippet = snippetOf({ main: "(!push 1) (Waits 11 12)", functions }, word);
  const { image } = buildProgram(snippet, word.bytes);
  const program = Program.fromImage(
    writeImage({ ...image, layout: { ...image.layout, ...layout } }),
    TIER_OPTIONS[tier],
  );
  const names = unpackNames(program.image.functionNames);
  const { index, site, base, values } = framesOf(play(program).session.snapshot())[1];
  const node = nodesOf(new CodeDecoder(program.image).decode(index).body).find((each) => each.site === site);
  return { name: names[index], waitsAt: node?.op === "call" ? names[node.value] : node?.op, base, values };
}

for (const tier of ["interpreter", "JavaScript", "WebAssembly"] as const) {
  for (const word of [WORD_32, WORD_16]) {
    for (const [name, body, pending] of ROWS.filter((row) => (row[3] ?? word) === word)) {
      test(`${8 * word.bytes}-bit ${tier}: a frame keeps ${name}`, () => {
        const base = Number(word === WORD_16 && body.includes("@"));
        const waitsAt = body.includes("(Key)") ? "Key" : "@read_char";
        assert.equal(frameAt(body, word, tier), { name: "Waits", waitsAt, base, values: [11, 12, ...pending] });
      });
    }
    test(`${8 * word.bytes}-bit ${tier}: a frame keeps an author's variable`, () =>
      assert.equal(frameAt("(!plus (Key) h)", word, tier, { firstAuthorGlobal: 0 }).values, [11, 12, 7]));
    test(`${8 * word.bytes}-bit ${tier}: a frame that uses the stack has its base`, () =>
      assert.is(frameAt("(!push 2) (Key)", word, tier).base, 1));
  }
}

test.run();
