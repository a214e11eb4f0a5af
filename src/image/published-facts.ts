// What a published story file shows of its world and its parser. All of it is read once, from the file as it stands.
// An address is one in the story's memory. Null always means "cannot be known for sure".

export interface ObjectTablePlace {
  /** "z3" has entries of 9 bytes, and "z5" (versions 4 and up) of 14. "glulx" is Inform 6's layout. */
  readonly format: "z3" | "z5" | "glulx";
  /** Of the first object's entry. */
  readonly address: number;
  readonly count: number;
  readonly attributeBytes: number;
}

export interface PublishedObject {
  /** As the story holds it: a number from 1 in Z-code, and an address in Glulx. */
  readonly value: number;
  /** Its printed name. Empty if it has none. */
  readonly name: string;
  /** The dictionary's words for it, and those that may only come before one of them (Infocom's adjectives). */
  readonly nouns: readonly string[];
  readonly adjectives: readonly string[];
}

export interface PublishedLine {
  /**
   * Without the verb: "[things] in/into [something]". The tokens are [something], [something preferably held],
   * [things], [things preferably held], [other things], [things inside], [someone], [number] and [text], and
   * [anything] for what a routine of the story's decides.
   */
  readonly text: string;
  readonly action: number;
}

export interface PublishedVerb {
  /** Synonyms, the one that a player would most likely type first. */
  readonly words: readonly string[];
  /** Inform's "meta": SAVE, SCORE and the like. False where the format does not say. */
  readonly outOfWorld: boolean;
  readonly lines: readonly PublishedLine[];
}

export interface PublishedFacts {
  readonly objectTable: ObjectTablePlace | null;
  /** Without Inform's classes. */
  readonly objects: readonly PublishedObject[];
  /** The attributes that the library uses as scratch, such as Inform's `workflag` and `mentioned`. */
  readonly scratchAttributes: readonly number[];
  /** And the properties, such as Inform 7's `action_bitmap`, `room_index` and `vector`. */
  readonly scratchProperties?: readonly number[];
  readonly words: readonly string[];
  readonly verbs: readonly PublishedVerb[] | null;
  /** One word for each direction. */
  readonly directions: readonly string[];
  /** The addresses of the words that hold these. */
  readonly player: number | null;
  readonly location: number | null;
  readonly score: number | null;
  readonly turnCount: number | null;
}
