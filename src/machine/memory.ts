// The story's memory. One arena serves every game of a story. A game's own memory is a list of pages that never
// change, so checkpoints, undo states and forks share all but the pages that were written in between.
//
// Both the arena and the pages hold memory mirrored (see codegen/arena-layout.ts).

import { StoryFault } from "../base/errors.js";
import { PAGE_SHIFT, PageState, Register } from "../codegen/arena-layout.js";
import { type Image, PAGE_SIZE } from "../image/image.js";
import { expandRuns } from "../image/runs.js";
import type { Arena } from "./arena.js";

const PAGE_WORDS = PAGE_SIZE / 4;
/** A turn makes two checkpoints: one for undo, and one at the next prompt. */
const BUSY_WITHIN = 6;

export type Page = Int32Array;

export interface MemoryState {
  readonly size: number;
  /** From the start of writable memory on. */
  readonly pages: readonly Page[];
}

export function pageCount(size: number): number {
  return Math.ceil(size / PAGE_SIZE);
}

/** Memory as it now stands, read as a `DataView` of the story's own bytes would be. */
export type MemoryView = Pick<
  DataView,
  "getUint8" | "getUint16" | "getInt16" | "getInt32" | "getUint32" | "byteLength"
>;

function viewOf(memory: Memory, arena: Arena): MemoryView {
  function at(address: number, size: number): number {
    if (address >= 0 && address <= memory.size - size) return arena.layout.top - size - address;
    throw memory.badRead(address);
  }
  return {
    getUint8: (address) => arena.bytes[at(address, 1)],
    getUint16: (address) => arena.view.getUint16(at(address, 2), true),
    getInt16: (address) => arena.view.getInt16(at(address, 2), true),
    getInt32: (address) => arena.view.getInt32(at(address, 4), true),
    getUint32: (address) => arena.view.getUint32(at(address, 4), true),
    get byteLength() {
      return memory.size;
    },
  };
}

/** A view, which has the page's last byte first. */
export function mirroredBytes(page: Page): Uint8Array {
  return new Uint8Array(page.buffer, page.byteOffset, PAGE_SIZE);
}

function initialBytesOf({ storyFile, layout, memory }: Image): Uint8Array {
  const length = pageCount(layout.memorySize) * PAGE_SIZE;
  if (!storyFile) return expandRuns(memory, length);
  const bytes = new Uint8Array(length);
  bytes.set(storyFile.bytes.subarray(0, layout.memorySize));
  return bytes;
}

export class Memory {
  size = 0;
  readonly ramStart: number;
  /** In the story's own order. */
  readonly initialBytes: Uint8Array;
  readonly initial: MemoryState;
  readonly view: MemoryView;
  readonly zeroPage: Page = new Int32Array(PAGE_WORDS);
  private writesEnd = Number.POSITIVE_INFINITY;
  private readonly touched: number[] = [];
  /** How many of `touched` stay there. */
  private keptOpen = 0;
  private checkpoints = BUSY_WITHIN;
  /** For each page, the number of the checkpoint at which it last differed. */
  private readonly lastChanged: number[] = [];
  /** Views of the arena, for the pages that have changed before. */
  private livePages: (Page | undefined)[] = [];
  /** What the arena holds, apart from the touched pages. */
  private state: MemoryState;

  constructor(
    image: Image,
    private readonly arena: Arena,
  ) {
    const { memorySize, ramStart } = image.layout;
    this.ramStart = ramStart;
    this.view = viewOf(this, arena);
    this.setSize(memorySize);
    this.initialBytes = initialBytesOf(image);
    const { top } = arena.layout;
    arena.bytes.set(this.initialBytes, top - this.initialBytes.length);
    arena.bytes.subarray(top - this.initialBytes.length).reverse();
    const count = pageCount(memorySize - ramStart);
    this.initial = this.state = paged(
      memorySize,
      arena.bytes.slice(top - ramStart - count * PAGE_SIZE, top - ramStart),
    );
  }

