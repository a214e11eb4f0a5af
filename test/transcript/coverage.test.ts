// Coverage of the bundled story, and of a story compiled by Inform.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { loadStory } from "../../src/index.js";
import { explore, formatReport, runTests } from "../../src/transcript/index.js";
import { bundledStory, projectRoot, scratchFolder } from "../support/paths.js";
import { informHome, testIf } from "../support/tools.js";
import { gadget, runFile } from "./gadget.js";

test("names the rooms never entered and the texts never printed", async () => {
  const run = await runFile("a.regtest", "* a\n> north\n* b\n> examine boat", { game: bundledStory, coverage: true });
  const [{ own, library }] = run.coverage;
  assert.equal([own.rooms.reached, library.rooms.total], [2, 0]);
  assert.ok(own.rooms.missed.includes("Gallery"));
  assert.not.match(own.texts.missed.join(), "Your uncle's dinghy");
  assert.match(formatReport(run), /Texts never printed:.*- "An iron ledge.*" in the description of Gallery/s);
  assert.ok(own.percent > 0 && own.percent < 50);
});

test("needs a path, since the story must be compiled for it", async () => {
  const error = await runFile("a.regtest", "* a", { game: gadget, coverage: true }).catch((thrown) => thrown);
  assert.match(error.message, "must be given as a path");
});

const mill = join(projectRoot, "test/fixtures/transcript/mill.ni");

testIf(informHome)("a project's scripts run, and its unreachable rule is named", async () => {
  const folder = scratchFolder({ "Mill.inform/Source/story.ni": readFileSync(mill) });
  const { results, coverage } = await runTests(folder, { coverage: true });
  assert.equal(
    results.map(({ status }) => status),
    ["passed", "failed", "passed"],
  );
  assert.equal([coverage[0].own.rules.missed, coverage[0].own.rooms.missed], [["heavy crown rule"], ["Sealed Vault"]]);
  assert.ok(coverage[0].library.rules.missed.length > 100);
});

testIf(informHome)("exploring finds the planted problem, and the shortest way to it", async () => {
  const finds = explore(await loadStory(mill), { commands: 10_000 });
  assert.equal(
    finds.map(({ kind, commands }) => [kind, commands.length, commands.at(-1)]),
    [["problem", 5, "> share sack"]],
  );
});

test.run();
