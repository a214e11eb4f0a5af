// Shows how far Inform has got, on one line of the terminal that is cleared at the end.

import { singleLine } from "../../src/base/terminal-text.js";
import type { CompileProgress } from "../../src/host/story-file.js";

const CLEAR_LINE = "\r\x1b[K";

/** For `loadImageBytes`'s `onProgress`. Prints nothing unless standard error is a terminal. */
export function showProgress({ stage, percent }: CompileProgress): void {
  if (!process.stderr.isTTY || process.env.TERM === "dumb") return;
  const line = percent < 100 ? `Compiling: ${percent}% (${singleLine(stage)})` : "";
  process.stderr.write(CLEAR_LINE + line.slice(0, (process.stderr.columns || 80) - 1));
}
