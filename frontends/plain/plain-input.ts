// Lines and keys from a pipe, a file, or a terminal that does its own line editing.

import type { Readable } from "node:stream";
import { decodeText, splitLines } from "../../src/base/text.js";
import { Leaving } from "../player/display.js";
import { keyForLine } from "../player/moves.js";
import { stopJob } from "../player/tty/job-control.js";
import { Waiter } from "../player/tty/key-queue.js";
import { KeyDecoder } from "../player/tty/keys.js";

export type InputStream = Readable & { isTTY?: boolean; setRawMode?(raw: boolean): unknown };

export class PlainInput {
  private readonly lines: string[] = [];
  private readonly keys: string[] = [];
  private readonly waiter = new Waiter();
  private unfinished = Buffer.alloc(0);
  private afterReturn = false;
  private isRaw = false;
  private hasEnded = false;
  private signal: NodeJS.Signals | undefined;
  private readonly onHangUp = (): void => {
    this.signal = "SIGHUP";
    this.end();
  };

  constructor(private readonly stream: InputStream) {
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

  putBack(line: string): void {
    this.lines.unshift(line);
  }

  /** In raw mode Ctrl-C is only a byte, so this must be off whenever the story runs. */
  setRaw(raw: boolean): void {
    if (raw === this.isRaw) return;
    this.stream.setRawMode?.(raw);
    this.isRaw = raw;
    // Node puts the terminal right by itself after SIGINT and SIGTERM, but not after SIGHUP.
    if (raw) process.on("SIGHUP", this.onHangUp);
    else process.off("SIGHUP", this.onHangUp);
  }

  close(): void {
    this.setRaw(false);
    this.stream.destroy();
  }

  private async take(next: () => string | undefined, due: number | undefined): Promise<string | undefined> {
    for (;;) {
      const value = next();
      if (value !== undefined) return value;
      if (this.hasEnded) throw new Leaving(this.signal);
      if (due !== undefined && performance.now() >= due) return undefined;
      await this.waiter.wait(due);
    }
  }

  private receive(chunk: Buffer): void {
    if (this.isRaw) {
      const decoder = new KeyDecoder();
      for (const { name } of [...decoder.feed(chunk.toString()), ...decoder.flush()]) this.keys.push(name);
    } else {
      const bytes = Buffer.concat([this.unfinished, chunk]);
      // Only UTF-16 has zero bytes. It cannot be cut at a line feed's byte, and comes from a file, so it can wait.
      const whole =
        bytes.includes(0) && !this.isTerminal ? 0 : Math.max(bytes.lastIndexOf("\n"), bytes.lastIndexOf("\r")) + 1;
      this.addLines(bytes.subarray(0, whole));
      this.unfinished = bytes.subarray(whole);
    }
    this.waiter.wake();
  }

  private end(): void {
    if (!this.hasEnded) this.addLines(this.unfinished);
    this.hasEnded = true;
    this.waiter.wake();
  }

  private addLines(bytes: Uint8Array): void {
    if (bytes.length === 0) return;
    const text = decodeText(bytes);
    for (const line of splitLines(this.afterReturn ? text.replace(/^\n/, "") : text)) this.lines.push(line);
    this.afterReturn = text.endsWith("\r");
  }
}
