// Turns whatever names a story (an image, Inter, source text or an Inform project) into the bytes of its image.

import { closeSync, fstatSync, openSync, readSync } from "node:fs";
import { FileError, inFile } from "../base/errors.js";
import { isImage } from "../image/read.js";
import { describeSystemError } from "./system-error.js";

export const MAX_STORY_BYTES = 256 * 1024 * 1024;

export interface CompileProgress {
  /** Inform's own words for what it is doing. */
  readonly stage: string;
  /** The last report, after success or failure, is 100. */
  readonly percent: number;
}

export interface StoryFileOptions {
  /** The Inform that compiles source text: its compiler, app or checkout. */
  readonly inform?: string | undefined;
  /** The target for source text, and the word size of Inter that has no WORDSIZE. */
  readonly wordSize?: 16 | 32 | undefined;
  /** Compile source text without debugging commands or "not for release" sections. */
  readonly release?: boolean | undefined;
  /** Compile source text as Basic Inform. */
  readonly basic?: boolean | undefined;
  /** Called only while source text is being compiled. */
  readonly onProgress?: ((progress: CompileProgress) => void) | undefined;
}

/** Whether `path` names source text or a project, which only Inform can read. */
export function isInformSource(path: string): boolean {
  return /\.(ni|i7|inform[\\/]*)$/i.test(path);
}

export async function loadImageBytes(path: string, options: StoryFileOptions = {}): Promise<Uint8Array> {
  if (isInformSource(path)) {
    const { imageFromSource } = await import("./inform-cache.js");
    return imageFromSource(path, options, (inter) => imageBytesFrom(inter, options, path));
  }
  return imageBytesFrom(readLimited(path), options, path);
}

/** Takes an image, which is returned as it is, or Inter. Errors name `file`. */
export async function imageBytesFrom(
  bytes: Uint8Array,
  options: StoryFileOptions = {},
  file?: string,
): Promise<Uint8Array> {
  if (bytes.length > MAX_STORY_BYTES) throw tooLarge(file);
  if (isImage(bytes)) return bytes;
  const [{ readInter }, { link }, { writeImage }] = await Promise.all([
    import("../inter/read.js"),
    import("../link/link.js"),
    import("../image/write.js"),
  ]);
  const linkOptions = options.wordSize && ({ wordSize: options.wordSize === 16 ? 2 : 4 } as const);
  return inFile(file, () => writeImage(link(readInter(bytes), linkOptions)));
}

function tooLarge(file: string | undefined): FileError {
  return new FileError("FILE_TOO_LARGE", `is larger than the limit of ${MAX_STORY_BYTES >> 20} MB`, { file });
}

/** Reads a whole file. A pipe or device gives no size and may never end, so the limit is also checked as it is read. */
export function readLimited(path: string): Uint8Array {
  let descriptor: number | undefined;
  try {
    descriptor = openSync(path, "r");
    const { size } = fstatSync(descriptor);
    if (size > MAX_STORY_BYTES) throw tooLarge(path);
    let buffer = Buffer.allocUnsafeSlow(size + 1);
    for (let length = 0; ; ) {
      const count = readSync(descriptor, buffer, length, buffer.length - length, null);
      if (count === 0) return buffer.subarray(0, length);
      length += count;
      if (length > MAX_STORY_BYTES) throw tooLarge(path);
      if (length === buffer.length) buffer = Buffer.concat([buffer], Math.min(length * 4, MAX_STORY_BYTES + 1));
    }
  } catch (error) {
    if (error instanceof FileError) throw error;
    throw new FileError("FILE_UNREADABLE", `cannot be read: ${describeSystemError(error)}`, { file: path });
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}
