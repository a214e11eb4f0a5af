// V8's defaults suit programs that run for hours. In a run of a few seconds, optimising everything that is a little
// warm takes more processor time than it saves. This is for our own process: the library never changes a host's flags.

import { setFlagsFromString } from "node:v8";

const FLAGS = [
  "--interrupt-budget=200000",
  "--max-inlined-bytecode-size-cumulative=100",
  "--wasm-tiering-budget=60000000",
  "--no-wasm-loop-unrolling",
  // Fresh memory is slow to touch, and nearly all that a turn allocates is garbage by the next.
  "--semi-space-growth-factor=1",
];

export function tuneV8(): void {
  // Another version of V8 may not know these, and would say so on standard error.
  if (process.versions.v8.startsWith("11.")) setFlagsFromString(FLAGS.join(" "));
}
