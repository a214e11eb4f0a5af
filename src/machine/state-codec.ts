// Saved states to plain data and back. What is read is checked against the image, since it cannot be trusted.

import { FileError } from "../base/errors.js";
import { damaged, packWords } from "../image/bytes.js";
import { Fields } from "../image/fields.js";
import { MAX_MEMORY, PAGE_SIZE, toWord } from "../image/image.js";
import { forEachRun, RunWriter } from "../image/runs.js";
import { ENTRY, type Frame, onTopOf } from "./call-chain.js";
import type { Machine } from "./machine.js";
import { type MemoryState, type Page, pageCount } from "./memory.js";
import { RANDOM_WORDS } from "./random.js";
import { STACK_WORDS } from "./stack.js";
import { type HeapState, type MachineState, type SavedState, SETTING_WORDS } from "./state.js";

const MAX_UNDO_STATES = 1000;

function bytesOf(page: Page): Uint8Array {
  return new Uint8Array(page.buffer, page.byteOffset, PAGE_SIZE);
}

/** Says which build a state belongs to. */
export function encodeOwner({ image }: Machine): object {
  return { layoutVersion: image.layoutVersion, story: image.fingerprint };
}

export function checkOwner({ image }: Machine, fields: Fields): void {
  if (fields.integer("layoutVersion") === image.layoutVersion && fields.text("story") === image.fingerprint) return;
  throw new FileError("FILE_OTHER_STORY", "it was saved from another story, or from another build of this one");
}

/** Memory is stored as its differences from `base`. */
export function encodeSaved(machine: Machine, state: SavedState, base = machine.memory.initial): object {
  const runs = new RunWriter();
  state.memory.pages.forEach((page, index) => {
    const old = base.pages[index] ?? machine.memory.zeroPage;
    if (page !== old) runs.add(index * PAGE_SIZE, bytesOf(page), bytesOf(old));
  });
  const frames: object[] = [];
  for (let frame = state.frames; frame; frame = frame.caller) {
    frames.push({ function: frame.function, site: frame.site, values: packWords(frame.values), base: frame.base });
  }
  return {
    memorySize: state.memory.size,
    memory: runs.finish(),
    heapStart: state.heap.start,
    heapBlocks: packWords(state.heap.blocks),
    globals: packWords(state.globals),
    stack: packWords(state.stack),
    frames: frames.reverse(),
  };
}

export function encodeMachineState(machine: Machine, state: MachineState, withUndo: boolean): object {
  const undo = withUndo ? state.undo.slice(-MAX_UNDO_STATES) : [];
  return {
    saved: encodeSaved(machine, state.saved),
    // Each undo state is close to the one after it.
    undo: undo.map((saved, i) => encodeSaved(machine, saved, (undo[i + 1] ?? state.saved).memory)),
    random: packWords(state.random),
    settings: packWords(state.settings),
  };
}

export class StateDecoder {
  /** A few bytes of a file can ask for a whole page, so there is a limit to how many they get. */
  private pagesLeft: number;
  private readonly largestSize: number;

  constructor(
    private readonly machine: Machine,
    memoryLimit: number,
  ) {
    this.largestSize = Math.min(MAX_MEMORY, machine.memory.initial.size + memoryLimit);
    this.pagesLeft = 2 * pageCount(this.largestSize);
  }

  machineState(fields: Fields): MachineState {
    const saved = this.saved(fields.group("saved"));
    const stored = fields.list("undo");
    if (stored.length > MAX_UNDO_STATES) fields.refuse("undo");
    const undo: SavedState[] = [];
    for (const item of stored.toReversed()) undo.unshift(this.saved(new Fields(item), (undo[0] ?? saved).memory));
    return {
      saved,
      undo,
      random: fields.words("random", RANDOM_WORDS),
      settings: fields.words("settings", SETTING_WORDS),
    };
  }

  saved(fields: Fields, base = this.machine.memory.initial): SavedState {
    const memory = this.memory(fields, base);
    const stack = this.words(fields, "stack");
    if (stack.length > STACK_WORDS) fields.refuse("stack");
    return {
      memory,
      heap: this.heap(fields, memory.size),
      globals: this.words(fields, "globals", this.machine.globals.length),
      stack,
      frames: fields.list("frames").reduce<Frame | undefined>((caller, item) => {
        return this.frame(new Fields(item), caller, stack.length);
      }, undefined),
    };
  }

  private words(fields: Fields, name: string, count?: number): Int32Array {
    const words = fields.words(name, count);
    return this.machine.image.wordSize === 4 ? words : words.map((word) => toWord(word, 2));
  }

  private memory(fields: Fields, base: MemoryState): MemoryState {
    const { initial, ramStart, zeroPage } = this.machine.memory;
    const size = fields.integer("memorySize", initial.size);
    if (size > this.largestSize) {
      throw new FileError("FILE_TOO_LARGE", `it needs ${size} bytes of memory, and the limit is ${this.largestSize}`);
    }
    const pages = Array.from({ length: pageCount(size - ramStart) }, (_, i) => base.pages[i] ?? zeroPage);
    let copied = -1;
    forEachRun(fields.bytes("memory"), pages.length * PAGE_SIZE, (address, bytes) => {
      const index = Math.floor(address / PAGE_SIZE);
      if (bytes.length === 0 || (address % PAGE_SIZE) + bytes.length > PAGE_SIZE) fields.refuse("memory");
      if (index !== copied && this.pagesLeft-- === 0) throw damaged("it holds more memory than a game can have");
      if (index !== copied) pages[index] = pages[index].slice();
      copied = index;
      bytesOf(pages[index]).set(bytes, address % PAGE_SIZE);
    });
    return { size, pages };
  }

  private heap(fields: Fields, size: number): HeapState {
    const start = fields.integer("heapStart", 0, size);
    const blocks = Array.from(fields.words("heapBlocks"));
    let end = Math.max(start, this.machine.memory.initial.size);
    if (blocks.length > 0 ? start !== end : start !== 0) fields.refuse("heapStart");
    for (let i = 0; i < blocks.length; i += 2) {
      if (!(blocks[i] >= end && blocks[i + 1] > 0 && blocks[i] + blocks[i + 1] <= size)) fields.refuse("heapBlocks");
      end = blocks[i] + blocks[i + 1];
    }
    return { start, blocks };
  }

  private frame(fields: Fields, caller: Frame | undefined, stackHeight: number): Frame {
    const index = fields.integer("function", 0, this.machine.image.functionFlags.length - 1);
    const site = fields.integer("site", ENTRY);
    const count = site === ENTRY ? 0 : this.machine.code.valueCount(index, site);
    if (count < 0) fields.refuse("site");
    const values = Array.from(this.words(fields, "values", count));
    return onTopOf(caller, { function: index, site, values, base: fields.integer("base", 0, stackHeight) });
  }
}
