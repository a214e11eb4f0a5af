// What was stored of a Glulx story must open in every later release, whatever becomes of the lifter. Never regenerate
// these fixtures. They are of the story `SESSION`, saved after two turns and stored after one more.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { loadStory } from "../../src/index.js";
import { readQuetzal, writeQuetzal } from "../../src/lift/quetzal.js";
import { projectRoot } from "../support/paths.js";
import { SAVE_FILE } from "./rows.js";

const fixture = (name: string): Uint8Array => readFileSync(join(projectRoot, "test/fixtures/v2", name));
const SAVE = fixture("session.glksave");

async function restoring(save: Uint8Array): Promise<string> {
  const story = await loadStory(fixture("session.interplay"));
  return story.start({ files: new Map([[SAVE_FILE, save]]) }).send("r").text;
}

function withChunk(id: string, change: (bytes: Buffer) => Uint8Array): Uint8Array {
  return writeQuetzal(
    Array.from(readQuetzal(SAVE), ([each, bytes]) => [each, each === id ? change(Buffer.from(bytes)) : bytes]),
  );
}

test("the image keeps its id and its title", async () => {
  const { id, title } = await loadStory(fixture("session.interplay"));
  assert.equal([id, title], ["0d74ee61813f101a", "Session"]);
});

test("the snapshot resumes, with its stack, heap, accelerated function and undo history", async () => {
  const game = (await loadStory(fixture("session.interplay"))).resume(fixture("session.snapshot"));
  assert.is(game.fork().send("x").text, "bc7 2 4 a");
  game.send("u");
  assert.is(game.send("x").text, "bc7 2 3 a");
});

test("the save restores", async () => {
  assert.is(await restoring(SAVE), "-1 5 bc7 2 2 a");
});

test("a game is saved as it was, in the bytes that Glulxe takes", async () => {
  const files = new Map<string, Uint8Array>();
  const game = (await loadStory(fixture("session.interplay"))).start({ files });
  for (const command of ["x", "x", "s"]) game.send(command);
  assert.equal([...(files.get(SAVE_FILE) ?? [])], [...SAVE]);
});

for (const [name, save, problem] of [
  ["of another story", withChunk("IFhd", (bytes) => bytes.fill(9, 32, 36)), "another story"],
  ["that is cut short", SAVE.subarray(0, 200), "cut short"],
  ["with a broken stack", withChunk("Stks", (bytes) => bytes.subarray(4)), "its stack"],
  ["with a heap beyond its memory", withChunk("MAll", (bytes) => bytes.fill(1, 12)), "its heap"],
  ["that wants too much memory", withChunk("CMem", (bytes) => bytes.fill(0x7f, 0, 1)), "the limit is"],
] as const) {
  test(`a save ${name} is refused, and play goes on`, async () => {
    assert.match(await restoring(save), new RegExp(`cannot be restored: .*${problem}.*7 2 0 a$`, "s"));
  });
}

test.run();
