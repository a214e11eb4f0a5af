// Sends characters to streams. The common cases for the current stream are worked out once, as its route.

import { codePointsOf } from "../base/code-points.js";
import { LimitError } from "../base/errors.js";
import { BufferText } from "./buffer-text.js";
import { characterOf, toLatin1 } from "./characters.js";
import { FileMode, WindowType } from "./constants.js";
import { writeToFile } from "./file-encoding.js";
import type { Files } from "./files.js";
import type { GlkMemory } from "./glk-memory.js";
import {
  Encoding,
  type Model,
  newStream,
  type Stream,
  StreamKind,
  streamById,
  type Window,
  windowOf,
} from "./model.js";
import { changePen, type Pen } from "./styles.js";

const GENERAL = 0;
const TO_BUFFER = 1;
const TO_MEMORY = 2;
const TO_GRID = 3;

const HAS_SURROGATE = /[\ud800-\udfff]/;

export interface PrinterOwner {
  readonly model: Model;
  readonly files: Files;
  warn(message: string): void;
}

export class Printer {
  /** Stands for the null stream. Being read-only, it swallows everything. */
  private readonly nowhere = newStream(0, StreamKind.memory, 0, FileMode.read, Encoding.latin1, 0);
  private stream = this.nowhere;
  private route = GENERAL;
  /** The last window to have been current, and its text. Stories switch to a memory stream and back all the time. */
  private window: Window | undefined = undefined;
  private buffer = new BufferText();
  private readonly buffers = new Map<number, BufferText>();
  private outputLeft: number;

  constructor(
    private readonly glk: PrinterOwner,
    private readonly memory: GlkMemory,
    private readonly outputLimit: number,
  ) {
    this.outputLeft = outputLimit;
  }

  get current(): Stream {
    return this.stream;
  }

  select(stream: Stream = this.nowhere): void {
    this.stream = stream;
    this.glk.model.currentStream = stream.id;
    if (stream.kind === StreamKind.window) this.route = this.routeToWindow(stream.source);
    else this.route = stream.kind === StreamKind.memory && stream.mode !== FileMode.read ? TO_MEMORY : GENERAL;
  }

  /** Call when a window closes, or its echo stream or line request changes. */
  reroute(): void {
    const { streams, currentStream } = this.glk.model;
    this.window = undefined;
    this.select(streamById(streams, currentStream));
  }

  /** Drops all output that has not been shown. */
  reset(): void {
    this.buffers.clear();
    this.startTurn();
    this.reroute();
  }

  startTurn(): void {
    this.outputLeft = this.outputLimit;
  }

  bufferOf(id: number, pen?: Pen): BufferText {
    let buffer = this.buffers.get(id);
    if (!buffer) {
      buffer = new BufferText(pen);
      this.buffers.set(id, buffer);
    }
    return buffer;
  }

  forget(window: Window): void {
    this.buffers.delete(window.id);
  }

  putChar(code: number): void {
    const { route, stream } = this;
    if (route === TO_MEMORY) {
      stream.writeCount++;
      this.store(stream, code);
    } else if (route === TO_BUFFER) {
      stream.writeCount++;
      this.spend(1);
      this.buffer.text += characterOf(code);
    } else if (route === TO_GRID) {
      const window = this.window as Window;
      stream.writeCount++;
      window.grid?.put(code, window.pen);
    } else {
      this.write(stream, code);
    }
  }

  putText(text: string): void {
    const { route, stream } = this;
    if (route === TO_BUFFER) {
      stream.writeCount += HAS_SURROGATE.test(text) ? codePointsOf(text).length : text.length;
      this.spend(text.length);
      this.buffer.text += text;
      return;
    }
    let index = route === TO_MEMORY && stream.setAside === undefined ? this.storeText(stream, text) : 0;
    for (; index < text.length; index++) {
      let code = text.charCodeAt(index);
      if (code >= 0xd800) code = text.codePointAt(index) as number;
      if (code > 0xffff) index++;
      this.putChar(code);
    }
  }

  /** `call` is the name by which CheapGlk would warn of a pending line request. */
  write(stream: Stream, code: number, call = code >>> 0 > 0xff ? "put_char_uni" : "put_char"): void {
    if (stream.mode === FileMode.read) return;
    stream.writeCount++;
    if (stream.kind === StreamKind.memory) this.store(stream, code);
    else if (stream.kind === StreamKind.file) writeToFile(this.glk.files.of(stream), stream, code);
    else this.writeToWindow(windowOf(this.glk.model, stream.source), code, call);
  }

  /** Whether the stream's window is waiting for a line, and so refuses output. */
  isBlocked(stream: Stream): boolean {
    if (stream === this.stream && this.route !== GENERAL) return false;
    return stream.kind === StreamKind.window && windowOf(this.glk.model, stream.source).request?.kind === "line";
  }

  changePen(stream: Stream, change: Partial<Pen>): void {
    if (stream.kind !== StreamKind.window) return;
    const window = windowOf(this.glk.model, stream.source);
    window.pen = changePen(window.pen, change);
    if (window.type === WindowType.buffer) this.bufferOf(window.id).setPen(window.pen);
    const echo = this.echoOf(window);
    if (echo) this.changePen(echo, change);
  }

  echoOf({ echoStream }: Window): Stream | undefined {
    return echoStream === 0 ? undefined : streamById(this.glk.model.streams, echoStream);
  }

  /** Counts characters against the turn's limit. */
  spend(count: number): void {
    this.outputLeft -= count;
    if (this.outputLeft < 0) this.overflow();
  }

  private overflow(): never {
    throw new LimitError("LIMIT_OUTPUT", `the story printed more than ${this.outputLimit} characters in one turn`);
  }

  private routeToWindow(id: number): number {
    let { window } = this;
    if (window?.id !== id) {
      window = this.window = windowOf(this.glk.model, id);
      if (window.type === WindowType.buffer) this.buffer = this.bufferOf(id, window.pen);
    }
    if (window.echoStream !== 0 || window.request?.kind === "line") return GENERAL;
    return window.type === WindowType.buffer ? TO_BUFFER : TO_GRID;
  }

  private store(stream: Stream, code: number): void {
    const { position } = stream;
    if (position >= stream.length) return;
    stream.position = position + 1;
    if (stream.setAside !== undefined) stream.setAside[position] = code;
    else if (stream.encoding === Encoding.words) this.memory.writeWord(stream.source + 4 * position, code);
    else this.memory.writeByte(stream.source + position, toLatin1(code));
  }

  /** Kits print to memory for every comparison of texts. This stores the Latin-1 start of one, and gives its length. */
  private storeText(stream: Stream, text: string): number {
    const { memory } = this;
    const { position, source } = stream;
    const isWords = stream.encoding === Encoding.words;
    const room = Math.min(text.length, stream.length - position);
    let count = 0;
    for (; count < room; count++) {
      const code = text.charCodeAt(count);
      if (code > 0xff) break;
      if (isWords) memory.writeWord(source + 4 * (position + count), code);
      else memory.writeByte(source + position + count, code);
    }
    stream.position = position + count;
    stream.writeCount += count;
    return count;
  }

  private writeToWindow(window: Window, code: number, call: string): void {
    if (window.request?.kind === "line") {
      this.glk.warn(`${call}: window has pending line request`);
      return;
    }
    if (window.type === WindowType.buffer) {
      this.spend(1);
      this.bufferOf(window.id, window.pen).text += characterOf(code);
    } else {
      window.grid?.put(code, window.pen);
    }
    const echo = this.echoOf(window);
    if (echo) this.write(echo, code, call);
  }
}
