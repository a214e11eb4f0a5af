// The launcher and the bundle, whose faults no other test would notice.

import { spawnSync } from "node:child_process";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { projectRoot } from "../support/paths.js";

const STORY = "stories/lighthouse.intert";

function node(args: string[], input = "") {
  const env = { ...process.env, NODE_V8_COVERAGE: "" };
  return spawnSync(process.execPath, args, { cwd: projectRoot, env, input, encoding: "utf8" });
}

test.before(() => assert.is(node(["bin/build.js"]).status, 0));

test("run is quiet under Node's own switches", () => {
  const flag = process.allowedNodeEnvironmentFlags.has("--permission") ? "--permission" : "--experimental-permission";
  const permission = [flag, "--allow-fs-read=*", "--no-warnings"];
  for (const switches of [["--throw-deprecation", "--pending-deprecation"], permission]) {
    const { stdout, stderr, status } = node([...switches, "bin/interplay", "run", STORY], "look\n");
    assert.equal([stderr, status], ["", 0]);
    assert.match(stdout, ">look");
  }
});

test.run();
