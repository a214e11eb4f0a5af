// The lines that the player has typed in this story, kept between runs.

import { appendFileSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { singleLine } from "../../src/base/terminal-text.js";
import { type StoryFolder, writeInFolder } from "./story-folder.js";

export const HISTORY_LINES = 1000;

/** Failures are passed over: in a folder that cannot be written, the autosave has already said so. */
export class History {
  /** Oldest first. */
  readonly lines: string[] = [];
  private readonly path: string;

  constructor(folder: StoryFolder) {
    this.path = join(folder.path, "history.txt");
    try {
      const all = readFileSync(this.path, "utf8").split("\n").map(singleLine).filter(Boolean);
      this.lines = all.slice(-HISTORY_LINES);
      if (all.length > 2 * HISTORY_LINES) writeInFolder(this.path, `${this.lines.join("\n")}\n`);
    } catch {}
  }

  add(line: string): void {
    if (line.trim() === "" || line === this.lines.at(-1)) return;
    this.lines.push(line);
    try {
      // Appending lets two players share the file.
      appendFileSync(this.path, `${line}\n`);
    } catch {}
  }
}
