// A story's own Test scripts.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { writeImage } from "../../src/image/write.js";
import { LoadedStory } from "../../src/story/loaded-story.js";
import { Program } from "../../src/story/program.js";
import { runTests } from "../../src/transcript/index.js";
import { Play } from "../../src/transcript/play.js";
import { scriptTests, whyNoScripts } from "../../src/transcript/scripts.js";
import { bundledStory, scratchFolder } from "../support/paths.js";
import { fromInter, gadget, gadgetInter } from "./gadget.js";

function scriptInter([name, script]: readonly string[]): string {
  return `package test_${name} _test
\tconstant ^name = "${name}"
\tconstant ^length = ${script.length}
\tconstant script = bytes{ ${[...Buffer.from(script)].join(", ")} }
`;
}

test("scripts run past pauses, call one another, and fail on a run-time problem", async () => {
  const scripts = { calm: "key/file/problem", arm: "arm", me: "test arm/problem" };
  const folder = scratchFolder({ "a.intert": gadgetInter(Object.entries(scripts).map(scriptInter).join("")) });
  const { results } = await runTests(join(folder, "a.intert"));
  assert.equal(
    results.map(({ name, status }) => `${name} ${status}`),
    ["test calm passed", "test arm passed", "test me failed"],
  );
  assert.match(results[2].failures[0].message, "Run-time problem P17");
});

test("a script that the parser refuses from start to finish gets a warning", async () => {
  const scripts = Object.entries({ typos: "tkae boathook/xyzzy", some: "xyzzy/north" }).map(scriptInter).join("");
  const story = `${readFileSync(bundledStory, "utf8")}${scripts.replace(/^(?=.)/gm, "\t")}`;
  const [typos, some] = (await runTests(join(scratchFolder({ "a.intert": story }), "a.intert"))).results;
  assert.equal([typos.status, typos.warnings?.[0].command, some.warnings], ["passed", "> tkae boathook", undefined]);
  assert.match(typos.warnings?.[0].message ?? "", /refused every command.*does not know the word "tkae"/);
});

test("only a release build is blamed for having no scripts", () => {
  const why = (debug: boolean, interVersion: string): string => {
    const program = Program.fromImage(writeImage({ ...gadget.program.image, debug, interVersion }));
    return whyNoScripts(new LoadedStory(program));
  };
  assert.match(why(false, "2.0.0"), "release build");
  for (const reason of [why(true, "2.0.0"), why(false, "")]) assert.match(reason, /^the story has no Test scripts/);
});

test("slashes divide commands, unless bracketed", () => {
  const [{ steps }] = scriptTests([{ name: "me", script: "a[/]b/ /test other/c/ ", place: null, holding: [] }]);
  const texts = steps.slice(1).map(({ input }) => (input?.kind === "scripted" ? input.text : input));
  assert.equal(texts, ["a/b", "", "test other", "c"]);
});

test("a script that calls itself is refused", () =>
  assert.throws(() => scriptTests([{ name: "me", script: "test me", place: null, holding: [] }]), /calls itself/));

test("a script can start in a room, holding things", async () => {
  const play = Play.start({ story: await fromInter(readFileSync(bundledStory)), seed: 1, clock: 0 });
  const { world } = play.game;
  play.give({ kind: "setup", place: world.object("Kitchen").id, holding: [world.object("crank").id] });
  play.give({ kind: "scripted", text: "drop crank" });
  assert.is(world.object("crank").holder?.name, "Kitchen");
});

test.run();
