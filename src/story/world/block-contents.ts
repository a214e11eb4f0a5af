// What a text, list or stored action holds, as against where the kits happen to keep it.

import type { KindEntry } from "../../image/author-index.js";
import type { Catalogue } from "./catalogue.js";
import { Hash } from "./cells.js";
import type { Values } from "./values.js";

/** A short block starts with 0 if its long block follows, with the long block's address, or with these flags. */
const FLAGS = 0xff;
const HAS_LONG_BLOCK = 0x10;

export function holdsBlock({ form, name }: KindEntry): boolean {
  return form === "text" || form === "list" || (form === "other" && /^(stored )?action$/.test(name));
}

/** One serves every game of a story. */
export class BlockContents {
  /** Hashes of the values that the story was compiled with, which never change. */
  private readonly constants = new Map<number, number>();
  private readonly heapStart: number;
  private readonly heapEnd: number;

  constructor(private readonly catalogue: Catalogue) {
    this.heapStart = catalogue.kit("Flex_Heap") ?? 0;
    this.heapEnd = this.heapStart + (catalogue.kit("MEMORY_HEAP_SIZE") ?? 0);
  }

  /** A text with substitutions goes by which text it is, since saying it could give anything. */
  hashOf(values: Values, block: number, kind: KindEntry): number {
    const { memorySize } = this.catalogue.image.layout;
    const { wordSize } = values.machine;
    const address = values.unsigned(block);
    if (address === 0 || address + 2 * wordSize > values.machine.memory().byteLength) return block;
    const first = values.unsigned(values.word(address));
    const isFlags = first !== 0 && first <= FLAGS;
    const content = values.unsigned(
      first === 0 ? address + wordSize : isFlags ? values.word(address + wordSize) : first,
    );
    const isPacked = isFlags && (first & HAS_LONG_BLOCK) === 0;
    const isOnHeap = !isPacked && (content >= memorySize || (content >= this.heapStart && content < this.heapEnd));
    // A packed address can be the same number as the address of a block.
    const key = isPacked ? -content : content;
    const known = isOnHeap ? undefined : this.constants.get(key);
    if (known !== undefined) return known;
    const hash = new Hash();
    if (isPacked) hash.addText(values.machine.stringAt(values.word(address + wordSize)) ?? `\0${content}`);
    else this.addContents(values, block, kind, hash);
    if (!isOnHeap) this.constants.set(key, hash.word);
    return hash.word;
  }

  add(values: Values, word: number, kind: KindEntry, hash: Hash): void {
    hash.add(holdsBlock(kind) ? this.hashOf(values, word, kind) : word);
  }

  private addContents(values: Values, block: number, kind: KindEntry, hash: Hash): void {
    if (kind.form !== "list") hash.addText(String(values.read(block, kind)));
    else for (const entry of values.listWords(block)) this.add(values, entry, values.entryKind(kind), hash);
  }
}
