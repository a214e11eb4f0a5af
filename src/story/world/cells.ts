// The bytes of memory that make up a world, sorted by page, so that only pages that have changed are read.

import { PAGE_SIZE } from "../../image/image.js";
import type { Stretch } from "../../image/world-index.js";
import type { MemoryState, Page } from "../../machine/memory.js";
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

  addHash({ low, high }: Hash): void {
    this.add(low);
    this.add(high);
  }

  get word(): number {
    return this.high;
  }

  toString(): string {
    // Four short numbers turn to text much faster than two that are too large for V8's small integers.
    const hex = (quarter: number): string => (0x10000 | (quarter & 0xffff)).toString(16).slice(1);
    return hex(this.high >> 16) + hex(this.high) + hex(this.low >> 16) + hex(this.low);
  }
}

/** Some bits of one word of a page. Their owner is an object, or 0. */
interface Cell {
  readonly word: number;
  readonly mask: number;
  readonly owner: number;
}

interface PageCells {
  readonly index: number;
  readonly cells: Cell[];
  /** The last two versions of the page that were hashed: a search keeps coming back to the one that it set out from. */
  recent: readonly (readonly [Page, Hash])[];
}

export class Cells {
  private readonly pages = new Map<number, PageCells>();

  constructor(private readonly layout: { readonly ramStart: number; readonly memorySize: number }) {}

  /** `maskAt` gives the bits that count in each byte. */
  add({ address, length }: Stretch, owner = 0, maskAt: (offset: number) => number = () => 0xff): void {
    const { ramStart, memorySize } = this.layout;
    const [start, end] = [Math.max(0, address - ramStart), Math.min(address + length, memorySize) - ramStart];
    for (let at = start & ~3; at < end; at += 4) {
      let mask = 0;
      for (let byte = Math.max(at, start); byte < Math.min(at + 4, end); byte++) {
        mask |= maskAt(byte + ramStart - address) << (8 * (at + 3 - byte));
      }
      const index = Math.floor(at / PAGE_SIZE);
      const page = this.pages.get(index) ?? { index, cells: [], recent: [] };
      this.pages.set(index, page);
      // A page has its last word first.
      if (mask !== 0) page.cells.push({ word: (PAGE_SIZE - 4 - (at % PAGE_SIZE)) / 4, mask, owner });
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

  hash({ pages }: MemoryState, hash: Hash): void {
    for (const known of this.pages.values()) {
      const page = pages[known.index];
      const [first, second] = known.recent;
      if (first?.[0] !== page)
        known.recent = [second?.[0] === page ? second : [page, hashOf(page, known.cells)], first];
      hash.addHash(known.recent[0][1]);
    }
  }

  changedObjects(before: MemoryState, after: MemoryState): Set<number> {
    const changed = new Set<number>();
    for (const { index, cells } of this.pages.values()) {
      const [old, page] = [before.pages[index], after.pages[index]];
      if (old === page) continue;
      for (const { word, mask, owner } of cells) if ((old[word] ^ page[word]) & mask && owner !== 0) changed.add(owner);
    }
    return changed;
  }
}

function hashOf(page: Page, cells: readonly Cell[]): Hash {
  const hash = new Hash();
  for (let at = 0; at < cells.length; at++) hash.add(page[cells[at].word] & cells[at].mask);
  return hash;
}
