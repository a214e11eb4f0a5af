// Runs another program, never through a shell, and collects what it prints.

import { spawn } from "node:child_process";

/** A program that prints more than this is stopped. */
const MAX_OUTPUT_BYTES = 64 * 1024 * 1024;

export interface RunOptions {
  readonly cwd?: string;
  readonly input?: string;
  readonly timeoutMs?: number;
  readonly signal?: AbortSignal | undefined;
  readonly encoding?: BufferEncoding;
  readonly onOutput?: (chunk: string) => void;
}

export interface Finished {
  /** The exit status, or null if a signal ended it. */
  readonly status: number | null;
  readonly signal: string | null;
  /** Standard output and standard error together. */
  readonly output: string;
}

/** Rejects only if the program could not be started, or was stopped by `signal`. */
export function runProgram(program: string, args: readonly string[], options: RunOptions = {}): Promise<Finished> {
  return new Promise((resolve, reject) => {
    const child = spawn(program, args, { cwd: options.cwd, timeout: options.timeoutMs, signal: options.signal });
    let output = "";
    for (const stream of [child.stdout, child.stderr]) {
      stream.setEncoding(options.encoding ?? "utf8").on("data", (chunk: string) => {
        if (output.length > MAX_OUTPUT_BYTES) child.kill();
        else output += chunk;
        options.onOutput?.(chunk);
      });
    }
    // A program may end without reading its input.
    child.stdin.on("error", () => {}).end(options.input);
    child.on("error", reject).on("close", (status, signal) => resolve({ status, signal, output }));
  });
}
