// Saved states to plain data and back. What is read is checked against the image, since it cannot be trusted.

import { FileError } from "../base/errors.js";
import { STACK_WORDS } from "../codegen/arena-layout.js";
import { ByteReader, ByteWriter, packWords } from "../image/bytes.js";
import { Fields } from "../image/fields.js";
import { MAX_MEMORY, PAGE_SIZE, toWord } from "../image/image.js";
import { forEachRun, RunWriter } from "../image/runs.js";
import { ENTRY, type Frame, onTopOf } from "./call-chain.js";
import type { MachineCore } from "./core.js";
import { type MemoryState, mirroredBytes, pageCount } from "./memory.js";
import { RANDOM_WORDS } from "./random.js";
import {
  type Calls,
  type HeapState,
  type MachineState,
  type SavedState,
  SETTING_WORDS,
  type StoredCalls,
} from "./state.js";
import { MAX_UNDO_BYTES, PAGE_REFERENCE_BYTES } from "./undo-history.js";

interface Owner extends MachineCore {
  readonly runtime?: { readonly storedCalls?: StoredCalls };
}

const MAX_UNDO_STATES = 1000;
/** About what a frame takes in memory, besides its values. */
const FRAME_BYTES = 128;
/** The same, for the shortest frames of a story file's own stack. */
const BYTES_PER_STORED_BYTE = 16;

/** Says which build a state belongs to. */
export function encodeOwner({ image }: MachineCore): object {
  return { layoutVersion: image.layoutVersion, story: image.fingerprint };
}

export function checkOwner({ image }: MachineCore, fields: Fields): void {
  if (fields.integer("layoutVersion") === image.layoutVersion && fields.text("story") === image.fingerprint) return;
  throw new FileError("FILE_OTHER_STORY", "it was saved from another story, or from another build of this one");
}

/** For each global that differs: the gap since the last one, and its value. */
function encodeGlobals(globals: Int32Array, base: Int32Array): Uint8Array {
  const writer = new ByteWriter();
  for (let index = 0, next = 0; index < globals.length; index++) {
    if (globals[index] === base[index]) continue;
    writer.unsigned(index - next);
    writer.signed(globals[index]);
    next = index + 1;
  }
  return writer.finish();
}

/** From the outermost frame in: its function, site, base, number of values, and values. */
function encodeFrames(innermost: Frame | undefined): Uint8Array {
  const frames: Frame[] = [];
  for (let frame = innermost; frame; frame = frame.caller) frames.push(frame);
  const writer = new ByteWriter();
  for (const { function: index, site, base, values } of frames.reverse()) {
    writer.unsigned(index);
    writer.signed(site);
    writer.unsigned(base);
    writer.unsigned(values.length);
    for (const value of values) writer.signed(value);
  }
  return writer.finish();
}

/** Memory and globals are stored as their differences from `base`. */
export function encodeSaved(machine: Owner, state: SavedState, base = machine.beginning()): object {
  const runs = new RunWriter();
  const calls = machine.runtime?.storedCalls?.encode(state);
  state.memory.pages.forEach((page, index) => {
    const old = base.memory.pages[index] ?? machine.memory.zeroPage;
    if (page !== old) runs.addMirrored(index * PAGE_SIZE, page, old);
  });
  return {
    memorySize: state.memory.size,
    memory: runs.finish(),
    heapStart: state.heap.start,
    heapBlocks: packWords(state.heap.blocks),
    globals: encodeGlobals(state.globals, base.globals),
    ...(calls ? { calls } : { stack: packWords(state.stack), frames: encodeFrames(state.frames) }),
  };
}

export function encodeMachineState(machine: Owner, state: MachineState, withUndo: boolean): object {
  const undo = withUndo ? state.undo.slice(-MAX_UNDO_STATES) : [];
  return {
    // Each state is close to the one before it.
    undo: undo.map((saved, i) => encodeSaved(machine, saved, undo[i - 1])),
    saved: encodeSaved(machine, state.saved, undo.at(-1)),
    random: packWords(state.random),
    settings: packWords(state.settings),
  };
}

export class StateDecoder {
  /** A few bytes of a file can ask for a whole page, so there is a limit to what they get. */
  private bytesLeft: number;
  private readonly largestSize: number;

