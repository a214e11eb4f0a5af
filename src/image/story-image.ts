// The image of a published story: the file itself, and who wrote it. All else is worked out from the file when the
// image is read, so that the lifters can change freely.

import { FileError } from "../base/errors.js";
import { type Bibliography, encodeAuthorIndex } from "./author-index.js";
import { seal } from "./container.js";
import { digest, toHex } from "./digest.js";
import type { Fields } from "./fields.js";
import { checkGlulxIsWhole, describeGlulx, isGlulx } from "./glulx-header.js";
import {
  HOOK_NAMES,
  type Image,
  LAYOUT_NAMES,
  LAYOUT_VERSION,
  STORY_IMAGE_VERSION,
  type StoryFormat,
  type StoryHeader,
  TABLE_NAMES,
} from "./image.js";
import { describeZCode, isZCode } from "./z-header.js";

interface FileReader {
  readonly format: StoryFormat;
  recognises(file: Uint8Array): boolean;
  /** Throws a FileError if the file cannot be played. */
  describe(file: Uint8Array): StoryHeader;
  /** A slower check, which is made only once. */
  checkIsWhole?(file: Uint8Array): void;
}

const READERS: readonly FileReader[] = [
  { format: "glulx", recognises: isGlulx, describe: describeGlulx, checkIsWhole: checkGlulxIsWhole },
  { format: "z", recognises: isZCode, describe: describeZCode },
];

const BRAND = /^UUID:\/\/([0-9A-Za-z-]{8,63})\/\//;
const LONGEST_BRAND = 72;

/** By content. It is also known for a file that will be refused. */
export function storyFileFormat(file: Uint8Array): StoryFormat | undefined {
  return READERS.find(({ recognises }) => recognises(file))?.format;
}

function readerOf(file: Uint8Array): FileReader {
  const reader = READERS.find(({ recognises }) => recognises(file));
  if (!reader) throw new FileError("FILE_WRONG_KIND", "this is neither a Glulx nor a Z-code story");
  return reader;
}

function brandedIfid(file: Uint8Array, from: number): string | undefined {
  const letter = "U".charCodeAt(0);
  for (let at = file.indexOf(letter, from); at >= 0; at = file.indexOf(letter, at + 1)) {
    const found = file[at + 1] === letter && BRAND.exec(String.fromCharCode(...file.subarray(at, at + LONGEST_BRAND)));
    if (found) return found[1];
  }
  return undefined;
}

/** `known` is what came with the file, such as its iFiction record. */
export function writeStoryImage(file: Uint8Array, known: Partial<Bibliography> = {}): Uint8Array {
  const reader = readerOf(file);
  const { length, layout, ifid } = reader.describe(file);
  const storyFile = file.subarray(0, length);
  reader.checkIsWhole?.(storyFile);
  const contents = {
    storyFile,
    fingerprint: toHex(digest(storyFile)),
    title: known.title ?? null,
    author: known.author ?? null,
    // Inform puts the brand in an array, and so in writable memory.
    ifid: known.ifid ?? brandedIfid(storyFile, layout.ramStart) ?? ifid,
  };
  return seal("image", contents, STORY_IMAGE_VERSION);
}

function zeros<Name extends string>(names: readonly Name[]): Record<Name, number> {
  return Object.fromEntries(names.map((name) => [name, 0])) as Record<Name, number>;
}

export function readStoryImage(fields: Fields): Image {
  const bytes = fields.bytes("storyFile");
  const { format, describe } = readerOf(bytes);
  const { wordSize, layout, tables, globalCount = 0, length } = describe(bytes);
  const [title, author, ifid] = ["title", "author", "ifid"].map((name) =>
    fields.has(name) ? fields.text(name) : null,
  );
  const names = { kinds: [], objects: [], properties: [], variables: [], actions: [], grammar: [], code: [] };
  const nothing = new Uint8Array(0);
  const noRecords = { ends: new Int32Array(0), bytes: nothing };
  return {
    storyFile: { format, bytes: bytes.subarray(0, length) },
    layoutVersion: LAYOUT_VERSION,
    fingerprint: fields.text("fingerprint"),
    interVersion: "",
    wordSize,
    debug: false,
    layout: { ...zeros(LAYOUT_NAMES), ...layout },
    tables: { ...zeros(TABLE_NAMES), ...tables },
    hooks: zeros(HOOK_NAMES),
    memory: nothing,
    globals: new Int32Array(globalCount),
    strings: noRecords,
    operations: [],
    code: noRecords,
    functionFlags: nothing,
    functionNames: nothing,
    globalNames: nothing,
    authorIndex: encodeAuthorIndex({ title, author, ifid, ...names, tests: [], kit: [] }),
  };
}
