// Each kind of file, spoiled in each way, is refused with its cause.

import { test } from "uvu";
import * as assert from "uvu/assert";
import { HEADER_BYTES, sealBytes } from "../../src/image/container.js";
import { FileError, loadStory } from "../../src/index.js";
import { readInter } from "../../src/inter/read.js";
import { sessionStory } from "../fuzz/stories.js";
import { makeBlorb } from "../glk/make-blorb.js";
import { runCli } from "../support/cli.js";
import { scratchFolder } from "../support/paths.js";
import { writeBinaryInter } from "../support/write-binary-inter.js";
import { forge } from "./forge.js";
import { imageOf, storyOf } from "./stories.js";

const text = Buffer.from(sessionStory);
const binary = writeBinaryInter(readInter(text));
const image = imageOf(text);
const blorb = makeBlorb([["Data", 1, "TEXT", "some text"]]);
const story = storyOf(image);
const saves = new Map<string, Uint8Array>();
const game = story.start({ files: saves, seed: 1 });
game.send("s");
const [[saveName, save]] = saves;
const snapshot = game.snapshot();
const picture = Buffer.from("\x89PNG\r\n\x1a\n\0\0\0\rIHDR".repeat(9), "latin1");

const half = (bytes: Uint8Array): Uint8Array => bytes.subarray(0, bytes.length >> 1);
const withByte = (bytes: Uint8Array, at: number, value: number): Uint8Array => new Uint8Array(bytes).with(at, value);

type Spoiled = readonly [how: string, bytes: Uint8Array, code: string, cause: string];

function sealedRows(file: Uint8Array): Spoiled[] {
  return [
    ["cut short", half(file), "FILE_DAMAGED", "cut short"],
    ["cut within its header", file.subarray(0, 10), "FILE_DAMAGED", "cut short"],
    ["with a byte changed", withByte(file, HEADER_BYTES + 9, ~file[HEADER_BYTES + 9]), "FILE_DAMAGED", "checksum"],
    ["with a huge length", withByte(file, 12, 0xff), "FILE_DAMAGED", "cut short"],
    ["from a later release", withByte(file, 11, 9), "FILE_VERSION", "format 9"],
  ];
}

function strangerRows(cause: string): Spoiled[] {
  return [
    ["empty", new Uint8Array(0), "FILE_WRONG_KIND", "empty"],
    ["a picture", picture, "FILE_WRONG_KIND", cause],
  ];
}

function forgedImage(how: string, path: string, value: unknown): Spoiled {
  return [`an image ${how}`, forge("image", image, { [path]: value }), "FILE_DAMAGED", `"${path.split(".").at(-1)}"`];
}

function packedImage(how: string, body: number[], cause: string): Spoiled {
  return [`an image ${how}`, sealBytes("image", Uint8Array.from(body)), "FILE_DAMAGED", cause];
}

const STORIES: readonly Spoiled[] = [
  ...strangerRows("not an Inter file"),
  ["binary Inter, cut short", binary.subarray(0, -1), "FILE_DAMAGED", "cut short"],
  ["binary Inter, damaged", Buffer.concat([binary, Buffer.of(3, 1, 99, 0)]), "FILE_DAMAGED", "an unknown kind"],
  ["binary Inter from a later Inform", withByte(binary, 11, 9), "FILE_VERSION", "Inter 9.0.0"],
  ["textual Inter, cut short", text.subarray(0, text.indexOf("inv !pull") + 7), "FILE_DAMAGED", "line \\d+: .*!pu "],
  ["textual Inter from a later Inform", Buffer.from(`version 9\n${text}`), "FILE_VERSION", "Inter 9.0.0"],
  ["a saved game", save, "FILE_WRONG_KIND", "saved game"],
  ["a snapshot", snapshot, "FILE_WRONG_KIND", "snapshot"],
  ...sealedRows(image).map(([how, ...rest]): Spoiled => [`an image ${how}`, ...rest]),
  ["an image of a later layout", forge("image", image, { layoutVersion: 99 }), "FILE_VERSION", "layout 99"],
  forgedImage("with 2 GB of memory", "layout.memorySize", 2 ** 31 - 1),
  forgedImage("with more objects than memory", "layout.objectCount", 2 ** 20),
  forgedImage("that starts nowhere", "hooks.main", 1),
  forgedImage("whose functions overlap", "code.ends", (ends: Uint8Array) => ends.with(6, 0).with(7, 0)),
  forgedImage("with a number for an operation", "operations", [1]),
  packedImage("with a list of 4 billion", [0xdd, 0xff, 0xff, 0xff, 0xff, 0], "cut short"),
  packedImage("with a msgpack extension", [0xd4, 0x72, 0x40], "does not use"),
  packedImage("nested without end", new Array(9999).fill(0x91), "nested too deeply"),
];

