// Starts the commands that scripts run again and again from one bundle, with V8's bytecode for it made beforehand.
// That saves more time than Node takes to start. V8 ignores bytecode from another version of itself.
// This folder is CommonJS because Node's loader of ES modules is slow to start too.

const { readFileSync } = require("node:fs");
const { pathToFileURL } = require("node:url");
const { Script } = require("node:vm");

const BUNDLE = require.resolve("../dist/quick.cjs");
const BYTECODE = `${BUNDLE}.bytecode`;

function runBundle(cachedData) {
  const script = new Script(readFileSync(BUNDLE, "latin1"), { filename: BUNDLE, cachedData });
  script.runInThisContext()(require, pathToFileURL(BUNDLE).href);
  return script;
}

function start(command) {
  // Coverage is counted only in the ES modules.
  if (command === "run" && !process.env.NODE_V8_COVERAGE) runBundle(readFileSync(BYTECODE));
  else import("../dist/cli.js");
}

module.exports = { start, runBundle, BYTECODE };