  constructor(
    private readonly machine: Owner,
    memoryLimit: number,
  ) {
    this.largestSize = Math.min(MAX_MEMORY, machine.memory.initial.size + memoryLimit);
    // The oldest undo state and the game itself may each be whole.
    this.bytesLeft = 2 * pageCount(this.largestSize) * (PAGE_SIZE + PAGE_REFERENCE_BYTES) + MAX_UNDO_BYTES;
  }

  machineState(fields: Fields): MachineState {
    const stored = fields.list("undo");
    if (stored.length > MAX_UNDO_STATES) fields.refuse("undo");
    const undo: SavedState[] = [];
    for (const item of stored) undo.push(this.saved(new Fields(item), undo.at(-1)));
    return {
      saved: this.saved(fields.group("saved"), undo.at(-1)),
      undo,
      random: fields.words("random", RANDOM_WORDS),
      settings: fields.words("settings", SETTING_WORDS),
    };
  }

  saved(fields: Fields, base = this.machine.beginning()): SavedState {
    const memory = this.memory(fields, base.memory);
    return {
      memory,
      heap: this.heap(fields, memory.size),
      globals: this.globals(fields, base.globals),
      ...this.calls(fields, memory),
    };
  }

  private calls(fields: Fields, memory: MemoryState): Calls {
    const stored = this.machine.runtime?.storedCalls;
    if (stored) {
      this.spend(BYTES_PER_STORED_BYTE * fields.bytes("calls").length);
      return stored.decode(fields.bytes("calls"), memory);
    }
    const stack = fields.words("stack").map((word) => this.word(word));
    if (stack.length > STACK_WORDS) fields.refuse("stack");
    return { stack, frames: this.frames(fields, stack.length) };
  }

  private spend(bytes: number): void {
    this.bytesLeft -= bytes;
    if (this.bytesLeft < 0) throw new FileError("FILE_TOO_LARGE", "it holds more memory than a game can have");
  }

  private word(value: number): number {
    return toWord(value, this.machine.image.wordSize);
  }

  private globals(fields: Fields, base: Int32Array): Int32Array {
    this.spend(base.byteLength);
    const globals = base.slice();
    const reader = new ByteReader(fields.bytes("globals"));
    for (let index = 0; reader.remaining > 0; index++) {
      index += reader.unsigned();
      if (index >= globals.length) fields.refuse("globals");
      globals[index] = this.word(reader.signed());
    }
    return globals;
  }

  private memory(fields: Fields, base: MemoryState): MemoryState {
    const { initial, ramStart, zeroPage } = this.machine.memory;
    const size = fields.integer("memorySize", initial.size);
    if (size > this.largestSize) {
      throw new FileError("FILE_TOO_LARGE", `it needs ${size} bytes of memory, and the limit is ${this.largestSize}`);
    }
    const count = pageCount(size - ramStart);
    this.spend(count * PAGE_REFERENCE_BYTES);
    const pages = base.pages.slice(0, count);
    while (pages.length < count) pages.push(zeroPage);
    const runs = fields.bytes("memory");
    let copied = -1;
    let page = mirroredBytes(zeroPage);
    forEachRun(runs, pages.length * PAGE_SIZE, (address, start, length) => {
      const index = Math.floor(address / PAGE_SIZE);
      const offset = address % PAGE_SIZE;
      if (length === 0 || offset + length > PAGE_SIZE) fields.refuse("memory");
      if (index !== copied) {
        this.spend(PAGE_SIZE);
        pages[index] = pages[index].slice();
        page = mirroredBytes(pages[index]);
        copied = index;
      }
      for (let at = 0; at < length; at++) page[PAGE_SIZE - 1 - offset - at] = runs[start + at];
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

  private frames(fields: Fields, stackHeight: number): Frame | undefined {
    const { image, code } = this.machine;
    const reader = new ByteReader(fields.bytes("frames"));
    let frame: Frame | undefined;
    while (reader.remaining > 0) {
      const [index, site, base, count] = [reader.unsigned(), reader.signed(), reader.unsigned(), reader.unsigned()];
      if (index >= image.functionFlags.length || site < ENTRY || base > stackHeight) fields.refuse("frames");
      if (count !== (site === ENTRY ? 0 : code.valueCount(index, site))) fields.refuse("frames");
      this.spend(FRAME_BYTES + 8 * count);
      const values: number[] = [];
      while (values.length < count) values.push(this.word(reader.signed()));
      frame = onTopOf(frame, { function: index, site, values, base });
    }
    return frame;
  }
}
