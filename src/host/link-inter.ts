// Inter to the bytes of an image. All of the linker is behind this, so that a story that needs none of it loads none.

import { writeImage } from "../image/write.js";
import { readInter } from "../inter/read.js";
import { link } from "../link/link.js";
import type { SourceFile } from "../link/source-outline.js";

/** `bits` is for Inter that has no WORDSIZE. */
export function linkInter(
  inter: Uint8Array,
  bits: 16 | 32 | undefined,
  sources: readonly SourceFile[] = [],
): Uint8Array {
  return writeImage(link(readInter(inter), { wordSize: bits === 16 ? 2 : 4, sources }));
}