  /** For a story whose last part is read-only too. */
  endWritesAt(address: number): void {
    this.writesEnd = address;
    this.setSize(this.size);
  }

  /** Lets code store to these writable bytes at any time, with no check. It must come before any other write. */
  keepOpen(address: number, length: number): void {
    if (length > 0) this.writable(address, length);
    this.keptOpen = this.touched.length;
  }

  badRead(address: number): StoryFault {
    return new StoryFault("BAD_ADDRESS", `cannot read address ${address}: memory ends at ${this.size}`);
  }

  /** Prepares for writing to one page. */
  touch(address: number): void {
    const { bytes, layout } = this.arena;
    const page = (address - this.ramStart) >> PAGE_SHIFT;
    if (bytes[layout.pages + page] !== PageState.closed) return;
    const isLast = (page + 1) * PAGE_SIZE + 3 > this.arena.words[Register.writableBytes];
    bytes[layout.pages + page] = isLast ? PageState.last : PageState.open;
    this.touched.push(page);
  }

  /** Checks a run of bytes that is about to be written, and gives where it starts in the arena. */
  writable(address: number, length: number): number {
    const end = Math.min(this.size, this.writesEnd);
    if (address < this.ramStart || address + length > end) {
      const bad = address < this.ramStart ? address : Math.max(address, end);
      const cause = bad >= 0 && bad < this.size ? "it is read-only" : `memory ends at ${this.size}`;
      throw new StoryFault("BAD_ADDRESS", `cannot write to address ${bad}: ${cause}`);
    }
    for (let at = address; at < address + length - 1; at += PAGE_SIZE) this.touch(at);
    this.touch(address + length - 1);
    return this.arena.layout.top - address - length;
  }

  checkRange(address: number, length: number): void {
    if (address < 0 || length < 0 || address + length > this.size) throw this.badRead(Math.max(address, this.size));
  }

  read(address: number, length: number): Uint8Array {
    this.checkRange(address, length);
    const end = this.arena.layout.top - address;
    return this.arena.bytes.slice(end - length, end).reverse();
  }

  write(address: number, bytes: Uint8Array): void {
    if (bytes.length === 0) return;
    const start = this.writable(address, bytes.length);
    this.arena.bytes.set(bytes, start);
    this.arena.bytes.subarray(start, start + bytes.length).reverse();
  }

  /** With zeros. */
  fill(address: number, length: number): void {
    if (length <= 0) return;
    const start = this.writable(address, length);
    this.arena.bytes.fill(0, start, start + length);
  }

  copy(from: number, to: number, length: number): void {
    if (length === 0) return;
    this.checkRange(from, length);
    const end = this.arena.layout.top - from;
    this.arena.bytes.copyWithin(this.writable(to, length), end - length, end);
  }

  /** A state's writable memory, in the story's own order. */
  bytesOf({ size, pages }: MemoryState): Uint8Array {
    const words = new Int32Array(pages.length * PAGE_WORDS);
    for (const [index, page] of pages.entries()) words.set(page, (pages.length - 1 - index) * PAGE_WORDS);
    return new Uint8Array(words.buffer).reverse().subarray(0, size - this.ramStart);
  }

  /** The reverse of `bytesOf`. */
  stateOf(bytes: Uint8Array): MemoryState {
    const whole = new Uint8Array(pageCount(bytes.length) * PAGE_SIZE);
    whole.set(bytes);
    return paged(this.ramStart + bytes.length, whole.reverse());
  }

  /** New memory is zero. */
  resize(size: number): void {
    const { pages } = this.checkpoint();
    const count = pageCount(size - this.ramStart);
    const oldSize = this.size;
    this.load({ size, pages: Array.from({ length: count }, (_, i) => pages[i] ?? this.zeroPage) });
    // The page in which memory used to end may hold what was there before an earlier shrinking.
    this.fill(oldSize, Math.min(size, this.ramStart + pages.length * PAGE_SIZE) - oldSize);
  }

