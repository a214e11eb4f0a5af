// Saves what a search has found as regtest files.

import { createHash } from "node:crypto";
import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import { writeFileAtomic } from "../../../src/host/atomic-write.js";
import { makeFolder } from "../../../src/host/make-folder.js";
import { storyPathFrom, type TestFlags } from "./flags.js";

export class Finds {
  private readonly folder: string;
  private readonly tests = new Map<string, string>();

  constructor({ finds = "." }: TestFlags) {
    this.folder = finds;
  }

  /** How the tests name a story. */
  pathTo(story: string): string {
    return storyPathFrom(join(this.folder, "find"), story);
  }

  /** Gives the file's path. The same find gets the same one, so a second run adds nothing and keeps the author's edits. */
  add(kind: string, test: string): string {
    const file = join(this.folder, `${kind}-${createHash("sha256").update(test).digest("hex").slice(0, 8)}.regtest`);
    this.tests.set(file, test);
    return file;
  }

  /** To be called after the report, which a folder that cannot be written must not cost. */
  save(): void {
    for (const [file, test] of this.tests) {
      if (existsSync(file)) continue;
      makeFolder(dirname(file));
      writeFileAtomic(file, test);
    }
  }
}
