// Runs one command from the quick bundle, and keeps the bytecode of all that it used. build.js calls this.

const { writeFileSync } = require("node:fs");
const { BYTECODE, runBundle } = require("./cached-start.js");

// Bytecode is accepted only under the flags that it was made with, and a real run loads it before it sets any.
require("node:v8").setFlagsFromString = () => {};

const script = runBundle();
process.on("exit", () => writeFileSync(BYTECODE, script.createCachedData()));
