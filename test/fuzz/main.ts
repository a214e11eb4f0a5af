// `npm run fuzz -- [TARGET...] [--runs N] [--seed N] [--from N]`: feeds mutants of our own files to our own parsers.

import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { type Plan, TARGETS } from "./campaign.js";
import { Random } from "./random.js";
import type { Report } from "./worker.js";

const HANG_SECONDS = 120;
const HEAP_MB = 512;

class Tally {
  accepted = 0;
  faults = 0;
  cpuMs = 0;
  slowest = { run: 0, cpuMs: 0 };
  private readonly places = new Set<string>();

  constructor(
    private readonly name: string,
    private readonly seed: number,
  ) {}

  /** Shows and keeps only the first mutant that fails at each place. */
  fault(run: number, description: string): void {
    this.faults++;
    const lines = description.split("\n").slice(0, 6);
    const place = lines.filter((line) => /^ +at /.test(line)).join() || description;
    if (this.places.has(place)) return;
    this.places.add(place);
    const file = join(mkdtempSync(join(tmpdir(), "interplay-fuzz-")), `${this.name}-${run}`);
    writeFileSync(file, TARGETS[this.name]().mutant(new Random(this.seed, run)));
    console.log(`FAULT ${this.name} --seed ${this.seed} --from ${run} --runs 1, kept as ${file}\n${lines.join("\n")}`);
  }
}

/** Gives the number of the first mutant that is still to be tried. */
async function supervise(name: string, plan: Plan, tally: Tally): Promise<number> {
  const script = fileURLToPath(new URL("worker.ts", import.meta.url));
  const args = [
    `--max-old-space-size=${HEAP_MB}`,
    "--import",
    import.meta.resolve("tsx"),
    script,
    name,
    JSON.stringify(plan),
  ];
  const worker = spawn(process.execPath, args, { stdio: ["ignore", "pipe", "inherit"] });
  const closed = once(worker, "close");
  const watchdog = setTimeout(() => worker.kill("SIGKILL"), HANG_SECONDS * 1000);
  let last: { run: number; accepted: number; cpuMs: number } | undefined;
  for await (const line of createInterface(worker.stdout)) {
    const report: Report = JSON.parse(line);
    watchdog.refresh();
    if ("fault" in report) tally.fault(report.run, report.fault);
    else {
      const cpuMs = report.cpuMs - (last ?? report).cpuMs;
      if (last && cpuMs > tally.slowest.cpuMs) tally.slowest = { run: last.run, cpuMs };
      tally.cpuMs += cpuMs;
      last = report;
    }
  }
  await closed;
  clearTimeout(watchdog);
  if (!last) throw new Error(`the target ${name} could not start`);
  tally.accepted += last.accepted;
  if (last.run < plan.to) tally.fault(last.run, worker.killed ? `no end in ${HANG_SECONDS} s` : "the process died");
  return last.run + 1;
}

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    runs: { type: "string", default: "10000" },
    seed: { type: "string", default: "1" },
    from: { type: "string", default: "0" },
  },
});
const [runs, seed, from] = [values.runs, values.seed, values.from].map(Number);
const known = Object.keys(TARGETS);
if (![runs, seed, from].every(Number.isInteger) || !positionals.every((name) => known.includes(name))) {
  console.error(`usage: npm run fuzz -- [${known.join("|")}]... [--runs N] [--seed N] [--from N]`);
  process.exit(2);
}

for (const name of positionals.length > 0 ? positionals : known) {
  const tally = new Tally(name, seed);
  const to = from + runs;
  for (let next = from; next < to; ) next = await supervise(name, { seed, from: next, to }, tally);
  const { accepted, faults, cpuMs, slowest } = tally;
  const time = `${Math.round(cpuMs / 1000)} s of CPU, most for mutant ${slowest.run} (${Math.round(slowest.cpuMs)} ms)`;
  console.log(`${name}: ${runs} mutants, ${accepted} accepted, ${faults} faults; ${time}`);
  if (faults > 0) process.exitCode = 1;
}
