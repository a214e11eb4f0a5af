// `loadStory`: every way to name a story, and what it refuses.

import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { imageBytesFrom } from "../../src/host/story-file.js";
import { InterplayError, type LoadOptions, loadStory } from "../../src/index.js";
import { toInter } from "../support/notation.js";
import { scratchFolder } from "../support/paths.js";

const inter = Buffer.from(toInter({ main: "(!printnumber (!plus 32767 1))" }));
const image = await imageBytesFrom(inter);
const folder = scratchFolder({ "a b.intert": inter, "sum.interplay": image, "story.ni": "Lab is a room.", empty: "" });
const at = (name: string): string => join(folder, name);

test("Inter or an image, as a path, a URL or bytes, is the same story", async () => {
  const url = pathToFileURL(at("a b.intert"));
  const { id } = await loadStory(image);
  for (const source of [at("a b.intert"), url, url.href, inter, at("sum.interplay")]) {
    const story = await loadStory(source);
    assert.equal([story.id, story.start().turn.text], [id, "32768"]);
  }
});

test("Inter with no word size takes the one it is given", async () => {
  const story = await loadStory(inter, { wordSize: 16 });
  assert.equal([story.wordSize, story.start().turn.text], [16, "-32768"]);
});

test("a story does not depend on the bytes it came from", async () => {
  const bytes = Uint8Array.from(image);
  const loading = loadStory(bytes);
  bytes.fill(0);
  assert.is((await loading).start().turn.text, "32768");
});

const REFUSALS: readonly (readonly [name: string, source: unknown, options: unknown, code: string, says: string])[] = [
  ["a missing file", at("gone.interplay"), {}, "FILE_UNREADABLE", "gone.interplay"],
  ["a folder", folder, {}, "FILE_UNREADABLE", folder],
  ["an empty file", at("empty"), {}, "FILE_WRONG_KIND", "empty"],
  ["source text", at("story.ni"), {}, "FILE_WRONG_KIND", "interplay build"],
  ["half an image", image.subarray(0, image.length >> 1), {}, "FILE_DAMAGED", "cut short"],
  ["a URL that is no file's", new URL("data:,story"), {}, "BAD_ARGUMENT", "file: URL"],
  ["a number", 0, {}, "BAD_ARGUMENT", "a story must be"],
  ["no story", undefined, {}, "BAD_ARGUMENT", "not undefined"],
  ["a word size in bytes", inter, { wordSize: 2 }, "BAD_ARGUMENT", "16 or 32"],
  ["a misspelt option", inter, { wordsize: 16 }, "BAD_ARGUMENT", '"wordsize"'],
  ["bytes that are no Blorb", inter, { blorb: image }, "FILE_WRONG_KIND", "Blorb"],
  ["a missing Blorb", inter, { blorb: at("gone.blorb") }, "FILE_UNREADABLE", "gone.blorb"],
];

for (const [name, source, options, code, says] of REFUSALS) {
  test(`${name} is refused with ${code}`, async () => {
    const error: unknown = await loadStory(source as string, options as LoadOptions).catch((thrown) => thrown);
    assert.ok(error instanceof InterplayError, `${error}`);
    assert.is(error.code, code);
    assert.match(error.message, says);
  });
}

test.run();
