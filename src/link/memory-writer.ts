// Lays out memory from low addresses to high. What is written may be a value that is not known until the end.

import { MAX_MEMORY, type WordSize } from "../image/image.js";
import type { DataArray } from "./arrays.js";
import { linkError, tooLarge } from "./link-error.js";
import type { Late, Values } from "./values.js";

type Size = 1 | 2 | 4;

export class MemoryWriter {
  /** The next address. */
  at = 0;
  private readonly addresses: number[] = [];
  private readonly sizes: Size[] = [];
  private readonly contents: Late[] = [];

  constructor(
    private readonly values: Values,
    private readonly wordSize: WordSize,
  ) {}

  /** Writes somewhere that has already been passed. */
  put(address: number, size: Size, value: Late): void {
    if (value === 0) return;
    this.addresses.push(address);
    this.sizes.push(size);
    this.contents.push(value);
  }

  /** Each of these gives the address at which it starts. */
  skip(bytes: number): number {
    this.at += bytes;
    if (this.at > MAX_MEMORY) throw tooLarge(`the story needs more memory than the limit of ${MAX_MEMORY >> 20} MB`);
    return this.at - bytes;
  }

  write(size: Size, values: readonly Late[]): number {
    const start = this.skip(size * values.length);
    for (let i = 0; i < values.length; i++) this.put(start + i * size, size, values[i]);
    return start;
  }

  words(values: readonly Late[]): number {
    return this.write(this.wordSize, values);
  }

  align(step: number): number {
    this.skip((step - (this.at % step)) % step);
    return this.at;
  }

  array(array: DataArray): void {
    const written = this.values.of(array.blanks);
    const blanks = this.wordSize === 2 ? written & 0xffff : written;
    if (blanks < 0) throw linkError(`an array cannot have ${blanks} entries`);
    const size = array.ofBytes ? 1 : this.wordSize;
    array.value = this.words(array.bounded ? [array.entries.length + blanks] : []);
    this.write(size, array.entries);
    this.skip(size * blanks);
  }

  finish(): Uint8Array {
    const view = new DataView(new ArrayBuffer(this.at));
    for (let i = 0; i < this.addresses.length; i++) {
      const address = this.addresses[i];
      const value = this.values.of(this.contents[i]);
      if (this.sizes[i] === 4) view.setInt32(address, value);
      else if (this.sizes[i] === 2) view.setInt16(address, value);
      else view.setInt8(address, value);
    }
    return new Uint8Array(view.buffer);
  }
}
