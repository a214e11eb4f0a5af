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
import { FileError, type SourcePosition } from "../base/errors.js";
import { decodeSection, encodeSection, indexLines, joinIndexLines } from "./index-sections.js";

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

/** Where a rule or the like is written. Only a debug build has these, and only for what is in the project. */
export interface CodePositions {
  readonly position?: SourcePosition;
  /** For each of `parts`; null where it is not known. */
  readonly partPositions?: readonly (SourcePosition | null)[];
  /** For each of `texts`, and then each of `spelledTexts`. */
  readonly textPositions?: readonly (SourcePosition | null)[];
}

/** A rule, phrase or the like. The sort "data" is a property, variable or table that holds texts. */
export interface CodeEntry extends CodePositions {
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
  /** For one of the author's own rules that has a name: how it opens, such as "Every turn (this is the tide rule)". */
  readonly preamble?: string;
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

/** This has the first line to itself, so that a title is quick to get. */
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
      recordOf<Omit<CodeEntry, keyof CodePositions | "preamble">>({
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

interface StoredPositions {
  /** A position in `code`. */
  readonly entry: number;
  readonly path: string;
  /** Here and below, 0 is a line that is not known. */
  readonly line: number;
  readonly partLines: readonly number[];
  readonly textLines: readonly number[];
}

const POSITIONS_FORMAT: StoredFormat<readonly StoredPositions[]> = {
  name: "source positions",
  version: 1,
  codec: listOf(
    recordOf<StoredPositions>({ entry: integer, path: text, line: integer, partLines: integers, textLines: integers }),
  ),
};

const PREAMBLES_FORMAT: StoredFormat<readonly Named[]> = {
  name: "rule preambles",
  version: 1,
  // Each value is a position in `code`.
  codec: listOf(recordOf<Named>(named)),
};

function storePositions(code: readonly CodeEntry[]): StoredPositions[] {
  return code.flatMap(({ position, partPositions = [], textPositions = [] }, entry) => {
    const path = [position, ...partPositions, ...textPositions].find(Boolean)?.path;
    if (path === undefined) return [];
    const lineOf = (place: SourcePosition | null | undefined): number => (place?.path === path ? place.line : 0);
    const [partLines, textLines] = [partPositions.map(lineOf), textPositions.map(lineOf)];
    return [{ entry, path, line: lineOf(position), partLines, textLines }];
  });
}

function withPositions(entries: readonly CodeEntry[], stored: readonly StoredPositions[]): CodeEntry[] {
  const code = [...entries];
  for (const { entry, path, line, partLines, textLines } of stored.filter(({ entry }) => entry in code)) {
    const place = (at: number): SourcePosition | null => (at > 0 ? { path, line: at } : null);
    const lists = { partPositions: partLines.map(place), textPositions: textLines.map(place) };
    code[entry] = { ...code[entry], ...lists, ...(line > 0 && { position: { path, line } }) };
  }
  return code;
}

/** `sections` are further facts, each made by `encodeSection`. */
export function encodeAuthorIndex(index: AuthorIndex & { readonly sections?: readonly Uint8Array[] }): Uint8Array {
  const positions = storePositions(index.code);
  const preambles = index.code.flatMap(({ preamble }, value) => (preamble ? [{ name: preamble, value }] : []));
  return joinIndexLines([
    encodeStored(BIBLIOGRAPHY_FORMAT, index),
    encodeStored(FORMAT, index),
    ...(positions.length > 0 ? [encodeSection(POSITIONS_FORMAT, positions)] : []),
    ...(preambles.length > 0 ? [encodeSection(PREAMBLES_FORMAT, preambles)] : []),
    ...(index.sections ?? []),
  ]);
}

export function decodeBibliography(bytes: Uint8Array): Bibliography {
  return decodeStored(BIBLIOGRAPHY_FORMAT, indexLines(bytes, 1)[0]);
}

/** Checks the shape and the positions. Run-time values are checked by the machine, when they are used. */
export function decodeAuthorIndex(bytes: Uint8Array): AuthorIndex {
  const bibliography = decodeBibliography(bytes);
  const names = decodeStored(FORMAT, indexLines(bytes, 2)[1] ?? new Uint8Array(0));
  const code = withPositions(names.code, decodeSection(POSITIONS_FORMAT, bytes) ?? []);
  for (const { name, value } of decodeSection(PREAMBLES_FORMAT, bytes) ?? []) {
    if (value in code) code[value] = { ...code[value], preamble: name };
  }
  const index = { ...bibliography, ...names, code };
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

/** Where each function is written, by the function's value. A part with no line of its own has its whole's. */
export function functionPositions(index: AuthorIndex): Map<number, SourcePosition> {
  const positions = new Map<number, SourcePosition>();
  for (const { value, parts, position, partPositions } of index.code) {
    for (const [at, part] of parts.entries()) {
      const place = partPositions?.[at] ?? position;
      if (place) positions.set(part, place);
    }
    if (value !== null && position) positions.set(value, position);
  }
  return positions;
}
