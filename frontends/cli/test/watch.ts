// `interplay test --watch`. It polls, since editors and Inform replace files in ways that defeat change events.

import { statSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { InterplayError } from "../../../src/base/errors.js";
import { watchInputs } from "../../../src/host/story-inputs.js";
import { discover } from "../../../src/transcript/discover.js";
import { EXIT_UNUSABLE, type ExitStatus } from "../command.js";
import { describeFailure } from "../failure.js";
import type { TestFlags } from "./flags.js";
import { type RunEnd, runTests } from "./run-tests.js";

const POLL_MILLISECONDS = 150;
const CTRL_C = "\x03";

type Wish = "run" | "accept" | "quit";

/** A path that cannot be read just now is still watched, for its return. */
function stampTests(path: string): string {
  try {
    return JSON.stringify(discover(path).map((file) => [file, file.kind === "story" || statSync(file.path).ctimeMs]));
  } catch {
    return "";
  }
}

/** Files, each as it was just before a run read it. */
class Watched {
  private readonly stamps: (() => string)[] = [];
  private seen = "";

  add(stamp: () => string): void {
    this.stamps.push(stamp);
    this.seen += stamp();
  }

  get now(): string {
    return this.stamps.map((stamp) => stamp()).join("");
  }

  differs(now: string): boolean {
    return now !== this.seen;
  }
}

async function runOnce(paths: readonly string[], flags: TestFlags, watched: Watched): Promise<RunEnd> {
  for (const path of paths) watched.add(() => stampTests(path));
  try {
    return await runTests(paths, flags, (story) => watched.add(watchInputs(story, flags)));
  } catch (error) {
    if (!(error instanceof InterplayError)) throw error;
    process.stderr.write(`interplay: ${describeFailure(error).message}\n`);
    return { status: EXIT_UNUSABLE, hasChanges: false };
  }
}

/** The terminal is raw only meanwhile, so that Ctrl-C still stops a long run. */
async function awaitWish(watched: Watched, canAccept: boolean): Promise<Wish> {
  const { stdin } = process;
  let keys = "";
  const listen = (data: Buffer): void => {
    keys += data;
  };
  if (stdin.isTTY) stdin.setRawMode(true);
  stdin.on("data", listen).resume();
  try {
    // A key that was pressed before the changes were shown must not accept them.
    await sleep(POLL_MILLISECONDS);
    keys = keys.includes(CTRL_C) ? CTRL_C : "";
    const accept = canAccept ? "a to accept the new output, " : "";
    process.stderr.write(`\nWatching for changes. Press ${accept}Return to run again, or q to stop.\n`);
    for (let before = ""; ; await sleep(POLL_MILLISECONDS)) {
      const { now } = watched;
      if (/q/i.test(keys) || keys.includes(CTRL_C)) return "quit";
      if (watched.differs(now)) {
        // Wait for the writing to stop.
        if (now === before) return "run";
      } else if (canAccept && /a/i.test(keys)) return "accept";
      else if (/[\r\n]/.test(keys)) return "run";
      before = now;
    }
  } finally {
    stdin.off("data", listen).pause();
    if (stdin.isTTY) stdin.setRawMode(false);
  }
}

/** Gives the status of the last run. */
export async function watch(paths: readonly string[], flags: TestFlags): Promise<ExitStatus> {
  for (let wish: Wish = "run"; ; process.stderr.write("\n")) {
    const watched = new Watched();
    const { status, hasChanges } = await runOnce(
      paths,
      wish === "accept" ? { ...flags, update: true } : flags,
      watched,
    );
    wish = await awaitWish(watched, hasChanges);
    if (wish === "quit") return status;
  }
}
