// Loads a story of any kind from its bytes. It needs nothing from Node.

import { inFile } from "../base/errors.js";
import { type Blorb, readBlorb } from "../glk/blorb.js";
import { storyFromBytes } from "../host/story-bytes.js";
import { badArgument } from "./arguments.js";
import { LoadedStory } from "./loaded-story.js";
import { Program } from "./program.js";

export interface BytesOptions {
  readonly wordSize?: 16 | 32 | undefined;
  /** Takes the place of the story's own. */
  readonly blorb?: Blorb | undefined;
  /** For messages. */
  readonly file?: string | undefined;
}

/** The story keeps views of `bytes`, which must not change afterwards. */
export async function loadFromBytes(bytes: Uint8Array, options: BytesOptions = {}): Promise<LoadedStory> {
  const { wordSize, file } = options;
  if (wordSize !== undefined && wordSize !== 16 && wordSize !== 32) throw badArgument("wordSize", "16 or 32", wordSize);
  const contents = await storyFromBytes(bytes, wordSize, file);
  const program = inFile(file, () => Program.fromImage(contents.image));
  const blorb = options.blorb ?? inFile(file, () => contents.blorb && readBlorb(contents.blorb));
  const about = blorb?.metadata && (await import("../glk/ifiction.js")).readIfiction(blorb.metadata);
  return new LoadedStory(program, blorb, about);
}
