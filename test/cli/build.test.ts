import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { runCli } from "../support/cli.js";
import { toInter } from "../support/notation.js";
import { bundledStory, bundledWalkthrough, scratchFolder } from "../support/paths.js";

test("build writes NAME.interplay, the same each time, which plays as its source does", () => {
  const cwd = scratchFolder();
  const { status, stdout, stderr } = runCli(["build", bundledStory], { cwd });
  assert.equal([status, stdout], [0, ""]);
  assert.match(stderr, /^Wrote lighthouse\.interplay \(\d+ KB\)\n$/);
  runCli(["build", bundledStory, "-o", "again"], { cwd });
  assert.equal(readdirSync(cwd), ["again", "lighthouse.interplay"]);
  assert.ok(readFileSync(join(cwd, "again")).equals(readFileSync(join(cwd, "lighthouse.interplay"))));

  const input = readFileSync(bundledWalkthrough);
  const fromImage = runCli(["run", "again"], { cwd, input });
  assert.match(fromImage.stdout, "You have won");
  assert.equal(fromImage, runCli(["run", bundledStory], { input }));
});

test("an image keeps the word size that it was built with", () => {
  const cwd = scratchFolder({ "sum.intert": toInter({ main: "(!store &x 32767) (!printnumber (!plus x 1))" }) });
  runCli(["build", "sum.intert", "--word-size", "16"], { cwd });
  assert.is(runCli(["run", "sum.interplay"], { cwd }).stdout.trim(), "-32768");
});

const STORY = toInter({ main: "" });

for (const [name, args, message] of [
  ["will not replace the story itself", ["good", "-o", "good"], /would replace good itself/],
  ["keeps the old image when the story does not link", ["bad", "-o", "old"], /^interplay: bad\b.*Absent/],
  ["says why it cannot write", ["good", "-o", "absent/image"], /^interplay: absent.image: /],
] as const) {
  test(`build ${name}`, () => {
    const files = { bad: toInter({ main: "(Absent)" }), good: STORY, old: "an earlier image" };
    const cwd = scratchFolder(files);
    const { status, stderr } = runCli(["build", ...args], { cwd });
    assert.match(stderr, message);
    assert.is(status, 2);
    const after = readdirSync(cwd).map((file) => [file, readFileSync(join(cwd, file), "utf8")]);
    assert.equal(Object.fromEntries(after), files);
  });
}

test.run();
