// A linked story: data only. Everything that is large is kept as bytes and decoded when it is needed.

import type { Records } from "./records.js";

/** Changes when the same Inter would link to other addresses or call sites, since saves hold both. */
export const LAYOUT_VERSION = 1;
/** Changes when the fields of an image do. */
export const IMAGE_VERSION = 1;
/** The format of an image that holds a published story file (see story-image.ts). */
export const STORY_IMAGE_VERSION = 2;

/** Memory is saved, shared and write-protected in pages of this size. Writable memory starts on one. */
export const PAGE_SIZE = 1024;
export const MAX_MEMORY = 256 * 1024 * 1024;
export const MAX_LOCALS = 1024;

export type WordSize = 2 | 4;

/** The variables that every story has, by index. */
export const SELF = 0;
export const SENDER = 1;
export const DEBUG_FLAG = 2;
export const SCRATCH = 3;

/** The property that lists an object's classes, on both targets. */
export const CLASS_LIST = 2;
/** The first word of a property's array, if Inform 6 stores the property as an attribute. */
export const STORED_AS_ATTRIBUTE = 2;

export const FunctionFlag = {
  /** May be in the call chain when the story waits or is saved. */
  suspends: 1,
  /** Takes its arguments on the stack, and their number in its first local. */
  stackArguments: 2,
  /** Is no rule or phrase, and so may be left out of a fault's chain of calls. */
  fromKit: 4,
} as const;

export const TABLE_NAMES = [
  "dictionary",
  "grammar",
  "actions",
  "classes",
  "identifiers",
  "propertyDefaults",
  "objects",
  "valueHolders",
  "valueRanges",
] as const;

export const LAYOUT_NAMES = [
  "memorySize",
  "ramStart",
  /** Function N has the value `firstFunction + N`, and string N the value `firstString + N`. */
  "firstFunction",
  "firstString",
  /** Variables from this index on are array entries in Inform 6, and so are read in turn with other operands. */
  "firstAuthorGlobal",
  "objectCount",
  "objectSize",
  "classCount",
  "attributeBytes",
  /** One more than the highest property number. */
  "propertyCount",
  "wordLength",
  "wordCharSize",
  /** The kind number that property primitives are given for objects. */
  "objectKind",
  /** The words that come before the first entry of a value property's column. */
  "columnHeader",
] as const;

/** The story's functions that the machine calls, as values; 0 where the story has none. */
export const HOOK_NAMES = ["main", "printName", "sendMessage", "traceRule"] as const;

type Numbers<Names extends readonly string[]> = Readonly<Record<Names[number], number>>;
export type Tables = Numbers<typeof TABLE_NAMES>;
export type Layout = Numbers<typeof LAYOUT_NAMES>;
export type Hooks = Numbers<typeof HOOK_NAMES>;

export type StoryFormat = "glulx" | "z";

/** A published story, whose code is lifted as it is called. */
export interface StoryFile {
  readonly format: StoryFormat;
  /** The start of memory. The rest, up to `layout.memorySize`, is zero. */
  readonly bytes: Uint8Array;
}

/** What a story file's header says of it. */
export interface StoryHeader {
  readonly wordSize: WordSize;
  readonly layout: Partial<Layout> & Pick<Layout, "memorySize" | "ramStart">;
  readonly tables?: Partial<Tables>;
  /** Variables that are kept outside memory. */
  readonly globalCount?: number;
  /** The file's length without any padding, where that is known. */
  readonly length?: number;
  /** What the Treaty of Babel calls the file, if it is not branded with a UUID. */
  readonly ifid: string | null;
}

export interface Image {
  /** With this, the image has no code, strings, names or `memory` of its own. */
  readonly storyFile?: StoryFile;
  readonly layoutVersion: number;
  /** A digest of all that decides how the story runs. Saves carry it. */
  readonly fingerprint: string;
  /** Empty for handwritten Inter. */
  readonly interVersion: string;
  readonly wordSize: WordSize;
  /** A debug build, which gets Inform 6's strict run-time checks. */
  readonly debug: boolean;
  readonly layout: Layout;
  /** Addresses in memory. */
  readonly tables: Tables;
  readonly hooks: Hooks;
  /** Initial memory, as runs of bytes (see runs.ts). */
  readonly memory: Uint8Array;
  readonly globals: Int32Array;
  readonly strings: Records;
  /** The names of the operations in `code`, which refers to them by position. */
  readonly operations: readonly string[];
  /** One record for each function (see code.ts). */
  readonly code: Records;
  readonly functionFlags: Uint8Array;
  /** Inter's identifiers, as lists (see records.ts). */
  readonly functionNames: Uint8Array;
  readonly globalNames: Uint8Array;
  /** The author's names (see author-index.ts). */
  readonly authorIndex: Uint8Array;
}

/** Cuts a number to a signed word. */
export function toWord(value: number, wordSize: WordSize): number {
  return wordSize === 4 ? value | 0 : (value << 16) >> 16;
}

/** The position of `value` in a range of `count` values that starts at `first`, or -1. */
function indexInRange(value: number, first: number, count: number, wordSize: WordSize): number {
  const index = (wordSize === 4 ? value : value & 0xffff) - first;
  return index >= 0 && index < count ? index : -1;
}

export function functionIndex(image: Image, value: number): number {
  return indexInRange(value, image.layout.firstFunction, image.functionFlags.length, image.wordSize);
}

export function stringIndex(image: Image, value: number): number {
  return indexInRange(value, image.layout.firstString, image.strings.ends.length, image.wordSize);
}

export function functionValue(image: Image, index: number): number {
  return toWord(image.layout.firstFunction + index, image.wordSize);
}
