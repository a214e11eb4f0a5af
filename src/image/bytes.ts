// Variable-length integers and raw bytes, written to a growing buffer and read back with bounds checks.

import { viewOf } from "../base/data-view.js";
import { FileError } from "../base/errors.js";

export function damaged(problem: string): FileError {
  return new FileError("FILE_DAMAGED", `the file is damaged: ${problem}`);
}

export class ByteWriter {
  private buffer = new Uint8Array(1024);
  length = 0;

  /** Seven bits a byte, low bits first. */
  unsigned(value: number): void {
    this.reserve(5);
    let rest = value >>> 0;
    for (; rest > 0x7f; rest >>>= 7) this.buffer[this.length++] = rest | 0x80;
    this.buffer[this.length++] = rest;
  }

  /** The sign goes in the low bit, so that small negative numbers stay short. */
  signed(value: number): void {
    this.unsigned((value << 1) ^ (value >> 31));
  }

  bytes(bytes: Uint8Array): void {
    this.reserve(bytes.length);
    this.buffer.set(bytes, this.length);
    this.length += bytes.length;
  }

  byte(value: number): void {
    this.reserve(1);
    this.buffer[this.length++] = value;
  }

  /** For a few bytes, where making a view of them would take longer than copying. */
  part(bytes: Uint8Array, start: number, end: number): void {
    this.reserve(end - start);
    for (let at = start; at < end; at++) this.buffer[this.length++] = bytes[at];
  }

  finish(): Uint8Array {
    return this.buffer.slice(0, this.length);
  }

  private reserve(count: number): void {
    if (this.length + count <= this.buffer.length) return;
    const larger = new Uint8Array((this.length + count) * 2);
    larger.set(this.buffer);
    this.buffer = larger;
  }
}

export class ByteReader {
  position = 0;

  constructor(private readonly source: Uint8Array) {}

  get remaining(): number {
    return this.source.length - this.position;
  }

  unsigned(): number {
    const first = this.source[this.position];
    if (first < 0x80) {
      this.position++;
      return first;
    }
    let value = 0;
    for (let shift = 0; shift < 35 && this.position < this.source.length; shift += 7) {
      const byte = this.source[this.position++];
      value |= (byte & 0x7f) << shift;
      if (byte < 0x80) return value >>> 0;
    }
    throw damaged("a number is cut short");
  }

  signed(): number {
    const folded = this.unsigned();
    return (folded >>> 1) ^ -(folded & 1);
  }

  bytes(count: number): Uint8Array {
    return this.source.subarray(this.skip(count), this.position);
  }

  /** Gives the position of the first byte skipped. */
  skip(count: number): number {
    if (count > this.remaining) throw damaged("a run of bytes is cut short");
    this.position += count;
    return this.position - count;
  }
}

/** Big-endian, like story memory. */
export function packWords(words: ArrayLike<number>): Uint8Array {
  const view = new DataView(new ArrayBuffer(words.length * 4));
  for (let i = 0; i < words.length; i++) view.setInt32(i * 4, words[i]);
  return new Uint8Array(view.buffer);
}

export function unpackWords(bytes: Uint8Array): Int32Array {
  if (bytes.length % 4 !== 0) throw damaged("a list of words ends in the middle of one");
  const view = viewOf(bytes);
  const words = new Int32Array(bytes.length / 4);
  for (let i = 0; i < words.length; i++) words[i] = view.getInt32(i * 4);
  return words;
}
