// `interplay inspect`.

import { test } from "uvu";
import * as assert from "uvu/assert";
import { imageBytesFrom } from "../../src/host/story-file.js";
import { runCli } from "../support/cli.js";
import { scratchFolder } from "../support/paths.js";
import { mockOrchard } from "./mock-orchard.js";

const inter = Buffer.from(mockOrchard(4)).toString().replace("The Orchard", "The \x1b[2JOrchard");
const cwd = scratchFolder({ "orchard.interplay": await imageBytesFrom(Buffer.from(inter)) });
const inspect = (...args: string[]) => runCli(["inspect", "orchard.interplay", ...args], { cwd });

test("the summary, with no control characters from the story", () => {
  const { status, stdout } = inspect();
  assert.is(status, 0);
  assert.match(
    stdout,
    /^Title: +The .*Orchard\nAuthor: +Interplay\nIFID: +\(none\)\nInter version: .+\nWord size: +32 bits\n/,
  );
  assert.match(stdout, /^Memory: +\d+ KB, of which \d+ KB is writable$/m);
  assert.match(stdout, /^Objects: +22\nRules: +2\n$/m);
  assert.not.match(stdout, "\x1b");
});

test("objects, functions, and a function by its rule's name", () => {
  const { stdout } = inspect("--objects", "--functions", "--function", "The Bell Ringing Rule");
  assert.match(stdout, /^\d+ +russet apple +fruit$/m);
  assert.match(stdout, /^\d+ +call +standard taking rule$/m);
  assert.match(stdout.slice(stdout.indexOf("# bell ringing rule\n")), /^# .*"Dong "/s);
});

test("a name that fits several functions gives their numbers, and one that fits none says so", () => {
  const several = inspect("--function", "call");
  assert.is(several.status, 2);
  const [, number] = /^(\d+) +call +to applaud/m.exec(several.stderr) ?? [];
  assert.match(inspect("--function", number).stdout, '"Bravo, "');
  assert.match(inspect("--function", "nonesuch").stderr, 'no function called "nonesuch"');
});

test.run();
