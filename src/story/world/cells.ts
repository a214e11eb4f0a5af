// The bytes of memory that make up a world, laid flat so that reading them all takes a small part of a turn.

import type { Stretch } from "../../image/world-index.js";
import type { MemoryView } from "../../machine/memory.js";
import type { ObjectRecord, ObjectTable } from "./object-table.js";

/** Sixty-four bits. It tells worlds apart, and is no defence against one that is made to collide. */
export class Hash {
  private low = 1;
  private high = 2;

  add(word: number): void {
    this.low = Math.imul(this.low ^ word, 0x9e3779b1);
    this.low ^= this.low >>> 15;
    this.high = (Math.imul(this.high, 0x85ebca6b) + this.low) | 0;
  }

  addText(text: string): void {
    for (let at = 0; at < text.length; at++) this.add(text.charCodeAt(at));
    this.add(-1);
  }

  get word(): number {
    return this.high;
  }

  toString(): string {
    return [this.high, this.low].map((half) => (half >>> 0).toString(16).padStart(8, "0")).join("");
  }
}

export class Cells {
  /** Each cell is the bits of `masks` in the four bytes at its address. Its owner is an object, or 0. */
  private readonly addresses: number[] = [];
  private readonly masks: number[] = [];
  private readonly owners: number[] = [];

  constructor(private readonly memorySize: number) {}

  /** `maskAt` gives the bits that count in each byte. */
  add({ address, length }: Stretch, owner = 0, maskAt: (offset: number) => number = () => 0xff): void {
    const end = Math.min(address + length, this.memorySize);
    for (let at = Math.max(0, address); at < end; at += 4) {
      const start = Math.min(at, this.memorySize - 4);
      let mask = 0;
      for (let byte = at; byte < Math.min(at + 4, end); byte++)
        mask |= maskAt(byte - address) << (8 * (start + 3 - byte));
      if (mask === 0) continue;
      this.addresses.push(start);
      this.masks.push(mask);
      this.owners.push(owner);
    }
  }

  /** An object's parent and attributes. The order of an object's children is no part of the world. */
  addObject(table: ObjectTable, record: ObjectRecord, scratchAttributes: readonly number[]): void {
    const maskAt = (offset: number): number =>
      scratchAttributes.reduce(
        (mask, scratch) => (scratch >> 3 === offset ? mask & ~table.bitOf(scratch) : mask),
        0xff,
      );
    this.add({ address: record.links, length: table.linkSize }, record.value);
    this.add({ address: record.attributes, length: table.place.attributeBytes }, record.value, maskAt);
  }

  hash(view: MemoryView, hash: Hash): void {
    const { addresses, masks } = this;
    for (let cell = 0; cell < addresses.length; cell++) hash.add(view.getInt32(addresses[cell]) & masks[cell]);
  }

  read(view: MemoryView): Int32Array {
    const { addresses, masks } = this;
    const values = new Int32Array(addresses.length);
    for (let cell = 0; cell < addresses.length; cell++) values[cell] = view.getInt32(addresses[cell]) & masks[cell];
    return values;
  }

  /** The objects that differ between two readings. */
  changedObjects(before: Int32Array, after: Int32Array): Set<number> {
    const changed = new Set<number>();
    for (let cell = 0; cell < after.length; cell++) if (before[cell] !== after[cell]) changed.add(this.owners[cell]);
    changed.delete(0);
    return changed;
  }
}
