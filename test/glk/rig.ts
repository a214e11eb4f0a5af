// A Glk on a plain block of memory, with the test in the story's place.

import * as assert from "uvu/assert";
import { type InterplayError, StoryFault } from "../../src/base/errors.js";
import { plainText } from "../../src/glk/buffer-text.js";
import type { FileStore } from "../../src/glk/file-store.js";
import { GLK_FUNCTIONS } from "../../src/glk/functions/table.js";
import { Glk, type GlkMemory, type GlkOptions } from "../../src/glk/glk.js";
import type { GlkOteEvent, GlkOteUpdate, TextRun } from "../../src/glk/protocol.js";

export const [PAIR, BLANK, BUFFER, GRID, GRAPHICS] = [1, 2, 3, 4, 5];
export const [LEFT, RIGHT, ABOVE, BELOW, FIXED, PROPORTIONAL] = [0, 1, 2, 3, 0x10, 0x20];
export const [WRITE, READ, READ_WRITE, APPEND] = [1, 2, 3, 5];
export const [DATA, SAVE, TRANSCRIPT, TEXT] = [0, 1, 2, 0x100];
export const STACK = -1;
/** Addresses with room after them. */
export const [EVENT, ARRAY, OTHER_ARRAY] = [0x40, 0x1000, 0x8000];
export const INIT: GlkOteEvent = {
  type: "init",
  metrics: { width: 80, height: 24 },
  support: ["timer", "hyperlinks", "mouse", "colors"],
};

const SELECTORS = new Map(GLK_FUNCTIONS.map(([selector, name]) => [name, selector]));

export function codes(text: string): number[] {
  return Array.from(text, (character) => character.codePointAt(0) as number);
}

export class TestMemory implements GlkMemory {
  readonly view = new DataView(new ArrayBuffer(0x20000));
  readonly stack: number[] = [];
  readonly strings: string[] = [];
  readByte = (address: number): number => this.view.getUint8(this.check(address, 1));
  readWord = (address: number): number => this.view.getInt32(this.check(address, 4));
  writeByte = (address: number, value: number): void => this.view.setUint8(this.check(address, 1), value);
  writeWord = (address: number, value: number): void => this.view.setInt32(this.check(address, 4), value);
  push = (value: number): void => void this.stack.push(value);
  pop = (): number => this.stack.pop() ?? 0;
  readString = (address: number): number[] => codes(this.strings[address - 1] ?? "");

  private check(address: number, size: number): number {
    if (address >= 0 && address + size <= this.view.byteLength) return address;
    throw new StoryFault("BAD_ADDRESS", `no memory at ${address}`);
  }
}

export class MapStore implements FileStore {
  readonly files = new Map<string, Uint8Array>();
  failure: InterplayError | undefined;
  read = (name: string): Uint8Array | undefined => this.files.get(name);
  remove = (name: string): void => void this.files.delete(name);

  write(name: string, bytes: Uint8Array): void {
    if (this.failure) throw this.failure;
    this.files.set(name, bytes);
  }

  text(name: string): string | undefined {
    return this.files.has(name) ? new TextDecoder().decode(this.files.get(name)) : undefined;
  }
}

export function bufferText({ content = [] }: GlkOteUpdate, id?: number): string {
  const changes = content.filter((change) => id === undefined || change.id === id);
  return changes.map((change) => ("text" in change ? plainText(change.text ?? []) : "")).join("");
}

export function throwsCode(work: () => unknown, code: string, message: string): void {
  try {
    work();
  } catch (error) {
    assert.is((error as InterplayError).code, code, String(error));
    assert.match((error as Error).message, message);
    return;
  }
  assert.unreachable(`expected ${code}: ${message}`);
}

export class Rig {
  readonly memory = new TestMemory();
  readonly glk: Glk;
  readonly called = new Set<string>();
  /** A buffer window with the rock 201, which starts as current. */
  main = 0;

  constructor(options: Partial<GlkOptions> = {}, start = true) {
    this.glk = new Glk({ memory: this.memory, ...options });
    if (!start) return;
    this.glk.accept(INIT);
    this.main = this.call("window_open", 0, 0, 0, BUFFER, 201);
    this.call("set_window", this.main);
    this.glk.update();
    this.called.clear();
  }

  /** A string argument becomes a string object. */
  call(name: string, ...args: (number | string)[]): number {
    this.called.add(name);
    const words = args.map((argument) =>
      typeof argument === "string" ? this.memory.strings.push(argument) : argument,
    );
    return this.glk.call(SELECTORS.get(name) as number, words);
  }

  /** What a call pushes on the stack. */
  pushed(name: string, ...args: number[]): number[] {
    this.call(name, ...args);
    return this.memory.stack.splice(0);
  }

  split(type = GRID, size = 2, method = ABOVE | FIXED, window = this.main): number {
    return this.call("window_open", window, method, size, type, 202);
  }

  openFile(name: string, mode: number, usage = DATA, unicode = false): number {
    const fileref = this.call("fileref_create_by_name", usage, name, 0);
    const stream = this.call(unicode ? "stream_open_file_uni" : "stream_open_file", fileref, mode, 0);
    this.call("fileref_destroy", fileref);
    return stream;
  }

  writeFile(name: string, text: string, mode = WRITE): void {
    const stream = this.openFile(name, mode);
    this.call("put_string_stream", stream, text);
    this.call("stream_close", stream, 0);
  }

  readFile(name: string): string | undefined {
    const stream = this.openFile(name, READ);
    if (stream === 0) return undefined;
    const bytes = this.glk.readBytes(stream) ?? [];
    this.call("stream_close", stream, 0);
    return String.fromCharCode(...bytes);
  }

  /** A memory stream that reads `text`. */
  reading(text: string): number {
    return this.call("stream_open_memory_uni", OTHER_ARRAY, this.setWords(OTHER_ARRAY, codes(text)), READ, 0);
  }

  setWords(address: number, values: readonly number[]): number {
    for (const [index, value] of values.entries()) this.memory.writeWord(address + 4 * index, value);
    return values.length;
  }

  setBytes(address: number, text: string): number {
    for (const [index, value] of codes(text).entries()) this.memory.writeByte(address + index, value);
    return text.length;
  }

  words(address: number, count: number): number[] {
    return Array.from({ length: count }, (_, index) => this.memory.readWord(address + 4 * index));
  }

  wordText(address: number, count: number): string {
    return String.fromCodePoint(...this.words(address, count));
  }

  byteText(address: number, count: number): string {
    return String.fromCharCode(...new Uint8Array(this.memory.view.buffer, address, count));
  }

  /** Waits, and gives the event structure that an event produces. */
  answer(event: GlkOteEvent): number[] {
    this.call("select", EVENT);
    assert.equal(this.glk.accept(event), { result: 0 });
    return this.words(EVENT, 4);
  }

  shown(id = this.main): string {
    return bufferText(this.glk.update(), id);
  }

  runs(id = this.main): TextRun[] {
    const change = this.glk.update().content?.find((other) => other.id === id);
    return (change && ("lines" in change ? change.lines : change.text))?.flatMap((line) => line.content ?? []) ?? [];
  }

  gridLines(id: number): string[] {
    const change = this.glk.redraw().content?.find((other) => other.id === id);
    return change && "lines" in change ? change.lines.map((line) => plainText([line]).slice(1).trimEnd()) : [];
  }

  warnings(): string[] {
    return this.glk.update().warnings ?? [];
  }
}

/** Keyed by the function under test, which each case must call. */
export type Cases = Record<string, (rig: Rig) => void>;
