// Saved games in Quetzal: what we write, what we refuse, and crossing with Frotz where that is installed.

import { spawnSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { Header, shortAt } from "../../../src/image/z-layout.js";
import { type Chunk, expandMemory, readQuetzal, writeQuetzal } from "../../../src/lift/quetzal.js";
import { scratchFolder } from "../../support/paths.js";
import { testIf } from "../../support/tools.js";
import { dumbFrotz, fileOf, spaced, startFile } from "./support.js";

/** A line that starts with "s" saves, from two calls down and over a stack whose height varies. Any other restores. */
function storyFile(version: number): Uint8Array {
  const [read, first] = version >= 5 ? ["aread text 0 -> g9", 2] : ["sread text parse", 1];
  const [save, restore] =
    version >= 4 ? ["save -> sp; jz sp ?rfalse", "restore -> sp"] : ["save ?~rfalse", "restore ?end"];
  const counted = version >= 5 ? "check_arg_count 2 ?rfalse; check_arg_count 1 ?~rfalse; call_1n g" : "call_vs g -> g9";
  const code = `${read}; loadb text ${first} -> sp; je sp 115 ?go; ${restore}; print "refused"; quit
    go: store 16 f; push 11; call_vs g0 -22 -> g1; say g1; say sp; say g2; end: quit
    .routine f 2; up: push g2; inc_chk 18 1 ?~up; store 2 33; ${counted}; say sp; say sp; say l2; ret l1
    .routine g 1; push 44; ${save}; say sp; rtrue`;
  return fileOf({ version, code });
}

const AFTERWARDS = "44 1 0 33 -22 11 2";

function savedBy(file: Uint8Array): Uint8Array {
  const files = new Map<string, Uint8Array>();
  const game = startFile(file, { files });
  game.send("s");
  assert.is(spaced(game.chooseFile("one").text), AFTERWARDS);
  return [...files.values()][0];
}

function restored(file: Uint8Array, save: Uint8Array): string {
  const game = startFile(file, { files: new Map([["one.glksave", save]]) });
  game.send("r");
  return spaced(game.chooseFile("one").text);
}

function changed(save: Uint8Array, id: string, change: (chunk: Uint8Array) => Chunk | undefined): Uint8Array {
  return writeQuetzal(
    [...readQuetzal(save)].flatMap((chunk) =>
      chunk[0] === id ? [change(chunk[1].slice()) ?? []].filter((kept): kept is Chunk => kept.length > 0) : [chunk],
    ),
  );
}

test("a save has the story's identity, and each call as the standard lays it out", () => {
  const file = storyFile(5);
  const chunks = readQuetzal(savedBy(file));
  const [header, stacks] = ["IFhd", "Stks"].map((id) => [...(chunks.get(id) as Uint8Array)]);
  const before = (bytes: number[], count: number): number[] => {
    const address = (bytes[0] << 16) | (bytes[1] << 8) | bytes[2];
    return [...file.subarray(address - count, address)];
  };
  assert.equal(header.slice(0, 10), [
    0,
    1,
    ...Buffer.from("240101"),
    ...file.subarray(Header.checksum, Header.checksum + 2),
  ]);
  assert.equal(before(header.slice(10), 3), [0xbe, 0, 0xff], "the address is that of @save's variable");
  assert.equal(stacks.slice(0, 10), [0, 0, 0, 0, 0, 0, 0, 1, 0, 11]);
  assert.equal(
    [...before(stacks.slice(10), 1), ...stacks.slice(13, 26)],
    [17, 2, 17, 1, 0, 2, 255, 234, 0, 33, 0, 0, 0, 1],
  );
  assert.equal([before(stacks.slice(26), 3)[0], ...stacks.slice(29)], [0x8f, 0x11, 0, 0, 0, 1, 0, 0, 0, 44]);
});

for (const version of [3, 4, 8]) {
  test(`version ${version} restores in a story that has run none of the calls, with its memory compressed or not`, () => {
    const file = storyFile(version);
    const save = savedBy(file);
    const plain = changed(save, "CMem", (chunk) => [
      "UMem",
      expandMemory(chunk, file, shortAt(file, Header.staticMemory)),
    ]);
    assert.equal([restored(file, save), restored(file, plain)], [AFTERWARDS, AFTERWARDS]);
  });
}

const DAMAGE: readonly (readonly [
  name: string,
  id: string,
  change: (chunk: Uint8Array) => Chunk | undefined,
  saying: RegExp,
])[] = [
  ["another release", "IFhd", (chunk) => ["IFhd", chunk.fill(7, 1, 2)], /another story/],
  ["an address that is no @save", "IFhd", (chunk) => ["IFhd", chunk.fill(0, 10)], /@save/],
  ["no memory", "CMem", () => undefined, /memory/],
  ["memory of the wrong size", "CMem", (chunk) => ["UMem", chunk], /memory/],
  ["half a stack", "Stks", (chunk) => ["Stks", chunk.subarray(0, 20)], /stack is cut short/],
  ["a return address outside the file", "Stks", (chunk) => ["Stks", chunk.fill(9, 10, 11)], /outside the story/],
];

for (const [name, id, change, saying] of DAMAGE) {
  test(`a save with ${name} is refused, and play goes on`, () => {
    const file = storyFile(5);
    const text = restored(file, changed(savedBy(file), id, change));
    assert.match(text, saying);
    assert.match(text, /refused$/);
  });
}

for (const version of [3, 5, 8]) {
  testIf(dumbFrotz)(`version ${version} crosses with Frotz, both ways`, () => {
    const [file, cwd] = [storyFile(version), scratchFolder()];
    const frotz = (input: string): string =>
      spaced(spawnSync(dumbFrotz as string, ["story.z"], { cwd, input, encoding: "utf8" }).stdout);
    writeFileSync(join(cwd, "story.z"), file);
    writeFileSync(join(cwd, "ours.qzl"), savedBy(file));
    assert.match(frotz("r\nours.qzl\n"), AFTERWARDS);
    assert.match(frotz("s\ntheirs.qzl\n"), AFTERWARDS);
    assert.is(restored(file, readFileSync(join(cwd, "theirs.qzl"))), AFTERWARDS);
  });
}

test.run();
