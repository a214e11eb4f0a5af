// Glk's functions that open, close, seek in and read from streams.

import { FileError } from "../../base/errors.js";
import { toLatin1 } from "../characters.js";
import { FILE_WORK, FileMode, MAX_FILE_BYTES, MAX_STREAMS, NEWLINE, Usage } from "../constants.js";
import type { GlkContext } from "../context.js";
import { END_OF_STREAM, readFromBytes } from "../file-encoding.js";
import { canRead, Encoding, newStream, nextId, type Stream, StreamKind, streamById } from "../model.js";
import type { OpenFile } from "../open-file.js";
import { type GlkRow, type Implementation, iterate } from "./row.js";

export const FILE_MODES: readonly number[] = Object.values(FileMode);

/** The longest memory stream. Stories pass 0x7FFFFFFF to mean "long enough"; this keeps lengths small integers. */
export const MAX_MEMORY_STREAM = 2 ** 28;
/** The longest memory stream that is kept safe from another on the same buffer. */
export const MAX_SET_ASIDE = 2 ** 12;

const MAX_POSITION = 2 ** 31 - 1;
const SEEK_CURRENT = 1;
const SEEK_END = 2;

export function addStream(
  glk: GlkContext,
  kind: number,
  rock: number,
  mode: number,
  encoding: number,
  source: number,
): Stream {
  const { model } = glk;
  model.lastStream = nextId(model.streams, model.lastStream, streamById);
  const stream = newStream(model.lastStream, kind, rock, mode, encoding, source);
  model.streams.push(stream);
  return stream;
}

export function removeStream(glk: GlkContext, stream: Stream): void {
  const { streams, windows } = glk.model;
  if (streams[streams.length - 1] === stream) streams.pop();
  else streams.splice(streams.indexOf(stream), 1);
  if (glk.printer.current === stream) glk.printer.select();
  for (let index = 0; index < windows.length; index++) {
    if (windows[index].echoStream === stream.id) windows[index].echoStream = 0;
  }
  if (stream.kind === StreamKind.file) glk.files.close(stream);
}

function isFull(glk: GlkContext): boolean {
  if (glk.model.streams.length < MAX_STREAMS) return false;
  glk.warn(`${glk.calling}: unable to create stream.`);
  return true;
}

/**
 * Glulxe gives each memory stream a copy of its buffer, and Inform's kits rely on that: while printing one name to a
 * buffer, they may print another to the same place. Here a stream gets its copy only when that happens.
 */
function setAsideWriters(glk: GlkContext, address: number): void {
  const { streams } = glk.model;
  for (let index = 0; index < streams.length; index++) {
    const stream = streams[index];
    if (stream.source !== address || stream.kind !== StreamKind.memory || stream.mode !== FileMode.write) continue;
    if (stream.setAside || stream.length > MAX_SET_ASIDE) continue;
    stream.setAside = glk.readArray(address, Math.max(stream.end, stream.position), stream.encoding === Encoding.words);
  }
}

function putBack(glk: GlkContext, { setAside = [], source, encoding }: Stream): void {
  const unicode = encoding === Encoding.words;
  glk.work(setAside.length);
  for (const [index, code] of setAside.entries())
    glk.writeElement(source, index, unicode ? code : toLatin1(code), unicode);
}

function openMemory(encoding: number): Implementation {
  return (glk, address, length, mode, rock) => {
    if (mode < FileMode.write || mode > FileMode.readWrite) {
      glk.warn(`${glk.calling}: illegal filemode`);
      return 0;
    }
    if (isFull(glk)) return 0;
    if (address !== 0 && mode === FileMode.write) setAsideWriters(glk, address);
    const stream = addStream(glk, StreamKind.memory, rock, mode, encoding, address);
    if (address !== 0) stream.length = length < 0 || length > MAX_MEMORY_STREAM ? MAX_MEMORY_STREAM : length;
    if (mode !== FileMode.write) stream.end = stream.length;
    return stream.id;
  };
}

