// Shows how far Inform has got, on one line of the terminal that is cleared at the end, and any warnings.

import { singleLine } from "../../src/base/terminal-text.js";
import type { CompileProgress, StoryFileOptions } from "../../src/host/story-options.js";

const CLEAR_LINE = "\r\x1b[K";

/** Prints nothing unless standard error is a terminal. */
function showProgress({ stage, percent }: CompileProgress): void {
  if (!process.stderr.isTTY || process.env.TERM === "dumb") return;
  const line = percent < 100 ? `Compiling: ${percent}% (${singleLine(stage)})` : "";
  process.stderr.write(CLEAR_LINE + line.slice(0, (process.stderr.columns || 80) - 1));
}

/** For `openStoryFile`. Each warning is given once, however often the story is opened with these. */
export function loadingReports(): Pick<StoryFileOptions, "onProgress" | "onWarning"> {
  const given = new Set<string>();
  return {
    onProgress: showProgress,
    onWarning(warning) {
      if (!given.has(warning)) process.stderr.write(`interplay: warning: ${singleLine(warning)}\n`);
      given.add(warning);
    },
  };
}
