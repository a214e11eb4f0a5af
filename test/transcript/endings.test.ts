// Tests that require an ending.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { recordTranscript, runTests } from "../../src/transcript/index.js";
import { bundledStory, bundledWalkthrough, scratchFolder } from "../support/paths.js";
import { fromInter, runFile } from "./gadget.js";

const game = await fromInter(readFileSync(bundledStory));
const walkthrough = readFileSync(bundledWalkthrough, "utf8").trim().split(/\r?\n/).slice(0, -1);
const regtestOf = (commands: readonly string[]): string => `* a\n${commands.map((text) => `> ${text}\n`).join("")}`;
const [WON, STARTED] = [regtestOf(walkthrough), regtestOf(["north"])];

/** A test file, the ending that the run requires, and the failure if there is one. */
const ENDINGS: readonly (readonly [string, string | undefined, RegExp | undefined])[] = [
  [`${WON}{ending} have won\n{ending}\n!{ending} died`, undefined, undefined],
  [`${WON}{ending} died`, undefined, /expected "died" as the story's ending/],
  [`${STARTED}!{ending}`, undefined, undefined],
  [`${STARTED}{ending}`, undefined, /as the story's ending/],
  [`${WON}> quit`, "have won", undefined],
  [WON, "died", /to end with "died", but it ended with "You have won"/],
  [STARTED, "have won", /but it has not ended/],
  [recordTranscript(game, walkthrough, { ending: "have won" }), "died", undefined],
  [recordTranscript(game, ["north"], { ending: "have won" }), undefined, /but it has not ended/],
];
for (const [index, [contents, ending, failure]] of ENDINGS.entries()) {
  test(`ending ${index + 1}: ${failure ?? "passes"}`, async () => {
    const [{ failures }] = (await runFile("a.txt", contents, { game, ending, limits: {} })).results;
    assert.match(failures.map(({ message }) => message).join(), failure ?? /^$/);
  });
}

test("updating leaves alone a transcript that has lost its ending", async () => {
  const broken = recordTranscript(game, walkthrough, { ending: "have won" }).replace("> fill lamp", "> look");
  const folder = scratchFolder({ "a.transcript": broken });
  const { results } = await runTests(folder, { game, update: true });
  assert.equal([results[0].status, readFileSync(join(folder, "a.transcript"), "utf8")], ["failed", broken]);
});

test.run();
