// Quetzal, the saved game that Glulx and Z-code interpreters share: its IFF container and its compressed memory.

import { viewOf } from "../base/data-view.js";
import { FileError } from "../base/errors.js";
import { ByteWriter, damaged } from "../image/bytes.js";
import { hasSignature } from "../image/container.js";

export type Chunk = readonly [id: string, contents: Uint8Array];

const CHUNK_HEADER = 8;
const FORM_HEADER = 12;
const LONGEST_RUN = 256;

function idAt(file: Uint8Array, at: number): string {
  return String.fromCharCode(...file.subarray(at, at + 4));
}

export function writeQuetzal(chunks: readonly Chunk[]): Uint8Array {
  const sizeOf = ([, { length }]: Chunk): number => CHUNK_HEADER + length + (length & 1);
  const file = new Uint8Array(chunks.reduce((size, chunk) => size + sizeOf(chunk), FORM_HEADER));
  const view = new DataView(file.buffer);
  const encoder = new TextEncoder();
  file.set(encoder.encode("FORM\0\0\0\0IFZS"));
  view.setUint32(4, file.length - CHUNK_HEADER);
  let at = FORM_HEADER;
  for (const chunk of chunks) {
    const [id, contents] = chunk;
    file.set(encoder.encode(id), at);
    view.setUint32(at + 4, contents.length);
    file.set(contents, at + CHUNK_HEADER);
    at += sizeOf(chunk);
  }
  return file;
}

export function isQuetzal(file: Uint8Array): boolean {
  return idAt(file, 0) === "FORM" && idAt(file, CHUNK_HEADER) === "IFZS";
}

export function otherStory(): FileError {
  return new FileError("FILE_OTHER_STORY", "it was saved from another story, or from another release of this one");
}

/** The first chunk with each id, as views of `file`. */
export function readQuetzal(file: Uint8Array): ReadonlyMap<string, Uint8Array> {
  if (hasSignature(file, "save")) throw otherStory();
  if (!isQuetzal(file)) throw new FileError("FILE_WRONG_KIND", "this is not a saved game in the Quetzal format");
  const view = viewOf(file);
  const end = CHUNK_HEADER + view.getUint32(4);
  // Some interpreters count a last byte of padding that they do not write.
  if (end > file.length + (file.length & 1)) throw damaged(`it is cut short, at ${file.length} of ${end} bytes`);
  const chunks = new Map<string, Uint8Array>();
  for (let at = FORM_HEADER; at + CHUNK_HEADER <= Math.min(end, file.length); ) {
    const [id, start, length] = [idAt(file, at), at + CHUNK_HEADER, view.getUint32(at + 4)];
    if (start + length > Math.min(end, file.length)) throw damaged("one of its chunks is cut short");
    if (!chunks.has(id)) chunks.set(id, file.subarray(start, start + length));
    at = start + length + (length & 1);
  }
  return chunks;
}

/** Each byte exclusive-ored with the original's (zero beyond its end). A run of zeros is a zero and a count. */
export function compressMemory(now: Uint8Array, original: Uint8Array): Uint8Array {
  const writer = new ByteWriter();
  const piece = new Uint8Array(2);
  let run = 0;
  for (let at = 0; at < now.length; at++) {
    const difference = at < original.length ? now[at] ^ original[at] : now[at];
    if (difference === 0) {
      run++;
      continue;
    }
    for (; run > 0; run -= Math.min(run, LONGEST_RUN)) {
      piece[0] = 0;
      piece[1] = Math.min(run, LONGEST_RUN) - 1;
      writer.part(piece, 0, 2);
    }
    piece[0] = difference;
    writer.part(piece, 0, 1);
  }
  return writer.finish();
}

export function expandMemory(compressed: Uint8Array, original: Uint8Array, size: number): Uint8Array {
  const memory = new Uint8Array(size);
  memory.set(original.subarray(0, size));
  let address = 0;
  for (let at = 0; at < compressed.length; at++) {
    if (compressed[at] !== 0) memory[address++] ^= compressed[at];
    else if (++at < compressed.length) address += compressed[at] + 1;
    else throw damaged("its memory ends in the middle of a run");
    if (address > size) throw damaged("it has data beyond the end of memory");
  }
  return memory;
}
