// The author's names for what is in an image. Playing needs none of it, so it stays as bytes until someone asks.
// A `value` is the word that stands for the thing at run time. `own` is false for what an extension declares.

import {
  decodeStored,
  encodeStored,
  flag,
  integer,
  listOf,
  oneOf,
  orNull,
  recordOf,
  type StoredFormat,
  text,
} from "../base/codec.js";
import { FileError } from "../base/errors.js";

/** A "text" is Inform's, which can change; a "string" is the bare string or function of handwritten Inter. */
const KIND_FORMS = ["object", "number", "real", "truth", "text", "string", "enumeration", "list", "other"] as const;
const CODE_SORTS = ["rule", "phrase", "definition", "rulebook", "data"] as const;

/** How deeply kinds may nest, as subkinds or as lists of lists. */
export const MAX_KIND_DEPTH = 100;

export type KindForm = (typeof KIND_FORMS)[number];
export type CodeSort = (typeof CODE_SORTS)[number];

export interface Named {
  readonly name: string;
  readonly value: number;
}

export interface KindEntry {
  readonly name: string;
  readonly form: KindForm;
  /** A kind of object's superkind, or a list's kind of entry. It always comes earlier in `kinds`. */
  readonly base: number | null;
  /** The function that prints a value of the form "other". */
  readonly printer: number | null;
  /** The values of an enumeration. */
  readonly values: readonly Named[];
}

export interface ObjectEntry extends Named {
  /** A position in `kinds`, as is every `kind` below. */
  readonly kind: number;
  readonly own: boolean;
}

export interface PropertyEntry extends Named {
  /** The other name of an either/or property. */
  readonly opposite: string | null;
  readonly kind: number;
  /** The kinds, and the values of the single objects, that may have the property. */
  readonly ofKinds: readonly number[];
  readonly ofObjects: readonly number[];
}

export interface VariableEntry extends Named {
  readonly kind: number;
  /** If so, `value` is the index of a global; otherwise it is a constant's value. */
  readonly varies: boolean;
  readonly own: boolean;
}

export interface ActionEntry extends Named {
  readonly own: boolean;
  readonly outOfWorld: boolean;
}

export interface GrammarEntry {
  /** As it was written: "put [other things] in/into [something]". */
  readonly text: string;
  /** A position in `actions`. */
  readonly action: number;
}

/** A rule, phrase or the like. The sort "data" is a property, variable or table that holds texts. */
export interface CodeEntry {
  readonly name: string;
  readonly sort: CodeSort;
  readonly own: boolean;
  /** Its function; null for data and definitions. */
  readonly value: number | null;
  /** The functions made for its parts, such as texts with substitutions. */
  readonly parts: readonly number[];
  /** The strings that it may show the player. A string is listed once in the whole index, the author's use first. */
  readonly texts: readonly number[];
  /** The texts that are no strings at run time: Inform 10.2 stores a plain text as an array of its characters. */
  readonly spelledTexts: readonly string[];
}

/** A `Test ... with "..."` script. */
export interface TestEntry {
  readonly name: string;
  /** The commands, divided by slashes. */
  readonly script: string;
  readonly place: number | null;
  readonly holding: readonly number[];
}

export interface Bibliography {
  readonly title: string | null;
  readonly author: string | null;
  readonly ifid: string | null;
}

export interface AuthorIndex extends Bibliography {
  readonly kinds: readonly KindEntry[];
  readonly objects: readonly ObjectEntry[];
  readonly properties: readonly PropertyEntry[];
  readonly variables: readonly VariableEntry[];
  readonly actions: readonly ActionEntry[];
  readonly grammar: readonly GrammarEntry[];
  readonly code: readonly CodeEntry[];
  readonly tests: readonly TestEntry[];
  /** Those of `KIT_NAMES` that the story has. A variable's `value` is the index of its global. */
  readonly kit: readonly Named[];
}

/** What the model world is read and changed through. Both releases of Inform use these identifiers. */
export const KIT_NAMES = [
  "OBJECT_TY",
  "TEXT_TY",
  "self",
  "say__p",
  "say__pc",
  "worn",
  "component_parent",
  "component_child",
  "component_sibling",
  "TEXT_TY_Say",
  "TEXT_TY_Transmute",
  "BlkValueCreate",
  "BlkValueCopy",
  "BlkValueFree",
  "BlkValueRead",
  "BlkValueWrite",
  "BlkValueSetLBCapacity",
  "LIST_OF_TY_GetLength",
  "LIST_OF_TY_GetItem",
  "LIST_OF_TY_SetLength",
  "LIST_OF_TY_InsertItem",
  "LocationOf",
  "MapConnection",
  "RoomOrDoorFrom",
  "MoveObject",
  "MakePart",
  "WearObject",
  "RemoveFromPlay",
  "ChangePlayer",
  "SilentlyConsiderLight",
] as const;
export type KitName = (typeof KIT_NAMES)[number];

