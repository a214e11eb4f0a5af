// Reads the compressed words and texts that binary Inter is made of.

import { Buffer } from "node:buffer";
import { FileError } from "../base/errors.js";
import { FIRST_SYMBOL_ID } from "./versions.js";

export function damaged(problem: string): never {
  throw new FileError("FILE_DAMAGED", `this binary Inter is damaged: ${problem}`);
}

export function cutShort(where: string): never {
  throw new FileError("FILE_DAMAGED", `this binary Inter is cut short: it ends ${where}`);
}

export class BinaryCursor {
  /** The part of the file being read, to name if the file ends there. */
  section = "header";
  /** The whole file, a character to a byte, since slicing ASCII texts from it is much faster than decoding them. */
  private readonly characters: string;

  constructor(
    readonly bytes: Uint8Array,
    public position: number,
  ) {
    this.characters = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString("latin1");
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
    if (first < 0x80) {
      this.position = at + 1;
      return first;
    }
    this.position = at + (first < 0xc0 ? 2 : first < 0xe0 ? 3 : first < 0xff ? 1 : 5);
    if (this.position > bytes.length) this.runOut();
    if (first < 0xc0) return ((first & 0x3f) << 8) | bytes[at + 1];
    if (first < 0xe0) return ((first & 0x1f) << 16) | (bytes[at + 1] << 8) | bytes[at + 2];
    if (first < 0xff) return FIRST_SYMBOL_ID + (first & 0x1f);
    return (bytes[at + 1] << 24) | (bytes[at + 2] << 16) | (bytes[at + 3] << 8) | bytes[at + 4];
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
    for (let left = count; left > 0; left--) {
      if (at >= bytes.length) this.runOut();
      const first = bytes[at];
      at += first < 0x80 ? 1 : first < 0xc0 ? 2 : first < 0xe0 ? 3 : first < 0xff ? 1 : 5;
    }
    if (at > bytes.length) this.runOut();
    this.position = at;
  }

  skipText(): void {
    this.skipWords(this.count());
  }

  text(): string {
    const length = this.count();
    const start = this.position;
    const { bytes } = this;
    let end = start;
    while (end < start + length && bytes[end] < 0x80) end++;
    this.position = end;
    let text = this.characters.slice(start, end);
    for (let index = end - start; index < length; index++) {
      const code = this.word();
      if (code < 0 || code > 0x10ffff) damaged("a text holds something that is not a character");
      text += String.fromCodePoint(code);
    }
    return text;
  }

  /** A text that was skipped earlier. */
  textAt(position: number): string {
    const resume = this.position;
    this.position = position;
    const text = this.text();
    this.position = resume;
    return text;
  }

  private runOut(): never {
    return cutShort(`in the middle of its ${this.section}`);
  }
}
