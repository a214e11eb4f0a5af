// `loadStory` for a browser, which has no paths.

import { readBlorb } from "../../src/glk/blorb.js";
import { badArgument, checkOptions } from "../../src/story/arguments.js";
import { loadFromBytes } from "../../src/story/from-bytes.js";
import type { LoadOptions, Story } from "../../src/story/story.js";

/**
 * A copy, since a story keeps views of its bytes and the caller may use them again.
 * @internal
 */
export function copyBytes(what: string, given: unknown): Uint8Array {
  if (given instanceof Uint8Array) return new Uint8Array(given);
  throw badArgument(what, "a Uint8Array", given);
}

/** Loads an image, binary or textual Inter, or a Glulx, Z-code or Blorb file. An image loads much faster than Inter. */
export async function loadStory(
  source: Uint8Array,
  options: LoadOptions & { readonly blorb?: Uint8Array } = {},
): Promise<Story> {
  const { wordSize, blorb } = checkOptions("options", options, ["wordSize", "blorb"]);
  const resources = blorb === undefined ? undefined : readBlorb(copyBytes("blorb", blorb));
  return loadFromBytes(copyBytes("a story", source), { wordSize, blorb: resources });
}
