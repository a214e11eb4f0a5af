// Runs one test file in a process of its own, and judges it from the events that it sends.

import { spawn } from "node:child_process";
import { EVENT_DESCRIPTOR, type TestEvent } from "./events.js";

export interface FileResult {
  readonly passed: number;
  readonly failed: number;
  readonly skipped: number;
  /** What went wrong that uvu's own output may not show. */
  readonly problems: readonly string[];
  readonly output: string;
}

const PRELOAD = new URL("preload.js", import.meta.url).href;
const HAS_PROCESS_GROUPS = process.platform !== "win32";

export function runFile(path: string, timeoutSeconds: number, abort: AbortSignal): Promise<FileResult> {
  const child = spawn(process.execPath, ["--import", PRELOAD, path], {
    stdio: ["ignore", "pipe", "pipe", "pipe"],
    // In a group of its own, so that the processes it starts can be ended with it.
    detached: HAS_PROCESS_GROUPS,
  });
  const output: Buffer[] = [];
  const events: Buffer[] = [];
  child.stdout?.on("data", (chunk: Buffer) => output.push(chunk));
  child.stderr?.on("data", (chunk: Buffer) => output.push(chunk));
  child.stdio[EVENT_DESCRIPTOR]?.on("data", (chunk: Buffer) => events.push(chunk));

  let timedOut = false;
  const stop = (): void => {
    try {
      if (child.pid) process.kill(HAS_PROCESS_GROUPS ? -child.pid : child.pid, "SIGKILL");
    } catch {
      // They have all ended already.
    }
  };
  const timer = setTimeout(() => {
    timedOut = true;
    stop();
    for (const stream of child.stdio) stream?.destroy();
  }, timeoutSeconds * 1000);
  abort.addEventListener("abort", stop);
  child.on("exit", stop);

  return new Promise((resolve, reject) => {
    child.on("error", reject);
    child.on("close", (status, signal) => {
      clearTimeout(timer);
      abort.removeEventListener("abort", stop);
      const badExit = status === 0 ? undefined : `ended with ${signal ?? `status ${status}`}`;
      const lines = Buffer.concat(events).toString().split("\n").slice(0, -1);
      const verdict = judge(
        lines.map((line): TestEvent => JSON.parse(line)),
        timedOut ? `timed out after ${timeoutSeconds} s` : badExit,
      );
      resolve({ ...verdict, output: Buffer.concat(output).toString() });
    });
  });
}

function judge(events: readonly TestEvent[], badEnding: string | undefined): Omit<FileResult, "output"> {
  const named = (kind: TestEvent["kind"]): string[] =>
    events.filter((event) => event.kind === kind).map((event) => event.name);
  const declared = named("declared").length;
  const passed = named("passed").length;
  const skipped = named("skipped").length;
  const started = named("started");

  const problems = named("hookFailed").map((stack) => `a hook threw ${stack}`);
  if (declared + skipped === 0) problems.push("it declares no tests");
  if (started.length < declared) {
    problems.push(`${declared - started.length} of its tests never ran: look for a missing run() or a stray only()`);
  }
  if (badEnding)
    problems.push(started.length ? `it ${badEnding}; the last test was "${started.at(-1)}"` : `it ${badEnding}`);
  return { passed, failed: Math.max(declared - passed, problems.length > 0 ? 1 : 0), skipped, problems };
}
