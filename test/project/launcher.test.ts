// The launcher's quick start, whose faults no other test would notice.

import { isAscii } from "node:buffer";
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { projectRoot } from "../support/paths.js";

const CHECK = `
  const { readFileSync } = require("node:fs");
  const cachedData = readFileSync("dist/quick.cjs.bytecode");
  new (require("node:vm").Script)(readFileSync("dist/quick.cjs", "latin1"), { cachedData }).cachedDataRejected`;

test("V8 accepts the bytecode that the build made", () => {
  const env = { ...process.env, NODE_V8_COVERAGE: "" };
  const node = (...args: string[]): string =>
    execFileSync(process.execPath, args, { cwd: projectRoot, env, encoding: "utf8" });
  node("bin/build.js");
  assert.is(node("--print", CHECK), "false\n");
});

test("the bundle is ASCII, since the launcher reads it as Latin-1", () => {
  assert.ok(
    isAscii(readFileSync(join(projectRoot, "dist/quick.cjs"))),
    "escape the character in its regular expression",
  );
});

test.run();
