// Glk as the engine sees it: calls from the story on one side, and the display's events and updates on the other.

import { FILE_WORK, FileMode, Style, Usage, WindowType } from "./constants.js";
import { CHEAP_WINDOW, GlkContext, type GlkOptions } from "./context.js";
import { acceptEvent } from "./events.js";
import { END_OF_STREAM } from "./file-encoding.js";
import { contentsOf, readCharacter } from "./functions/streams.js";
import { exit } from "./functions/system.js";
import { callFunction } from "./functions/table.js";
import { openWindow } from "./functions/windows.js";
import { canRead, copyModel, Encoding, type Model, mainWindow, StreamKind, streamById } from "./model.js";
import { News } from "./news.js";
import type { Printer } from "./printer.js";
import type { GlkOteEvent, GlkOteUpdate } from "./protocol.js";
import { startRedraw, takeUpdate } from "./update.js";

export type { GlkOptions } from "./context.js";
export type { GlkMemory } from "./glk-memory.js";
export { decodeGlkState, encodeGlkState } from "./state.js";

/** Glk at one moment, less the output that it has yet to show. Nothing ever changes it. */
export type GlkState = Readonly<Model>;

const STREAM_OPEN_FILE = 0x42;
const STREAM_CLOSE = 0x44;
const FILEREF_CREATE_BY_PROMPT = 0x62;
const FILEREF_DESTROY = 0x63;

export class Glk {
  private readonly context: GlkContext;
  private readonly printer: Printer;

  constructor(options: GlkOptions) {
    this.context = new GlkContext(options);
    this.printer = this.context.printer;
  }

  /** The story is stopped until an event comes. That is so before the "init" event, too. */
  get waiting(): boolean {
    const { phase } = this.context.model;
    return phase !== "running" && phase !== "exited";
  }

  get exited(): boolean {
    return this.context.model.phase === "exited";
  }

  /** Calls a function as the @glk opcode does. The result is a signed word. */
  call(selector: number, args: ArrayLike<number>): number {
    return callFunction(this.context, selector, args);
  }

  putChar(codePoint: number): void {
    this.printer.putChar(codePoint);
  }

  putText(text: string): void {
    this.printer.putText(text);
  }

  /** Returns the blocked call's result if the story is to run again. A bad event throws, and changes nothing. */
  accept(event: GlkOteEvent): { result: number } | undefined {
    const result = acceptEvent(this.context, event);
    return result === undefined ? undefined : { result };
  }

  update(): GlkOteUpdate {
    return takeUpdate(this.context);
  }

  /** An update for a display that has seen nothing: all but the old text of buffer windows. */
  redraw(): GlkOteUpdate {
    startRedraw(this.context);
    return takeUpdate(this.context);
  }

  exit(): void {
    exit(this.context);
  }

  /** What the main window has been sent since the last update. */
  pendingText(): string {
    const window = mainWindow(this.context.model);
    if (window) return this.printer.bufferOf(window.id, window.pen).plainText();
    return this.context.cheap ? this.printer.bufferOf(CHEAP_WINDOW).plainText() : "";
  }

  /** Shows a message of the interpreter's on a line of its own in the main window. */
  notice(text: string): void {
    this.printer.spend(text.length);
    this.context.notice(text);
  }

  /** Opens a buffer window if there is no window at all, and makes the main window current. */
  openMainWindow(): void {
    const { model } = this.context;
    if (model.root === 0) openWindow(this.context, 0, 0, 0, WindowType.buffer, 0);
    const window = mainWindow(model);
    if (window) this.printer.select(streamById(model.streams, window.stream));
  }

  /** Prints a quotation to the current stream in the block quote style, as Inform 6 does with no library. */
  showBox(lines: readonly string[]): void {
    const { printer } = this;
    printer.changePen(printer.current, { style: Style.blockQuote });
    for (const line of lines) printer.putText(`${line}\n`);
    printer.changePen(printer.current, { style: Style.normal });
  }

  /** Blocks on a file prompt. Pass the result that `accept` then gives to `takeSavedGame`. */
  askForSavedGame(): void {
    this.call(FILEREF_CREATE_BY_PROMPT, [Usage.savedGame, FileMode.read, 0]);
  }

  /** Reads the chosen file, if there is one, and destroys the reference to it. */
  takeSavedGame(fileref: number): Uint8Array | undefined {
    if (fileref === 0) return undefined;
    const stream = this.call(STREAM_OPEN_FILE, [fileref, FileMode.read, 0]);
    const bytes = this.readBytes(stream);
    if (stream !== 0) this.call(STREAM_CLOSE, [stream, 0]);
    this.call(FILEREF_DESTROY, [fileref]);
    return bytes;
  }

  /** Writes a saved game. A file is stored at once, so that false can tell the story of a full disk. */
  writeBytes(streamId: number, bytes: Uint8Array): boolean {
    const { model, files } = this.context;
    const stream = streamById(model.streams, streamId);
    if (!stream || stream.mode === FileMode.read) return false;
    this.context.work(FILE_WORK + bytes.length);
    for (let index = 0; index < bytes.length; index++) this.printer.write(stream, bytes[index]);
    return stream.kind !== StreamKind.file || files.storeOrAbandon(files.of(stream));
  }

  /** The rest of a stream, or undefined if it cannot be read. */
  readBytes(streamId: number): Uint8Array | undefined {
    const { context } = this;
    const stream = streamById(context.model.streams, streamId);
    if (!stream || !canRead(stream)) return undefined;
    const contents = stream.kind === StreamKind.memory ? undefined : contentsOf(context, stream);
    const left = Math.max(0, (contents ?? stream).length - stream.position);
    context.work(left);
    if (contents && stream.encoding === Encoding.latin1) {
      stream.readCount += left;
      stream.position += left;
      return new Uint8Array(contents.bytes.subarray(stream.position - left, stream.position));
    }
    const bytes = new Uint8Array(left);
    let count = 0;
    for (let code = readCharacter(context, stream); code !== END_OF_STREAM; code = readCharacter(context, stream)) {
      bytes[count++] = code;
    }
    return bytes.subarray(0, count);
  }

  checkpoint(): GlkState {
    this.context.files.storeAll();
    return copyModel(this.context.model);
  }

  /** Goes back to a state, which may be another instance's. Output that has not been shown is dropped. */
  rollback(state: GlkState): void {
    const { context } = this;
    // No longer running, so that a failure to store the transcript is not charged to the story.
    context.model.phase = "exited";
    context.files.abandonTurn();
    context.model = copyModel(state);
    context.news = new News();
    context.startTurn();
    this.printer.reset();
  }
}
