// The search for dead ends, in the bundled story and in a copy of it that has been spoilt.

import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { findDeadEnds } from "../../src/transcript/dead-ends/dead-ends.js";
import { runTests } from "../../src/transcript/index.js";
import { runCli } from "../support/cli.js";
import { bundledStory, bundledWalkthrough, projectRoot, scratchFolder } from "../support/paths.js";
import { informHome, testIf } from "../support/tools.js";
import { fromInter } from "./gadget.js";

const sound = readFileSync(bundledStory, "utf8");
/** Here the oil can be burnt, and there is no way back to the landing, where the boathook lies. */
const spoilt = sound
  .replace(/(\t+)inv !print\n\t+val "That would make a fine light/, "$1inv !remove\n$1\tval /main/state/noun\n$&")
  .replace(/Map_Storage = .*/, (map) => map.replaceAll("/main/rock/landing/I_landing", "0"));
const commands = readFileSync(bundledWalkthrough, "utf8").trim().split(/\r?\n/);
const regtestOf = (lines: readonly string[]): string => `* win\n${lines.map((text) => `> ${text}\n`).join("")}`;

async function search(inter: string, budget?: number) {
  const inputs = commands.map((text) => ({ kind: "line", text }) as const);
  // Each reading of this clock, one a turn, takes a millisecond.
  let time = 0;
  return findDeadEnds({ story: await fromInter(inter), seed: 1, clock: 0 }, inputs, { budget, now: () => time++ });
}

test("the bundled story has none, though things can be put down", async () => {
  const { suspects, undecided, checked, steps, tried = 0 } = (await search(sound)) ?? {};
  assert.equal([suspects, undecided, checked], [[], [], steps]);
  assert.ok(tried > 50);
});

test("a search that runs out of budget says how far it got", async () => {
  const { checked = 0, steps = 0 } = (await search(sound, 0.5)) ?? {};
  assert.ok(checked > 0 && checked < steps);
});

test("a one-way passage and a lost thing are reported, each with a test that fails until it is mended", async () => {
  const cwd = scratchFolder({ "a.intert": spoilt, "win.regtest": regtestOf(commands) });
  const { status, stdout } = runCli(["test", "win.regtest", "-g", "a.intert", "--dead-ends", "--finds", "found"], {
    cwd,
  });
  assert.equal(stdout.match(/(?<=suspected dead end ).*/g), [
    "after move 0: going from Landing to Kitchen",
    "after move 7: losing oil can",
  ]);
  assert.is(status, 1);
  const found = join(cwd, "found");
  const oil = readdirSync(found).find((name) => readFileSync(join(found, name), "utf8").includes("losing oil can"));
  const verdicts = async (path: string, game?: string) =>
    (await runTests(path, { game })).results.map(({ status }) => status);
  assert.equal(await verdicts(found), ["failed", "failed"]);
  assert.equal(await verdicts(join(found, oil ?? ""), bundledStory), ["passed"]);
});

test("it needs a test that ends the story", () => {
  const cwd = scratchFolder({ "a.regtest": regtestOf(["north"]) });
  const { status, stderr } = runCli(["test", "a.regtest", "-g", bundledStory, "--dead-ends"], { cwd });
  assert.match(stderr, "needs a test that passes and ends the story");
  assert.is(status, 2);
});

testIf(informHome)("in an Inform story, the planted dead ends and faults are found, and nothing else", () => {
  const fixture = (name: string): string => join(projectRoot, "test/fixtures/transcript", name);
  const cwd = scratchFolder({
    "win.regtest": regtestOf(readFileSync(fixture("abbey.txt"), "utf8").trim().split(/\r?\n/)),
  });
  const { stdout } = runCli(["test", "win.regtest", "-g", fixture("abbey.ni"), "--dead-ends", "--explore", "3000"], {
    cwd,
  });
  assert.equal(stdout.match(/(?<=suspected dead end after move \d+: ).*/g), [
    "losing crowbar",
    "losing iron key",
    "going from Belfry to Crypt",
  ]);
  assert.equal(stdout.match(/(?<= in ).* rule \(.*\)/g)?.sort(), [
    "second slice rule (abbey.ni:45)",
    "spinning globe rule (abbey.ni:51)",
    "tomb rule (abbey.ni:56)",
  ]);
});

test.run();
