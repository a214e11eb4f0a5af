// Opens whatever names a story: an image, Inter, a published game, source text or an Inform project.

import { inFile, namingFile } from "../base/errors.js";
import { type Blorb, MAX_BLORB_BYTES, readBlorb } from "../glk/blorb.js";
import { readLimited } from "./read-file.js";
import { type StoryContents, unpackStory } from "./story-bytes.js";
import { isInformSource } from "./story-path.js";

export { readLimited } from "./read-file.js";
export { MAX_STORY_BYTES } from "./story-bytes.js";
export { isInformSource } from "./story-path.js";

export interface CompileProgress {
  /** Inform's own words for what it is doing. */
  readonly stage: string;
  /** The last report, after success or failure, is 100. */
  readonly percent: number;
}

export interface StoryFileOptions {
  /** The Inform that compiles source text: its compiler, app or checkout. */
  readonly inform?: string | undefined;
  /** Folders that each hold an Extensions folder, in place of those that the Inform app uses. */
  readonly external?: readonly string[] | undefined;
  /** The target for source text, and the word size of Inter that has no WORDSIZE. */
  readonly wordSize?: 16 | 32 | undefined;
  /** Compile source text without debugging commands or "not for release" sections. */
  readonly release?: boolean | undefined;
  /** Compile source text as Basic Inform. */
  readonly basic?: boolean | undefined;
  /** A Blorb file to take resources from, in place of the story's own. */
  readonly blorb?: string | undefined;
  /** Stops Inform. */
  readonly signal?: AbortSignal | undefined;
  /** Called only while source text is being compiled. */
  readonly onProgress?: ((progress: CompileProgress) => void) | undefined;
  /** Told where a project will not play as it does in the Inform app. */
  readonly onWarning?: ((warning: string) => void) | undefined;
}

export interface ProjectContents extends StoryContents {
  /** What the story finds in its folder when it first starts, by name: a project's Name.materials/Files. */
  readonly files: ReadonlyMap<string, Uint8Array>;
}

export interface StoryFile extends ProjectContents {
  readonly resources: Blorb | undefined;
}

export async function openStoryFile(path: string, options: StoryFileOptions = {}): Promise<StoryFile> {
  const given = options.blorb === undefined ? undefined : readLimited(options.blorb, MAX_BLORB_BYTES);
  const givenResources = given && inFile(options.blorb, () => readBlorb(given));
  const { image, blorb, files } = isInformSource(path)
    ? await (await import("./inform-story.js")).storyFromSource(path, options)
    : { ...(await storyFromBytes(readLimited(path), options, path)), files: new Map() };
  const resources = givenResources ?? (blorb && inFile(path, () => readBlorb(blorb)));
  return { image, blorb: given ?? blorb, resources, files };
}

/** Takes any story but source. Errors name `file`. */
export function storyFromBytes(
  bytes: Uint8Array,
  options: StoryFileOptions = {},
  file?: string,
): Promise<StoryContents> {
  const link = async (inter: Uint8Array) => (await import("./link-inter.js")).linkInter(inter, options.wordSize);
  return unpackStory(bytes, link).catch((error: unknown) => Promise.reject(namingFile(file, error)));
}

export async function loadImageBytes(path: string, options: StoryFileOptions = {}): Promise<Uint8Array> {
  return (await openStoryFile(path, options)).image;
}

export async function imageBytesFrom(
  bytes: Uint8Array,
  options?: StoryFileOptions,
  file?: string,
): Promise<Uint8Array> {
  return (await storyFromBytes(bytes, options, file)).image;
}
