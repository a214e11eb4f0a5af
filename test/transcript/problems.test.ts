// A run-time problem is never blessed, or passed over, in silence.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { type RunOptions, recordTranscript, runTests } from "../../src/transcript/index.js";
import { runCli } from "../support/cli.js";
import { scratchFolder } from "../support/paths.js";
import { gadget, gadgetInter, runFile } from "./gadget.js";

const PROBLEM = "*** Run-time problem P17: You can't divide by zero.";
const OPENING = "#! interplay transcript 1\nWelcome to the gadget.\n";
const ARMED = `${OPENING}> arm\nArmed.\n> problem\n`;

/** A test file, its verdict, and how many warnings it gets. */
const VERDICTS: Readonly<Record<string, readonly [string, string, number]>> = {
  "a transcript that blessed it unawares": [`${ARMED}${PROBLEM}`, "passed", 1],
  "a transcript that expects it": [`${ARMED}${PROBLEM}\n#! problem: expected`, "passed", 0],
  "a new recording": [recordTranscript(gadget, ["arm", "problem"]), "failed", 0],
  "a recording that was told": [recordTranscript(gadget, ["arm", "problem"], { expectProblems: true }), "passed", 0],
  "a regtest that does not look": ["** pre: arm\n* a\n> problem", "passed", 1],
  "a regtest that looks for it": ["** pre: arm\n* a\n> problem\nRun-time problem P17", "passed", 0],
  "a regtest that forbids it": ["** pre: arm\n* a\n> problem\n!Run-time problem", "failed", 0],
};
for (const [name, [contents, status, warnings]] of Object.entries(VERDICTS)) {
  test(`${name} has ${status}, with ${warnings} warnings`, async () => {
    const [result] = (await runFile("a.txt", contents)).results;
    assert.equal([result.status, result.warnings?.length ?? 0], [status, warnings]);
    for (const { message } of [...result.failures, ...(result.warnings ?? [])]) assert.match(message, PROBLEM);
  });
}

async function update(text: string, options: RunOptions = {}): Promise<[string, string]> {
  const file = join(scratchFolder({ "a.transcript": text }), "a.transcript");
  const { results } = await runTests(file, { game: gadget, update: true, ...options });
  return [results[0].status, readFileSync(file, "utf8")];
}

test("updating accepts every reply but the one with a problem", async () => {
  const updated = await update(`${ARMED.replace("Armed", "Ready")}12 ounces.\n`);
  assert.equal(updated, ["failed", `${ARMED}12 ounces.\n`]);
});

test("updating points out a problem that was blessed before, until it is expected", async () => {
  const [blessed, marked] = [`${ARMED}${PROBLEM}\n`, `${ARMED}${PROBLEM}\n#! problem: expected\n`];
  assert.equal(await update(blessed), ["failed", blessed]);
  assert.equal(await update(blessed, { expectProblems: true }), ["passed", marked]);
  assert.equal(await update(marked), ["passed", marked]);
});

test("the mark goes with the problem", async () => {
  const mended = `${OPENING}> problem\n`;
  assert.equal(await update(`${mended}${PROBLEM}\n#! problem: unexpected\n`), ["passed", mended]);
});

test("--record points the problem out, keeps the play, and exits with 1", () => {
  const cwd = scratchFolder({ "a.intert": gadgetInter() });
  const { status, stderr } = runCli(["test", "-g", "a.intert", "--record", "a.txt"], { cwd, input: "arm\nproblem\n" });
  assert.match(stderr, /> problem\n\*\*\* Run-time problem P17.*--expect-problems/s);
  assert.is(status, 1);
  assert.match(readFileSync(join(cwd, "a.txt"), "utf8"), `${PROBLEM}\n#! problem: unexpected\n`);
});

test.run();
