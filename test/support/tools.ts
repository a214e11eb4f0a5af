// Finds the optional programs that some tests need. Those tests are skipped without them.

import { spawnSync } from "node:child_process";
import { test } from "uvu";

/** The Inform to test against. Only $INFORM_HOME counts, so that a plain `npm test` is the same everywhere. */
export const informHome: string | undefined = process.env.INFORM_HOME || undefined;

export function hasTmux(): boolean {
  return spawnSync("tmux", ["-V"]).status === 0;
}

/** `test` when the condition holds, otherwise `test.skip`. */
export function testIf(condition: unknown): (name: string, body: () => void | Promise<void>) => void {
  return condition ? test : test.skip;
}
