// /transcript: a copy of the main window in a text file, written a turn at a time.

import { type ScreenState, textOf } from "./screen-state.js";
import { textBytes, type UserFiles } from "./storage.js";

type Files = Pick<UserFiles, "append" | "placeOf">;

export class Transcript {
  private target: { readonly files: Files; readonly name: string } | undefined;
  private unwritten: string[] = [];

  constructor(private readonly screen: ScreenState) {}

  /** Undefined while no transcript is being kept. */
  get place(): string | undefined {
    return this.target?.files.placeOf(this.target.name);
  }

  /** Begins with the scrollback, and adds to the file if there is one. Throws a FileError. */
  start(files: Files, name: string): void {
    this.target = { files, name };
    this.unwritten = this.screen.main?.lines.slice(0, -1).map(textOf) ?? [];
    this.screen.onLine = (line) => this.unwritten.push(textOf(line));
    this.flush();
  }

  /** Throws a FileError, and then the transcript is off. */
  flush(): void {
    const { target } = this;
    if (!target) return;
    const text = this.unwritten.splice(0).map((line) => `${line}\n`);
    try {
      target.files.append(target.name, textBytes(text.join("")));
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
    this.target = undefined;
    this.screen.onLine = undefined;
  }
}
