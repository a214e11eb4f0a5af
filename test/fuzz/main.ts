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
const BATCH = 100;
// Most code is run once and thrown away, so optimising it hard, or on other threads, only wastes time.
const NODE_FLAGS = [
  "--max-old-space-size=512",
  "--single-threaded",
  "--no-turbo-inlining",
  "--import",
  import.meta.resolve("tsx"),
];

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

  add(run: number, accepted: number, cpuMs: number): void {
    this.accepted += accepted;
    this.cpuMs += cpuMs;
    if (cpuMs > this.slowest.cpuMs) this.slowest = { run, cpuMs };
  }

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

/** Runs a worker until it ends or is stopped. Gives the first mutant that it did not report on. */
async function supervise(name: string, plan: Plan, stride: number, tally: Tally): Promise<number> {
  const script = fileURLToPath(new URL("worker.ts", import.meta.url));
  const args = [...NODE_FLAGS, script, name, JSON.stringify(plan), `${stride}`];
  const worker = spawn(process.execPath, args, { stdio: ["ignore", "pipe", "inherit"] });
  const closed = once(worker, "close");
  const watchdog = setTimeout(() => worker.kill("SIGKILL"), HANG_SECONDS * 1000);
  let last: { run: number; cpuMs: number } | undefined;
  for await (const line of createInterface(worker.stdout)) {
    const report: Report = JSON.parse(line);
    watchdog.refresh();
    if ("fault" in report) tally.fault(report.run, report.fault);
    else {
      if (last) tally.add(last.run, report.accepted, report.cpuMs - last.cpuMs);
      last = report;
    }
  }
  await closed;
  clearTimeout(watchdog);
  if (!last) throw new Error(`the target ${name} could not start`);
  return last.run;
}

/** A batch that stops its worker is tried again a mutant at a time, to find the one at fault. */
async function fuzz(name: string, plan: Plan, stride: number, tally: Tally): Promise<void> {
  for (let from = plan.from; from < plan.to; from += stride) {
    from = await supervise(name, { ...plan, from }, stride, tally);
    if (from === plan.to) return;
    if (stride > 1) await fuzz(name, { ...plan, from, to: Math.min(from + stride, plan.to) }, 1, tally);
    else tally.fault(from, `the process died, or took over ${HANG_SECONDS} s`);
  }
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
  await fuzz(name, { seed, from, to: from + runs }, BATCH, tally);
  const { accepted, faults, cpuMs, slowest } = tally;
  const time = `${Math.round(cpuMs / 1000)} s of CPU, most for the ${BATCH} from ${slowest.run} (${Math.round(slowest.cpuMs)} ms)`;
  console.log(`${name}: ${runs} mutants, ${accepted} accepted, ${faults} faults; ${time}`);
  if (faults > 0) process.exitCode = 1;
}
