// Where the project's files are, and scratch folders for tests.

import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

export const projectRoot = fileURLToPath(new URL("../..", import.meta.url));
export const bundledStory = join(projectRoot, "stories/lighthouse.intert");
/** The commands that win the bundled story, one a line. */
export const bundledWalkthrough = join(projectRoot, "stories/lighthouse.walkthrough.txt");

let scratchRoot: string | undefined;

/** A new folder holding `files`, keyed by relative path. It is removed when the process ends. */
export function scratchFolder(files: Readonly<Record<string, string | Uint8Array>> = {}): string {
  if (scratchRoot === undefined) {
    const root = realpathSync(mkdtempSync(join(tmpdir(), "interplay-test-")));
    process.on("exit", () => rmSync(root, { recursive: true, force: true }));
    scratchRoot = root;
  }
  const folder = mkdtempSync(join(scratchRoot, "t"));
  for (const [name, contents] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), contents);
  }
  return folder;
}
