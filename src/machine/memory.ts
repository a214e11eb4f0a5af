// The story's memory. One buffer serves every game of a story. A game's own memory is a list of pages that never
// change, so checkpoints, undo states and forks share all but the pages that were written in between.

import { StoryFault } from "../base/errors.js";
import { Register } from "../codegen/shared-memory.js";
import { type Image, MAX_MEMORY, PAGE_SIZE } from "../image/image.js";
import { expandRuns } from "../image/runs.js";
import type { Arena } from "./arena.js";

export const PAGE_SHIFT = 10;
const PAGE_WORDS = PAGE_SIZE / 4;
/** A turn makes two checkpoints: one for undo, and one at the next prompt. */
const BUSY_WITHIN = 6;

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
  view!: DataView;
  bytes!: Uint8Array;
  size!: number;
  /** 1 for each page that may be written at once. The first write to any other page goes through `touch`. */
  readonly open: Uint8Array;
  readonly ramStart: number;
  readonly initialBytes: Uint8Array;
  readonly initial: MemoryState;
  readonly zeroPage: Page = new Int32Array(PAGE_WORDS);
  private words!: Int32Array;
  private readonly firstPage: number;
  private readonly touched: number[] = [];
  private checkpoints = BUSY_WITHIN;
  /** For each page, the number of the checkpoint at which it last differed. */
  private readonly lastChanged = new Map<number, number>();
  /** Views of the buffer, for the pages that have changed before. */
  private readonly livePages = new Map<number, Page>();
  /** What the buffer holds, apart from the touched pages. */
  private state: MemoryState;

  constructor(
    { layout, memory }: Image,
    private readonly arena: Arena,
    private readonly registers: Int32Array,
  ) {
    this.open = arena.bytes(arena.layout.openPages, MAX_MEMORY / PAGE_SIZE);
    this.setSize(layout.memorySize);
    this.ramStart = layout.ramStart;
    this.firstPage = layout.ramStart / PAGE_SIZE;
    this.initialBytes = expandRuns(memory, pageCount(this.size) * PAGE_SIZE);
    this.bytes.set(this.initialBytes);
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

  read(address: number, length: number): Uint8Array {
    this.checkRange(address, length);
    return this.bytes.slice(address, address + length);
  }

  write(address: number, bytes: Uint8Array): void {
    this.touchRange(address, bytes.length);
    if (bytes.length > 0) this.bytes.set(bytes, address);
  }

  /** With zeros. */
  fill(address: number, length: number): void {
    this.touchRange(address, length);
    this.bytes.fill(0, address, address + length);
  }

  copy(from: number, to: number, length: number): void {
    this.checkRange(from, length);
    this.touchRange(to, length);
    this.bytes.copyWithin(to, from, from + length);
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
    const { touched, state } = this;
    if (touched.length === 0) return state;
    const changed: number[] = [];
    for (let i = 0; i < touched.length; i++) {
      const page = touched[i];
      if (this.differs(page, PAGE_WORDS)) changed.push(page);
      // A write that starts in one page may end in the first word of the next.
      if (this.open[page + 1] !== 1 && this.differs(page + 1, 1)) changed.push(page + 1);
    }
    for (let i = 0; i < touched.length; i++) this.open[touched[i]] = 0;
    touched.length = 0;
    this.state = { size: this.size, pages: this.withCopiesOf(changed) };
    return this.state;
  }

  load(state: MemoryState): void {
    const held = this.state.pages;
    // What was busy in one game may never change again in the next.
    this.checkpoints += BUSY_WITHIN;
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

  private differs(page: number, wordsToCompare: number): boolean {
    const { words } = this;
    const old = this.state.pages[page - this.firstPage];
    const start = page * PAGE_WORDS;
    if (old) for (let i = 0; i < wordsToCompare; i++) if (old[i] !== words[start + i]) return true;
    return false;
  }

  /**
   * A buffer costs more to make than to fill, so the pages that change all the time share one. Any other page may be
   * kept for long, and would keep all of a shared buffer alive.
   */
  private withCopiesOf(changed: readonly number[]): Page[] {
    const pages = this.state.pages.slice();
    const now = ++this.checkpoints;
    const isBusy = (page: number): boolean => now - (this.lastChanged.get(page) ?? 0) <= BUSY_WITHIN;
    let busy = changed.filter(isBusy).length;
    const shared = new ArrayBuffer(busy * PAGE_SIZE);
    for (let i = 0; i < changed.length; i++) {
      const page = changed[i];
      const copy = isBusy(page) ? new Int32Array(shared, --busy * PAGE_SIZE, PAGE_WORDS) : new Int32Array(PAGE_WORDS);
      copy.set(this.livePage(page));
      pages[page - this.firstPage] = copy;
      this.lastChanged.set(page, now);
    }
    return pages;
  }

  private livePage(page: number): Page {
    let view = this.livePages.get(page);
    if (!view) {
      view = this.words.subarray(page * PAGE_WORDS, (page + 1) * PAGE_WORDS);
      this.livePages.set(page, view);
    }
    return view;
  }

  private setSize(size: number): void {
    const needed = pageCount(size) * PAGE_SIZE;
    if (needed > (this.bytes?.length ?? -1)) {
      this.bytes = this.arena.storyMemory(needed, this.bytes);
      this.words = new Int32Array(this.bytes.buffer, this.bytes.byteOffset, this.bytes.length / 4);
      this.livePages.clear();
    }
    this.size = size;
    this.view = new DataView(this.bytes.buffer, this.bytes.byteOffset, size);
    this.registers[Register.wordsEnd] = Math.max(0, size - 3);
    this.registers[Register.bytesEnd] = size;
  }
}
