// Commands from standard input, one a line, in any encoding and with any line ends. Each is given as soon as it is whole.

import { FileError } from "../../src/base/errors.js";
import { decodeText, splitLines } from "../../src/base/text.js";
import type { Io } from "./io.js";

/** The rest of a longer line is dropped. */
export const MAX_LINE_BYTES = 2 ** 20;
export const MAX_UTF16_BYTES = 64 * 2 ** 20;

const LF = 10;
const CR = 13;

function looksLikeUtf16(start: Uint8Array): boolean {
  return start[0] >= 0xfe || start.includes(0);
}

export class LineReader {
  private lines: string[] = [];
  private index = 0;
  /** The start of a line whose end has yet to come. */
  private held: Uint8Array[] = [];
  private heldBytes = 0;
  private isFirstChunk = true;
  private afterCarriageReturn = false;
  private ended = false;

  constructor(private readonly io: Pick<Io, "read">) {}

  /** Undefined at the end of input. */
  next(): string | undefined {
    while (this.index === this.lines.length && !this.ended) {
      this.lines = this.readLines();
      this.index = 0;
    }
    return this.index < this.lines.length ? this.lines[this.index++] : undefined;
  }

  private readLines(): string[] {
    let chunk = this.io.read();
    if (!chunk) {
      this.ended = true;
      return this.release();
    }
    if (this.isFirstChunk && looksLikeUtf16(chunk)) return this.readWhole(chunk);
    this.isFirstChunk = false;
    if (this.afterCarriageReturn && chunk[0] === LF) chunk = chunk.subarray(1);
    this.afterCarriageReturn = chunk.at(-1) === CR;
    const end = Math.max(chunk.lastIndexOf(LF), chunk.lastIndexOf(CR)) + 1;
    if (end > 0) this.held.push(chunk.subarray(0, end));
    const lines = end > 0 ? this.release() : [];
    if (this.heldBytes < MAX_LINE_BYTES) this.hold(chunk.subarray(end));
    return lines;
  }

  /** Nobody types UTF-16, so it can be read to its end first. That spares cutting it between the bytes of a pair. */
  private readWhole(first: Uint8Array): string[] {
    for (let chunk: Uint8Array | undefined = first; chunk; chunk = this.io.read()) {
      this.hold(chunk);
      if (this.heldBytes <= MAX_UTF16_BYTES) continue;
      const problem = `it is UTF-16 or binary data, and longer than ${MAX_UTF16_BYTES / 2 ** 20} MB`;
      throw new FileError("FILE_TOO_LARGE", problem, { file: "standard input" });
    }
    this.ended = true;
    return this.release();
  }

  private hold(bytes: Uint8Array): void {
    this.held.push(bytes);
    this.heldBytes += bytes.length;
  }

  private release(): string[] {
    const bytes = Buffer.concat(this.held);
    this.held = [];
    this.heldBytes = 0;
    return splitLines(decodeText(bytes));
  }
}
