// Tells pictures and sounds by their first bytes, which are untrusted.

import { viewOf } from "../base/data-view.js";
import type { Picture, Sound } from "./file-store.js";

/** The four letters at an offset, as IFF and its kin name things. */
export function tagAt(bytes: Uint8Array, offset: number): string {
  return String.fromCharCode(...bytes.subarray(offset, offset + 4));
}

export type PictureFormat = Pick<Picture, "type" | "width" | "height">;

function measurePng(bytes: Uint8Array): PictureFormat | undefined {
  if (bytes.length < 24 || tagAt(bytes, 0) !== "\x89PNG" || tagAt(bytes, 12) !== "IHDR") return undefined;
  const view = viewOf(bytes);
  return { type: "image/png", width: view.getInt32(16), height: view.getInt32(20) };
}

/** The markers from 0xC0 to 0xCF each start a frame, but for these three. */
const NOT_FRAMES: readonly number[] = [0xc4, 0xc8, 0xcc];

function measureJpeg(bytes: Uint8Array): PictureFormat | undefined {
  if (bytes[0] !== 0xff || bytes[1] !== 0xd8) return undefined;
  const view = viewOf(bytes);
  for (let at = 2; at + 9 <= bytes.length; ) {
    const marker = bytes[at + 1];
    // Decoders pass over padding and stray bytes between segments.
    if (bytes[at] !== 0xff || marker === 0xff || marker <= 1 || (marker >= 0xd0 && marker <= 0xd8)) at++;
    else if (marker >> 4 !== 0xc || NOT_FRAMES.includes(marker)) at += 2 + view.getUint16(at + 2);
    else return { type: "image/jpeg", width: view.getUint16(at + 7), height: view.getUint16(at + 5) };
  }
  return undefined;
}

/** Undefined for anything but a PNG or JPEG file that has a size. */
export function pictureFormat(bytes: Uint8Array): PictureFormat | undefined {
  const format = measurePng(bytes) ?? measureJpeg(bytes);
  return format && format.width > 0 && format.height > 0 ? format : undefined;
}

/** Tracker music has too many signatures to be told by them, so it is known only by its chunk in a Blorb. */
export function soundType(bytes: Uint8Array): Sound["type"] | undefined {
  const [outer, inner] = [tagAt(bytes, 0), tagAt(bytes, 8)];
  if (outer === "FORM" && (inner === "AIFF" || inner === "AIFC")) return "audio/aiff";
  if (outer === "RIFF" && inner === "WAVE") return "audio/wav";
  if (outer === "OggS") return "audio/ogg";
  return outer.startsWith("ID3") || (bytes[0] === 0xff && bytes[1] >= 0xe0) ? "audio/mpeg" : undefined;
}
