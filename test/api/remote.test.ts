// plotex's regtest.py, found at $REGTEST, as a client of `interplay run --json`.

import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { cliCommand } from "../support/cli.js";
import { bundledStory, scratchFolder } from "../support/paths.js";
import { testIf } from "../support/tools.js";

const regtest = process.env.REGTEST ?? "";
const tests = readFileSync(new URL("stories/lighthouse.regtest", import.meta.url), "utf8");

function runRegtest(text: string): { status: number | null; stdout: string } {
  const interpreter = [...cliCommand(), "run", "--json"].join(" ");
  const args = [regtest, "--rem", "--timeout", "60", "-i", interpreter, "-g", bundledStory, "story.regtest"];
  return spawnSync("python3", args, { cwd: scratchFolder({ "story.regtest": text }), encoding: "utf8" });
}

testIf(regtest)("regtest.py passes lines, keys, questions and file prompts", () => {
  const { status, stdout } = runRegtest(tests);
  assert.equal([status, stdout.match(/^\* \w+$/gm)?.length], [0, 4], stdout);
});

testIf(regtest)("and fails a check that is not met", () => {
  const { status, stdout } = runRegtest("* wrong\n> north\n{status} Gallery\n");
  assert.is(status, 1);
  assert.match(stdout, "Gallery");
});

test.run();
