// What the players offer an author: replay in a rebuilt story, /reload, and questions about the game.

import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { FileError } from "../../src/base/errors.js";
import type { Program } from "../../src/story/program.js";
import { bundledStory, projectRoot, scratchFolder } from "../support/paths.js";
import { gallery } from "./gallery.js";
import { piped, programOf } from "./in-process.js";
import { assertAutosaveOpens } from "./stored-autosave.js";

const source = readFileSync(bundledStory, "utf8");
const program = await programOf(source);
const reworded = await programOf(source.replace("A round room", "A square room"));
const walledUp = await programOf(source.replace(/Map_Storage = \{ [^,]+/, "Map_Storage = { 0"));
const WALK = ["take boathook", "north", "look", "up"];

async function played(): Promise<string> {
  const folder = scratchFolder();
  await piped(WALK, { folder, program });
  return folder;
}

const DEPARTURE = /another way at command 2, "north":\n(?: {2}.*\n)* {2}.*Kitchen/;

test("a replay lists the replies that read differently, as one for each edit", async () => {
  const text = await piped(["y"], { folder: await played(), program: reworded });
  assert.match(text, /2 replies read differently now:\n {2}command 2, "north", and 1 more: A square room/);
  assert.match(text, "[Replayed 4 commands.]");
  assert.not.match(text, "another way");
});

test("a replay shows where the game went another way, and offers to stop there", async () => {
  const stopped = await piped(["y", "y", "/undo"], { folder: await played(), program: walledUp });
  assert.match(stopped, DEPARTURE);
  assert.match(stopped, /with 2 more commands.*stopped after 2 commands, of 4.*Undid "north"/s);
  assert.match(await piped(["y", "n"], { folder: await played(), program: walledUp }), /Replayed 4 commands\. \d more/);
});

test("a replay starts from the files that the game started with", async () => {
  const visits = `(!ifelse (Glk 0x67 (Glk 0x61 0 marker 0)) { (!print "Welcome back.") } { (!print "First visit.") }) (Mark)`;
  const folder = scratchFolder();
  await piped(["c"], { folder, program: await programOf(gallery("One.", visits)) });
  const rebuilt = await programOf(gallery("Two.", visits));
  assert.match(await piped(["y", "/new", "y"], { folder, program: rebuilt }), /First visit.*Replayed 1.*Welcome back/s);
});

test("an autosave of format 1 replays in a later build, and says that it could not be checked", async () => {
  const folder = scratchFolder({
    "autosave.game": readFileSync(join(projectRoot, "test/fixtures/v1/lighthouse.game")),
  });
  assert.match(
    await piped(["y"], { folder, program: reworded }),
    /square room.*Replayed 10 commands\. .*not be checked/s,
  );
  assert.match(await piped(["/undo"], { folder, program: reworded }), /Resumed.*Undid "up"/s);
});

// Never regenerate this fixture: it stands for what users have stored.
test("an autosave of format 2 resumes, and its replies and outcomes are checked in a later build", async () => {
  const autosave = readFileSync(join(projectRoot, "test/fixtures/autosave-v2/lighthouse.game"));
  await assertAutosaveOpens(readFileSync(join(projectRoot, "test/fixtures/v1/lighthouse.interplay")), autosave);
  const replayedIn = (program: Program) =>
    piped(["y", "y"], { folder: scratchFolder({ "autosave.game": autosave }), program });
  assert.match(
    await replayedIn(reworded),
    /2 replies read differently now:\n.*square room.*\n\n\[Replayed 10 commands\.\]/,
  );
  assert.match(await replayedIn(walledUp), DEPARTURE);
});

test("/reload is quiet, stops where the game went another way, and goes on once that is mended", async () => {
  const folder = await played();
  const text = await piped(["/reload", "/reload", "/undo"], { folder, program, builds: [walledUp, reworded] });
  assert.match(text, DEPARTURE);
  assert.match(text, /stopped after 2 commands, of 4.*A square room.*Replayed 4 commands.*Undid "up"/s);
  assert.not.match(text, "take boathook");
  assert.is(readdirSync(join(folder, "saves")).length, 1);
});

test("/reload does not repeat the game in a transcript", async () => {
  const log = join(scratchFolder(), "log.txt");
  await piped([`/transcript ${log}`, "north", "/reload", "up"], { program, builds: [reworded] });
  assert.equal(readFileSync(log, "utf8").match(/^>\w+/gm), [">north", ">up"]);
});

test("/replay plays the rest regardless, and a failed build leaves the game as it was", async () => {
  const builds = [new FileError("INFORM_FAILED", "story.ni:3: what?"), walledUp];
  const text = await piped(["/replay", "/reload", "/reload", "/replay"], { folder: await played(), program, builds });
  assert.match(text, /No reload has stopped.*story\.ni:3: what\?.*Not reloaded.*stopped after 2.*Replayed 4/s);
});

const QUESTIONS: readonly [lines: string, shows: RegExp][] = [
  ["take boathook,/why", /\/why\n"Taken\."\n {2}by Take\n/],
  ["take boathook,/why zebra", /does not have "zebra"/],
  ["/get boathook,/get zebra,/get", /boathook: in Landing.*no variable.*"zebra".*Name a variable/s],
  ["/set score 7,/get score,/undo,/get score", /0 -> 7.*score: 7.*score: 0/s],
  ["/watch boathook,take boathook,/watch boathook,drop boathook", /Landing -> carried.*by Take.*No longer[^[]*$/s],
  ["look,take boathook,look,/when boathook", /At command 2, "take boathook":\n.*by Take/],
];
for (const [lines, shows] of QUESTIONS) {
  test(lines, async () => assert.match(await piped(lines.split(","), { program }), shows));
}

test("/why and /set outlast the run, and /set a rebuild", async () => {
  const folder = scratchFolder();
  await piped(["/set score 7", "take boathook"], { folder, program });
  assert.match(await piped(["/why"], { folder, program }), "by Take");
  assert.match(await piped(["y", "/get score"], { folder, program: reworded }), "score: 7");
});

test("a run-time problem is followed by what was in progress", async () => {
  const troubled = await programOf(gallery("Hello.", '(Styled 0 "*** Run-time problem P17: No.\\n")'));
  assert.match(await piped([], { program: troubled }), /That problem arose\n {2}in Styled/);
});

test("a release build answers no questions", async () => {
  const text = await piped(["/why", "/help"], { program, isRelease: true });
  assert.match(text, "/why is for authors");
  assert.not.match(text, "/when");
});

test.run();
