// The launcher's cached bytecode is only a saving, so nothing else would notice if V8 refused it.

import { execFileSync } from "node:child_process";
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

test.run();
