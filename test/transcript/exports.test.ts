// What "interplay/transcript" exports is kept for ever, so any change to these lists must be an addition.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { UsageError } from "../../src/index.js";
import * as transcript from "../../src/transcript/index.js";
import { projectRoot, scratchFolder } from "../support/paths.js";
import { gadget } from "./gadget.js";

const { explore, loadTests, recordTranscript, runTests } = transcript;

test("the functions", () =>
  assert.equal(Object.keys(transcript), ["explore", "formatReport", "loadTests", "recordTranscript", "runTests"]));

test("the types", () => {
  const source = readFileSync(join(projectRoot, "src/transcript/index.ts"), "utf8");
  const lists = source.match(/^export (type )?\{[^}]*\}|^export (type|interface) \w+/gm) ?? [];
  assert.equal(lists.flatMap((list) => list.match(/\b[A-Z]\w+/g) ?? []).sort(), [
    "CoverageGroup",
    "CoverageItem",
    "CoverageTally",
    "ExploreOptions",
    "Find",
    "RecordOptions",
    "ReportFormat",
    "RunOptions",
    "StoryCoverage",
    "TestFailure",
    "TestFileProblem",
    "TestOptions",
    "TestResult",
    "TestRun",
    "TestStatus",
    "TestWarning",
    "TranscriptTest",
  ]);
});

test("a loaded test says whether it checks anything", async () => {
  const folder = scratchFolder({ "a.regtest": "* a", "b.skein": '<Skein rootNode="r"><item nodeId="r"/></Skein>' });
  const tests = await loadTests(folder, { game: gadget });
  assert.equal(Object.keys(tests[0]), ["name", "file", "line", "unchecked", "run", "assert"]);
  assert.equal(
    tests.map(({ unchecked }) => unchecked),
    [false, true],
  );
});

const wrong = <T>(value: unknown): T => value as T;

const MISUSES: readonly (readonly [() => unknown, RegExp])[] = [
  [() => runTests(wrong(undefined)), /paths must be an array of strings/],
  [() => runTests("a", wrong(null)), /options must be an object/],
  [() => loadTests("a", wrong({ update: true })), /a name in options must be one of game/],
  [() => runTests("a", { names: wrong("one") }), /names must be an array of strings/],
  [() => loadTests("a", { precommands: wrong([1]) }), /each of precommands must be a string/],
  [() => loadTests("a", { seed: 0.5 }), /seed must be an integer/],
  [() => recordTranscript(wrong("story.interplay"), []), /one that loadStory gave/],
  [() => recordTranscript(gadget, wrong("look")), /commands must be an array/],
  [() => explore(gadget, wrong(100)), /options must be an object/],
];
for (const [misuse, message] of MISUSES) {
  test(`refuses with ${message}`, async () => {
    const error = await (async () => misuse())().catch((thrown) => thrown);
    assert.ok(error instanceof UsageError);
    assert.is(error.code, "BAD_ARGUMENT");
    assert.match(error.message, message);
  });
}

test.run();
