// The launcher's quick start, whose faults no other test would notice.

import { isAscii } from "node:buffer";
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { projectRoot } from "../support/paths.js";

const PARTS = ["main", "linker", "wasm"];
const STORY = "stories/lighthouse.intert";

/** Runs a story as the launcher does, and says which of the parts that it loaded had their bytecode accepted. */
const WATCHED_RUN = `
  const { parts, start } = require("./bin/cached-start.js");
  const accepted = () => [...parts.keys()].filter((name) => parts.get(name).script.cachedDataRejected === false);
  process.on("exit", () => console.error(accepted().join(" ")));
  start("run");`;

function node(args: string[], input = "") {
  const env = { ...process.env, NODE_V8_COVERAGE: "" };
  return spawnSync(process.execPath, args, { cwd: projectRoot, env, input, encoding: "utf8" });
}

test.before(() => assert.is(node(["bin/build.js"]).status, 0));

test("V8 accepts the bytecode of each part, which is loaded only when it is needed", () => {
  const loaded = (input: string): string => node(["--eval", WATCHED_RUN, "interplay", "run", STORY], input).stderr;
  assert.is(loaded(""), "main linker\n");
  assert.is(loaded("look\n".repeat(3000)), "main linker wasm\n");
});

test("the parts are ASCII, since the launcher reads them as Latin-1", () => {
  for (const part of PARTS) {
    const bundle = readFileSync(join(projectRoot, `dist/quick-${part}.cjs`));
    assert.ok(isAscii(bundle), "escape the character in its regular expression");
  }
});

test("run is quiet under Node's own switches", () => {
  const permission = ["--experimental-permission", "--allow-fs-read=*", "--no-warnings"];
  for (const switches of [["--no-deprecation"], ["--throw-deprecation", "--pending-deprecation"], permission]) {
    const { stdout, stderr, status } = node([...switches, "bin/interplay", "run", STORY], "look\n");
    assert.equal([stderr, status], ["", 0]);
    assert.match(stdout, ">look");
  }
});

test.run();
