// `npm test [-- FILTER...]`: runs each *.test.ts under test/ whose path contains one of the filters.

import { readdirSync } from "node:fs";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { type FileResult, runFile } from "./run-file.js";

const { values, positionals: filters } = parseArgs({
  allowPositionals: true,
  options: {
    folder: { type: "string", default: "test" },
    jobs: { type: "string", default: "2" },
    timeout: { type: "string", default: "300" },
  },
});

const totals = { passed: 0, failed: 0, skipped: 0 };
const failedFiles: string[] = [];

function findFiles(): string[] {
  const all = readdirSync(values.folder, { recursive: true, encoding: "utf8" })
    .filter((name) => name.endsWith(".test.ts"))
    .map((name) => join(values.folder, name))
    .sort();
  const wanted = filters.length > 0 ? filters.map((filter) => join(filter)) : [values.folder];
  for (const filter of wanted.filter((text) => !all.some((path) => path.includes(text)))) {
    console.log(`FAIL no test file matches "${filter}"`);
    totals.failed++;
  }
  return all.filter((path) => wanted.some((filter) => path.includes(filter)));
}

function report(path: string, result: FileResult, seconds: number): void {
  const { passed, failed, skipped, problems, output } = result;
  totals.passed += passed;
  totals.failed += failed;
  totals.skipped += skipped;
  const counts = `${passed} of ${passed + failed}${skipped > 0 ? `, ${skipped} skipped` : ""}`;
  console.log(`${failed > 0 ? "FAIL" : "ok  "} ${path} (${counts}, ${seconds.toFixed(1)} s)`);
  if (failed === 0) return;
  failedFiles.push(path);
  console.log([output.trimEnd(), ...problems.map((problem) => `  ${path}: ${problem}`), ""].join("\n"));
}

const interruption = new AbortController();
for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"] as const) {
  process.on(signal, () => {
    interruption.abort();
    process.exit(1);
  });
}

const waiting = findFiles().values();
async function work(): Promise<void> {
  for (const path of waiting) {
    const start = performance.now();
    const result = await runFile(path, Number(values.timeout), interruption.signal);
    report(path, result, (performance.now() - start) / 1000);
  }
}
await Promise.all(Array.from({ length: Math.max(1, Number(values.jobs) || 1) }, work));

if (failedFiles.length > 0) console.log(`\nFailures in:\n${failedFiles.map((path) => `  ${path}`).join("\n")}`);
console.log(`\n${totals.passed} passed, ${totals.failed} failed, ${totals.skipped} skipped`);
process.exitCode = totals.failed > 0 ? 1 : 0;
