// What release 1 wrote must open in every later release. Never regenerate these fixtures: add a folder beside them.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { loadStory } from "../../src/index.js";
import { assertAutosaveOpens } from "../player/stored-autosave.js";
import { runCli } from "../support/cli.js";
import { bundledWalkthrough, projectRoot, scratchFolder } from "../support/paths.js";

const fixture = (name: string): string => join(projectRoot, "test/fixtures/v1", name);
const IMAGE = fixture("lighthouse.interplay");
const walkthrough = readFileSync(bundledWalkthrough, "utf8").trim().split("\n");
/** The save and the autosave were made after this many commands. */
const SAVED_AFTER = 10;
/** The snapshot was made in the middle of a rule, at its yes-or-no question. */
const SNAPSHOT_AFTER = walkthrough.indexOf("yes");

test("the image plays to its end", () => {
  const { stdout, status } = runCli(["run", IMAGE], { input: walkthrough.join("\n") });
  assert.match(stdout, "You have won");
  assert.is(status, 0);
});

test("the save restores, and the game is won from there", () => {
  const cwd = scratchFolder({ "kept.glksave": readFileSync(fixture("lighthouse.glksave")) });
  const input = ["restore", "kept", ...walkthrough.slice(SAVED_AFTER)].join("\n");
  assert.match(runCli(["run", IMAGE], { input, cwd }).stdout, "You have won");
});

test("the snapshot resumes with its turn, its world and its undo history", async () => {
  const game = (await loadStory(IMAGE)).resume(readFileSync(fixture("lighthouse.snapshot")));
  assert.match(game.turn.text, /\?/);
  const place = game.world.location?.name;
  const undone = game.fork();
  for (const command of ["no", "undo", "undo"]) undone.send(command);
  assert.is.not(undone.world.location?.name, place);
  const turns = walkthrough.slice(SNAPSHOT_AFTER, -1).map((command) => game.send(command).text);
  assert.match(turns.join(""), "You have won");
});

test("the autosave resumes", () => assertAutosaveOpens(readFileSync(IMAGE), readFileSync(fixture("lighthouse.game"))));

test("the bundled story links as it did, so that saves made from its Inter still fit", async () => {
  const [now, then] = await Promise.all(
    [join(projectRoot, "stories/lighthouse.intert"), IMAGE].map((path) => loadStory(path)),
  );
  assert.is(now.id, then.id);
});

test.run();
