// Nothing is lost: damaged autosaves, two players, backups and disks that refuse.

import { createHash } from "node:crypto";
import fs, { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { syncBuiltinESMExports } from "node:module";
import { join } from "node:path";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { KEPT_BACKUPS } from "../../frontends/player/autosave.js";
import { defaultDataFolder, storyFolderName } from "../../frontends/player/disk/places.js";
import { StoryFolder } from "../../frontends/player/disk/story-folder.js";
import { readSavedGame, writeSavedGame } from "../../frontends/player/saved-game.js";
import { KEPT_LINES, TypedLines } from "../../frontends/player/typed-lines.js";
import { imageBytesFrom } from "../../src/host/story-file.js";
import { packWords } from "../../src/image/bytes.js";
import { Program } from "../../src/story/program.js";
import { StepList } from "../../src/story/step-list.js";
import { bundledStory, scratchFolder } from "../support/paths.js";
import { PlainRun, piped } from "./in-process.js";
import { AUTOSAVED_COMMANDS, assertAutosaveOpens } from "./stored-autosave.js";

async function folderAfter(...lines: string[]): Promise<string> {
  const folder = scratchFolder();
  await piped(lines, { folder });
  return folder;
}

function withByte(bytes: Buffer, at: number, value: number): Buffer {
  return Buffer.concat([bytes.subarray(0, at), Buffer.of(value), bytes.subarray(at + 1)]);
}

/** Changes a saved game, and keeps its checksum right. */
function rewritten(change: (game: ReturnType<typeof readSavedGame>) => object): (bytes: Buffer) => Uint8Array {
  return (bytes) => writeSavedGame({ ...readSavedGame(bytes), ...change(readSavedGame(bytes)) });
}

function version1(fields: object): Buffer {
  const json = Buffer.from(JSON.stringify({ build: "", seed: 1, summary: "", moves: [], moments: [], ...fields }));
  const rest = Buffer.concat([packWords([json.length]), json]);
  return Buffer.concat([Buffer.from("IPLYGAME\0\x01"), createHash("sha256").update(rest).digest(), rest]);
}

const DAMAGE: readonly [string, (bytes: Buffer) => Uint8Array, RegExp][] = [
  ["empty", () => Buffer.of(), /cut short/],
  ["cut short", (bytes) => bytes.subarray(0, -1), /cut short/],
  ["changed by a bit", (bytes) => withByte(bytes, 200, bytes[200] ^ 1), /checksum/],
  ["something else", () => Buffer.from("Dear diary"), /not a saved game/],
  ["from a later version", (bytes) => withByte(bytes, 9, 3), /has format 3/],
  ["of the wrong shape", () => version1({ moves: [{ type: "constructor" }] }), /"input\.type"/],
  ["inconsistent", rewritten(({ steps }) => ({ steps: StepList.of(steps.slice().slice(0, 1)) })), /do not fit/],
  [
    "wrong inside",
    rewritten(({ moments }) => ({ moments: [{ ...moments[0], snapshot: Buffer.from("rubbish") }] })),
    /cannot be used/,
  ],
];

for (const [name, damage, message] of DAMAGE) {
  test(`an autosave that is ${name} is set aside, and the one before is used`, async () => {
    const folder = await folderAfter("c", "c");
    const damaged = Buffer.from(damage(readFileSync(join(folder, "autosave.game"))));
    writeFileSync(join(folder, "autosave.game"), damaged);
    const text = await piped(["c"], { folder });
    assert.match(text, message);
    assert.match(text, /Count is 2\.\n\n>\n$/);
    assert.ok(readFileSync(/kept as (.*\.game)/.exec(text)?.[1] ?? "").equals(damaged));
  });
}

test("an autosave of the bundled story opens in another folder, with its turns to undo", async () => {
  const image = await imageBytesFrom(readFileSync(bundledStory));
  const folder = scratchFolder();
  await piped(AUTOSAVED_COMMANDS, { folder, program: Program.fromImage(image) });
  await assertAutosaveOpens(image, readFileSync(join(folder, "autosave.game")));
});

test("with both autosaves damaged, a new game starts and both are kept", async () => {
  const folder = scratchFolder({ "autosave.game": "one", "autosave.previous.game": "two" });
  assert.match(await piped(["c"], { folder }), "Count is 1");
  assert.is(readdirSync(folder).filter((name) => name.startsWith("damaged")).length, 2);
});

test("a player killed while it starts over is one turn behind, and its leavings are tidied", async () => {
  const folder = await folderAfter("c", "c");
  rmSync(join(folder, "autosave.game"));
  for (const name of ["autosave.99999999-a.lock", ".interplay-99999999-a.tmp"]) writeFileSync(join(folder, name), "");
  assert.match(await piped(["c"], { folder }), /Count is 2\.\n\n>\n$/);
  assert.equal(readdirSync(folder).sort(), ["autosave.game", "autosave.previous.game"]);
});

test("two players of one story each keep their own game", async () => {
  const folder = scratchFolder();
  const first = new PlainRun({ folder });
  await first.type("c\n", /Count is 1\.\n\n>/);
  assert.match(await piped(["c", "c", "c"], { folder }), /playing a copy[\s\S]*Count is 4/);
  await first.type("c\n", /Count is 2\.\n\n>/);
  assert.match(await piped(["c"], { folder }), "Count is 5");
  // The game that resumes is the last to have been written, and file times move only every few milliseconds.
  await new Promise((resolve) => setTimeout(resolve, 50));
  await first.finish("c\n");
  assert.match(await piped(["c", "/restore autosave-2", "c"], { folder }), /Count is 4[\s\S]*Count is 6/);
});

test("--fresh keeps the earlier game, even when it is used twice", async () => {
  const folder = await folderAfter("c", "c");
  assert.match(await piped([], { folder, fresh: true }), /Welcome[\s\S]*\/restore/);
  await piped([], { folder, fresh: true });
  const backups = readdirSync(join(folder, "saves"));
  assert.is(backups.length, 1);
  assert.match(await piped([`/restore ${backups[0].replace(".game", "")}`, "c"], { folder }), "Count is 3");
});

test("only the newest backups are kept, and every named save", async () => {
  const folder = await folderAfter(
    "/save mine",
    ...Array.from({ length: KEPT_BACKUPS + 2 }, () => ["c", "/new", "y"]).flat(),
  );
  const saves = readdirSync(join(folder, "saves"));
  assert.is(saves.length, KEPT_BACKUPS + 1);
  assert.ok(saves.includes("mine.game"));
});

test("a full disk is reported once, keeps the old files, and does not stop the game", async () => {
  const folder = await folderAfter("c", "a", "one");
  const kept = ["autosave.game", "saves/one.game", "files/one.glksave"].map((name) => join(folder, name));
  const before = kept.map((path) => readFileSync(path, "hex"));
  const { writeFileSync: realWrite } = fs;
  const setWrite = (write: typeof realWrite): void => {
    fs.writeFileSync = write;
    syncBuiltinESMExports();
  };
  setWrite(() => {
    throw Object.assign(new Error("no space"), { code: "ENOSPC" });
  });
  const run = new PlainRun({ folder });
  try {
    await run.type("c\n/save one\ny\na\none\ny\nc\n", /one\.game: .*full[\s\S]*Save failed[\s\S]*Count is 3\.\n\n>/);
  } finally {
    setWrite(realWrite);
  }
  assert.equal(
    kept.map((path) => readFileSync(path, "hex")),
    before,
  );
  const text = await run.finish("c\n");
  assert.is(text.match(/No autosave.*the disk is full/g)?.length, 1);
  assert.match(text, "Autosave is working again");
});

test("a data folder that cannot be made does not stop the game", async () => {
  const folder = join(scratchFolder({ file: "" }), "file", "data");
  assert.match(
    await piped(["c", "/save a", "c", "q"], { folder }),
    /No autosave[\s\S]*a\.game[\s\S]*Count is 2[\s\S]*Farewell/,
  );
});

test("a folder in the autosave's place is set aside", async () => {
  const folder = scratchFolder();
  mkdirSync(join(folder, "autosave.game"));
  assert.match(await piped(["c"], { folder }), /not a plain file[\s\S]*Count is 1/);
});

test("history skips repeats and is trimmed", () => {
  const lines = Array.from({ length: 2 * KEPT_LINES + 1 }, (_, number) => `line ${number}\n`);
  const folder = new StoryFolder(scratchFolder({ "history.txt": lines.join("") }));
  const history = new TypedLines(folder);
  for (const line of ["look", "look", " "]) history.add(line);
  assert.equal(new TypedLines(folder).lines.slice(-2), [`line ${2 * KEPT_LINES}`, "look"]);
  assert.is(readFileSync(folder.placeOf("history.txt"), "utf8").split("\n").length, KEPT_LINES + 2);
});

test("a story's folder follows its name and identity", () => {
  assert.is(storyFolderName("/a/cave.interb", "id"), storyFolderName("/b/cave.interplay", "id"));
  assert.is(storyFolderName("/a/cave.inform/Source/story.ni", "id"), storyFolderName("/a/cave.inform/", "id"));
  assert.is.not(storyFolderName("/a/cave.interb", "id"), storyFolderName("/a/cave.interb", "other"));
  assert.is.not(storyFolderName("/a/cave.interb", undefined), storyFolderName("/b/cave.interb", undefined));
  assert.match(storyFolderName("/a/...\x1b", "../x"), /^story-[0-9a-f]{12}$/);
});

test("the data folder is the platform's", () => {
  assert.match(defaultDataFolder({}, "darwin"), /Library.Application Support.interplay$/);
  assert.match(defaultDataFolder({ XDG_DATA_HOME: "relative" }, "linux"), /\.local.share.interplay$/);
  assert.is(defaultDataFolder({ XDG_DATA_HOME: "/x" }, "linux"), join("/x", "interplay"));
  assert.is(defaultDataFolder({ LOCALAPPDATA: "/y" }, "win32"), join("/y", "interplay"));
});

test.run();
