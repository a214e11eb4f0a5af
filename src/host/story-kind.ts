// Tells what kind of story a file is by its first bytes. Names mislead: Infocom's own story files end in .dat or .zip.

import { isBlorb } from "../glk/blorb.js";
import { tagAt, viewOf } from "../glk/media-formats.js";
import { isImage } from "../image/read.js";

export type StoryKind = "image" | "glulx" | "z-code" | "blorb" | "zip";

/** How much of a file `storyKind` looks at. It is the size of Z-code's header. */
export const KIND_BYTES = 64;

/** Undefined for Inter, and for all that is no story. */
export function storyKind(start: Uint8Array): StoryKind | undefined {
  if (isImage(start)) return "image";
  if (isBlorb(start)) return "blorb";
  const tag = tagAt(start, 0);
  if (tag === "Glul") return "glulx";
  if (tag === "PK\x03\x04" || tag === "PK\x05\x06") return "zip";
  return isZCode(start) ? "z-code" : undefined;
}

/** Z-code has no signature: only a version, a serial number that is nearly always a date, and addresses that agree. */
function isZCode(start: Uint8Array): boolean {
  if (start.length < KIND_BYTES || start[0] < 1 || start[0] > 8) return false;
  if (/^\d{6}$/.test(String.fromCharCode(...start.subarray(18, 24)))) return true;
  const [highMemory, objects, globals, staticMemory] = [4, 10, 12, 14].map((at) => viewOf(start).getUint16(at));
  return highMemory >= staticMemory && [objects, globals].every((table) => table >= KIND_BYTES && table < staticMemory);
}