function stateRows(format: "save" | "snapshot", file: Uint8Array, saved: string): Spoiled[] {
  const changed = (path: string, value: unknown): Uint8Array => forge(format, file, { [`${saved}.${path}`]: value });
  return [
    ...strangerRows("not an Interplay"),
    ...sealedRows(file),
    ["an image", image, "FILE_WRONG_KIND", "this is an Interplay image"],
    ["of another story", forge(format, file, { story: "0".repeat(16) }), "FILE_OTHER_STORY", "another story"],
    ["with 2 GB of memory", changed("memorySize", 2 ** 31 - 1), "FILE_TOO_LARGE", "the limit is"],
    ["with a frame in no function", changed("frames", Uint8Array.of(99, 1, 0, 0)), "FILE_DAMAGED", '"frames"'],
    ["with a frame at no call", changed("frames", Uint8Array.of(0, 0, 0, 0)), "FILE_DAMAGED", '"frames"'],
    ["with a frame above the stack", changed("frames", Uint8Array.of(0, 1, 99, 0)), "FILE_DAMAGED", '"frames"'],
    ["with a variable that the story lacks", changed("globals", Uint8Array.of(99, 1)), "FILE_DAMAGED", '"globals"'],
    ["with a heap inside the story", changed("heapStart", 4), "FILE_DAMAGED", '"heapStart"'],
  ];
}

const BLORBS: readonly Spoiled[] = [
  ...strangerRows("not a Blorb"),
  ["cut short", half(blorb), "FILE_DAMAGED", "cut short"],
  ["with a huge index", withByte(blorb, 20, 0xff), "FILE_DAMAGED", "index"],
];

async function refusal(work: () => unknown): Promise<FileError> {
  try {
    await work();
  } catch (error) {
    if (error instanceof FileError) return error;
    throw error;
  }
  return assert.unreachable("the file should have been refused") as never;
}

function testRefusals(kind: string, rows: readonly Spoiled[], open: (bytes: Uint8Array) => unknown): void {
  for (const [how, bytes, code, cause] of rows) {
    test(`${kind}: ${how}`, async () => {
      const error = await refusal(() => open(bytes));
      const found = `${error.code} ${error.message}`;
      assert.match(found, new RegExp(`^${code} .*${cause}`), found);
    });
  }
}

testRefusals("story", STORIES, (bytes) => loadStory(bytes));
testRefusals("snapshot", stateRows("snapshot", snapshot, "machine.saved"), (bytes) => story.resume(bytes));
testRefusals(
  "snapshot",
  [["with a nameless file", forge("snapshot", snapshot, { "glk.filerefs.0.name": "" }), "FILE_DAMAGED", "has a name"]],
  (bytes) => story.resume(bytes),
);
testRefusals("Blorb", BLORBS, (bytes) => loadStory(image, { blorb: bytes }));

for (const [how, bytes, , cause] of stateRows("save", save, "saved")) {
  test(`save: ${how}`, () => {
    const player = story.start({ files: new Map([[saveName, bytes]]) });
    assert.match(player.send("r").text, new RegExp(`That game cannot be restored: .*${cause}`));
    assert.match(player.send("x").text, /^\d>$/);
  });
}

for (const name of ["OBJECT_TY", "COL_HSIZE"]) {
  test(`an image is not taken for damaged because its ${name} is negative`, () => {
    const odd = imageOf({ data: `constant ${name} = -2`, main: `(!printnumber ${name})` });
    assert.is(storyOf(odd).start().turn.text, "-2");
  });
}

const COMMAND_LINES: readonly (readonly [args: string, message: string])[] = [
  ["run empty", "empty: the file is empty"],
  ["run cut", "cut: the file is damaged: it is cut short"],
  ["build later", "later: this is Inter 9.0.0"],
  ["run good --blorb cut", "cut: this is not a Blorb file"],
];

for (const [args, message] of COMMAND_LINES) {
  test(`interplay ${args} exits with 2 and one line`, () => {
    const cwd = scratchFolder({ empty: "", cut: half(image), later: withByte(binary, 11, 9), good: image });
    const { status, stdout, stderr } = runCli(args.split(" "), { cwd });
    assert.equal([status, stdout, stderr.split("\n").length], [2, "", 2]);
    assert.ok(stderr.startsWith(`interplay: ${message}`), stderr);
  });
}

test.run();
