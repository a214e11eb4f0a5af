// `interplay play` as a process, from a pipe.

import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { runCli } from "../support/cli.js";
import { bundledStory, bundledWalkthrough, scratchFolder } from "../support/paths.js";
import { gallery } from "./gallery.js";

const walkthrough = readFileSync(bundledWalkthrough, "utf8");

test("the bundled story is won from a pipe, with no line lost", () => {
  const home = scratchFolder();
  const { status, stdout, stderr } = runCli([bundledStory], { input: walkthrough, env: { XDG_DATA_HOME: home } });
  assert.equal([status, stderr], [0, ""]);
  assert.match(stdout, "You have won");
  assert.match(stdout, new RegExp(walkthrough.trim().replaceAll("\n", "\\n[\\s\\S]*")));
  assert.not.match(stdout, "\x1b");
  assert.match(readdirSync(join(home, "interplay")).join(), /^lighthouse-\w+$/);
});

test("--replay reads UTF-16 and hands over, and the next run resumes", () => {
  const lines = walkthrough.trim().split("\n");
  const cwd = scratchFolder({ "list.txt": Buffer.from(`\ufeff${lines.slice(0, 5).join("\r\n")}`, "utf16le") });
  const play = ["play", bundledStory, "--plain", "--data", "data"];
  runCli([...play, "--replay", "list.txt"], { cwd, input: lines.slice(5, 10).join("\n") });
  assert.match(runCli(play, { cwd, input: lines.slice(10).join("\n") }).stdout, /Resumed[\s\S]*You have won/);
});

test("from a pipe, a folder stands for its one game, and /reload waits for the new build", () => {
  const cwd = scratchFolder({ "games/one.intert": gallery(), "games/notes.txt": "Dear diary" });
  const play = ["play", "games", "--data", "data", "--config", "none.toml"];
  assert.match(runCli(play, { cwd, input: "c\n/reload\nc\n" }).stdout, /Replayed 1 command\.[\s\S]*Count is 2/);
  writeFileSync(join(cwd, "games/two.intert"), gallery());
  assert.match(runCli(play, { cwd }).stderr, /several games.*one\.intert.*two\.intert/s);
});

test("a missing command list is refused before anything is touched", () => {
  const cwd = scratchFolder();
  const { status, stderr } = runCli(["play", bundledStory, "--data", "data", "--replay", "none.txt"], { cwd });
  assert.is(status, 2);
  assert.match(stderr, "none.txt: cannot be read");
  assert.equal(readdirSync(cwd), []);
});

test.run();
