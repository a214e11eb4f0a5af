// What it takes to understand a story's world and its parser, beyond the author's names. It is a section of the index
// of names, which images from before it lack. A `kind` is a position in the index's `kinds`.

import { flag, integer, listOf, orNull, recordOf, type StoredFormat, text } from "../base/codec.js";
import { FileError } from "../base/errors.js";
import type { AuthorIndex, Named } from "./author-index.js";
import { decodeSection, encodeSection } from "./index-sections.js";

export interface TableEntry extends Named {
  readonly own: boolean;
  readonly columns: readonly { readonly name: string; readonly kind: number }[];
}

export interface RelationEntry extends Named {
  readonly left: number;
  readonly right: number;
  /** Whether its pairs are kept on the heap, and not in properties or in one of `stretches`. */
  readonly isOnHeap: boolean;
}

/** A property of the values of an enumeration. */
export interface ValueProperty {
  /** The operands of Inter's property primitives, and how many values there are. */
  readonly owner: number;
  readonly property: number;
  readonly count: number;
  readonly kind: number;
}

/** Some bytes of memory that are part of the world, such as the map. */
export interface Stretch {
  readonly address: number;
  readonly length: number;
}

export interface ActionDetails {
  /** The story's numbers for the kinds of its two nouns. Null is an object. */
  readonly nounKind: number | null;
  readonly secondKind: number | null;
  /** True if it carries nothing out, and only the Standard Rules speak of it. */
  readonly isIdle: boolean;
}

export interface VerbEntry {
  readonly words: readonly string[];
  /** Each starts with one of `words`, if there are any. `action` is a position in the index's `actions`. */
  readonly lines: readonly { readonly text: string; readonly action: number }[];
}

/** A token that the author has defined. The one called "text" has the topics. */
export interface TokenEntry {
  readonly name: string;
  readonly texts: readonly string[];
}

export interface WorldIndex {
  /** Those of `WORLD_KIT` and `HANDWRITTEN_ROLES` that the story has. */
  readonly kit: readonly Named[];
  readonly tables: readonly TableEntry[];
  readonly relations: readonly RelationEntry[];
  readonly valueProperties: readonly ValueProperty[];
  readonly stretches: readonly Stretch[];
  /** In handwritten Inter that describes some of its variables, the rest, which serve its parser and its screen. */
  readonly scratchGlobals: readonly number[];
  /** One for each of the index's `actions`. */
  readonly actions: readonly ActionDetails[];
  /** Inform notes each action that has succeeded on each object. These are the bits that some "we have" tests. */
  readonly rememberedBits: readonly number[];
  readonly verbs: readonly VerbEntry[];
  readonly tokens: readonly TokenEntry[];
}

/** More of the kits' identifiers, by what they are. */
export const WORLD_KIT = {
  variable: [
    "action",
    "actor",
    "act_requester",
    "noun",
    "second",
    "reason_the_action_failed",
    "deadflag",
    "story_complete",
    "etype",
    "number_matched",
    "wn",
    "num_words",
    "indef_mode",
    "parsed_number",
    "parser_inflection",
  ],
  constant: [
    "ASKING_WHICH_DO_YOU_MEAN_ACT",
    "PRINTING_A_PARSER_ERROR_ACT",
    "LIST_OF_TY",
    "UNDERSTANDING_TY",
    "TABLE_NOVALUE",
    "Flex_Heap",
    "MEMORY_HEAP_SIZE",
    "match_list",
    "ActionHappened",
    "scene_status",
  ],
  property: [
    "name",
    "action_bitmap",
    "workflag",
    "workflag2",
    "privately_named",
    "mentioned",
    "room_index",
    "vector",
    "list_together",
  ],
  function: [
    "ActionPrimitive",
    "BeginActivity",
    "FollowRulebook",
    "Parser__parse",
    "NounDomain",
    "TestScope",
    "TryGivenObject",
    "SetPlayersCommand",
    "WordCount",
    "PrintSnippet",
    "PrintKindValuePair",
    "SayKindValuePair",
    "CheckTableEntryIsBlank",
    "RelationTest",
  ],
} as const;

/** The metadata of a package called `interplay`, with which handwritten Inter says what plays each part. */
export const HANDWRITTEN_ROLES = ["^ending", "^in_scope", "^parse", "^perform"] as const;

export type WorldKitName = (typeof WORLD_KIT)[keyof typeof WORLD_KIT][number] | (typeof HANDWRITTEN_ROLES)[number];

const named = { name: text, value: integer };
const texts = listOf(text);

const FORMAT: StoredFormat<WorldIndex> = {
  name: "index of the world",
  version: 1,
  codec: recordOf<WorldIndex>({
    kit: listOf(recordOf<Named>(named)),
    tables: listOf(
      recordOf<TableEntry>({ ...named, own: flag, columns: listOf(recordOf({ name: text, kind: integer })) }),
    ),
    relations: listOf(recordOf<RelationEntry>({ ...named, left: integer, right: integer, isOnHeap: flag })),
    valueProperties: listOf(
      recordOf<ValueProperty>({ owner: integer, property: integer, count: integer, kind: integer }),
    ),
    stretches: listOf(recordOf<Stretch>({ address: integer, length: integer })),
    scratchGlobals: listOf(integer),
    actions: listOf(recordOf<ActionDetails>({ nounKind: orNull(integer), secondKind: orNull(integer), isIdle: flag })),
    rememberedBits: listOf(integer),
    verbs: listOf(recordOf<VerbEntry>({ words: texts, lines: listOf(recordOf({ text, action: integer })) })),
    tokens: listOf(recordOf<TokenEntry>({ name: text, texts })),
  }),
};

export function encodeWorldIndex(world: WorldIndex): Uint8Array {
  return encodeSection(FORMAT, world);
}

/** Undefined for an image that has none. */
export function decodeWorldIndex(bytes: Uint8Array): WorldIndex | undefined {
  return decodeSection(FORMAT, bytes);
}

export function checkWorldIndex(world: WorldIndex, { kinds, actions }: AuthorIndex): void {
  const kindsUsed = [
    ...world.tables.flatMap(({ columns }) => columns.map(({ kind }) => kind)),
    ...world.relations.flatMap(({ left, right }) => [left, right]),
    ...world.valueProperties.map(({ kind }) => kind),
  ];
  const isSound =
    kindsUsed.every((kind) => kind in kinds) &&
    world.actions.length === actions.length &&
    world.verbs.every(({ lines }) => lines.every(({ action }) => action in actions));
  if (!isSound) throw new FileError("FILE_DAMAGED", `its ${FORMAT.name} is damaged: it refers to a missing entry`);
}
