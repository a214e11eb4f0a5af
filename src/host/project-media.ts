// A project's figures, sounds, cover and data files, which the Inform apps give a story as it plays.

import { existsSync, readdirSync, statSync } from "node:fs";
import { extname, join, relative } from "node:path";
import { pictureFormat, soundType } from "../glk/media-formats.js";
import { writeBlorb } from "../glk/write-blorb.js";
import { isFolder } from "./inform-install.js";
import type { Project } from "./inform-project.js";
import { readLimited } from "./read-file.js";

export interface MediaFile {
  readonly usage: "picture" | "sound" | "data";
  /** The resource number that the story asks for. */
  readonly number: number;
  readonly path: string;
  readonly description: string | undefined;
  readonly isText: boolean;
}

/** Inform numbers the cover so, and no other picture. */
const COVER = 1;
const BLURB_LINE = /^(picture|sound|data) (\d+) "(.*?)"(?: "(.*)"| type (\w+))?\r?$/gm;

const FORMATS = {
  picture: { accepts: pictureFormat, name: "a PNG or JPEG picture" },
  sound: { accepts: soundType, name: "an AIFF, Ogg, MP3 or WAV sound" },
  data: { accepts: () => true, name: "data" },
} as const;

/** The files that Inform's Release.blurb lists. */
export function readBlurb(blurb: string): MediaFile[] {
  return Array.from(blurb.matchAll(BLURB_LINE), ([, usage, number, path, description, type]) => ({
    usage: usage as MediaFile["usage"],
    number: Number(number),
    path,
    description,
    isText: type === "TEXT",
  }));
}

/** Undefined if there is nothing to put in it. A file that is missing or unusable is left out, with a warning. */
export function projectBlorb(
  media: readonly MediaFile[],
  metadata: string,
  warn: (warning: string) => void,
): Uint8Array | undefined {
  const usable = media.flatMap((file) => {
    const { accepts, name } = FORMATS[file.usage];
    const bytes = existsSync(file.path) ? readLimited(file.path) : undefined;
    if (bytes && accepts(bytes)) return [{ ...file, bytes }];
    // Inform lists a cover whether or not the story has one.
    if (bytes || file.usage !== "picture" || file.number !== COVER) {
      warn(`${relative(".", file.path)} is ${bytes ? `not ${name}` : "missing"}, so the story plays without it`);
    }
    return [];
  });
  if (usable.length === 0 && metadata === "") return undefined;
  const [pictures, sounds, data] = Object.keys(FORMATS).map((usage) => usable.filter((file) => file.usage === usage));
  const cover = pictures.find(({ number }) => number === COVER)?.number;
  return writeBlorb({ pictures, sounds, data, cover, metadata: new TextEncoder().encode(metadata) });
}

/** The files in Name.materials/Files, under the names that Glk asks for. Some apps give them its suffix, some none. */
export function startingFiles({ materials }: Project): Map<string, Uint8Array> {
  const folder = join(materials, "Files");
  const isPlain = (name: string) => statSync(join(folder, name), { throwIfNoEntry: false })?.isFile();
  const names = isFolder(folder) ? readdirSync(folder).filter((name) => !name.startsWith(".") && isPlain(name)) : [];
  // In this order, "notes.glkdata" takes the place of "notes".
  return new Map(
    names.sort().map((name) => [extname(name) ? name : `${name}.glkdata`, readLimited(join(folder, name))]),
  );
}
