// What a test file's process tells the runner: one JSON line per event, on a file descriptor of its own.

import { writeSync } from "node:fs";

export const EVENT_DESCRIPTOR = 3;

export interface TestEvent {
  readonly kind: "declared" | "skipped" | "started" | "passed" | "hookFailed";
  readonly name: string;
}

/** Synchronous, so that the event arrives even if the test then hangs or kills its process. */
export function send(kind: TestEvent["kind"], name: string): void {
  writeSync(EVENT_DESCRIPTOR, `${JSON.stringify({ kind, name })}\n`);
}
