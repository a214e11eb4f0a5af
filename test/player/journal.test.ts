// The autosave's journal: it reads back as written, its cost stays level, and it never outgrows its reader.

import { statSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { StoryFolder } from "../../frontends/player/disk/story-folder.js";
import { readDelta, writeDelta } from "../../frontends/player/format/byte-delta.js";
import { Journal } from "../../frontends/player/format/journal.js";
import { loadSavedGame, readSavedGame } from "../../frontends/player/saved-game.js";
import type { PlayerStorage } from "../../frontends/player/storage.js";
import { ByteReader, ByteWriter } from "../../src/image/bytes.js";
import { scratchFolder } from "../support/paths.js";
import { gallery } from "./gallery.js";
import { piped, programOf } from "./in-process.js";

/** As a page would keep a game, with a tally of each turn's writing. */
class MemoryStorage implements PlayerStorage {
  readonly files = new Map<string, Uint8Array[]>();
  readonly appended: number[] = [];
  readonly rewritten: number[] = [];
  afterWrite = (): void => {};

  list = (folder: string) => (folder ? [] : [...this.files.keys()]);
  modifiedAt = (name: string) => Number(this.files.has(name));
  read = (name: string) => (this.files.has(name) ? Buffer.concat(this.files.get(name) ?? []) : undefined);
  write = (name: string, bytes: Uint8Array) => this.store(name, [], bytes);
  append = (name: string, bytes: Uint8Array) => this.store(name, this.files.get(name) ?? [], bytes);
  rename = () => assert.unreachable();
  remove = (name: string) => void this.files.delete(name);
  claim = () => true;
  release = () => {};
  placeOf = (name: string) => name;

  private store(name: string, kept: Uint8Array[], bytes: Uint8Array): void {
    if (name === "autosave.game") (kept.length > 0 ? this.appended : this.rewritten).push(bytes.length);
    kept.push(bytes);
    this.files.set(name, kept);
    this.afterWrite();
  }
}

test("a delta gives back its bytes, and is short where little changed", () => {
  const edits = fc.array(fc.tuple(fc.nat(3000), fc.nat(20), fc.uint8Array({ maxLength: 20 })), { maxLength: 5 });
  const property = fc.property(fc.uint8Array({ maxLength: 3000, size: "max" }), edits, (base, changes) => {
    const bytes = [...base];
    for (const [at, removed, added] of changes) bytes.splice(at, removed, ...added);
    const writer = new ByteWriter();
    writeDelta(writer, base, Uint8Array.from(bytes));
    assert.ok(writer.length < 100 * (changes.length + 1));
    assert.is(readDelta(new ByteReader(writer.finish()), base, bytes.length).join(), bytes.join());
  });
  fc.assert(property, { seed: 1, numRuns: 50 });
});

test("the bytes written for a turn stay level, rewriting included", async () => {
  const storage = new MemoryStorage();
  await piped(new Array(1000).fill("c"), { storage });
  const sum = (sizes: number[]): number => sizes.reduce((a, b) => a + b);
  const { appended, rewritten } = storage;
  assert.ok(sum(appended.slice(-100)) < 1.1 * sum(appended.slice(100, 200)) && sum(appended) < 1000 * 1000);
  assert.ok(rewritten.length > 1 && sum(rewritten) < sum(appended) / 3, `${rewritten} and ${sum(appended)}`);
  assert.match(await piped(["/undo 10", "c"], { storage }), "Count is 991.");
});

test("after any write, the game resumes where it was or a turn before", async () => {
  const storage = new MemoryStorage();
  const counts: string[] = [];
  storage.afterWrite = () => {
    const names = [...storage.files.keys()].filter((name) => name.startsWith("autosave"));
    counts.push(names.map((name) => loadSavedGame(storage, name).summary.at(-1)).join(""));
  };
  await piped(["c", "c", "/undo 2", "c"], { storage });
  assert.equal(counts, ["0", "00", "10", "11", "21", "22", "02", "00", "10"]);
});

test("a flood of styled text leaves a small autosave", async () => {
  const flood = '(!store &a 0) (!while (!lt (!preincrement &a) 40000) { (Styled 4 "abcd") (!print " efgh ") })';
  const setup = { folder: scratchFolder(), program: await programOf(gallery("Flood.", flood)) };
  await piped(new Array(15).fill("c"), setup);
  assert.ok(statSync(join(setup.folder, "autosave.game")).size < 400_000);
  assert.match(await piped(["c"], setup), "Count is 16.");
});

test("a game that is too large loses its turns to undo, or else is not written", async () => {
  const folder = scratchFolder();
  await piped(["c", "c", "c"], { folder });
  const saved = loadSavedGame(new StoryFolder(folder), "autosave.game");
  const game = {
    ...saved,
    moments: saved.moments.with(0, {
      ...saved.moments[0],
      snapshot: Uint8Array.from({ length: 50_000 }, (_, at) => Math.imul(at * at, 0x9e3779b1) >>> 24),
    }),
  };
  const journal = new Journal(50_000);
  assert.is(readSavedGame(journal.record(game).bytes).moments.length, 1);
  assert.is(journal.record(game).kind, "write");
  assert.throws(() => new Journal(100).record(game), /cannot hold/);
  assert.throws(() => new Journal().record({ ...game, build: 5 as never }), /"build"/);
});

test.run();
