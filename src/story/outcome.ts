// What an input changed in the world, as a history keeps it, and whether it changes the same in a later build.

import type { Outcome } from "./history.js";
import type { Position } from "./session.js";
import type { Cells } from "./world/cells.js";

export const ENDING_FACT = "the story has ended";
export const PLACE_FACT = "place";
/** A turn in which a hundred people wander would otherwise make a long history. */
const MAX_FACTS = 24;
const SEPARATOR = ": ";

export function factKey(object: string, property: string): string {
  return object + SEPARATOR + property;
}

/** What one kind of story can say of its world. */
export interface FactSource {
  readonly cells: Cells;
  /** About the world as a whole, and these objects. */
  factsAt(position: Position, objects: ReadonlySet<number>): ReadonlyMap<string, string>;
  /** Whether a fact is one that any build would have noticed, such as where the player is. */
  isCentral(key: string, value: string): boolean;
  /** False for the name of something that this build does not have. */
  knows(name: string): boolean;
}

export class Outcomes {
  constructor(private readonly source: FactSource) {}

  between(before: Position, after: Position): Outcome {
    const { source } = this;
    const changed = source.cells.changedObjects(before.machine.saved.memory, after.machine.saved.memory);
    const [now, was] = [after, before].map((position) => source.factsAt(position, changed));
    const facts = [...now].filter(([key, value]) => was.get(key) !== value);
    const rank = ([key, value]: [string, string]): number => Number(!source.isCentral(key, value));
    return Object.fromEntries(facts.sort((a, b) => rank(a) - rank(b)).slice(0, MAX_FACTS));
  }

  /** A build may add things and rename them, so a fact counts only if both builds could have had it. */
  compare(was: Outcome, now: Outcome): string[] {
    const { source } = this;
    const [old, fresh] = [was, now].map((facts) => new Map(Object.entries(facts)));
    const isKnown = (key: string): boolean => key.split(SEPARATOR).every((name) => source.knows(name));
    const details: string[] = [];
    for (const [key, value] of old) {
      const instead = fresh.get(key);
      if (instead === value || !isKnown(key)) continue;
      if (instead === undefined && fresh.size < MAX_FACTS) details.push(`${spoken(key)} no longer becomes ${value}`);
      else if (instead !== undefined && source.knows(value))
        details.push(`${spoken(key)} becomes ${instead}, not ${value}`);
    }
    const hasRenamed = [...old.keys()].some((key) => !isKnown(key));
    for (const [key, value] of hasRenamed || old.size >= MAX_FACTS ? [] : fresh) {
      if (!old.has(key) && source.isCentral(key, value)) details.push(`${spoken(key)} now becomes ${value}`);
    }
    return details;
  }
}

function spoken(key: string): string {
  const [object, property] = splitKey(key);
  return property === undefined ? `"${object}"` : `"${property}" of ${object}`;
}

/** A variable's key has no second part. */
export function splitKey(key: string): [subject: string, property?: string] {
  const at = key.lastIndexOf(SEPARATOR);
  return at < 0 ? [key] : [key.slice(0, at), key.slice(at + SEPARATOR.length)];
}
