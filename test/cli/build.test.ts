import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { zipSync } from "fflate";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { writeBlorb } from "../../src/glk/write-blorb.js";
import { fakeInform } from "../host/fake-inform.js";
import { assemble } from "../lift/assemble.js";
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

test("build says when players would get the debugging commands", () => {
  const cwd = scratchFolder({
    debug: toInter({ main: "", data: "package architectural _linkage\n\tconstant DEBUG = 1" }),
  });
  assert.match(runCli(["build", "debug"], { cwd }).stderr, /\nThis is a debug build, .* PURLOIN .*--release/);
});

test("a page is compiled as a release, unless --debug is given", () => {
  const [inform, cwd] = [fakeInform(), scratchFolder({ "a.ni": toInter({ main: "" }) })];
  for (const flags of [[], ["--debug"]]) {
    runCli(["build", "a.ni", "-o", "a.html", ...flags], {
      cwd,
      env: { INFORM_HOME: inform.home, XDG_CACHE_HOME: cwd },
    });
  }
  assert.equal(
    inform.calls().map((call) => call.includes("-release")),
    [true, false],
  );
  assert.match(readFileSync(join(cwd, "a.html"), "utf8"), /^<!doctype html>/);
});

test("the image of a zipped Blorb game keeps its title, blurb and resources", () => {
  const record = "<title>Tide</title><description>Wet.<br/>Cold.</description>";
  const blorb = writeBlorb({
    executable: { type: "GLUL", bytes: assemble({ rom: "main: function 0; return 0" }) },
    data: [{ number: 1, bytes: Buffer.from("x"), isText: true }],
    metadata: Buffer.from(`<ifindex><story><bibliographic>${record}</bibliographic></story></ifindex>`),
  });
  const cwd = scratchFolder({ "tide.dat": zipSync({ blorb }) });
  runCli(["build", "tide.dat"], { cwd });
  const { stdout } = runCli(["inspect", "tide.interplay"], { cwd });
  assert.match(stdout, /^Title: +Tide\n.*^Format: +Glulx 3\..*^Data files: +1\nBlurb: +Wet\.\n +Cold\.\n$/ms);
  assert.match(runCli(["inspect", "tide.dat", "--functions"], { cwd }).stderr, "does not hold the names");
});

const STORY = toInter({ main: "" });

for (const [name, args, message] of [
  ["will not replace the story itself", ["good", "-o", "good"], /would replace good itself/],
  ["keeps the old image when the story does not link", ["bad", "-o", "old"], /^interplay: bad\b.*Absent/],
  ["refuses a suffix that promises another format", ["good", "-o", "a.GBLORB"], /cannot write a \.GBLORB file/],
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
