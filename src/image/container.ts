// The wrapping of every binary file that we write: a signature, a format version, a length, a digest, then msgpack.

import { Packr } from "msgpackr/pack";
import { Unpackr } from "msgpackr/unpack";
import { viewOf } from "../base/data-view.js";
import { FileError } from "../base/errors.js";
import { damaged } from "./bytes.js";
import { DIGEST_BYTES, digest, toHex } from "./digest.js";
import { Fields } from "./fields.js";
import { IMAGE_VERSION, STORY_IMAGE_VERSION } from "./image.js";
import { checkPlainMsgpack } from "./plain-msgpack.js";

/** A file is written as `version`, unless it holds what only a later one can. */
export const FORMATS = {
  image: { signature: "\x89IPLYimg", version: IMAGE_VERSION, newest: STORY_IMAGE_VERSION, title: "an Interplay image" },
  save: { signature: "\x89IPLYsav", version: 1, newest: 1, title: "an Interplay saved game" },
  snapshot: { signature: "\x89IPLYsnp", version: 1, newest: 1, title: "an Interplay snapshot" },
} as const;

export type FormatName = keyof typeof FORMATS;

const VERSION_AT = 8;
const LENGTH_AT = 12;
const DIGEST_AT = 16;
export const HEADER_BYTES = DIGEST_AT + DIGEST_BYTES;

const MSGPACK_OPTIONS = { useRecords: false, structuredClone: false, mapsAsObjects: true, variableMapSize: true };

/** Also true of a file that is cut off within its signature. */
export function hasSignature(bytes: Uint8Array, format: FormatName): boolean {
  const start = String.fromCharCode(...bytes.subarray(0, VERSION_AT));
  return start.length > 1 && FORMATS[format].signature.startsWith(start);
}

export function seal(format: FormatName, contents: object, version?: number): Uint8Array {
  return sealBytes(format, new Packr(MSGPACK_OPTIONS).pack(contents), version);
}

export function sealBytes(format: FormatName, body: Uint8Array, version: number = FORMATS[format].version): Uint8Array {
  const file = new Uint8Array(HEADER_BYTES + body.length);
  const view = new DataView(file.buffer);
  file.set(Array.from(FORMATS[format].signature, (letter) => letter.charCodeAt(0)));
  view.setUint32(VERSION_AT, version);
  view.setUint32(LENGTH_AT, body.length);
  file.set(digest(body), DIGEST_AT);
  file.set(body, HEADER_BYTES);
  return file;
}

/** Binary fields alias what they are decoded from, so this works on a copy, and the caller may use `file` again. */
export function unseal(format: FormatName, file: Uint8Array): Fields {
  return decodeBody(new Uint8Array(bodyOf(format, file)), file);
}

/** For a file that will not change. */
export function unsealInPlace(format: FormatName, file: Uint8Array): Fields {
  return decodeBody(bodyOf(format, file), file);
}

/** What follows a sealed file's own bytes. Empty if there is nothing, or the file is cut short. */
export function trailerOf(file: Uint8Array): Uint8Array {
  if (file.length < HEADER_BYTES) return file.subarray(0, 0);
  return file.subarray(HEADER_BYTES + new DataView(file.buffer, file.byteOffset).getUint32(LENGTH_AT));
}

function bodyOf(format: FormatName, file: Uint8Array): Uint8Array {
  const { title, newest } = FORMATS[format];
  if (!hasSignature(file, format)) throw new FileError("FILE_WRONG_KIND", whatInstead(file, title));
  if (file.length < HEADER_BYTES) throw damaged("it is cut short");
  const view = viewOf(file);
  const version = view.getUint32(VERSION_AT);
  if (version < 1 || version > newest) {
    const problem = `this is ${title} of format ${version}, and this Interplay reads up to format ${newest}`;
    throw new FileError("FILE_VERSION", `${problem}: upgrade Interplay`);
  }
  const length = HEADER_BYTES + view.getUint32(LENGTH_AT);
  if (file.length < length) throw damaged(`it is cut short, at ${file.length} of ${length} bytes`);
  return new Uint8Array(file.buffer, file.byteOffset + HEADER_BYTES, length - HEADER_BYTES);
}

function decodeBody(body: Uint8Array, file: Uint8Array): Fields {
  if (toHex(digest(body)) !== toHex(file.subarray(DIGEST_AT, HEADER_BYTES))) throw damaged("its checksum is wrong");
  checkPlainMsgpack(body);
  return new Fields(new Unpackr(MSGPACK_OPTIONS).unpack(body));
}

function whatInstead(file: Uint8Array, wanted: string): string {
  if (file.length === 0) return `the file is empty, so it is not ${wanted}`;
  const actual = (Object.keys(FORMATS) as FormatName[]).find((format) => hasSignature(file, format));
  return actual ? `this is ${FORMATS[actual].title}, not ${wanted}` : `this is not ${wanted}`;
}
