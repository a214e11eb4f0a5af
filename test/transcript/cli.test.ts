// `interplay test`, as a user runs it.

import { spawn } from "node:child_process";
import { once } from "node:events";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { PassThrough, Readable } from "node:stream";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { Progress } from "../../frontends/cli/test/progress.js";
import { recordLive } from "../../frontends/cli/test/record.js";
import { Recorder } from "../../src/transcript/record.js";
import { cliCommand, runCli } from "../support/cli.js";
import { bundledStory, scratchFolder } from "../support/paths.js";
import { gadget, gadgetInter, grammarInter } from "./gadget.js";

const STORY = { "gadget.intert": gadgetInter(grammarInter(["arm", "problem"])) };
const GOOD = "** game: ../gadget.intert\n* good\n> echo one\none\n";
const files = scratchFolder({
  ...STORY,
  "ok/a.regtest": GOOD,
  "ok/sniffed.txt": GOOD.replace("good", "sniffed"),
  "ok/notes.txt": "* not a test",
  "bad/a.regtest": `${GOOD}* bad\n> echo ~[2J\ntwo\n`,
  "broken/a.regtest": "> look",
  "glulx/a.regtest": "** game: story.ulx\n* a",
  "empty/notes.txt": "",
});

/** Arguments, exit status, and what is printed on standard output and then standard error. */
const RUNS: readonly (readonly [string, number, RegExp])[] = [
  ["ok --profile", 0, /pass +good\n.*pass +sniffed\n.*Profile: .*Obey.*2 passed, 0 failed\n$/s],
  ["bad --verbose", 1, /\| > echo one\n.*FAIL +bad\n.*a.regtest:7: expected "two"\n +\| \\u\{1b\}\[2J\n/s],
  ["ok broken glulx absent", 2, /2 passed.*3 errors.*absent: cannot.*a.regtest, line 1.*story.ulx: cannot be read/s],
  ["ok --game absent.interplay", 2, /^interplay: absent.interplay: cannot be read[^\n]*\n$/],
  ["empty", 2, /^interplay: empty: no tests found\n$/],
  ["bad --list --name b*", 0, /^bad.a.regtest:5: bad\n$/],
  ["bad --reporter tap", 1, /^TAP version 13\n1..2\nok 1 .*# 1 passed, 1 failed\n$/s],
  ["", 2, /test needs a file or a folder/],
  ["ok --list --watch", 2, /--list cannot be used with --watch/],
  ["--record ok/a.regtest --game gadget.intert", 2, /already exists/],
];
for (const [args, status, printed] of RUNS) {
  test(`test ${args}`, () => {
    const run = runCli(["test", ...args.split(" ").filter(Boolean)], { cwd: files });
    assert.match(run.stdout + run.stderr, printed);
    assert.is(run.status, status);
  });
}

test("too little coverage fails, in the JUnit file too", () => {
  const cwd = scratchFolder({ "a.regtest": "* a" });
  const args = ["a.regtest", "--game", bundledStory, "--min-coverage", "90", "--reporter", "junit", "-o", "r.xml"];
  const { status, stdout } = runCli(["test", ...args], { cwd });
  assert.is(status, 1);
  assert.match(stdout, /Rooms never entered:\n +- Kitchen/);
  assert.match(readFileSync(join(cwd, "r.xml"), "utf8"), /name="coverage of at least 90%".*<failure/);
});

test("records from a pipe, and updates", () => {
  const cwd = scratchFolder({ ...STORY, "tests/.keep": "" });
  const input = Buffer.from("\ufeffecho é\r\nquit\r\nlook", "utf16le");
  const { stderr } = runCli(["test", "--record", "tests/a.transcript", "-g", "gadget.intert"], { cwd, input });
  assert.match(stderr, "1 command unused");
  const file = join(cwd, "tests/a.transcript");
  const recorded = readFileSync(file, "utf8");
  assert.match(recorded, /#! game: ..\/gadget.intert\n.*> echo é\né\n/s);
  writeFileSync(file, recorded.replace("Goodbye", "Farewell"));
  assert.match(runCli(["test", "tests", "--update"], { cwd }).stdout, /updated tests.a.transcript/);
  assert.is(readFileSync(file, "utf8"), recorded);
});

test("blank lines at the end of a list only answer pauses", () => {
  const cwd = scratchFolder({ ...STORY, "list.txt": "\nkey\n\n \n\n" });
  runCli(["test", "--record", "a.transcript", "-g", "gadget.intert", "list.txt"], { cwd });
  assert.equal(readFileSync(join(cwd, "a.transcript"), "utf8").match(/^>.*/gm), [">", "> key", ">{char} return"]);
});

test("a log of our own player's is played with its seed", () => {
  const cwd = scratchFolder({
    ...STORY,
    "log.txt": ">/transcript\n[Transcript on, with seed 42, in log.txt]\n>arm\nArmed.",
  });
  runCli(["test", "--record", "a.transcript", "-g", "gadget.intert", "log.txt"], { cwd });
  assert.match(readFileSync(join(cwd, "a.transcript"), "utf8"), /seed: 42\n[^>]*> arm\nArmed.\n$/);
});

test("live play is saved after each turn, and goes on after a fault", async () => {
  const recorder = new Recorder(gadget, {});
  const [saves, output] = [[] as string[], new PassThrough()];
  await recordLive(recorder, () => saves.push(recorder.transcript), Readable.from(["arm\ndivide\nkey\nx\n"]), output);
  assert.match(String(output.read()), /Welcome.*the story stopped.*\[a key, then Return\] .*key 120/s);
  assert.equal(
    saves.map((transcript) => transcript.match(/^>/gm)?.length),
    [1, 2, 3],
  );
});

test("a find is saved as a test that names its story", () => {
  const cwd = scratchFolder(STORY);
  const { status, stdout } = runCli(["test", "-g", "gadget.intert", "--explore", "100", "--finds", "found"], { cwd });
  assert.is(status, 1);
  assert.match(stdout, /a problem after 2 commands.*> arm\n +> problem\n/s);
  assert.match(readdirSync(join(cwd, "found")).join(), /^problem-\w{8}.regtest$/);
  assert.match(runCli(["test", "found"], { cwd }).stdout, /did not expect "Run-time problem"/);
});

test("watching runs again when the story changes, and when a test is added, and a key accepts", async () => {
  const cwd = scratchFolder({ ...STORY, "tests/a.regtest": `${GOOD}> arm\nArmed` });
  const [program, ...launch] = cliCommand();
  const child = spawn(program, [...launch, "test", "tests", "--watch"], { cwd, signal: AbortSignal.timeout(60_000) });
  let printed = "";
  for (const stream of [child.stdout, child.stderr]) {
    stream.on("data", (data) => {
      printed += data;
      child.emit("printed");
    });
  }
  const ranWith = async (summary: string): Promise<void> => {
    while (!(printed.includes(summary) && printed.includes("Watching"))) await once(child, "printed");
    printed = "";
  };
  try {
    await ranWith("1 passed, 0 failed");
    writeFileSync(join(cwd, "gadget.intert"), STORY["gadget.intert"].replace("Armed", "Ready"));
    await ranWith("0 passed, 1 failed");
    writeFileSync(join(cwd, "tests/b.regtest"), GOOD);
    await ranWith("1 passed, 1 failed");
    writeFileSync(join(cwd, "tests/c.transcript"), "#! interplay transcript 1\n#! game: ../gadget.intert\n");
    await ranWith("a to accept");
    child.stdin.write("a");
    await ranWith("2 passed, 1 failed");
    assert.match(readFileSync(join(cwd, "tests/c.transcript"), "utf8"), "Welcome");
    assert.is(child.exitCode, null);
  } finally {
    child.kill();
  }
});

test("progress shows only once a run is long", () => {
  const written: string[] = [];
  let time = 0;
  const progress = new Progress({ write: (text) => written.push(text) }, () => time);
  progress.begin((turns) => `Test 1 of 2: \x1ba, turn ${turns}`);
  for (time of [10, 20_000, 20_010]) progress.turn();
  assert.equal(written, ["Test 1 of 2: a, turn 2\n"]);
});

test.run();
