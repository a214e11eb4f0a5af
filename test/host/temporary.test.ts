// Temporary files and folders are not left behind, and a fault of theirs is not blamed on the story.

import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { existsSync, readdirSync, utimesSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { writeFileAtomic } from "../../src/host/atomic-write.js";
import { openStoryFile } from "../../src/host/story-file.js";
import { temporaryName } from "../../src/host/temporary.js";
import { cliCommand } from "../support/cli.js";
import { scratchFolder } from "../support/paths.js";
import { testIf } from "../support/tools.js";
import { fakeInform } from "./fake-inform.js";

const ended = spawnSync("true").pid;
const leftBy = (pid: number): string => temporaryName().replace(`${process.pid}`, `${pid}`);
const ours = (folder: string): string[] => readdirSync(folder).filter((name) => name.startsWith(".interplay-"));

function setUp(source: string, temporaryFiles: Record<string, string> = {}) {
  const [inform, cwd, temporary] = [fakeInform(), scratchFolder({ "a.ni": source }), scratchFolder(temporaryFiles)];
  Object.assign(process.env, { TMPDIR: temporary, XDG_CACHE_HOME: cwd, INFORM_HOME: inform.home });
  return { inform, story: join(cwd, "a.ni"), temporary };
}

test("a write removes what killed writes left beside it, and nothing else", () => {
  const [elsewhere, old] = ["new", "old"].map((name) => `.interplay-${ended}-${name}-another-computer.tmp`);
  const kept = [temporaryName(), elsewhere, ".interplay-notes.tmp"];
  const abandoned = [leftBy(ended), `.interplay-${ended}-abc.tmp`, old];
  const folder = scratchFolder(Object.fromEntries([...kept, ...abandoned].map((name) => [name, ""])));
  utimesSync(join(folder, old), 0, 0);
  writeFileAtomic(join(folder, "game.glksave"), "saved");
  assert.equal(ours(folder).sort(), kept.sort());
});

test("a compile that is stopped removes its folder, and that of a killed one", async () => {
  const { story, temporary } = setUp("SLOW", { [`${leftBy(ended)}/a.inform/uuid.txt`]: "" });
  const stopping = new AbortController();
  const onProgress = ({ percent }: { percent: number }) => percent === 50 && stopping.abort();
  const error = await openStoryFile(story, { signal: stopping.signal, onProgress }).catch((thrown) => thrown);
  assert.match(error.message, "Inform was stopped");
  assert.equal(ours(temporary), []);
});

test("Ctrl-C during a compile ends the command by that signal, and leaves no folder", async () => {
  const { inform, story, temporary } = setUp("SLOW");
  const [program, ...launch] = cliCommand();
  const child = spawn(program, [...launch, "run", story], { stdio: "ignore" });
  while (inform.seen().length < 2) await sleep(20);
  assert.is(ours(temporary).length, 1);
  child.kill("SIGINT");
  assert.equal(await once(child, "exit"), [null, "SIGINT"]);
  assert.equal(ours(temporary), []);
});

testIf(existsSync("/dev/full"))("a full temporary folder is named as the cause", async () => {
  const { story, temporary } = setUp("FULL");
  const error = await openStoryFile(story).catch((thrown) => thrown);
  assert.is(error.code, "FILE_UNWRITABLE");
  assert.match(error.message, `${temporary}: the temporary folder cannot be used: the disk is full`);
});

test.run();
