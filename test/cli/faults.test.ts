// What the command line says, and its exit status, when a story or a file goes wrong.

import { readFileSync } from "node:fs";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { describeFailure } from "../../frontends/cli/failure.js";
import { writeImage } from "../../src/image/write.js";
import { readInter } from "../../src/inter/read.js";
import { link } from "../../src/link/link.js";
import { runCli } from "../support/cli.js";
import { toInter } from "../support/notation.js";
import { bundledStory, scratchFolder } from "../support/paths.js";
import { writeBinaryInter } from "../support/write-binary-inter.js";

/** Gives what the story printed first. */
function expectFailure(file: string | Uint8Array | undefined, status: number, message: RegExp): string {
  const result = runCli(["run", "story"], { cwd: scratchFolder(file === undefined ? {} : { story: file }) });
  assert.match(result.stderr, message);
  assert.is(result.stderr.match(/^interplay: /gm)?.length, 1, "there should be one message");
  assert.not.match(result.stderr, /\.[cm]?[jt]s:\d|node:|Error\b/, "there should be no JavaScript stack trace");
  assert.ok(result.stderr.split("\n").length < 12, result.stderr);
  assert.is(result.status, status);
  return result.stdout;
}

const FAULTS: readonly (readonly [name: string, body: string, message: RegExp])[] = [
  ["a zero divisor", "(!return (!divide 9 n))", /cannot divide 9 by zero/],
  ["an address out of range", "(!return (!lookup n 0x10000000))", /address/],
  ["a call to a non-function", "(!indirect0v 5)", /cannot call 5, which is not a function/],
  ["runaway recursion", "(!return (!plus 1 (Culprit n)))", /runaway recursion/],
];

for (const [name, body, message] of FAULTS) {
  test(`${name} is a fault that names its function, after what the story printed`, () => {
    const story = toInter({ main: `(!print "before") (Culprit 0) (!print "after")`, functions: { "Culprit n": body } });
    const wanted = new RegExp(`^interplay: the story stopped: .*${message.source}.*Culprit`, "s");
    assert.is(expectFailure(story, 1, wanted).trim(), "before");
  });
}

const source = readFileSync(bundledStory);
const image = writeImage(link(readInter(source), { wordSize: 4 }));
const binary = writeBinaryInter(readInter(source));
const halfOf = (bytes: Uint8Array): Uint8Array => bytes.subarray(0, bytes.length >> 1);

const UNUSABLE: readonly (readonly [name: string, file: string | Uint8Array | undefined, message: RegExp])[] = [
  ["a missing file", undefined, /no such file/],
  ["an empty file", "", /empty/],
  ["a truncated image", halfOf(image), /cut short|truncated/],
  ["truncated binary Inter", halfOf(binary), /cut short|truncated/],
  ["truncated textual Inter", halfOf(source), /line \d+/],
  ["a story with no Main", "package main _plain\n", /Main/],
];

for (const [name, file, message] of UNUSABLE) {
  test(`${name} is refused by name`, () => {
    assert.is(expectFailure(file, 2, new RegExp(`^interplay: story\\b.*(${message.source})`)), "");
  });
}

test("a bug of ours is called one, with its stack only on request", () => {
  const bug = new TypeError("oops");
  delete process.env.INTERPLAY_DEBUG;
  assert.match(describeFailure(bug).message, /^internal error: oops\nThis is a bug in Interplay\. [^\n]*$/);
  process.env.INTERPLAY_DEBUG = "1";
  assert.match(describeFailure(bug).message, "faults.test.ts");
  delete process.env.INTERPLAY_DEBUG;
  assert.equal(describeFailure("oops"), { message: "internal error: oops", status: 2 });
});

test("a system error names its file and its cause", () => {
  try {
    readFileSync("no/such/file");
    assert.unreachable();
  } catch (error) {
    assert.match(describeFailure(error).message, /^no\/such\/file: .*no such file/);
  }
});

test.run();
