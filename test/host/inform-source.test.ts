// Compiling an author's source with a fake Inform: what Inform is given, what is cached, and what is reported.

import { chmodSync, mkdirSync, readdirSync, rmSync, symlinkSync, truncateSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { FileError } from "../../src/base/errors.js";
import { storyFromSource } from "../../src/host/inform-story.js";
import type { StoryFileOptions } from "../../src/host/story-file.js";
import { scratchFolder } from "../support/paths.js";
import { fakeInform } from "./fake-inform.js";

const SOURCE = "My $tory.inform/Source/story.ni";
const PROJECT = {
  [SOURCE]: "The Lab is a room.",
  "My $tory.inform/uuid.txt": "MY-IFID\n",
  "My $tory.materials/Extensions/Me/Doors.i7x": "Doors",
  "My $tory.materials/Figures/map.png": "picture",
  "My $tory.materials/Release/old.gblorb": "old",
};

function setUp(files: Record<string, string | Uint8Array> = PROJECT) {
  const [inform, folder, home] = [
    fakeInform(),
    scratchFolder(files),
    scratchFolder({ "Inform/Extensions/A/B.i7x": "" }),
  ];
  const computer = { platform: "linux", home, env: { INFORM_HOME: inform.home } };
  const open = (path = "My $tory.inform", options: StoryFileOptions = {}) =>
    storyFromSource(join(folder, path), options, async ({ inter }) => inter, computer);
  const load = async (path?: string, options?: StoryFileOptions) =>
    Buffer.from((await open(path, options)).image).toString();
  return { inform, folder, home, open, load, cache: join(home, ".cache/interplay") };
}
type Scene = ReturnType<typeof setUp>;

function write(folder: string, name: string, contents = "changed"): void {
  mkdirSync(dirname(join(folder, name)), { recursive: true });
  writeFileSync(join(folder, name), contents);
}

test("Inform gets a copy of the project, and the author's folder is left as it was", async () => {
  const { inform, folder, load } = setUp();
  symlinkSync("nowhere", join(folder, "My $tory.materials/Extensions/dangling"));
  symlinkSync("..", join(folder, "My $tory.materials/Extensions/Me/loop"));
  const listing = () => ["My $tory.inform", "My $tory.materials"].map((name) => readdirSync(join(folder, name)));
  const before = listing();
  assert.is(await load(), "The Lab is a room.");
  assert.equal(listing(), before);
  assert.equal(inform.seen(), [
    "./My $tory.inform/Build/Debug log.txt",
    "./My $tory.inform/Source/story.ni",
    "./My $tory.inform/uuid.txt",
    "./My $tory.materials/Extensions/Me/Doors.i7x",
    "./My $tory.materials/Figures/map.png",
    "MY-IFID",
  ]);
});

test("a project, with or without a final slash, and its story.ni are one story", async () => {
  const { inform, load } = setUp();
  for (const path of ["My $tory.inform", "My $tory.inform/", SOURCE]) assert.is(await load(path), PROJECT[SOURCE]);
  assert.is(inform.calls().length, 1);
});

test("source that stands alone may be in any encoding, has materials, and keeps its IFID as it grows", async () => {
  const utf16 = Buffer.from('\ufeff"Caf\u00e9"\n', "utf16le");
  const { inform, folder, load } = setUp({ "cafe.ni": utf16, "cafe.materials/Source/more.i7": "" });
  assert.is(await load("cafe.ni"), '"Caf\u00e9"\n');
  assert.ok(inform.seen().includes("./cafe.materials/Source/more.i7"));
  const ifid = inform.seen().at(-1) ?? "";
  assert.match(ifid, /^[0-9A-F]{8}(-[0-9A-F]{4}){3}-[0-9A-F]{12}$/);
  write(folder, "cafe.ni", '"Caf\u00e9"\n\nMore.');
  await load("cafe.ni");
  assert.is(inform.seen().at(-1), ifid);
});

test("each target has its own switches and its own cache entry", async () => {
  const { inform, load } = setUp();
  const targets: StoryFileOptions[] = [{}, { release: true }, { basic: true, wordSize: 16 }];
  for (const options of [...targets, ...targets]) await load(SOURCE, options);
  const switches = inform.calls().map((call) => call.slice(call.indexOf("-format")));
  assert.equal(switches, ["-format=binary/32", "-format=binary/32 -release", "-format=binary/16 -basic"]);
});

test("a project that the app has set to Basic Inform is compiled so", async () => {
  const settings = "<key>IFSettingBasicInform</key>\n\t<true/>";
  const { inform, load } = setUp({ ...PROJECT, "My $tory.inform/Settings.plist": settings });
  await load();
  assert.match(inform.calls()[0], / -basic$/);
});

const CHANGES: [name: string, recompiles: boolean, change: (scene: Scene) => void][] = [
  ["an edit to the source", true, ({ folder }) => write(folder, SOURCE)],
  ["a new IFID", true, ({ folder }) => write(folder, "My $tory.inform/uuid.txt")],
  ["an edited extension", true, ({ folder }) => write(folder, "My $tory.materials/Extensions/Me/Doors.i7x")],
  ["a removed extension", true, ({ folder }) => rmSync(join(folder, "My $tory.materials/Extensions/Me/Doors.i7x"))],
  ["a newly installed extension", true, ({ home }) => write(home, "Inform/Extensions/You/Keys.i7x")],
  ["an edited kit", true, ({ inform }) => write(inform.home, "inform7/Internal/Inter/SomeKit/Sections/Main.i6t")],
  ["a new compiler", true, ({ inform }) => writeFileSync(inform.compiler, "\n", { flag: "a" })],
  ["a damaged cache entry", true, ({ cache }) => truncateSync(join(cache, readdirSync(cache)[0]), 40)],
  [
    "a kit that Inform built",
    false,
    ({ inform }) => write(inform.home, "inform7/Internal/Inter/SomeKit/arch-16.interb"),
  ],
  ["a new release", false, ({ folder }) => write(folder, "My $tory.materials/Release/new.gblorb")],
  ["a hidden file", false, ({ folder }) => write(folder, "My $tory.materials/Extensions/.DS_Store")],
];

for (const [name, recompiles, change] of CHANGES) {
  test(`${name} ${recompiles ? "makes Inform run again" : "leaves the cached image in use"}`, async () => {
    const scene = setUp();
    await scene.load();
    change(scene);
    await scene.load();
    assert.is(scene.inform.calls().length, recompiles ? 2 : 1);
    assert.is(readdirSync(scene.cache).length, 1);
  });
}

test("a story plays even if the cache cannot be written", async () => {
  const { home, load } = setUp();
  write(home, ".cache");
  assert.is(await load(), PROJECT[SOURCE]);
});

test("progress is reported while compiling, and not for a cached image", async () => {
  const { load } = setUp();
  const reports: string[] = [];
  const options: StoryFileOptions = { onProgress: ({ percent, stage }) => reports.push(`${percent} ${stage}`) };
  await load(SOURCE, options);
  await load(SOURCE, options);
  assert.equal(reports, ["0 Reading the source", "40 Generating code", "99 Linking", "100 Finished"]);
});

const FAILURES: [name: string, code: string, words: RegExp, change: (scene: Scene) => void][] = [
  [
    "a problem message",
    "INFORM_FAILED",
    /tory\.inform: Inform could not compile this story:\n {2}>--> You wrote 'PROBLEM' in .*interplay-test.*story\.ni$/,
    ({ folder }) => write(folder, SOURCE, "PROBLEM"),
  ],
  ["a crash", "INFORM_FAILED", /was stopped by SIGKILL/, ({ folder }) => write(folder, SOURCE, "CRASH")],
  ["no output", "INFORM_FAILED", /status 0 and wrote no Inter/, ({ folder }) => write(folder, SOURCE, "SILENT")],
  [
    "a compiler that cannot run",
    "INFORM_FAILED",
    /inform7: cannot be run/,
    ({ inform }) => chmodSync(inform.compiler, 0),
  ],
  ["a project with no source", "FILE_WRONG_KIND", /no Source\/story\.ni/, ({ folder }) => rmSync(join(folder, SOURCE))],
  [
    "a link to itself among the extensions",
    "FILE_UNREADABLE",
    /cannot be compiled: knot: too many symbolic links/,
    ({ folder }) => symlinkSync("knot", join(folder, "My $tory.materials/Extensions/knot")),
  ],
];

for (const [name, code, words, change] of FAILURES) {
  test(`${name} is reported`, async () => {
    const scene = setUp();
    change(scene);
    const error = await scene.load().catch((thrown) => thrown);
    assert.instance(error, FileError);
    assert.is(error.code, code);
    assert.match(error.message, words);
  });
}

test.run();
