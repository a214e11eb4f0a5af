// Loads a story for the embedding API. Unlike the command line, it never runs Inform: a host may pass it any upload.

import { fileURLToPath } from "node:url";
import { FileError, inFile } from "../base/errors.js";
import { type Blorb, MAX_BLORB_BYTES, readBlorb } from "../glk/blorb.js";
import { readLimited } from "../host/read-file.js";
import { isInformSource } from "../host/story-path.js";
import { badArgument, checkOptions } from "./arguments.js";
import { loadFromBytes } from "./from-bytes.js";
import type { LoadOptions, Story } from "./story.js";

interface Source {
  readonly bytes: Uint8Array;
  readonly file?: string;
}

/**
 * Loads an image, binary or textual Inter, or a Glulx, Z-code or Blorb file, from a path, a `file:` URL or bytes.
 * An image, made by `interplay build`, loads much faster than Inter.
 */
export async function loadStory(source: string | URL | Uint8Array, options: LoadOptions = {}): Promise<Story> {
  const { wordSize, blorb } = checkOptions("options", options, ["wordSize", "blorb"]);
  const { bytes, file } = readSource(source);
  return loadFromBytes(bytes, { wordSize, file, blorb: blorb === undefined ? undefined : readResources(blorb) });
}

function readSource(source: unknown): Source {
  // Copied, since a story keeps views of its bytes and the caller may use them again.
  if (source instanceof Uint8Array) return { bytes: new Uint8Array(source) };
  const file = pathOf("a story", source);
  if (isInformSource(file)) {
    throw new FileError("FILE_WRONG_KIND", "is Inform source: make an image of it with `interplay build`", { file });
  }
  return { bytes: readLimited(file), file };
}

function readResources(blorb: unknown): Blorb {
  if (blorb instanceof Uint8Array) return readBlorb(new Uint8Array(blorb));
  const path = pathOf("blorb", blorb);
  return inFile(path, () => readBlorb(readLimited(path, MAX_BLORB_BYTES)));
}

function pathOf(what: string, source: unknown): string {
  if (typeof source === "string" && !/^(file|https?):\/\//i.test(source)) return source;
  try {
    return fileURLToPath(source as string | URL);
  } catch {
    throw badArgument(what, "a path, a file: URL or a Uint8Array", source instanceof URL ? source.href : source);
  }
}
