// One character to or from the bytes of a file or resource, in the stream's encoding.

import { isCodePoint, toLatin1 } from "./characters.js";
import { QUESTION_MARK } from "./constants.js";
import { Encoding, type Stream } from "./model.js";
import type { OpenFile } from "./open-file.js";

export const END_OF_STREAM = -1;

function utf8Length(code: number): number {
  if (code < 0x80) return 1;
  if (code < 0x800) return 2;
  return code < 0x10000 ? 3 : 4;
}

export function writeToFile(file: OpenFile, stream: Stream, character: number): void {
  const { encoding, position } = stream;
  const code = encoding === Encoding.utf8 && !isCodePoint(character) ? QUESTION_MARK : character;
  const count = encoding === Encoding.utf8 ? utf8Length(code) : encoding === Encoding.words ? 4 : 1;
  if (!file.reserve(position, count)) return;
  const { bytes } = file;
  if (count === 1) {
    bytes[position] = toLatin1(code);
  } else if (encoding === Encoding.words) {
    for (let index = 0; index < 4; index++) bytes[position + index] = code >> (24 - 8 * index);
  } else {
    bytes[position] = (0xf00 >> count) | (code >> (6 * (count - 1)));
    for (let index = 1; index < count; index++) {
      bytes[position + index] = 0x80 | ((code >> (6 * (count - 1 - index))) & 0x3f);
    }
  }
  stream.position += count;
  stream.end = file.length;
}

/** A byte that starts no UTF-8 sequence is read as Latin-1, which is most likely what it is. */
function readUtf8(bytes: Uint8Array, length: number, stream: Stream): number {
  const start = stream.position++;
  const lead = bytes[start];
  const count = Math.clz32(~(lead << 24));
  if (count < 2 || count > 4 || start + count > length) return lead;
  let code = lead & (0x7f >> count);
  for (let index = 1; index < count; index++) {
    if ((bytes[start + index] & 0xc0) !== 0x80) return lead;
    code = (code << 6) | (bytes[start + index] & 0x3f);
  }
  stream.position = start + count;
  return code;
}

export function readFromBytes(bytes: Uint8Array, length: number, stream: Stream): number {
  const { encoding, position } = stream;
  if (position + (encoding === Encoding.words ? 4 : 1) > length) return END_OF_STREAM;
  if (encoding === Encoding.utf8) return readUtf8(bytes, length, stream);
  if (encoding === Encoding.latin1) return bytes[stream.position++];
  stream.position += 4;
  return (bytes[position] << 24) | (bytes[position + 1] << 16) | (bytes[position + 2] << 8) | bytes[position + 3];
}
