// Opens whatever names a story: an image, Inter, a published game, source text or an Inform project.

import { inFile } from "../base/errors.js";
import { type Blorb, MAX_BLORB_BYTES, readBlorb } from "../glk/blorb.js";
import { readLimited } from "./read-file.js";
import { type ProjectContents, storyFromBytes } from "./story-bytes.js";
import type { StoryFileOptions } from "./story-options.js";
import { isInformSource } from "./story-path.js";

export type { StoryFileOptions } from "./story-options.js";

export interface StoryFile extends ProjectContents {
  readonly resources: Blorb | undefined;
}

export async function openStoryFile(path: string, options: StoryFileOptions = {}): Promise<StoryFile> {
  const given = options.blorb === undefined ? undefined : readLimited(options.blorb, MAX_BLORB_BYTES);
  const givenResources = given && inFile(options.blorb, () => readBlorb(given));
  const { image, blorb, files } = isInformSource(path)
    ? await (await import("./inform-story.js")).storyFromSource(path, options)
    : { ...(await storyFromBytes(readLimited(path), options.wordSize, path)), files: new Map() };
  const resources = givenResources ?? (blorb && inFile(path, () => readBlorb(blorb)));
  return { image, blorb: given ?? blorb, resources, files };
}

export async function loadImageBytes(path: string, options: StoryFileOptions = {}): Promise<Uint8Array> {
  return (await openStoryFile(path, options)).image;
}

export async function imageBytesFrom(
  bytes: Uint8Array,
  options?: StoryFileOptions,
  file?: string,
): Promise<Uint8Array> {
  return (await storyFromBytes(bytes, options?.wordSize, file)).image;
}
