// Tells what kind of story a file is by its first bytes. Names mislead: Infocom's own story files end in .dat or .zip.

import { isBlorb } from "../glk/blorb.js";
import { tagAt } from "../glk/media-formats.js";
import type { StoryFormat } from "../image/image.js";
import { isImage } from "../image/read.js";
import { storyFileFormat } from "../image/story-image.js";

export type StoryKind = StoryFormat | "image" | "blorb" | "zip";

/** How much of a file `storyKind` looks at. It is the size of Z-code's header. */
export const KIND_BYTES = 64;

/** Undefined for Inter, and for all that is no story. */
export function storyKind(start: Uint8Array): StoryKind | undefined {
  if (isImage(start)) return "image";
  if (isBlorb(start)) return "blorb";
  const tag = tagAt(start, 0);
  return tag === "PK\x03\x04" || tag === "PK\x05\x06" ? "zip" : storyFileFormat(start);
}
