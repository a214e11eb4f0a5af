// A write that fails partway leaves the old file. The shell's limit on a file's size stands in for a full disk.

import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { cliCommand } from "../support/cli.js";
import { bundledStory, scratchFolder } from "../support/paths.js";
import { testIf } from "../support/tools.js";
import { imageOf } from "./stories.js";

const hasShell = process.platform !== "win32";
const story = imageOf(readFileSync(bundledStory));

/** Runs in a folder that holds `name`, and checks that the folder is afterwards just as it was. */
function runWithoutRoom(name: string, args: readonly string[], input = "") {
  const cwd = scratchFolder({ story, [name]: "the old file" });
  // Under coverage the loader's cache and V8's report would be cut short too.
  const env = { ...process.env, TSX_DISABLE_CACHE: "1", NODE_V8_COVERAGE: "" };
  const command = ["-c", 'ulimit -f 0 && exec "$@"', "sh", ...cliCommand(), ...args];
  const result = spawnSync("sh", command, { cwd, env, input, encoding: "utf8", timeout: 120_000 });
  assert.equal(readdirSync(cwd).sort(), [name, "story"].sort());
  assert.is(readFileSync(join(cwd, name), "utf8"), "the old file");
  return result;
}

testIf(hasShell)("SAVE says why it failed, and the game goes on", () => {
  const { status, stdout } = runWithoutRoom("game.glksave", ["run", "story"], "save\ngame\ntake boathook\n");
  assert.match(stdout, /\[game.glksave: cannot be written: the file is too large\]\nSave failed\.[\s\S]*Taken\./);
  assert.is(status, 0);
});

testIf(hasShell)("build says why it failed", () => {
  const { status, stderr } = runWithoutRoom("old.interplay", ["build", "story", "-o", "old.interplay"]);
  assert.equal([status, stderr], [2, "interplay: old.interplay: cannot be written: the file is too large\n"]);
});

test.run();
