// Synchronous standard input and output. Output is held back until there is much of it, or input is needed.

import { fstatSync, readSync, writeSync } from "node:fs";
import { singleLine } from "../../src/base/terminal-text.js";
import type { GlkOteEvent, GlkOteUpdate } from "../../src/glk/protocol.js";
import { systemErrorCode } from "../../src/host/system-error.js";

/** What a driver needs of a session. */
export interface Playable {
  accept(event: GlkOteEvent): GlkOteUpdate;
}

/** In characters. */
export interface ScreenFlags {
  readonly width?: number | undefined;
  readonly height?: number | undefined;
}

export interface Io {
  /** Waits for some input. Undefined at its end. */
  read(): Uint8Array | undefined;
  write(text: string): void;
  /** A line for the user that is no part of the transcript. */
  warn(message: string): void;
  /** Input and output are one terminal, which shows what is typed by itself. */
  readonly showsTyping: boolean;
}

const CHUNK = 1 << 16;
const RETRY_MS = 2;

/** A descriptor that another process has made non-blocking answers EAGAIN instead of waiting. */
function patiently(transfer: () => number): number {
  for (;;) {
    try {
      return transfer();
    } catch (error) {
      const code = systemErrorCode(error);
      if (code !== "EAGAIN" && code !== "EINTR") throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, RETRY_MS);
    }
  }
}

function writeAll(descriptor: number, text: string): void {
  const bytes = Buffer.from(text);
  for (let done = 0; done < bytes.length; ) done += patiently(() => writeSync(descriptor, bytes, done));
}

export class StandardIo implements Io {
  readonly showsTyping: boolean;
  private readonly isLive: boolean;
  private pending = "";
  private readonly warned = new Set<string>();

  constructor(
    private readonly input = 0,
    private readonly output = 1,
    private readonly errors = 2,
  ) {
    // Asking node:tty would cost more start-up time than this does.
    const [from, to] = [fstatSync(input), fstatSync(output)];
    this.isLive = to.isCharacterDevice();
    this.showsTyping = this.isLive && from.isCharacterDevice() && from.rdev === to.rdev;
  }

  read(): Uint8Array | undefined {
    this.flush();
    const chunk = Buffer.allocUnsafe(CHUNK);
    try {
      const count = patiently(() => readSync(this.input, chunk));
      return count > 0 ? chunk.subarray(0, count) : undefined;
    } catch (error) {
      // Windows reports the end of a pipe as an error.
      if (systemErrorCode(error) === "EOF") return undefined;
      throw error;
    }
  }

  write(text: string): void {
    this.pending += text;
    if (this.isLive || this.pending.length >= CHUNK) this.flush();
  }

  /** Says each thing once, since a story that misuses Glk tends to do so every turn. */
  warn(message: string): void {
    if (this.warned.has(message)) return;
    this.warned.add(message);
    this.report(`interplay: ${singleLine(message)}\n`);
  }

  /** Writes to standard error, after all the output so far. */
  report(text: string): void {
    this.flush();
    writeAll(this.errors, text);
  }

  flush(): void {
    const { pending } = this;
    this.pending = "";
    if (pending !== "") writeAll(this.output, pending);
  }
}
