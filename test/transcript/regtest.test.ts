// regtest files: verdicts, files that are refused, and choosing tests by name.

import { join } from "node:path";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { readBlorb } from "../../src/glk/blorb.js";
import { loadFromBytes } from "../../src/story/from-bytes.js";
import { loadTests, runTests } from "../../src/transcript/index.js";
import { PatternMatcher } from "../../src/transcript/regtest/pattern-matcher.js";
import { MEDIA_BLORB } from "../glk/media-rig.js";
import { projectRoot } from "../support/paths.js";
import { gadget, gadgetInter, runFile } from "./gadget.js";

const features = await loadTests(join(projectRoot, "test/fixtures/transcript/every-feature.regtest"), { game: gadget });
for (const { name, run } of features) {
  test(`as regtest.py: ${name}`, () => assert.is(run().status, name.startsWith("pass") ? "passed" : "failed"));
}

test("a vital check ends its test, and others do not", () => {
  const count = (name: string) => features.find((feature) => feature.name === name)?.run().failures.length;
  assert.equal([count("fail vital"), count("fail twice")], [1, 2]);
});

test("assert throws the report of a failure, each time it is called", () => {
  const failing = features.find(({ name }) => name === "fail literal");
  for (let time = 0; time < 2; time++)
    assert.throws(() => failing?.assert(), /every-feature.regtest:\d+: expected "One"/);
});

test("a failure gives the check's line, the command and the reply", async () => {
  const { results } = await runFile("a.regtest", "* t\n> echo one\n\ntwo\n");
  const failure = { line: 4, command: "> echo one", message: 'expected "two"', expected: null, actual: "one" };
  assert.equal(results[0].failures, [failure]);
});

test("what was not expected is pointed out in a reply too long to quote", async () => {
  const { results } = await runFile("a.regtest", `* t\n> echo ${"|".repeat(50)}one FAILED\n!/^one`);
  assert.match(results[0].failures[0].message, /but one line is: one FAILED$/);
});

const MALFORMED: readonly (readonly [string, RegExp])[] = [
  ["> look", /line 1: .*"\* name" line/],
  ["* a\n* a", /line 2: there is already a test named "a"/],
  ["** checkclass: extra.py\n* a", /line 1: Python check classes/],
  ["** colour: red", /line 1: .*not a parameter/],
  ["** seed: soon", /line 1: the seed must be/],
  ["* a\n** pre: look", /line 2: .*before the first test/],
  ["* a\n>{jump}", /line 2: \{jump\} is not a kind of input/],
  ["* a\n>{char} many", /line 2: \{char\} needs one character/],
  ["* a\n>{mouse} 1", /line 2: \{mouse\} needs two numbers/],
  ["* a\n>{hyperlink} door", /line 2: \{hyperlink\} needs a number/],
  ["* a\n{bold} x", /line 2: \{bold\} is not one of/],
  ["* a\n{json style=1}", /line 2: \{json\} needs pairs/],
  ["* a\n{image=1 size=2}", /line 2: \{image\} takes pairs/],
  ["* a\n/(open", /line 2: .*never closed/],
  ["* a\n>{include} b", /line 2: there is no test named "b"/],
  ["* a\n>{include} b\n* b\n>{include} a", /includes itself/],
  [
    Array.from({ length: 40 }, (_, n) => `* t${n}\n${n < 39 ? `>{include} t${n + 1}\n`.repeat(2) : ""}`).join(""),
    /over 2000000/,
  ],
  ["# only a comment", /no tests found/],
  ["* a\n\0\0\0\x01 is not text at all", /not text/],
];
for (const [text, message] of MALFORMED) {
  test(`refuses ${JSON.stringify(text.slice(0, 40))}`, async () => {
    const { results, problems } = await runFile("a.regtest", text);
    assert.equal(results, []);
    assert.match(problems[0].message, message);
  });
}

const illustrated = await loadFromBytes(Buffer.from(gadgetInter()), { blorb: readBlorb(MEDIA_BLORB) });