const named = { name: text, value: integer };
const integers = listOf(integer);

/** The index is two lines of JSON. The bibliography has the first to itself, so that a title is quick to get. */
const LINE_END = 0x0a;

const BIBLIOGRAPHY_FORMAT: StoredFormat<Bibliography> = {
  name: "bibliography",
  version: 1,
  codec: recordOf<Bibliography>({ title: orNull(text), author: orNull(text), ifid: orNull(text) }),
};

type Names = Omit<AuthorIndex, keyof Bibliography>;

const FORMAT: StoredFormat<Names> = {
  name: "index of names",
  version: 1,
  codec: recordOf<Names>({
    kinds: listOf(
      recordOf<KindEntry>({
        name: text,
        form: oneOf(KIND_FORMS),
        base: orNull(integer),
        printer: orNull(integer),
        values: listOf(recordOf<Named>(named)),
      }),
    ),
    objects: listOf(recordOf<ObjectEntry>({ ...named, kind: integer, own: flag })),
    properties: listOf(
      recordOf<PropertyEntry>({
        ...named,
        opposite: orNull(text),
        kind: integer,
        ofKinds: integers,
        ofObjects: integers,
      }),
    ),
    variables: listOf(recordOf<VariableEntry>({ ...named, kind: integer, varies: flag, own: flag })),
    actions: listOf(recordOf<ActionEntry>({ ...named, own: flag, outOfWorld: flag })),
    grammar: listOf(recordOf<GrammarEntry>({ text, action: integer })),
    code: listOf(
      recordOf<CodeEntry>({
        name: text,
        sort: oneOf(CODE_SORTS),
        own: flag,
        value: orNull(integer),
        parts: integers,
        texts: integers,
        spelledTexts: listOf(text),
      }),
    ),
    tests: listOf(recordOf<TestEntry>({ name: text, script: text, place: orNull(integer), holding: integers })),
    kit: listOf(recordOf<Named>(named)),
  }),
};

export function encodeAuthorIndex(index: AuthorIndex): Uint8Array {
  const [first, second] = [encodeStored(BIBLIOGRAPHY_FORMAT, index), encodeStored(FORMAT, index)];
  const bytes = new Uint8Array(first.length + 1 + second.length);
  bytes.set(first);
  bytes[first.length] = LINE_END;
  bytes.set(second, first.length + 1);
  return bytes;
}

export function decodeBibliography(bytes: Uint8Array): Bibliography {
  return decodeStored(BIBLIOGRAPHY_FORMAT, bytes.subarray(0, bytes.indexOf(LINE_END)));
}

/** Checks the shape and the positions. Run-time values are checked by the machine, when they are used. */
export function decodeAuthorIndex(bytes: Uint8Array): AuthorIndex {
  const index = { ...decodeBibliography(bytes), ...decodeStored(FORMAT, bytes.subarray(bytes.indexOf(LINE_END) + 1)) };
  const { kinds, objects, properties, variables, actions, grammar } = index;
  const depths: number[] = [];
  for (const { base } of kinds) depths.push(base === null ? 0 : depths[base] + 1);
  const isSound =
    // A base that does not come earlier has no depth yet, and NaN fails the comparison.
    depths.every((depth) => depth <= MAX_KIND_DEPTH) &&
    [...objects, ...properties, ...variables].every(({ kind }) => kind in kinds) &&
    grammar.every(({ action }) => action in actions);
  if (!isSound) throw new FileError("FILE_DAMAGED", `its ${FORMAT.name} is damaged: it refers to a missing entry`);
  return index;
}

/** The author's name for each function that has one, by the function's value. */
export function functionNames(index: AuthorIndex): Map<number, string> {
  const names = new Map<number, string>();
  for (const { name, sort, value, parts } of index.code) {
    for (const part of parts) names.set(part, sort === "definition" ? name : `part of ${name}`);
    if (value !== null) names.set(value, name);
  }
  return names;
}
