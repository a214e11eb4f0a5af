// The story's memory. One buffer serves every game of a story. A game's own memory is a list of pages that never
// change, so checkpoints, undo states and forks share all but the pages that were written in between.

import { StoryFault } from "../base/errors.js";
import { type Image, MAX_MEMORY, PAGE_SIZE } from "../image/image.js";
import { expandRuns } from "../image/runs.js";

export const PAGE_SHIFT = 10;
const PAGE_WORDS = PAGE_SIZE / 4;

export type Page = Int32Array;

export interface MemoryState {
  readonly size: number;
  /** From the first writable page on. */
  readonly pages: readonly Page[];
}

export function pageCount(size: number): number {
  return Math.ceil(size / PAGE_SIZE);
}

export class Memory {
  /** Replaced only when the size changes. Until then V8 treats it as a constant. */
  view: DataView;
  bytes: Uint8Array;
  size: number;
  /** 1 for each page that may be written at once. The first write to any other page goes through `touch`. */
  readonly open = new Uint8Array(MAX_MEMORY / PAGE_SIZE);
  readonly ramStart: number;
  readonly initialBytes: Uint8Array;
  readonly initial: MemoryState;
  readonly zeroPage: Page = new Int32Array(PAGE_WORDS);
  private words: Int32Array;
  private readonly firstPage: number;
  private readonly touched: number[] = [];
  /** What the buffer holds, apart from the touched pages. */
  private state: MemoryState;

  constructor({ layout, memory }: Image) {
    this.size = layout.memorySize;
    this.ramStart = layout.ramStart;
    this.firstPage = layout.ramStart / PAGE_SIZE;
    this.initialBytes = expandRuns(memory, pageCount(this.size) * PAGE_SIZE);
    this.bytes = this.initialBytes.slice();
    this.words = new Int32Array(this.bytes.buffer);
    this.view = new DataView(this.bytes.buffer, 0, this.size);
    const pages: Page[] = [];
    for (let page = this.firstPage; page < pageCount(this.size); page++) {
      pages.push(new Int32Array(this.initialBytes.buffer, page * PAGE_SIZE, PAGE_WORDS));
    }
    this.initial = { size: this.size, pages };
    this.state = this.initial;
  }

  badRead(address: number): StoryFault {
    return new StoryFault("BAD_ADDRESS", `cannot read address ${address}: memory ends at ${this.size}`);
  }

  badWrite(address: number): StoryFault {
    const cause = address >= 0 && address < this.ramStart ? "it is read-only" : `memory ends at ${this.size}`;
    return new StoryFault("BAD_ADDRESS", `cannot write to address ${address}: ${cause}`);
  }

  touch(address: number): void {
    if (address < this.ramStart || address >= this.size) throw this.badWrite(address);
    const page = address >> PAGE_SHIFT;
    if (this.open[page] === 1) return;
    this.open[page] = 1;
    this.touched.push(page);
  }

  /** Prepares for writing `length` bytes straight to `bytes`. */
  touchRange(address: number, length: number): void {
    if (length <= 0) return;
    this.touch(address + length - 1);
    for (let at = address; at < address + length; at += PAGE_SIZE) this.touch(at);
  }

  checkRange(address: number, length: number): void {
    if (address < 0 || length < 0 || address + length > this.size) throw this.badRead(Math.max(address, this.size));
  }

  /** New memory is zero. */
  resize(size: number): void {
    const { pages } = this.checkpoint();
    const count = pageCount(size) - this.firstPage;
    const oldSize = this.size;
    this.load({ size, pages: Array.from({ length: count }, (_, i) => pages[i] ?? this.zeroPage) });
    // The page in which memory used to end may hold what was there before an earlier shrinking.
    const stale = Math.min(size, pageCount(oldSize) * PAGE_SIZE) - oldSize;
    this.touchRange(oldSize, stale);
    if (stale > 0) this.bytes.fill(0, oldSize, oldSize + stale);
  }

  checkpoint(): MemoryState {
    if (this.touched.length === 0) return this.state;
    const pages = this.state.pages.slice();
    for (const page of this.touched) {
      this.open[page] = 0;
      this.keepIfChanged(pages, page, PAGE_WORDS);
      // A write that starts in one page may end in the first word of the next.
      this.keepIfChanged(pages, page + 1, 1);
    }
    this.touched.length = 0;
    this.state = { size: this.size, pages };
    return this.state;
  }

  load(state: MemoryState): void {
    const held = this.state.pages;
    if (state.size !== this.size) this.setSize(state.size);
    for (const page of this.touched) {
      this.open[page] = 0;
      this.copyIn(state, page - this.firstPage);
      this.copyIn(state, page - this.firstPage + 1);
    }
    this.touched.length = 0;
    if (state.pages !== held)
      for (let i = 0; i < state.pages.length; i++) if (state.pages[i] !== held[i]) this.copyIn(state, i);
    this.state = state;
  }

  private copyIn({ pages }: MemoryState, index: number): void {
    if (index < pages.length) this.words.set(pages[index], (this.firstPage + index) * PAGE_WORDS);
  }

  private keepIfChanged(pages: Page[], page: number, wordsToCompare: number): void {
    if (page - this.firstPage >= pages.length) return;
    const { words } = this;
    const old = pages[page - this.firstPage];
    const start = page * PAGE_WORDS;
    let same = 0;
    while (same < wordsToCompare && old[same] === words[start + same]) same++;
    if (same < wordsToCompare) pages[page - this.firstPage] = words.slice(start, start + PAGE_WORDS);
  }

  private setSize(size: number): void {
    const needed = pageCount(size) * PAGE_SIZE;
    if (needed > this.bytes.length) {
      const larger = new Uint8Array(Math.min(MAX_MEMORY, needed * 2));
      larger.set(this.bytes);
      this.bytes = larger;
      this.words = new Int32Array(larger.buffer);
    }
    this.size = size;
    this.view = new DataView(this.bytes.buffer, 0, size);
  }
}