function encodingOf(unicode: boolean, isText: boolean): number {
  if (!unicode) return Encoding.latin1;
  return isText ? Encoding.utf8 : Encoding.words;
}

function tryToOpen(glk: GlkContext, name: string, mode: number): OpenFile | undefined {
  try {
    return glk.files.openNamed(name, mode);
  } catch (error) {
    if (!(error instanceof FileError)) throw error;
    glk.fileProblem(error);
    if (glk.cheap && mode !== FileMode.read) glk.warn("stream_open_file: unable to open file.");
    return undefined;
  }
}

function openFile(unicode: boolean): Implementation {
  return (glk, filerefId, mode, rock) => {
    const fileref = glk.fileref(filerefId, "stream_open_file: invalid fileref id.");
    if (!FILE_MODES.includes(mode)) glk.warn("stream_open_file: illegal filemode");
    if (!fileref || !FILE_MODES.includes(mode) || isFull(glk)) return 0;
    const file = tryToOpen(glk, fileref.name, mode);
    // Whole files are copied many bytes at a time.
    glk.work(FILE_WORK + ((file?.length ?? 0) >> 4));
    if (!file) return 0;
    // A transcript is for people, and the native text that the specification asks for is now UTF-8.
    const isTranscript = fileref.usage === (Usage.transcript | Usage.text) && !glk.cheap;
    const encoding = encodingOf(unicode || isTranscript, (fileref.usage & Usage.text) !== 0);
    const stream = addStream(glk, StreamKind.file, rock, mode, encoding, 0);
    stream.fileName = fileref.name;
    stream.end = file.length;
    if (mode === FileMode.append) stream.position = file.length;
    return stream.id;
  };
}

function openResource(unicode: boolean): Implementation {
  return (glk, number, rock) => {
    const resource = glk.resources?.data(number >>> 0);
    if (!resource || isFull(glk)) return 0;
    return addStream(glk, StreamKind.resource, rock, FileMode.read, encodingOf(unicode, resource.isText), number).id;
  };
}

export function giveCounts(glk: GlkContext, result: number, stream: Stream | undefined): void {
  glk.giveBack(result, stream ? stream.readCount : 0, 0);
  glk.giveBack(result, stream ? stream.writeCount : 0, 1);
}

function close(glk: GlkContext, id: number, result: number): void {
  let stream = glk.stream(id, "stream_close: invalid ref.");
  if (stream?.kind === StreamKind.window) {
    glk.warn("stream_close: cannot close window stream");
    stream = undefined;
  }
  giveCounts(glk, result, stream);
  if (stream?.setAside) putBack(glk, stream);
  if (stream) removeStream(glk, stream);
}

/** The contents of a file or resource stream. */
export function contentsOf(glk: GlkContext, stream: Stream): { readonly bytes: Uint8Array; readonly length: number } {
  if (stream.kind === StreamKind.file) return glk.files.of(stream);
  const bytes = glk.resources?.data(stream.source >>> 0)?.bytes ?? new Uint8Array(0);
  return { bytes, length: bytes.length };
}

/** Bytes to a position. CheapGlk counts four in any Unicode file, and one in any resource. */
function unitOf(glk: GlkContext, { kind, encoding }: Stream): number {
  if (kind === StreamKind.memory || encoding === Encoding.latin1) return 1;
  return (glk.cheap ? kind === StreamKind.file : encoding === Encoding.words) ? 4 : 1;
}

function setPosition(glk: GlkContext, id: number, offset: number, seekMode: number): void {
  const stream = glk.stream(id);
  if (!stream || stream.kind === StreamKind.window) return;
  const isMemory = stream.kind === StreamKind.memory;
  stream.end = isMemory ? Math.max(stream.end, stream.position) : contentsOf(glk, stream).length;
  const origin = seekMode === SEEK_CURRENT ? stream.position : seekMode === SEEK_END ? stream.end : 0;
  const position = origin + offset * unitOf(glk, stream);
  if (stream.kind !== StreamKind.file) {
    stream.position = Math.max(0, Math.min(stream.end, position));
  } else if (position >= 0) {
    // As with C's fseek, a file's mark may pass its end, and a write there fills the gap with zeros.
    stream.position = Math.min(position, MAX_POSITION);
    glk.work(Math.max(0, Math.min(position, MAX_FILE_BYTES) - stream.end) >> 4);
  }
}

