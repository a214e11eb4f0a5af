// Cuts bytes that arrive in pieces into lines, in any encoding and with any line ends. Each is given as soon as it is whole.

import { FileError } from "../base/errors.js";
import { decodeText, splitLines } from "../base/text.js";

/** The rest of a longer line is dropped. */
export const MAX_LINE_BYTES = 2 ** 20;
export const MAX_UTF16_BYTES = 64 * 2 ** 20;

const LF = 10;
const CR = 13;

function looksLikeUtf16(start: Uint8Array): boolean {
  return start[0] >= 0xfe || start.includes(0);
}

export class LineSplitter {
  /** The start of a line whose end has yet to come. */
  private held: Uint8Array[] = [];
  private heldBytes = 0;
  private afterCarriageReturn = false;
  /** Undefined until the first bytes show it. */
  private isUtf16: boolean | undefined;

  /** A terminal never sends UTF-16, though it can send a zero. */
  constructor(isTerminal = false) {
    if (isTerminal) this.isUtf16 = false;
  }

  /** The lines that `bytes` completes. It must not change afterwards. Throws a FileError. */
  feed(bytes: Uint8Array): string[] {
    this.isUtf16 ??= looksLikeUtf16(bytes);
    if (this.isUtf16) return this.holdUtf16(bytes);
    const chunk = this.afterCarriageReturn && bytes[0] === LF ? bytes.subarray(1) : bytes;
    this.afterCarriageReturn = chunk.at(-1) === CR;
    const end = Math.max(chunk.lastIndexOf(LF), chunk.lastIndexOf(CR)) + 1;
    if (end > 0) this.held.push(chunk.subarray(0, end));
    const lines = end > 0 ? this.flush() : [];
    if (this.heldBytes < MAX_LINE_BYTES) this.hold(chunk.subarray(end));
    return lines;
  }

  /** The lines that are left at the end of input. */
  flush(): string[] {
    const bytes = Buffer.concat(this.held);
    this.held = [];
    this.heldBytes = 0;
    return splitLines(decodeText(bytes));
  }

  /** Nobody types UTF-16, so it can be read to its end first. That spares cutting it between the bytes of a pair. */
  private holdUtf16(bytes: Uint8Array): string[] {
    this.hold(bytes);
    if (this.heldBytes <= MAX_UTF16_BYTES) return [];
    const problem = `it is UTF-16 or binary data, and longer than ${MAX_UTF16_BYTES / 2 ** 20} MB`;
    throw new FileError("FILE_TOO_LARGE", problem, { file: "standard input" });
  }

  private hold(bytes: Uint8Array): void {
    this.held.push(bytes);
    this.heldBytes += bytes.length;
  }
}
