// Stories are told by their content, and come out of zips and Blorbs whole or not at all.

import { join } from "node:path";
import { type Zippable, zipSync } from "fflate";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { FileError } from "../../src/base/errors.js";
import { writeBlorb } from "../../src/glk/write-blorb.js";
import { storyFromBytes } from "../../src/host/story-bytes.js";
import { isStoryPath } from "../../src/host/story-path.js";
import { imageOf } from "../safety/stories.js";
import { toInter } from "../support/notation.js";
import { scratchFolder } from "../support/paths.js";

const GAME = Buffer.from(imageOf(toInter({ main: "" })));
const RESOURCES = Buffer.from(writeBlorb({ data: [{ number: 1, bytes: Buffer.from("data"), isText: true }] }));
const README = Buffer.from("Have fun. ".repeat(20));

function zHeader(): Buffer {
  const header = Buffer.alloc(64);
  header[0] = 3;
  for (const at of [10, 12, 14]) header.writeUInt16BE(at * 0x100, at);
  return header;
}

test("a folder's stories are known without opening them", () => {
  const stories = { "ZORK1.DAT": zHeader(), game: GAME, "a.zip": zipSync({}), "b.ni": "" };
  const others = { "pictures.blorb": RESOURCES, "letter.docx": zipSync({}), "c.z5": README, "d.inform/x": "" };
  const folder = scratchFolder({ ...stories, ...others, "e.inform/Source/story.ni": "" });
  const names = [...Object.keys({ ...stories, ...others }), "d.inform", "e.inform", "absent"];
  assert.equal(
    names.filter((name) => isStoryPath(join(folder, name))),
    [...Object.keys(stories), "e.inform"],
  );
});

for (const [name, file, blorb] of [
  ["an image", GAME, undefined],
  ["an image that a Blorb follows", Buffer.concat([GAME, RESOURCES]), RESOURCES],
  [
    "a zip",
    zipSync({ "read me": README, "games/": {}, "games/../x.txt": GAME, "old.zip": zipSync({ GAME }) }),
    undefined,
  ],
  ["a stored zip with resources", zipSync({ RESOURCES, GAME }, { level: 0 }), RESOURCES],
] as const) {
  test(`${name} gives its story`, async () => {
    const found = await storyFromBytes(file);
    assert.ok(GAME.equals(found.image));
    assert.equal(found.blorb && Buffer.from(found.blorb), blorb);
  });
}

/** Changes a field of the first entry in an archive's directory. */
function withEntry(files: Zippable, offset: number, value: number): Buffer {
  const zip = Buffer.from(zipSync(files));
  zip.writeUInt32LE(value, zip.indexOf("PK\x01\x02") + offset);
  return zip;
}

const MANY = Object.fromEntries(Array.from({ length: 2001 }, (_, number) => [number, {}]));

for (const [file, code, words] of [
  [zipSync({ README }), "FILE_WRONG_KIND", "holds no Glulx, Z-code or Blorb game"],
  [zipSync({ "a\x1b[2J": GAME, b: GAME }), "FILE_WRONG_KIND", "holds 2 games (a[2J, b)"],
  [withEntry({ GAME }, 8, 0x00080001), "FILE_WRONG_KIND", "has GAME encrypted"],
  [zipSync({ GAME }).subarray(0, -9), "FILE_DAMAGED", "cut short"],
  [withEntry({ GAME }, 16, 0), "FILE_DAMAGED", "the checksum of GAME is wrong"],
  [withEntry({ GAME }, 24, 100), "FILE_DAMAGED", "the checksum of GAME is wrong"],
  [withEntry({ GAME }, 24, 2 ** 31), "FILE_TOO_LARGE", "over the limit of 256 MB"],
  [withEntry({ README, GAME }, 20, 1e6), "FILE_DAMAGED", "its files overlap"],
  [zipSync(MANY), "FILE_TOO_LARGE", "at most 2000 files"],
  [RESOURCES, "FILE_WRONG_KIND", "holds no story"],
  [writeBlorb({ executable: { type: "TAD2", bytes: README } }), "FILE_WRONG_KIND", "a game for another system"],
] as const) {
  test(`refused: ${words}`, async () => {
    const error = await storyFromBytes(file, undefined, "game").catch((thrown) => thrown);
    assert.instance(error, FileError);
    assert.equal([error.code, error.file], [code, "game"]);
    assert.match(error.message, words);
  });
}

test.run();
