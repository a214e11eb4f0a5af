// Prints the outcome of each case as a line of JSON, and then the most memory that this process has held, in MB.

import { writeSync } from "node:fs";
import { InterplayError } from "../../src/base/errors.js";
import { CASES } from "./past-limits.js";

async function outcomeOf(run: () => unknown): Promise<string> {
  try {
    return String(await run()).slice(0, 200);
  } catch (error) {
    return error instanceof InterplayError ? `${error.code} ${error.message}` : `CRASH ${error}`;
  }
}

for (const [, , run] of CASES) writeSync(1, `${JSON.stringify(await outcomeOf(run))}\n`);
writeSync(1, `${process.resourceUsage().maxRSS >> 10}\n`);
