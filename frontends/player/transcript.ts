// /transcript: a copy of the main window in a text file, written a turn at a time.

import { appendFileSync } from "node:fs";
import { dirname } from "node:path";
import { makeFolder } from "../../src/host/make-folder.js";
import { type ScreenState, textOf } from "./screen-state.js";
import { writing } from "./story-folder.js";

export class Transcript {
  /** Undefined while no transcript is being kept. */
  path: string | undefined;
  private unwritten: string[] = [];

  constructor(private readonly screen: ScreenState) {}

  /** Begins with the scrollback, and adds to the file if there is one. Throws a FileError. */
  start(path: string): void {
    writing(path, () => makeFolder(dirname(path)));
    this.path = path;
    this.unwritten = this.screen.main?.lines.slice(0, -1).map(textOf) ?? [];
    this.screen.onLine = (line) => this.unwritten.push(textOf(line));
    this.flush();
  }

  /** Throws a FileError, and then the transcript is off. */
  flush(): void {
    const { path } = this;
    if (path === undefined) return;
    const text = this.unwritten.splice(0).map((line) => `${line}\n`);
    try {
      writing(path, () => appendFileSync(path, text.join("")));
    } catch (error) {
      this.detach();
      throw error;
    }
  }

  /** Throws a FileError. */
  stop(): void {
    const last = textOf(this.screen.prompt);
    if (last !== "") this.unwritten.push(last);
    this.flush();
    this.detach();
  }

  private detach(): void {
    this.path = undefined;
    this.screen.onLine = undefined;
  }
}
