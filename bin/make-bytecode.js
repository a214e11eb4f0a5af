// Runs one command from the quick bundle, and keeps the bytecode of all that it used. build.js calls this.

const { writeFileSync } = require("node:fs");
const { BYTECODE, runBundle } = require("./cached-start.js");

const script = runBundle();
process.on("exit", () => writeFileSync(BYTECODE, script.createCachedData()));
