// Times whole processes and single turns, and summarises the samples.

import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { closeSync, existsSync, openSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { scratchFolder } from "../support/paths.js";

export type Command = readonly [program: string, ...args: string[]];

export interface Run {
  readonly ms: number;
  /** NaN where the system has no time(1) to tell us. */
  readonly peakMb: number;
  readonly output: string;
  readonly status: number | null;
}

export interface Repeats {
  readonly runs: number;
  /** A contender that has used this much time on one measurement gets no more runs. */
  readonly budgetMs: number;
}

const TIME = "/usr/bin/time";

function withPeakMemory(command: Command): Command {
  if (!existsSync(TIME)) return command;
  return process.platform === "darwin" ? [TIME, "-l", ...command] : [TIME, "-f", "%M KB at peak", ...command];
}

function peakMbIn(report: string): number {
  const kilobytes = /(\d+) KB at peak/.exec(report)?.[1];
  return kilobytes ? Number(kilobytes) / 2 ** 10 : Number(/(\d+)\s+maximum resident/.exec(report)?.[1]) / 2 ** 20;
}

/** Input and output are files, so that the time is the program's alone. Throws if it fails, unless that is allowed. */
export function runWhole(command: Command, input = "", mayFail = false): Run {
  const cwd = scratchFolder();
  const [from, to] = [join(cwd, "input"), join(cwd, "output")];
  writeFileSync(from, input);
  const descriptors = [openSync(from, "r"), openSync(to, "w")];
  const [program, ...args] = withPeakMemory(command);
  const start = performance.now();
  const { status, stderr, error } = spawnSync(program, args, {
    cwd,
    stdio: [...descriptors, "pipe"],
    encoding: "utf8",
  });
  const ms = performance.now() - start;
  for (const descriptor of descriptors) closeSync(descriptor);
  const output = readFileSync(to, "utf8");
  if (error || (status !== 0 && !mayFail)) {
    throw new Error(`${command.join(" ")} failed: ${error?.message ?? `${output.slice(-500)}${stderr}`}`);
  }
  return { ms, peakMb: peakMbIn(stderr), output, status };
}

/** Runs the contenders in turn, round after round, so that a change in the machine's speed affects them all. */
export async function inRounds<Contender, Sample>(
  contenders: readonly Contender[],
  { runs, budgetMs }: Repeats,
  measure: (contender: Contender) => Sample | Promise<Sample>,
): Promise<Sample[][]> {
  const records = contenders.map((contender) => ({ contender, samples: [] as Sample[], spentMs: 0 }));
  for (let round = 0; round < runs; round++) {
    for (const record of records.filter(({ spentMs }) => spentMs < budgetMs)) {
      const start = performance.now();
      record.samples.push(await measure(record.contender));
      record.spentMs += performance.now() - start;
    }
  }
  return records.map(({ samples }) => samples);
}

/**
 * Types each command as soon as the answer to the last has arrived. `promptOffsets` are the bytes printed by each
 * prompt. Returns the time to the first prompt, and then each turn's.
 */
export async function timePrompts(
  [program, ...args]: Command,
  commands: readonly string[],
  promptOffsets: readonly number[],
): Promise<number[]> {
  const times: number[] = [];
  let received = 0;
  let since = performance.now();
  const child = spawn(program, args, { cwd: scratchFolder(), stdio: ["pipe", "pipe", "inherit"] });
  // A peer that prints less than we do would otherwise be waited on for ever.
  const patience = setTimeout(() => child.kill(), 120_000);
  child.stdin.on("error", () => {});
  child.stdout.on("data", (chunk: Buffer) => {
    received += chunk.length;
    if (times.length === promptOffsets.length || received < promptOffsets[times.length]) return;
    times.push(performance.now() - since);
    patience.refresh();
    since = performance.now();
    if (times.length === promptOffsets.length) child.stdin.end();
    else child.stdin.write(`${commands[times.length - 1]}\n`);
  });
  await once(child, "close").finally(() => clearTimeout(patience));
  if (times.length < promptOffsets.length) throw new Error(`${program} did not reach prompt ${times.length + 1}`);
  return times;
}

export function median(samples: readonly number[]): number {
  const sorted = samples.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}