  checkpoint(): MemoryState {
    const { touched } = this;
    const { bytes, layout } = this.arena;
    const changed: number[] = [];
    for (let i = 0; i < touched.length; i++) {
      const page = touched[i];
      changed.push(page);
      // A write that starts in one page may end in the first word of the next.
      const isNextClosed = bytes[layout.pages + page + 1] === PageState.closed;
      if (isNextClosed && this.firstWordDiffers(page + 1)) changed.push(page + 1);
    }
    this.closePages();
    if (changed.length > 0) this.state = { size: this.size, pages: this.withCopiesOf(changed) };
    return this.state;
  }

  load(state: MemoryState): void {
    const held = this.state.pages;
    // What was busy in one game may never change again in the next.
    this.checkpoints += BUSY_WITHIN;
    if (state.size !== this.size) this.setSize(state.size);
    for (const page of this.touched) {
      this.copyIn(state, page);
      this.copyIn(state, page + 1);
    }
    this.closePages();
    if (state.pages !== held) {
      for (let i = 0; i < state.pages.length; i++) if (state.pages[i] !== held[i]) this.copyIn(state, i);
    }
    this.state = state;
  }

  private closePages(): void {
    const { touched, arena } = this;
    for (let i = this.keptOpen; i < touched.length; i++)
      arena.bytes[arena.layout.pages + touched[i]] = PageState.closed;
    touched.length = this.keptOpen;
  }

  /** Among the arena's words. */
  private startOf(page: number): number {
    return ((this.arena.layout.top - this.ramStart) >> 2) - (page + 1) * PAGE_WORDS;
  }

  private copyIn({ pages }: MemoryState, page: number): void {
    if (page < pages.length) this.arena.words.set(pages[page], this.startOf(page));
  }

  private firstWordDiffers(page: number): boolean {
    const { pages } = this.state;
    return page < pages.length && pages[page][PAGE_WORDS - 1] !== this.arena.words[this.startOf(page) + PAGE_WORDS - 1];
  }

  /**
   * A buffer costs more to make than to fill, so the pages that change all the time share one. Any other page may be
   * kept for long, and would keep all of a shared buffer alive.
   */
  private withCopiesOf(changed: readonly number[]): Page[] {
    const { lastChanged } = this;
    const pages = this.state.pages.slice();
    const now = ++this.checkpoints;
    let busy = 0;
    for (let i = 0; i < changed.length; i++) if (now - lastChanged[changed[i]] <= BUSY_WITHIN) busy++;
    const shared = new ArrayBuffer(busy * PAGE_SIZE);
    for (let i = 0; i < changed.length; i++) {
      const page = changed[i];
      const isBusy = now - lastChanged[page] <= BUSY_WITHIN;
      pages[page] = isBusy ? new Int32Array(shared, --busy * PAGE_SIZE, PAGE_WORDS) : new Int32Array(PAGE_WORDS);
      this.livePages[page] ??= this.arena.words.subarray(this.startOf(page), this.startOf(page - 1));
      pages[page].set(this.livePages[page] as Page);
      lastChanged[page] = now;
    }
    return pages;
  }

  private setSize(size: number): void {
    const { arena } = this;
    arena.makeRoom(size);
    const count = pageCount(size - this.ramStart);
    this.livePages = new Array(count).fill(undefined);
    while (this.lastChanged.length < count) this.lastChanged.push(0);
    this.size = size;
    arena.words[Register.bytesEnd] = size;
    arena.words[Register.shortsEnd] = Math.max(0, size - 1);
    arena.words[Register.wordsEnd] = Math.max(0, size - 3);
    arena.words[Register.writableBytes] = Math.max(0, Math.min(size, this.writesEnd) - this.ramStart);
  }
}

function paged(size: number, mirrored: Uint8Array): MemoryState {
  const pages: Page[] = [];
  for (let end = mirrored.length; end > 0; end -= PAGE_SIZE) {
    pages.push(new Int32Array(mirrored.buffer, end - PAGE_SIZE, PAGE_WORDS));
  }
  return { size, pages };
}
