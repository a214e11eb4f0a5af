// `interplay play` as a process, from a pipe.

import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { runCli } from "../support/cli.js";
import { bundledStory, bundledWalkthrough, scratchFolder } from "../support/paths.js";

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

test("a missing command list is refused before anything is touched", () => {
  const cwd = scratchFolder();
  const { status, stderr } = runCli(["play", bundledStory, "--data", "data", "--replay", "none.txt"], { cwd });
  assert.is(status, 2);
  assert.match(stderr, "none.txt: cannot be read");
  assert.equal(readdirSync(cwd), []);
});

test.run();
