// The header of a Glulx story file (Glulx 3.1.3, section 1.4).

import { FileError } from "../base/errors.js";
import { damaged } from "./bytes.js";
import { HEADER_SIZE } from "./glulx-layout.js";
import { MAX_MEMORY, type StoryHeader } from "./image.js";

/** Where each word of the header is. The last three are in the block that Inform puts after it. */
export const HeaderField = {
  version: 4,
  ramStart: 8,
  fileEnd: 12,
  memoryEnd: 16,
  stackSize: 20,
  startFunction: 24,
  stringTable: 28,
  checksum: 32,
  informMark: 36,
  release: 52,
  serial: 54,
} as const;

/** Each part of memory is a multiple of this. */
export const SEGMENT_STEP = 256;
/** What a game has asked of @accelparam and @accelfunc: nine parameters, and an address for each of 13 functions. */
const ACCELERATION_WORDS = 22;
const OLDEST_VERSION = 0x20000;
const FIRST_UNKNOWN_VERSION = 0x30200;
const SERIAL_LENGTH = 6;

export function headerWord(file: Uint8Array, at: number): number {
  return ((file[at] << 24) | (file[at + 1] << 16) | (file[at + 2] << 8) | file[at + 3]) >>> 0;
}

function lettersAt(file: Uint8Array, at: number, count: number): string {
  return String.fromCharCode(...file.subarray(at, at + count));
}

export function isGlulx(file: Uint8Array): boolean {
  return lettersAt(file, 0, 4) === "Glul";
}

export function isByInform(file: Uint8Array): boolean {
  return lettersAt(file, HeaderField.informMark, 4) === "Info";
}

function checkVersion(version: number): void {
  if (version >= OLDEST_VERSION && version < FIRST_UNKNOWN_VERSION) return;
  const name = `${version >>> 16}.${(version >> 8) & 0xff}.${version & 0xff}`;
  throw new FileError("FILE_VERSION", `this story is for Glulx ${name}, and Interplay plays Glulx 2.0 to 3.1`);
}

export function describeGlulx(file: Uint8Array): StoryHeader {
  if (file.length < HEADER_SIZE) throw damaged("it is cut short, within its Glulx header");
  checkVersion(headerWord(file, HeaderField.version));
  const ramStart = headerWord(file, HeaderField.ramStart);
  const length = headerWord(file, HeaderField.fileEnd);
  const memorySize = headerWord(file, HeaderField.memoryEnd);
  const isInOrder = SEGMENT_STEP <= ramStart && ramStart <= length && length <= memorySize;
  if (!isInOrder || (ramStart | length | memorySize) % SEGMENT_STEP !== 0) {
    throw damaged("its Glulx header gives an impossible map of memory");
  }
  if (file.length < length) throw damaged(`it is cut short, at ${file.length} of ${length} bytes`);
  if (memorySize > MAX_MEMORY) {
    throw new FileError("FILE_TOO_LARGE", `it needs ${memorySize} bytes of memory, and the limit is ${MAX_MEMORY}`);
  }
  if (headerWord(file, HeaderField.startFunction) >= length) throw damaged("its first function is outside the file");
  return {
    wordSize: 4,
    layout: { memorySize, ramStart },
    length,
    globalCount: ACCELERATION_WORDS,
    ifid: legacyIfid(file),
  };
}

export function hasRightChecksum(file: Uint8Array): boolean {
  const view = new DataView(file.buffer, file.byteOffset, headerWord(file, HeaderField.fileEnd));
  const stated = view.getInt32(HeaderField.checksum);
  let sum = -stated | 0;
  for (let at = 0, end = view.byteLength; at < end; at += 4) sum = (sum + view.getInt32(at)) | 0;
  return sum === stated;
}

/** Inform always gets the checksum right. Other tools need not, and leave it to the story to ask with @verify. */
export function checkGlulxIsWhole(file: Uint8Array): void {
  if (isByInform(file) && !hasRightChecksum(file)) throw damaged("its checksum is wrong");
}

function legacyIfid(file: Uint8Array): string {
  const hex = (at: number): string => headerWord(file, at).toString(16).toUpperCase().padStart(8, "0");
  if (!isByInform(file)) return `GLULX-${hex(HeaderField.fileEnd)}-${hex(HeaderField.checksum)}`;
  const serial = lettersAt(file, HeaderField.serial, SERIAL_LENGTH).replace(/[^0-9A-Za-z]/g, "-");
  return `GLULX-${headerWord(file, HeaderField.release) >>> 16}-${serial}-${hex(HeaderField.checksum)}`;
}
