// Coverage of the bundled story, and of a story compiled by Inform.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { loadStory } from "../../src/index.js";
import { explore, formatReport, runTests } from "../../src/transcript/index.js";
import { lcovReport } from "../../src/transcript/report/lcov.js";
import { runCli } from "../support/cli.js";
import { expandFunction, toInter } from "../support/notation.js";
import { bundledStory, projectRoot, scratchFolder } from "../support/paths.js";
import { informHome, testIf } from "../support/tools.js";
import { gadget, runFile } from "./gadget.js";

test("names the rooms never entered and the texts never printed", async () => {
  const run = await runFile("a.regtest", "* a\n> north\n* b\n> examine boat", {
    game: bundledStory,
    coverage: true,
    limits: {},
  });
  const [{ own, library }] = run.coverage;
  assert.equal([own.rooms.reached, library.rooms.total], [2, 0]);
  assert.ok(own.rooms.missed.includes("Gallery"));
  assert.not.match(own.texts.missed.join(), "Your uncle's dinghy");
  assert.match(formatReport(run), /Texts never printed:.*- "An iron ledge.*" in the description of Gallery/s);
  assert.ok(own.percent > 0 && own.percent < 50);
});

test("needs a path, since the story must be compiled for it", async () => {
  const error = await runFile("a.regtest", "* a", { game: gadget, coverage: true }).catch((thrown) => thrown);
  assert.match(error.message, "must be given as a path");
});

/** A rule as Inform compiles it: its function is called on every turn, and its body runs only if `applies`. */
function ruleInter(id: string, name: string, applies: number): string {
  const body = `(!if ${applies} { (!if tracing { (DB_Rule 0 0) }) (!print "${id} ran") })`;
  const code = expandFunction("call", body).map((line) => `\t\t${line}\n`);
  return `package ${id} _rule
\tconstant ^printed_name = "${name}"
\tconstant ^value = /main/${id}/rule_fn/call
\tpackage rule_fn _function
${code.join("")}`;
}

test("a rule counts only once it applies, and rules with one name are told apart", async () => {
  const rules = [ruleInter("one", "Every turn", 1), ruleInter("two", "Every turn", 0), ruleInter("odd", "odd rule", 1)];
  const story = toInter({
    data: `variable tracing = 0\n${rules.join("")}`,
    functions: { "DB_Rule x y": "" },
    main: "(/main/one/rule_fn/call) (/main/two/rule_fn/call)",
  });
  const folder = scratchFolder({ "a.intert": story, "a.regtest": "** game: a.intert\n* a\none ran" });
  const { results, coverage } = await runTests(folder, { coverage: true });
  assert.is(results[0].status, "passed");
  assert.equal(coverage[0].own.rules, { total: 3, reached: 1, missed: ["Every turn (2 of 2)", "odd rule"] });
});

test("lcov has each line once, with its rules as functions and its several items as branches", () => {
  const item = (kind: "rule" | "text", line: number, reached: boolean, file = "a.ni") => ({
    kind,
    name: `x, ${line}`,
    file,
    line,
    reached,
  });
  const items = [item("rule", 7, true), item("text", 7, false), item("rule", 2, false), item("text", 1, true, "b.i7x")];
  assert.is(
    lcovReport(items).replaceAll("\n", " "),
    "TN: SF:a.ni FN:7,x; 7 FN:2,x; 2 FNDA:1,x; 7 FNDA:0,x; 2 FNF:2 FNH:1 BRDA:7,0,0,1 BRDA:7,0,1,0 BRF:2 BRH:1 " +
      "DA:2,0 DA:7,1 LF:2 LH:1 end_of_record SF:b.i7x FNF:0 FNH:0 BRF:0 BRH:0 DA:1,1 LF:1 LH:1 end_of_record ",
  );
});

/** The project is compiled once, to an image beside it. */
function buildMill(): string {
  const source = readFileSync(join(projectRoot, "test/fixtures/transcript/mill.ni"));
  const cwd = scratchFolder({ "Mill.inform/Source/story.ni": source });
  assert.is(runCli(["build", "Mill.inform", "-o", "mill.interplay"], { cwd }).status, 0);
  return cwd;
}

testIf(informHome)("in an Inform story, the unreachable rule is named and the planted problem is found", async () => {
  const folder = buildMill();
  const game = join(folder, "mill.interplay");
  const { results, coverage } = await runTests(folder, { game, coverage: true });
  assert.equal(
    results.map(({ name, status }) => `${name} ${status}`),
    ["test entry passed", "test me failed", "test loft passed"],
  );
  assert.is(
    results[1].failures[0].message.replace(/ \w+:/, ":"),
    "*** Run-time problem: You can't divide by zero.\n  in fair shares rule (Mill.inform/Source/story.ni:19)",
  );
  assert.equal([coverage[0].own.rules.missed, coverage[0].own.rooms.missed], [["heavy crown rule"], ["Sealed Vault"]]);
  assert.match(
    formatReport({ results: [], problems: [], coverage }),
    "heavy crown rule (Mill.inform/Source/story.ni:24)",
  );
  assert.ok(coverage[0].library.rules.missed.length > 100);
  assert.equal(
    explore(await loadStory(game), { commands: 5000 }).map(({ kind, commands }) => [
      kind,
      commands.at(-1),
      commands.length < 8,
    ]),
    [["problem", "> share sack", true]],
  );
});

test.run();
