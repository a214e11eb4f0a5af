// Hands stories to one worker process, and replaces it if it dies or takes too long.

import { type ChildProcess, fork } from "node:child_process";
import { fileURLToPath } from "node:url";
import type { DataResource } from "./cases.js";

export interface Job {
  /** The story's cache entry. */
  readonly folder: string;
  /** Played in place of the Inter. */
  readonly storyFile: string | undefined;
  readonly input: string;
  readonly eager: boolean;
  readonly resources: readonly DataResource[];
}

export interface Played {
  readonly transcript: string;
  readonly warnings: readonly string[];
  /** Why the story stopped early, if it did. */
  readonly failure?: string;
  /** The failure is the story's own doing, such as a call of what is no function. */
  readonly isFault?: boolean;
}

export class Player {
  private worker: ChildProcess | undefined;

  constructor(private readonly timeLimitMs: number) {}

  play(job: Job): Promise<Played> {
    this.worker ??= fork(fileURLToPath(new URL("worker.ts", import.meta.url)), {
      // An Inter tree is large and short-lived, so a roomy young generation saves copying it.
      execArgv: [...process.execArgv, "--max-semi-space-size=256", "--min-semi-space-size=256", "--single-threaded-gc"],
    });
    const { worker } = this;
    return new Promise((resolve) => {
      const finish = (played: Played) => {
        clearTimeout(timer);
        worker.off("message", finish).off("exit", onExit);
        resolve(played);
      };
      const abandon = (failure: string) => {
        finish({ transcript: "", warnings: [], failure });
        this.close();
      };
      const onExit = (status: number | null, signal: string | null) => abandon(`the worker died (${signal ?? status})`);
      const timer = setTimeout(() => abandon(`no result after ${this.timeLimitMs / 1000} s`), this.timeLimitMs);
      worker.on("message", finish).on("exit", onExit).send(job);
    });
  }

  close(): void {
    this.worker?.kill("SIGKILL");
    this.worker = undefined;
  }
}
