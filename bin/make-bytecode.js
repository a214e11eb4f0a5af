// `make-bytecode.js PART COMMAND...` runs a command from the quick bundle, and keeps the bytecode of all that it used
// in one part. build.js calls this.

const { writeFileSync } = require("node:fs");
const { bytecodeOf, parts, runParts } = require("./cached-start.js");

const [part] = process.argv.splice(2, 1);

// Bytecode is accepted only under the V8 flags that it was made with, and a real run sets its own after it has
// loaded the other parts.
if (part !== "wasm") process.binding = () => ({ setFlagsFromString() {} });

runParts(() => undefined);
process.on("exit", () => {
  writeFileSync(bytecodeOf(part), parts.get(part).script.createCachedData());
});
