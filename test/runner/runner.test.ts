// The runner must fail in each of the ways that uvu alone would pass.

import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { projectRoot, scratchFolder } from "../support/paths.js";

const IMPORTS = `import { test } from "uvu"; import * as assert from "uvu/assert";`;

function run(files: Readonly<Record<string, string>>, ...args: string[]): { status: number | null; stdout: string } {
  const sources = Object.entries(files).map(([name, source]) => [`${name}.test.ts`, `${IMPORTS}\n${source}`]);
  const folder = scratchFolder({ ...Object.fromEntries(sources), "package.json": `{ "type": "module" }` });
  const main = join(projectRoot, "test/runner/main.ts");
  return spawnSync(process.execPath, ["--import", "tsx", main, "--folder", folder, ...args], {
    cwd: projectRoot,
    encoding: "utf8",
  });
}

const HOLES: Readonly<Record<string, readonly [source: string, report: string]>> = {
  hook: [`test.after(() => { throw new Error("bad hook"); }); test("a", () => {}); test.run();`, "a hook threw"],
  string: [`test("a", () => { throw "text"; }); test.run();`, "threw something that is not an Error: text"],
  unrun: [`test("a", () => {});`, "1 of its tests never ran"],
  only: [`test("a", () => {}); test.only("b", () => {}); test.run();`, "a stray only()"],
  empty: ["test.run();", "it declares no tests"],
  exit: [`test("a", () => process.exit(0)); test.run();`, "(0 of 1"],
  unsettled: [`test("a", () => new Promise(() => {})); test.run();`, "(0 of 1"],
  message: [`test("a", () => assert.throws(() => JSON.parse(""), "other words")); test.run();`, "other words"],
};

test("each of uvu's holes is a failure", () => {
  const { status, stdout } = run(Object.fromEntries(Object.entries(HOLES).map(([name, [source]]) => [name, source])));
  const reports = stdout.split(/^(?=FAIL |ok {3})/m);
  for (const [name, [, report]] of Object.entries(HOLES)) {
    const own = reports.find((text) => text.split("\n")[0].includes(`${name}.test.ts`)) ?? "";
    assert.match(own, /^FAIL/, name);
    assert.match(own, report, name);
  }
  assert.match(stdout, /\n2 passed, 8 failed, 0 skipped\n$/);
  assert.is(status, 1);
});

test("a test that hangs is stopped, and so is a filter that matches nothing", () => {
  const { status, stdout } = run(
    { hang: `test("a", () => { for (;;); }); test.run();` },
    "--timeout=1",
    "hang",
    "typo",
  );
  assert.match(stdout, "timed out after 1 s");
  assert.match(stdout, 'no test file matches "typo"');
  assert.match(stdout, /\n0 passed, 2 failed, 0 skipped\n$/);
  assert.is(status, 1);
});

test("passes and skips are counted, and a filter leaves other files out", () => {
  const good = `test("a", () => assert.throws(() => JSON.parse(""), "JSON")); test.skip("b", () => {}); test.run();`;
  const { status, stdout } = run({ good, other: "" }, "good.test");
  assert.match(stdout, /\n1 passed, 0 failed, 1 skipped\n$/);
  assert.is(status, 0);
});

test.run();
