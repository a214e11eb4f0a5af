// A story's rooms and exits, as plain data. This is also what `interplay map -o map.json` writes.

import type { Relation } from "../story/world.js";

export interface MapThing {
  readonly name: string;
  readonly kind: string;
  /** How it is attached to its holder. Null when it is off-stage. */
  readonly relation: Relation | null;
  readonly contents: readonly MapThing[];
}

export interface MapExit {
  readonly direction: string;
  /** A room's id. Null for a door with nothing behind it. */
  readonly to: number | null;
  readonly door: string | null;
  /** No exit of that room leads back. */
  readonly oneWay: boolean;
  /** Found by walking: the story's rules lead there, and not its map connections. */
  readonly byRule: boolean;
}

export interface MapRoom {
  readonly id: number;
  readonly name: string;
  /** The regions that it is in, from the outermost. */
  readonly regions: readonly string[];
  /** Floors above the starting room. */
  readonly level: number;
  /** Exits lead to it from the start, or from a room that a test visits. */
  readonly reachable: boolean;
  /** Null when no tests were given. */
  readonly visited: boolean | null;
  readonly exits: readonly MapExit[];
  readonly contents: readonly MapThing[];
}

export interface StoryMap {
  readonly version: 1;
  readonly title: string | null;
  /** The id of the room that the player starts in. */
  readonly start: number;
  readonly rooms: readonly MapRoom[];
  readonly offStage: readonly MapThing[];
}

/** A room before anything has been worked out from the exits of all of them. */
export interface SurveyedRoom extends Pick<MapRoom, "id" | "name" | "regions" | "contents"> {
  readonly exits: readonly Omit<MapExit, "oneWay">[];
}

export interface Survey extends Pick<StoryMap, "title" | "start" | "offStage"> {
  readonly rooms: readonly SurveyedRoom[];
}
