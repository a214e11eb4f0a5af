// An image to bytes. The same image always gives the same bytes.

import { packWords } from "./bytes.js";
import { seal } from "./container.js";
import { digest, toHex } from "./digest.js";
import type { Image } from "./image.js";
import type { Records } from "./records.js";

export function writeImage(image: Image): Uint8Array {
  const { fingerprint, interVersion, functionNames, globalNames, authorIndex } = image;
  return seal("image", { ...behaviour(image), fingerprint, interVersion, functionNames, globalNames, authorIndex });
}

/** Leaves out the names, so that a later linker can record more of them and still open today's saves. */
export function fingerprintOf(image: Omit<Image, "fingerprint">): string {
  return toHex(digest(seal("image", behaviour(image))));
}

function behaviour(image: Omit<Image, "fingerprint">): object {
  const { layoutVersion, wordSize, debug, layout, tables, hooks, memory, operations, functionFlags } = image;
  return {
    ...{ layoutVersion, wordSize, debug, layout, tables, hooks, memory, operations, functionFlags },
    globals: packWords(image.globals),
    strings: packRecords(image.strings),
    code: packRecords(image.code),
  };
}

function packRecords({ ends, bytes }: Records): object {
  return { ends: packWords(ends), bytes };
}
