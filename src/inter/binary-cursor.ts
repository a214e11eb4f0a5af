// Reads the compressed words and texts that binary Inter is made of.

import { viewOf } from "../base/data-view.js";
import { FileError } from "../base/errors.js";
import { MAX_TEXT_GROWTH, tooLarge } from "./limits.js";
import { FIRST_SYMBOL_ID } from "./versions.js";

export function damaged(problem: string): never {
  throw new FileError("FILE_DAMAGED", `this binary Inter is damaged: ${problem}`);
}

export function cutShort(where: string): never {
  throw new FileError("FILE_DAMAGED", `this binary Inter is cut short: it ends ${where}`);
}

/** By a word's first byte. A table, since V8 throws away optimised code each time a rare branch is first taken. */
const WORD_BYTES = Uint8Array.from({ length: 256 }, (_, first) =>
  first < 0x80 ? 1 : first < 0xc0 ? 2 : first < 0xe0 ? 3 : first < 0xff ? 1 : 5,
);
const TOP_BITS = 0x80808080 | 0;
const ascii = new TextDecoder();

export class BinaryCursor {
  /** The part of the file being read, to name if the file ends there. */
  section = "header";
  private readonly view: DataView;
  /** Any number of constructs may use one text, so a small file could otherwise ask for endless decoding. */
  private charactersLeft: number;

  constructor(
    readonly bytes: Uint8Array,
    public position: number,
  ) {
    this.view = viewOf(bytes);
    this.charactersLeft = MAX_TEXT_GROWTH * bytes.length;
  }

  get remaining(): number {
    return this.bytes.length - this.position;
  }

  /** The next word, as a signed 32-bit integer. The top bits of its first byte give its length. */
  word(): number {
    const { bytes } = this;
    const at = this.position;
    if (at >= bytes.length) this.runOut();
    const first = bytes[at];
    this.position = at + WORD_BYTES[first];
    return first < 0x80 ? first : this.longWord(first, at);
  }

  /** A word that counts things still to come, each of at least a byte. */
  count(): number {
    const count = this.word();
    if (count < 0 || count > this.remaining) this.runOut();
    return count;
  }

  skipWords(count: number): void {
    const { bytes } = this;
    let at = this.position;
    let left = count;
    for (; left > 0 && at < bytes.length; left--) at += WORD_BYTES[bytes[at]];
    if (left > 0 || at > bytes.length) this.runOut();
    this.position = at;
  }

  skipText(): void {
    const length = this.count();
    this.skipWords(length - this.skipAscii(length));
  }

  text(): string {
    const length = this.count();
    const start = this.position;
    this.charactersLeft -= length;
    if (this.charactersLeft < 0)
      throw tooLarge(`its texts, counting each use, are over ${MAX_TEXT_GROWTH} times its size`);
    if (this.skipAscii(length) === length) return ascii.decode(this.bytes.subarray(start, start + length));
    this.position = start;
    return this.unicodeText(length);
  }

  /** A text that was skipped earlier. */
  textAt(position: number): string {
    const resume = this.position;
    this.position = position;
    const text = this.text();
    this.position = resume;
    return text;
  }

  private longWord(first: number, at: number): number {
    const { bytes } = this;
    if (this.position > bytes.length) this.runOut();
    if (first < 0xc0) return ((first & 0x3f) << 8) | bytes[at + 1];
    if (first < 0xe0) return ((first & 0x1f) << 16) | (bytes[at + 1] << 8) | bytes[at + 2];
    return first < 0xff ? FIRST_SYMBOL_ID + (first & 0x1f) : this.view.getInt32(at + 1);
  }

  /** Passes up to `most` one-byte words, which must be within the file, and gives their number. */
  private skipAscii(most: number): number {
    const { bytes, view, position: start } = this;
    const end = start + most;
    let at = start;
    while (at + 4 <= end && (view.getInt32(at, true) & TOP_BITS) === 0) at += 4;
    while (at < end && bytes[at] < 0x80) at++;
    this.position = at;
    return at - start;
  }

  private unicodeText(length: number): string {
    const characters = Array.from({ length }, () => {
      const code = this.word();
      if (code < 0 || code > 0x10ffff) damaged("a text holds something that is not a character");
      return String.fromCodePoint(code);
    });
    return characters.join("");
  }

  private runOut(): never {
    return cutShort(`in the middle of its ${this.section}`);
  }
}
