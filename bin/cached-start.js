// Starts the commands that scripts run again and again from one bundle, with V8's bytecode for it made beforehand.
// That saves more time than Node takes to start. V8 ignores bytecode from another version of itself.
// This folder is CommonJS because Node's loader of ES modules is slow to start too.

const { readFileSync } = require("node:fs");
const { join } = require("node:path");
const { Script } = require("node:vm");

/** The parts that have been loaded, by name. See quick-bundle.js. */
const parts = new Map();

const pathOf = (name) => join(__dirname, `../dist/quick-${name}.cjs`);
const bytecodeOf = (name) => `${pathOf(name)}.bytecode`;

function runParts(readBytecode) {
  const launcher = {
    get url() {
      return require("node:url").pathToFileURL(pathOf("main")).href;
    },
    part(name, errors) {
      if (!parts.has(name)) {
        const filename = pathOf(name);
        const script = new Script(readFileSync(filename, "latin1"), { filename, cachedData: readBytecode(name) });
        parts.set(name, { script, exports: {} });
        script.runInThisContext()(require, parts.get(name), launcher, errors);
      }
      return parts.get(name).exports;
    },
  };
  launcher.part("main");
}

function start(command) {
  // Coverage is counted only in the ES modules.
  if (command === "run" && !process.env.NODE_V8_COVERAGE) runParts((name) => readFileSync(bytecodeOf(name)));
  else import("../dist/cli.js");
}

module.exports = { start, runParts, parts, bytecodeOf };
