// From the bytes of any story to its image and its resources. It needs nothing from Node.

import { FileError, namingFile } from "../base/errors.js";
import { isBlorb, readBlorb } from "../glk/blorb.js";
import { trailerOf } from "../image/container.js";
import { writeStoryImage } from "../image/story-image.js";
import { storyKind } from "./story-kind.js";

export const MAX_STORY_BYTES = 256 * 2 ** 20;

export interface StoryContents {
  readonly image: Uint8Array;
  /** The story's pictures, sounds and data, as a Blorb file. */
  readonly blorb: Uint8Array | undefined;
}

export interface ProjectContents extends StoryContents {
  /** What the story finds in its folder when it first starts, by name: a project's Name.materials/Files. */
  readonly files: ReadonlyMap<string, Uint8Array>;
}

export function tooLarge(limit: number, file?: string): FileError {
  return new FileError("FILE_TOO_LARGE", `is larger than the limit of ${limit >> 20} MB`, { file });
}

/** Takes any story but source. Errors name `file`. The result may be views of `bytes`, which must not change. */
export function storyFromBytes(bytes: Uint8Array, wordSize?: 16 | 32, file?: string): Promise<StoryContents> {
  return unpack(bytes, wordSize).catch((error: unknown) => Promise.reject(namingFile(file, error)));
}

async function unpack(bytes: Uint8Array, wordSize: 16 | 32 | undefined): Promise<StoryContents> {
  if (bytes.length > MAX_STORY_BYTES) throw tooLarge(MAX_STORY_BYTES);
  switch (storyKind(bytes)) {
    case "image": {
      // An image's resources follow it in the same file.
      const trailer = trailerOf(bytes);
      return { image: bytes.subarray(0, bytes.length - trailer.length), blorb: isBlorb(trailer) ? trailer : undefined };
    }
    case "zip": {
      const { story, resources } = (await import("./zip.js")).storyInZip(bytes, MAX_STORY_BYTES);
      const { image, blorb = resources } = await unpack(story, wordSize);
      return { image, blorb };
    }
    case "blorb":
      return { image: await imageOfBlorb(bytes), blorb: bytes };
    case "glulx":
    case "z":
      return { image: writeStoryImage(bytes), blorb: undefined };
    default:
      // The reader of Inter also says what a file is, if it is no story.
      return { image: (await import("./link-inter.js")).linkInter(bytes, wordSize), blorb: undefined };
  }
}

async function imageOfBlorb(blorb: Uint8Array): Promise<Uint8Array> {
  const { executable, metadata } = readBlorb(blorb);
  if (executable?.type !== "GLUL" && executable?.type !== "ZCOD") {
    const problem = executable
      ? "this Blorb file holds a game for another system, not Glulx or Z-code"
      : "this Blorb file holds no story, only pictures, sounds or data to go with one";
    throw new FileError("FILE_WRONG_KIND", problem);
  }
  return writeStoryImage(executable.bytes, metadata && (await import("../glk/ifiction.js")).readIfiction(metadata));
}
