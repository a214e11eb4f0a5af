// What a text, list or stored action holds, as against where the kits happen to keep it.

import type { KindEntry } from "../../image/author-index.js";
import type { MemoryView } from "../../machine/memory.js";
import type { Catalogue } from "./catalogue.js";
import { Hash } from "./cells.js";
import { readUnsigned } from "./object-table.js";
import type { Values } from "./values.js";

/** A short block starts with 0 if its long block follows, with the long block's address, or with these flags. */
const FLAGS = 0xff;
const HAS_LONG_BLOCK = 0x10;

export function holdsBlock({ form, name }: KindEntry): boolean {
  return form === "text" || form === "list" || (form === "other" && /^(stored )?action$/.test(name));
}

/** A word that points to a short block, what was last seen there, and the hash of that. */
interface BlockCell {
  readonly address: number;
  readonly kind: KindEntry;
  isConstant: boolean;
  block: number;
  first: number;
  second: number;
  hash: number;
}

/** One serves every game of a story. */
export class BlockContents {
  /** Hashes of the values that the story was compiled with, which never change. */
  private readonly constants = new Map<number, number>();
  private readonly cells: BlockCell[] = [];
  private readonly blank: number | undefined;
  private readonly heapStart: number;
  private readonly heapEnd: number;

  constructor(private readonly catalogue: Catalogue) {
    this.blank = catalogue.kit("TABLE_NOVALUE");
    this.heapStart = (catalogue.kit("Flex_Heap") ?? 0) & (catalogue.image.wordSize === 2 ? 0xffff : -1);
    this.heapEnd = this.heapStart + (catalogue.kit("MEMORY_HEAP_SIZE") ?? 0);
  }

  /** A text with substitutions goes by which text it is, since saying it could give anything. */
  hashOf(values: Values, block: number, kind: KindEntry): number {
    const { wordSize } = values.machine;
    const address = values.unsigned(block);
    const isBlank = address === values.unsigned(this.blank ?? 0);
    if (isBlank || !isInMemory(address, values.machine.memory, wordSize)) return address;
    const key = this.constantKey(values, address);
    const known = key === undefined ? undefined : this.constants.get(key);
    if (known !== undefined) return known;
    const hash = new Hash();
    if (key !== undefined && key <= 0)
      hash.addText(values.machine.stringAt(values.word(address + wordSize)) ?? `\0${key}`);
    else if (kind.form !== "list") hash.addText(String(values.read(block, kind)));
    else for (const entry of values.listWords(block)) this.add(values, entry, values.entryKind(kind), hash);
    if (key !== undefined) this.constants.set(key, hash.word);
    return hash.word;
  }

  add(values: Values, word: number, kind: KindEntry, hash: Hash): void {
    hash.add(holdsBlock(kind) ? this.hashOf(values, word, kind) : word);
  }

  /** Names a word of memory that points to a block, for `addCells`. */
  noteCell(address: number, kind: KindEntry): void {
    this.cells.push({ address, kind, isConstant: false, first: 0, second: 0, block: 0, hash: 0 });
  }

  /** A story has thousands of these, and nearly all still hold the constant that they held last time. */
  addCells(values: Values, hash: Hash): void {
    const { wordSize } = values.machine;
    const memory = values.machine.memory;
    for (const cell of this.cells) {
      const block = readUnsigned(memory, cell.address, wordSize) | 0;
      const isBlock = isInMemory(block, memory, wordSize);
      const first = isBlock ? readUnsigned(memory, block, wordSize) | 0 : 0;
      const second = isBlock ? readUnsigned(memory, block + wordSize, wordSize) | 0 : 0;
      if (!cell.isConstant || cell.block !== block || cell.first !== first || cell.second !== second) {
        const isConstant = !isBlock || this.constantKey(values, block) !== undefined;
        Object.assign(cell, { hash: this.hashOf(values, block, cell.kind), block, first, second, isConstant });
      }
      hash.add(cell.hash);
    }
  }

  /** The address of a long block, or minus that of a string or function. Undefined for what is on the heap. */
  private constantKey(values: Values, address: number): number | undefined {
    const { wordSize } = values.machine;
    const first = values.unsigned(values.word(address));
    const isFlags = first !== 0 && first <= FLAGS;
    const content =
      first === 0 ? address + wordSize : isFlags ? values.unsigned(values.word(address + wordSize)) : first;
    if (isFlags && (first & HAS_LONG_BLOCK) === 0) return -content;
    const isOnHeap =
      content >= this.catalogue.image.layout.memorySize || (content >= this.heapStart && content < this.heapEnd);
    return isOnHeap ? undefined : content;
  }
}

function isInMemory(block: number, memory: MemoryView, wordSize: number): boolean {
  return block > 0 && block + 2 * wordSize <= memory.byteLength;
}
