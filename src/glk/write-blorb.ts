// Packs a story's pictures, sounds and data files as a Blorb file.

import { viewOf } from "../base/data-view.js";
import { FileError } from "../base/errors.js";
import { CHUNK_HEADER, type Chunk, FORM_HEADER, INDEX_ENTRY, MAX_BLORB_BYTES, type ResourceUsage } from "./blorb.js";
import type { DataResource, MediaResource } from "./file-store.js";
import { pictureFormat, soundType } from "./media-formats.js";

interface Numbered {
  readonly number: number;
  /** Where it came from, for an error to name. */
  readonly file?: string | undefined;
}

export interface BlorbContents {
  readonly pictures?: readonly (MediaResource & Numbered)[];
  readonly sounds?: readonly (MediaResource & Numbered)[];
  readonly data?: readonly (DataResource & Numbered)[];
  readonly executable?: Chunk | undefined;
  /** The number of one of the pictures. */
  readonly cover?: number | undefined;
  /** An iFiction record. */
  readonly metadata?: Uint8Array | undefined;
}

interface Entry extends Chunk, MediaResource, Numbered {
  readonly usage: ResourceUsage;
}

/** Blorb has no chunks for MP3 and WAV, so these are the ones that ADRIFT's Blorbs and Gargoyle use. */
const CHUNK_TYPES = {
  "image/png": "PNG ",
  "image/jpeg": "JPEG",
  "audio/aiff": "FORM",
  "audio/ogg": "OGGV",
  "audio/mpeg": "MP3 ",
  "audio/wav": "WAV ",
  "audio/mod": "MOD ",
} as const;

type Part = string | number | Uint8Array;

/** A number is a word, and a string is UTF-8. */
function join(parts: readonly Part[]): Uint8Array {
  const pieces = parts.map((part) => (typeof part === "string" ? new TextEncoder().encode(part) : part));
  const length = pieces.reduce<number>((sum, piece) => sum + (typeof piece === "number" ? 4 : piece.length), 0);
  if (length > MAX_BLORB_BYTES) {
    throw new FileError("FILE_TOO_LARGE", `a story's resources may have at most ${MAX_BLORB_BYTES / 2 ** 20} MB`);
  }
  const bytes = new Uint8Array(length);
  let at = 0;
  for (const piece of pieces) {
    if (typeof piece === "number") viewOf(bytes).setUint32(at, piece);
    else bytes.set(piece, at);
    at += typeof piece === "number" ? 4 : piece.length;
  }
  return bytes;
}

function chunk(type: string, body: Uint8Array): Uint8Array {
  return join([type, body.length, body, new Uint8Array(body.length & 1)]);
}

function refuse({ file }: Numbered, wanted: string): never {
  throw new FileError("FILE_WRONG_KIND", `is not ${wanted}`, { file });
}

function entriesOf({ executable, pictures = [], sounds = [], data = [] }: BlorbContents): Entry[] {
  const entries: Entry[] = executable ? [{ ...executable, usage: "Exec", number: 0 }] : [];
  for (const picture of pictures) {
    const { type } = pictureFormat(picture.bytes) ?? refuse(picture, "a PNG or JPEG picture");
    entries.push({ ...picture, usage: "Pict", type: CHUNK_TYPES[type] });
  }
  for (const sound of sounds) {
    const type = soundType(sound.bytes) ?? refuse(sound, "an AIFF, Ogg, MP3 or WAV sound");
    entries.push({ ...sound, usage: "Snd ", type: CHUNK_TYPES[type] });
  }
  for (const file of data) entries.push({ ...file, usage: "Data", type: file.isText ? "TEXT" : "BINA" });
  return entries;
}

function descriptionChunks(entries: readonly Entry[]): Uint8Array[] {
  const records = entries.flatMap(({ usage, number, description }) => {
    const text = new TextEncoder().encode(description);
    return text.length > 0 ? [join([usage, number, text.length, text])] : [];
  });
  return records.length > 0 ? [chunk("RDes", join([records.length, ...records]))] : [];
}

/** Throws a FileError for a picture or sound in a format that Blorb does not have. */
export function writeBlorb(contents: BlorbContents): Uint8Array {
  const { cover, metadata } = contents;
  const entries = entriesOf(contents);
  // An AIFF file is a chunk already. Its header is written again, since the length in it may be wrong.
  const chunks = entries.map(({ type, bytes }) => chunk(type, type === "FORM" ? bytes.subarray(CHUNK_HEADER) : bytes));
  const index: Part[] = [entries.length];
  let offset = FORM_HEADER + CHUNK_HEADER + 4 + INDEX_ENTRY * entries.length;
  for (const [position, { usage, number }] of entries.entries()) {
    index.push(usage, number, offset);
    offset += chunks[position].length;
  }
  chunks.push(...descriptionChunks(entries));
  if (cover !== undefined) chunks.push(chunk("Fspc", join([cover])));
  if (metadata) chunks.push(chunk("IFmd", metadata));
  return chunk("FORM", join(["IFRS", chunk("RIdx", join(index)), ...chunks]));
}
