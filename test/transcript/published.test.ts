// Tests of a published game, which has a grammar and objects but none of its author's names.

import { join } from "node:path";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { loadStory } from "../../src/index.js";
import { explore, recordTranscript, runTests } from "../../src/transcript/index.js";
import { INFOCOM_STORY } from "../lift/z/infocom-story.js";
import { fileOf } from "../lift/z/support.js";
import { scratchFolder } from "../support/paths.js";

const bytes = fileOf(INFOCOM_STORY);
const folder = scratchFolder({
  "game.dat": bytes,
  "tests/a.regtest": "** game: game.dat\n* a\n{status} Cellar\n> look\nbrass lantern\n> take lamp\n!brass lantern",
  "tests/b.transcript": recordTranscript(await loadStory(bytes), ["look", "take lamp"], { game: "../game.dat" }),
});

test("regtest files and transcripts run", async () => {
  const { results, problems } = await runTests(join(folder, "tests"));
  assert.equal([problems, results.map(({ failures }) => failures)], [[], [[], []]]);
});

test("what needs the author's names is refused, once", async () => {
  const messages = async (path: string, coverage: boolean): Promise<string> =>
    (await runTests(join(folder, path), { coverage })).problems.map(({ message }) => message).join("\n");
  assert.match(await messages("tests", true), /^.*game.dat: coverage needs the author's names.*$/);
  assert.match(await messages("game.dat", false), /^.*a published game has no Test scripts.*$/);
});

test("exploring speaks the file's grammar", async () => {
  // Here a line that starts with "p", as PUT does, divides by zero.
  const code = INFOCOM_STORY.code.replace("more: ", "more: je l1 112 ?~sound; div 1 0 -> sp; sound: ");
  const finds = explore(await loadStory(fileOf({ ...INFOCOM_STORY, code })), { commands: 100 });
  assert.match(finds.map(({ kind, commands }) => `${kind} ${commands}`).join("\n"), /^fault > put .+ in(to)? .+$/);
});

test.run();
