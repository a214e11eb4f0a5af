// Reads a Blorb file, which is untrusted. Damage to its index is refused; an unreadable picture or sound is just absent.

import { viewOf } from "../base/data-view.js";
import { FileError } from "../base/errors.js";
import type { DataResource, Picture, Resources, Sound } from "./file-store.js";
import { pictureFormat, soundType, tagAt } from "./media-formats.js";

export const MAX_BLORB_BYTES = 2 ** 30;
const MAX_RESOURCES = 65536;
const MAX_DESCRIPTION_BYTES = 4096;

export const FORM_HEADER = 12;
export const CHUNK_HEADER = 8;
export const INDEX_ENTRY = 12;

const USAGES = { Data: "data resources", Pict: "pictures", "Snd ": "sounds", Exec: "stories" } as const;
export type ResourceUsage = keyof typeof USAGES;

export interface Chunk {
  readonly type: string;
  /** Without the chunk's header, unless it is an IFF file of its own. */
  readonly bytes: Uint8Array;
}

export interface Blorb extends Required<Resources> {
  /** The story file. Its type is "GLUL" for Glulx and "ZCOD" for Z-code; other systems have others. */
  readonly executable: Chunk | undefined;
  /** The number of the picture that is the cover. */
  readonly cover: number | undefined;
  /** The iFiction record, for `readIfiction`. */
  readonly metadata: Uint8Array | undefined;
  numbers(usage: ResourceUsage): number[];
}

function damaged(problem: string): never {
  throw new FileError("FILE_DAMAGED", `this Blorb file is damaged: ${problem}`);
}

export function isBlorb(bytes: Uint8Array): boolean {
  return tagAt(bytes, 0) === "FORM" && tagAt(bytes, 8) === "IFRS";
}

/** The file, less anything after its end. */
function checkForm(bytes: Uint8Array): Uint8Array {
  if (bytes.length === 0) throw new FileError("FILE_WRONG_KIND", "this file is empty, so it is not a Blorb file");
  if (tagAt(bytes, 0) === "FORM" && bytes.length < FORM_HEADER) damaged("it is cut short");
  if (!isBlorb(bytes)) throw new FileError("FILE_WRONG_KIND", "this is not a Blorb file");
  const end = CHUNK_HEADER + viewOf(bytes).getUint32(4);
  if (end > bytes.length) damaged(`it is cut short, at ${bytes.length} bytes of ${end}`);
  return bytes.subarray(0, end);
}

/** Undefined if the chunk does not fit in the file. */
function chunkEnd(form: DataView, start: number): number | undefined {
  if (start < FORM_HEADER || start + CHUNK_HEADER > form.byteLength) return undefined;
  const end = start + CHUNK_HEADER + form.getUint32(start + 4);
  return end <= form.byteLength ? end : undefined;
}

function chunkAt(form: Uint8Array, start: number): Chunk {
  const end = chunkEnd(viewOf(form), start) ?? damaged(`the chunk at byte ${start} does not fit in the file`);
  const type = tagAt(form, start);
  return { type, bytes: form.subarray(type === "FORM" ? start : start + CHUNK_HEADER, end) };
}

type Index = Readonly<Record<ResourceUsage, Map<number, Chunk>>>;

function readIndex(form: Uint8Array): Index {
  if (tagAt(form, FORM_HEADER) !== "RIdx") damaged("it does not start with a resource index");
  const { bytes } = chunkAt(form, FORM_HEADER);
  const view = viewOf(bytes);
  if (bytes.length < 4 || bytes.length !== 4 + INDEX_ENTRY * view.getUint32(0)) {
    damaged("its resource index has the wrong length");
  }
  if (view.getUint32(0) > 4 * MAX_RESOURCES) tooMany(4 * MAX_RESOURCES, "resources");
  const index: Index = { Data: new Map(), Pict: new Map(), "Snd ": new Map(), Exec: new Map() };
  for (let entry = 4; entry < bytes.length; entry += INDEX_ENTRY) {
    const chunk = chunkAt(form, view.getUint32(entry + 8));
    const usage = tagAt(bytes, entry) as ResourceUsage;
    if (!Object.hasOwn(USAGES, usage)) continue;
    if (index[usage].set(view.getUint32(entry + 4), chunk).size > MAX_RESOURCES) tooMany(MAX_RESOURCES, USAGES[usage]);
  }
  return index;
}

function tooMany(limit: number, what: string): never {
  throw new FileError("FILE_TOO_LARGE", `a Blorb file may hold at most ${limit} ${what}`);
}

/** The first chunk of a type that is not in the index. */
function findChunk(form: Uint8Array, type: string): Uint8Array | undefined {
  const view = viewOf(form);
  const wanted = viewOf(new TextEncoder().encode(type)).getUint32(0);
  let start = FORM_HEADER;
  for (let end = chunkEnd(view, start); end !== undefined; end = chunkEnd(view, start)) {
    if (view.getUint32(start) === wanted) return chunkAt(form, start).bytes;
    start = end + (end & 1);
  }
  return undefined;
}

/** Keyed by usage and number, and left undecoded until one is wanted. */
function readDescriptions(chunk: Uint8Array = new Uint8Array(0)): Map<string, Uint8Array> {
  const view = viewOf(chunk);
  const descriptions = new Map<string, Uint8Array>();
  for (let at = 4, count = 0; at + 12 <= chunk.length && count < 2 * MAX_RESOURCES; count++) {
    const length = view.getUint32(at + 8);
    const text = chunk.subarray(at + 12, at + 12 + Math.min(length, MAX_DESCRIPTION_BYTES));
    descriptions.set(tagAt(chunk, at) + view.getUint32(at + 4), text);
    at += 12 + length;
  }
  return descriptions;
}

/** The resources are views of `bytes`, which must not change afterwards. */
export function readBlorb(bytes: Uint8Array): Blorb {
  const form = checkForm(bytes);
  const index = readIndex(form);
  const descriptions = readDescriptions(findChunk(form, "RDes"));
  const describe = (usage: ResourceUsage, number: number): string | undefined =>
    new TextDecoder().decode(descriptions.get(usage + number)).trim() || undefined;
  // Finding a JPEG's size can mean reading all of it, and many numbers may name one chunk.
  const formats = new Map<number, ReturnType<typeof pictureFormat>>();
  const cover = findChunk(form, "Fspc");
  return {
    executable: index.Exec.get(0),
    cover: cover?.length === 4 ? viewOf(cover).getUint32(0) : undefined,
    metadata: findChunk(form, "IFmd"),
    numbers: (usage) => [...index[usage].keys()],
    data(number): DataResource | undefined {
      const chunk = index.Data.get(number);
      if (!chunk || !["TEXT", "BINA", "FORM"].includes(chunk.type)) return undefined;
      return { bytes: chunk.bytes, isText: chunk.type === "TEXT" };
    },
    picture(number): Picture | undefined {
      const contents = index.Pict.get(number)?.bytes;
      if (!contents) return undefined;
      if (!formats.has(contents.byteOffset)) formats.set(contents.byteOffset, pictureFormat(contents));
      const format = formats.get(contents.byteOffset);
      return format && { ...format, bytes: contents, description: describe("Pict", number) };
    },
    sound(number): Sound | undefined {
      const chunk = index["Snd "].get(number);
      const type = chunk && (chunk.type === "MOD " ? "audio/mod" : soundType(chunk.bytes));
      return type && { type, bytes: chunk.bytes, description: describe("Snd ", number) };
    },
  };
}
