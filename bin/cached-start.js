// Starts the commands that scripts run again and again from one bundle, with V8's bytecode for it made beforehand.
// That saves about as long as Node itself takes to start. V8 ignores bytecode from another version of itself.

import { createRequire } from "node:module";

const require = createRequire(import.meta.url);
// An import of these would load every part of them, streams included.
const { readFileSync } = require("node:fs");
const { Script } = require("node:vm");

export const QUICK_BUNDLE = require.resolve("../dist/quick.cjs");
export const QUICK_BYTECODE = `${QUICK_BUNDLE}.bytecode`;

export function runQuickBundle(cachedData) {
  const script = new Script(readFileSync(QUICK_BUNDLE, "latin1"), { filename: QUICK_BUNDLE, cachedData });
  script.runInThisContext()(require, new URL("../dist/quick.cjs", import.meta.url).href);
  return script;
}

/** False for a command that has to be started in the usual way. Coverage is only counted there. */
export function startCached(command) {
  if ((command !== "run" && command !== "build") || process.env.NODE_V8_COVERAGE) return false;
  runQuickBundle(readFileSync(QUICK_BYTECODE));
  return true;
}
