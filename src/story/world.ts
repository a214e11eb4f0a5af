// The model world of a game, by its author's names. These are live views: each read shows the game as it is now.

/**
 * Numbers, real numbers and times (in minutes) are numbers; truth states and either/or properties are booleans; texts
 * and the names of enumerated values are strings; lists are arrays; `nothing` is null. A value of any other kind is
 * the string that the story would print for it.
 */
export type WorldValue = number | boolean | string | WorldObject | null | readonly WorldValue[];

/** How an object is attached to its holder. */
export type Relation = "in" | "on" | "carried" | "worn" | "part";

/** By the names of the columns. A blank entry, or a topic, is null. */
export type TableRow = Readonly<Record<string, WorldValue>>;

export interface Exit {
  /** Such as "north". */
  readonly direction: string;
  /** Null for a door with nothing behind it. */
  readonly to: WorldObject | null;
  readonly door: WorldObject | null;
}

/** A room, thing, direction or region. One game has one of these for each object, so `===` compares them. */
export interface WorldObject {
  /** Tells apart objects with the same name. It is the same in every game of one build of the story. */
  readonly id: number;
  /** As in the source, which need not be the printed name. An object with no name goes by its kind. */
  readonly name: string;
  /** The most specific kind, such as "container". */
  readonly kind: string;
  /** A phrase that the parser now takes for this object, and if possible for no other. Null if there is none. */
  readonly words: string | null;
  readonly holder: WorldObject | null;
  readonly relation: Relation | null;
  /** Everything of which this is the holder, parts included. */
  readonly contents: readonly WorldObject[];
  /** The room that this is in, at any depth; a room is in itself. Null when off-stage. */
  readonly location: WorldObject | null;
  /** Empty unless this is a room. */
  readonly exits: readonly Exit[];
  /** Every property that the object has. */
  readonly properties: ReadonlyMap<string, WorldValue>;
  /** Whether the object is of the named kind, or of a kind of it. */
  isA(kind: string): boolean;
  /** One property. Either name of an either/or property will do: "open" or "closed". */
  get(property: string): WorldValue;
  set(property: string, value: WorldValue): void;
  /** Moves the object silently, running no rules. Null takes it out of play. */
  moveTo(holder: WorldObject | string | null, relation?: Relation): void;
  toJSON(): { id: number; name: string; kind: string };
  /** The name. */
  toString(): string;
}

/**
 * Names are matched without regard to case or to a leading article. An unknown name is a `UsageError`, as is
 * whatever a published game cannot tell, with the code UNAVAILABLE.
 */
export interface World {
  readonly player: WorldObject;
  /** The room that the player is in, even in darkness. */
  readonly location: WorldObject;
  /** What the player carries and wears. */
  readonly inventory: readonly WorldObject[];
  readonly score: number;
  readonly turnCount: number;
  readonly rooms: readonly WorldObject[];
  readonly objects: readonly WorldObject[];
  /** The things that the player can refer to now. */
  readonly scope: readonly WorldObject[];
  /** The names of the scenes that are happening. */
  readonly scenes: readonly string[];
  /** Every global variable. */
  readonly variables: ReadonlyMap<string, WorldValue>;
  /** The object with this name or id. Some of a name's words will do, if they fit only one name. */
  object(nameOrId: string | number): WorldObject;
  /** Like `object`, but gives undefined in place of an error. */
  find(nameOrId: string | number): WorldObject | undefined;
  /** One global variable. */
  get(variable: string): WorldValue;
  set(variable: string, value: WorldValue): void;
  relation(name: string): readonly (readonly [left: WorldValue, right: WorldValue])[];
  /** The rows that are not wholly blank. */
  table(name: string): readonly TableRow[];
  /** The same for two games of one build whose worlds are the same, however each got there. */
  digest(): string;
}
