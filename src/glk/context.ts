// What every Glk function works with: the model, the story's memory, and the Glulx conventions for arguments.

import { type FileError, LimitError, StoryFault } from "../base/errors.js";
import { DEFAULT_OUTPUT_LIMIT, MAX_BULK_WORK, MAX_WARNINGS, ON_STACK, Style } from "./constants.js";
import type { FileStore, Resources } from "./file-store.js";
import { Files } from "./files.js";
import type { GlkMemory } from "./glk-memory.js";
import {
  type Ability,
  byId,
  type Fileref,
  type Model,
  mainWindow,
  newModel,
  type Stream,
  streamById,
  type Window,
} from "./model.js";
import { News } from "./news.js";
import { Printer } from "./printer.js";
import { changePen, PLAIN_PEN } from "./styles.js";

export interface GlkOptions {
  memory: GlkMemory;
  /** Without one, files live in Glk's state. */
  files?: FileStore | undefined;
  resources?: Resources | undefined;
  /** Milliseconds since 1970. */
  clock?: (() => number) | undefined;
  /** "cheap" behaves as CheapGlk does. */
  display?: "full" | "cheap" | undefined;
  /** Characters printed to buffer windows in one turn. */
  outputLimit?: number | undefined;
}

/** The id of the cheap display's one window. It is also where CheapGlk's warnings go while no window is open. */
export const CHEAP_WINDOW = 1;

const NOTICE_PEN = changePen(PLAIN_PEN, { style: Style.note });

export class GlkContext {
  model: Model = newModel();
  readonly memory: GlkMemory;
  readonly resources: Resources | undefined;
  readonly clock: () => number;
  readonly cheap: boolean;
  readonly files: Files;
  readonly printer: Printer;
  /** The function being run, without its "glk_". */
  calling = "";
  news = new News();
  /** When the timer last started or fired, by the clock. */
  timerStart: number | undefined = undefined;
  private bulkWork = 0;

  constructor(options: GlkOptions) {
    this.memory = options.memory;
    this.resources = options.resources;
    this.clock = options.clock ?? Date.now;
    this.cheap = options.display === "cheap";
    this.files = new Files(this, options.files);
    this.printer = new Printer(this, options.memory, options.outputLimit ?? DEFAULT_OUTPUT_LIMIT);
  }

  startTurn(): void {
    this.bulkWork = 0;
    this.printer.startTurn();
  }

  has(ability: Ability): boolean {
    return !this.cheap && this.model.abilities.includes(ability);
  }

  /** Misuse that Glulxe would stop for. */
  fault(problem: string): never {
    const name = this.calling.startsWith("garglk_") ? this.calling : `glk_${this.calling}`;
    throw new StoryFault("GLK_MISUSE", `${name} ${problem}`);
  }

  /** Misuse that the story carries on from. The wording is CheapGlk's, since the cheap display prints it. */
  warn(message: string): void {
    if (!this.cheap) {
      this.report(message);
      return;
    }
    const line = `Glk library error: ${message}\n`;
    this.printer.spend(line.length);
    this.printer.bufferOf(CHEAP_WINDOW).text += line;
  }

  /** Adds to the update's warnings. */
  report(message: string): void {
    const { warnings } = this.news;
    if (warnings.length < MAX_WARNINGS && !warnings.includes(message)) warnings.push(message);
  }

  notice(text: string): void {
    const window = mainWindow(this.model);
    if (window) this.printer.bufferOf(window.id, window.pen).addLine(NOTICE_PEN, text, window.request !== undefined);
    else this.report(text);
  }

  fileProblem(error: FileError): void {
    // A story can fail to write a file again and again, so these count as its output.
    if (this.model.phase === "running") this.printer.spend(error.message.length);
    // The cheap display shows only what CheapGlk would.
    if (this.cheap) this.report(error.message);
    else this.notice(`[${error.message}]`);
  }

  /** Null is allowed; any other id must name a window. */
  windowOrNull(id: number): Window | undefined {
    return id === 0 ? undefined : (byId(this.model.windows, id) ?? this.noSuch("window", id));
  }

  streamOrNull(id: number): Stream | undefined {
    return id === 0 ? undefined : (streamById(this.model.streams, id) ?? this.noSuch("stream", id));
  }

  filerefOrNull(id: number): Fileref | undefined {
    return id === 0 ? undefined : (byId(this.model.filerefs, id) ?? this.noSuch("file reference", id));
  }

  /** Null draws a warning, and the caller then does nothing. */
  window(id: number, warning?: string): Window | undefined {
    if (id === 0) this.warn(warning ?? `${this.calling}: invalid id.`);
    return this.windowOrNull(id);
  }

  stream(id: number, warning?: string): Stream | undefined {
    if (id === 0) this.warn(warning ?? `${this.calling}: invalid ref`);
    return this.streamOrNull(id);
  }

  fileref(id: number, warning?: string): Fileref | undefined {
    if (id === 0) this.warn(warning ?? `${this.calling}: invalid ref`);
    return this.filerefOrNull(id);
  }

  noSuch(kind: string, id: number): never {
    return this.fault(`was given ${kind} ${id}, which does not exist`);
  }

  required(address: number): number {
    return address !== 0 ? address : this.fault("was given 0 where it needs an address");
  }

  /** Writes field `index` of a result, which null discards. Fields must be written in order. */
  giveBack(reference: number, value: number, index = 0): void {
    if (reference === ON_STACK) this.memory.push(value | 0);
    else if (reference !== 0) this.memory.writeWord(reference + 4 * index, value | 0);
  }

  giveStruct(reference: number, fields: readonly number[]): void {
    for (let index = 0; index < fields.length; index++) this.giveBack(reference, fields[index], index);
  }

  takeStruct(reference: number, count: number): number[] {
    if (reference !== ON_STACK) return this.readArray(reference, count, true);
    const pop = (): number => this.memory.pop?.() ?? this.fault("cannot take a structure from the stack");
    return Array.from({ length: count }, () => pop() | 0);
  }

  readArray(address: number, length: number, words: boolean): number[] {
    const { memory } = this;
    const count = this.checkArray(address, length, words);
    this.work(count);
    const values: number[] = [];
    for (let index = 0; index < count; index++) {
      values.push(words ? memory.readWord(address + 4 * index) | 0 : memory.readByte(address + index));
    }
    return values;
  }

  writeElement(address: number, index: number, value: number, words: boolean): void {
    if (words) this.memory.writeWord(address + 4 * index, value);
    else this.memory.writeByte(address + index, value);
  }

  /** Faults unless the whole array is in memory. Returns its length, unsigned. */
  checkArray(address: number, length: number, words: boolean): number {
    const count = length >>> 0;
    const last = (this.required(address) >>> 0) + count * (words ? 4 : 1) - 1;
    if (last > 0x7fffffff) this.fault(`was given an array of ${count} at ${address}, which is outside memory`);
    if (count > 0) this.memory.readByte(last);
    return count;
  }

  work(units: number): void {
    this.bulkWork += units;
    if (this.bulkWork <= MAX_BULK_WORK) return;
    throw new LimitError("LIMIT_WORK", "the story gave Glk too much work in one turn; it may be in an endless loop");
  }
}
