// Reads the data resources of a Blorb file, which is untrusted.

import { FileError } from "../base/errors.js";
import type { DataResource, Resources } from "./file-store.js";

export const MAX_BLORB_BYTES = 2 ** 30;
const MAX_DATA_RESOURCES = 65536;

const FORM_HEADER = 12;
const CHUNK_HEADER = 8;
const INDEX_ENTRY = 12;

function damaged(problem: string): never {
  throw new FileError("FILE_DAMAGED", `this Blorb file is damaged: ${problem}`);
}

/** The resources are views of `bytes`, which must not change afterwards. */
export function readBlorb(bytes: Uint8Array): Resources {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const tag = (offset: number): string => String.fromCharCode(...bytes.subarray(offset, offset + 4));
  if (bytes.length === 0) throw new FileError("FILE_WRONG_KIND", "this file is empty, so it is not a Blorb file");
  if (tag(0) === "FORM" && bytes.length < FORM_HEADER) damaged("it is cut short");
  if (tag(0) !== "FORM" || tag(8) !== "IFRS") throw new FileError("FILE_WRONG_KIND", "this is not a Blorb file");
  const end = CHUNK_HEADER + view.getUint32(4);
  if (end > bytes.length) damaged(`it is cut short, at ${bytes.length} bytes of ${end}`);

  const chunkEnd = (start: number): number => {
    const isInside = start >= FORM_HEADER && start + CHUNK_HEADER <= end;
    const stop = isInside ? start + CHUNK_HEADER + view.getUint32(start + 4) : Number.POSITIVE_INFINITY;
    return stop <= end ? stop : damaged(`the chunk at byte ${start} does not fit in the file`);
  };

  if (tag(FORM_HEADER) !== "RIdx") damaged("it does not start with a resource index");
  const firstEntry = FORM_HEADER + CHUNK_HEADER + 4;
  const indexEnd = chunkEnd(FORM_HEADER);
  if (indexEnd < firstEntry || indexEnd !== firstEntry + INDEX_ENTRY * view.getUint32(firstEntry - 4)) {
    damaged("its resource index has the wrong length");
  }

  const starts = new Map<number, number>();
  for (let entry = firstEntry; entry < indexEnd; entry += INDEX_ENTRY) {
    const start = view.getUint32(entry + 8);
    chunkEnd(start);
    if (tag(entry) === "Data") starts.set(view.getUint32(entry + 4), start);
    if (starts.size > MAX_DATA_RESOURCES) {
      throw new FileError("FILE_TOO_LARGE", `a Blorb file may hold at most ${MAX_DATA_RESOURCES} data resources`);
    }
  }

  const resources = new Map<number, DataResource>();
  for (const [number, start] of starts) {
    const type = tag(start);
    // An embedded IFF file is read with its header.
    const contents = bytes.subarray(type === "FORM" ? start : start + CHUNK_HEADER, chunkEnd(start));
    if (["TEXT", "BINA", "FORM"].includes(type)) resources.set(number, { bytes: contents, isText: type === "TEXT" });
  }
  return { data: (number) => resources.get(number) };
}
