// Lines and keys from a pipe, a file, or a terminal that does its own line editing.

import type { Readable } from "node:stream";
import { LineSplitter } from "../../src/host/line-splitter.js";
import { Leaving } from "../player/display.js";
import { keyForLine } from "../player/moves.js";
import { stopJob } from "../player/tty/job-control.js";
import { Waiter } from "../player/tty/key-queue.js";
import { KeyDecoder } from "../player/tty/keys.js";

export type InputStream = Readable & { isTTY?: boolean; setRawMode?(raw: boolean): unknown };

/** A pipe is left to wait once this many lines are in hand. */
const LINES_AHEAD = 1000;

export class PlainInput {
  private readonly lines: string[] = [];
  private readonly keys: string[] = [];
  private readonly waiter = new Waiter();
  private readonly splitter: LineSplitter;
  private isRaw = false;
  /** Ends any wait that has a `due`, even an infinite one. */
  isWoken = false;
  /** What to throw once the lines have run out. */
  private ending: unknown;
  private readonly onSignal = (signal: NodeJS.Signals): void => this.end(new Leaving(signal));

  constructor(private readonly stream: InputStream) {
    this.splitter = new LineSplitter(this.isTerminal);
    stream.on("data", (chunk: Buffer) => this.receive(chunk));
    for (const event of ["end", "error"]) stream.on(event, () => this.end());
  }

  get isTerminal(): boolean {
    return this.stream.isTTY === true;
  }

  /** Gives undefined if `due` comes first, and throws Leaving at the end of input. */
  async line(due?: number): Promise<string | undefined> {
    this.setRaw(false);
    return this.take(() => this.lines.shift(), due);
  }

  /** A terminal gives one key press. From anything else, a key takes a line. */
  async key(due?: number): Promise<string | undefined> {
    this.setRaw(this.isTerminal);
    const key = await this.take(() => {
      const line = this.lines.shift();
      return line === undefined ? this.keys.shift() : keyForLine(line);
    }, due);
    if (key === "ctrl-c" || key === "ctrl-d") throw new Leaving();
    if (key !== "ctrl-z") return key;
    this.setRaw(false);
    stopJob();
    return this.key(due);
  }

  /** Waits for `due` alone. Lines that come meanwhile are kept. */
  async idle(due: number | undefined): Promise<void> {
    this.setRaw(false);
    if (due === undefined) throw new Leaving();
    while (performance.now() < due) await this.waiter.wait(due);
  }

  wake(): void {
    this.isWoken = true;
    this.waiter.wake();
  }

  putBack(line: string): void {
    this.lines.unshift(line);
  }

  /** In raw mode Ctrl-C is only a byte, so this must be off whenever the story runs. */
  setRaw(raw: boolean): void {
    if (raw === this.isRaw) return;
    this.stream.setRawMode?.(raw);
    this.isRaw = raw;
    // Node puts the terminal right by itself after SIGINT and SIGTERM, but not after SIGHUP.
    if (raw) process.on("SIGHUP", this.onSignal);
    else process.off("SIGHUP", this.onSignal);
  }

  close(): void {
    this.setRaw(false);
    this.stream.destroy();
  }

  private async take(next: () => string | undefined, due: number | undefined): Promise<string | undefined> {
    for (;;) {
      const value = next();
      if (value !== undefined) return value;
      if (this.ending) throw this.ending;
      if (due !== undefined && (this.isWoken || performance.now() >= due)) return undefined;
      this.stream.resume();
      // Only while we wait, so that Ctrl-C still ends a story that is stuck in a loop.
      if (this.isTerminal) process.on("SIGINT", this.onSignal);
      await this.waiter.wait(due);
      process.off("SIGINT", this.onSignal);
    }
  }

  private receive(chunk: Buffer): void {
    if (this.isRaw) {
      const decoder = new KeyDecoder();
      for (const { name } of [...decoder.feed(chunk.toString()), ...decoder.flush()]) this.keys.push(name);
    } else {
      try {
        this.addLines(this.splitter.feed(chunk));
      } catch (error) {
        this.ending = error;
        this.stream.destroy();
      }
    }
    this.waiter.wake();
  }

  private end(leaving = new Leaving()): void {
    if (!this.ending) this.addLines(this.splitter.flush());
    this.ending ??= leaving;
    this.waiter.wake();
  }

  private addLines(lines: readonly string[]): void {
    for (const line of lines) this.lines.push(line);
    if (this.lines.length > LINES_AHEAD) this.stream.pause();
  }
}