/** A check after "> view", and whether it holds. */
const PICTURES: readonly (readonly [string, boolean])[] = [
  ["No graphics.", true],
  ["{image=2 width=40 height=30 alignment=inlineup}\n!No graphics.", true],
  ["{image=2 width=30}", false],
  ["{image=1}", false],
  ["{graphics} {image=2}", false],
  ["{graphics} {json special:'fill' color:'#FF0000' x:1 height:4}", true],
  ["!{graphics} {json special:'fill'}", false],
  ["> arm\n!{image=2}\n>{refresh}\n{image=2}\n{graphics} {json x:1}", true],
];
for (const [check, holds] of PICTURES) {
  test(`${JSON.stringify(check)} ${holds ? "holds" : "fails"}`, async () => {
    const { results } = await runFile("a.regtest", `* a\n> view\n${check}`, { game: illustrated });
    assert.is(results[0].status, holds ? "passed" : "failed");
  });
}

for (const line of [">{debug} where", "!/(a)?(?(1)b)"]) {
  test(`${line} fails its own test, at its line`, async () => {
    const { results } = await runFile("a.regtest", `* a\n${line}\n* b\nWelcome`);
    assert.equal([results[0].failures[0].line, results[1].status], [2, "passed"]);
    assert.match(results[0].failures[0].message, /not supported|cannot be checked/);
  });
}

test("a pattern that backtracks without end is abandoned", () => {
  const patterns = new PatternMatcher(20);
  assert.is(patterns.search(/(a+)+$/, [`${"a".repeat(60)}!`]), undefined);
});

test("a fault or a hang fails its own test, and others with the same opening go on", async () => {
  const file = "** pre: arm\n* a\n> hang\n* b\n> divide\n* c\n> hang\n* d\n> echo one\n{status} Turn 3";
  const { results } = await runFile("a.regtest", file);
  assert.equal(
    results.map(({ status }) => status),
    ["failed", "failed", "failed", "passed"],
  );
  assert.match(results[1].failures[0].message, /the story stopped: .*zero/);
  assert.is(results[1].failures[0].actual, "Dividing.");
});

test("the clock runs for a story that waits on it, and the same in every test", async () => {
  const body = "> xpoll\nThree ticks.\n> zzz\nsecond 946728001";
  const { results } = await runFile("a.regtest", `* a\n${body}\n> zzz\nsecond 946728002\n* b\n> arm\n${body}`);
  assert.equal(
    results.map(({ failures }) => failures),
    [[], []],
  );
});

test("each test has its own files", async () => {
  const body = "> file\n>{fileref_prompt} slot\nexisted 0";
  const { results } = await runFile("a.regtest", `* a\n${body}\n* b\n> arm\n${body}\n* c\n${body}`);
  assert.equal(
    results.map(({ status }) => status),
    ["passed", "passed", "passed"],
  );
});

test("the file's seed comes before the option's", async () => {
  const body = "> random\nabsent";
  const roll = async (seed: number) =>
    (await runFile("a.regtest", `* a\n${body}\n* b\n** seed: 5\n${body}`, { seed })).results.map(
      ({ failures }) => failures[0].actual,
    );
  const [[one, five], [alsoFive, stillFive]] = [await roll(1), await roll(5)];
  assert.is.not(one, five);
  assert.equal([alsoFive, stillFive], [five, five]);
});

const CHOICES: readonly (readonly [string[], string])[] = [
  [[], "ab,ac,b[1]"],
  [["*"], "ab,ac,b[1]"],
  [["a*"], "ab,ac"],
  [["?b", "-sub"], "ab,-sub"],
  [["a[!b]"], "ac"],
  [["a[a-b]"], "ab"],
  [["b[1]"], "b[1]"],
];
for (const [names, chosen] of CHOICES) {
  test(`the names "${names}" choose ${chosen}`, async () => {
    const { results } = await runFile("a.regtest", "* ab\n* ac\n* b[1]\n* -sub", { names });
    assert.is(results.map(({ name }) => name).join(), chosen);
  });
}

test("a name that fits nothing is a problem", async () => {
  const { problems } = await runFile("a.regtest", "* ab", { names: ["ab", "zz"] });
  assert.match(problems[0].message, 'no test is named "zz"');
});

test("extra precommands follow the file's own", async () => {
  const { results } = await runFile("a.regtest", "** pre: key\n* a\n> echo\n{status} Turn 3", {
    precommands: ["{char} x"],
  });
  assert.is(results[0].status, "passed");
});

test("a missing file is a problem for runTests, and an error for loadTests", async () => {
  assert.match((await runTests("absent.regtest")).problems[0].message, /^absent.regtest: cannot be read/);
  assert.is(await loadTests("absent.regtest").catch((error) => error.code), "FILE_UNREADABLE");
});

test.run();
