// Runs the command line as a user does, in a process of its own.

import { execFileSync, spawnSync } from "node:child_process";
import { join } from "node:path";
import { projectRoot, scratchFolder } from "./paths.js";

export interface CliOptions {
  readonly input?: string | Uint8Array;
  /** An empty scratch folder unless given. */
  readonly cwd?: string;
  /** Added to this process's environment; undefined removes a variable. */
  readonly env?: NodeJS.ProcessEnv;
}

export interface CliResult {
  readonly status: number | null;
  readonly stdout: string;
  readonly stderr: string;
}

const TIMEOUT_MS = 120_000;
let built = false;

/** The program and first arguments that start `interplay`, for a test that must spawn it by itself. */
export function cliCommand(): [string, ...string[]] {
  // Coverage measured on a bundle would count the code that bundling drops as covered.
  if (process.env.NODE_V8_COVERAGE) {
    return [process.execPath, "--import", import.meta.resolve("tsx"), join(projectRoot, "frontends/cli/main.ts")];
  }
  if (!built) execFileSync(process.execPath, [join(projectRoot, "bin/build.js")]);
  built = true;
  return [process.execPath, join(projectRoot, "bin/interplay")];
}

export function runCli(
  args: readonly string[],
  { input = "", cwd = scratchFolder(), env }: CliOptions = {},
): CliResult {
  const [program, ...launch] = cliCommand();
  const { status, stdout, stderr, error } = spawnSync(program, [...launch, ...args], {
    input,
    cwd,
    env: { ...process.env, ...env },
    encoding: "utf8",
    timeout: TIMEOUT_MS,
    maxBuffer: 1 << 28,
  });
  // A story may end before it has read all its input.
  if (error && (error as NodeJS.ErrnoException).code !== "EPIPE") throw error;
  return { status, stdout, stderr };
}
