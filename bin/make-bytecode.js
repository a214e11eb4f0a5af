// Runs one command from the quick bundle, and keeps the bytecode of all that it used. build.js calls this.

import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { QUICK_BYTECODE, runQuickBundle } from "./cached-start.js";

const script = runQuickBundle(existsSync(QUICK_BYTECODE) ? readFileSync(QUICK_BYTECODE) : undefined);
process.on("exit", () => writeFileSync(QUICK_BYTECODE, script.createCachedData()));
