// The lines that the player has typed in this story, kept between runs.

import { singleLine } from "../../src/base/terminal-text.js";
import { decodeText, splitLines } from "../../src/base/text.js";
import { attempt, type PlayerStorage, textBytes } from "./storage.js";

export const KEPT_LINES = 1000;

const FILE = "history.txt";

/** Failures are passed over: where nothing can be written, the autosave has already said so. */
export class TypedLines {
  /** Oldest first. */
  readonly lines: string[] = [];

  constructor(private readonly storage: PlayerStorage) {
    attempt(() => {
      const all = splitLines(decodeText(storage.read(FILE) ?? new Uint8Array())).map(singleLine);
      this.lines.push(...all.filter(Boolean).slice(-KEPT_LINES));
      if (all.length > 2 * KEPT_LINES) storage.write(FILE, textBytes(`${this.lines.join("\n")}\n`));
    });
  }

  add(line: string): void {
    if (line.trim() === "" || line === this.lines.at(-1)) return;
    this.lines.push(line);
    // Appending lets two players share the file.
    attempt(() => this.storage.append(FILE, textBytes(`${line}\n`)));
  }
}
