// Loads a story for the embedding API. Unlike the command line, it never runs Inform: a host may pass it any upload.

import { fileURLToPath } from "node:url";
import { FileError, inFile } from "../base/errors.js";
import { readBlorb } from "../glk/blorb.js";
import type { Resources } from "../glk/file-store.js";
import { loadBlorb } from "../host/load-blorb.js";
import { imageBytesFrom, isInformSource, readLimited } from "../host/story-file.js";
import { badArgument, checkOptions } from "./arguments.js";
import { LoadedStory } from "./loaded-story.js";
import { Program } from "./program.js";
import type { LoadOptions, Story } from "./story.js";

interface Source {
  readonly bytes: Uint8Array;
  readonly file?: string;
}

/**
 * Loads an image, or binary or textual Inter, from a path, a `file:` URL or bytes.
 * An image, made by `interplay build`, loads much faster.
 */
export async function loadStory(source: string | URL | Uint8Array, options: LoadOptions = {}): Promise<Story> {
  const { wordSize, blorb } = checkOptions("options", options, ["wordSize", "blorb"]);
  if (wordSize !== undefined && wordSize !== 16 && wordSize !== 32) throw badArgument("wordSize", "16 or 32", wordSize);
  const { bytes, file } = readSource(source);
  const resources = blorb === undefined ? undefined : readResources(blorb);
  const image = await imageBytesFrom(bytes, { wordSize }, file);
  const program = inFile(file, () => Program.fromImage(image));
  return new LoadedStory(program, resources);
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

function readResources(blorb: unknown): Resources {
  return blorb instanceof Uint8Array ? readBlorb(new Uint8Array(blorb)) : loadBlorb(pathOf("blorb", blorb));
}

function pathOf(what: string, source: unknown): string {
  if (typeof source === "string" && !/^(file|https?):\/\//i.test(source)) return source;
  try {
    return fileURLToPath(source as string | URL);
  } catch {
    throw badArgument(what, "a path, a file: URL or a Uint8Array", source instanceof URL ? source.href : source);
  }
}