function getPosition(glk: GlkContext, id: number): number {
  const stream = glk.stream(id);
  return stream ? stream.position / unitOf(glk, stream) : 0;
}

export function readCharacter(glk: GlkContext, stream: Stream): number {
  if (!canRead(stream)) return END_OF_STREAM;
  if (stream.kind !== StreamKind.memory) {
    const { bytes, length } = contentsOf(glk, stream);
    const code = readFromBytes(bytes, length, stream);
    if (code !== END_OF_STREAM) stream.readCount++;
    return code;
  }
  if (stream.position >= stream.length) return END_OF_STREAM;
  const index = stream.position++;
  stream.readCount++;
  if (stream.encoding === Encoding.words) return glk.memory.readWord(stream.source + 4 * index) | 0;
  return glk.memory.readByte(stream.source + index);
}

function getChar(unicode: boolean): Implementation {
  return (glk, id) => {
    const stream = glk.stream(id);
    const code = stream ? readCharacter(glk, stream) : END_OF_STREAM;
    return unicode || code === END_OF_STREAM ? code : toLatin1(code);
  };
}

/** A line stops after a newline, and ends with a zero that takes up the array's last place. */
function getArray(unicode: boolean, isLine: boolean): Implementation {
  return (glk, id, address, length) => {
    const room = glk.checkArray(address, length, unicode);
    const stream = glk.stream(id);
    if (!stream) return -1;
    if (room === 0 || !canRead(stream)) return 0;
    let count = 0;
    while (count < (isLine ? room - 1 : room)) {
      const before = stream.position;
      const code = readCharacter(glk, stream);
      if (stream.position === before) break;
      glk.writeElement(address, count++, unicode ? code : toLatin1(code), unicode);
      if (isLine && code === NEWLINE) break;
    }
    if (isLine) glk.writeElement(address, count, 0, unicode);
    glk.work(count);
    return count;
  };
}

export const STREAM_FUNCTIONS: readonly GlkRow[] = [
  [0x40, "stream_iterate", 2, (glk, id, rock) => iterate(glk, glk.model.streams, glk.streamOrNull(id), rock)],
  [0x41, "stream_get_rock", 1, (glk, id) => glk.stream(id, "stream_get_rock: invalid ref.")?.rock],
  [0x42, "stream_open_file", 3, openFile(false)],
  [0x43, "stream_open_memory", 4, openMemory(Encoding.latin1)],
  [0x44, "stream_close", 2, close],
  [0x45, "stream_set_position", 3, setPosition],
  [0x46, "stream_get_position", 1, getPosition],
  // Glulxe takes a stale id for null here.
  [0x47, "stream_set_current", 1, (glk, id) => glk.printer.select(streamById(glk.model.streams, id))],
  [0x48, "stream_get_current", 0, (glk) => glk.printer.current.id],
  [0x49, "stream_open_resource", 2, openResource(false)],
  [0x90, "get_char_stream", 1, getChar(false)],
  [0x91, "get_line_stream", 3, getArray(false, true)],
  [0x92, "get_buffer_stream", 3, getArray(false, false)],
  [0x130, "get_char_stream_uni", 1, getChar(true)],
  [0x131, "get_buffer_stream_uni", 3, getArray(true, false)],
  [0x132, "get_line_stream_uni", 3, getArray(true, true)],
  [0x138, "stream_open_file_uni", 3, openFile(true)],
  [0x139, "stream_open_memory_uni", 4, openMemory(Encoding.words)],
  [0x13a, "stream_open_resource_uni", 2, openResource(true)],
];
