// What exploring has learnt of a story's geography: the commands that lead from room to room, and where things lie.

import type { Surroundings, Thing } from "./surroundings.js";

export class Atlas {
  /** From a room to a room, the shortest command that has led there. */
  private readonly passages = new Map<string, Map<string, string>>();
  /** By a thing's words: where it was first found lying. */
  private readonly places = new Map<string, { readonly thing: Thing; readonly room: string }>();

  /** `command` led from `before` to `here`. */
  learn(here: Surroundings, before?: Surroundings, command?: string): void {
    for (const thing of here.things) {
      if (!thing.isHeld && !this.places.has(thing.words)) this.places.set(thing.words, { thing, room: here.room });
    }
    if (!before || command === undefined || before.room === here.room) return;
    const onward = this.passages.get(before.room) ?? new Map<string, string>();
    if (command.length < (onward.get(here.room)?.length ?? Number.POSITIVE_INFINITY)) onward.set(here.room, command);
    this.passages.set(before.room, onward);
  }

  find(fits: (thing: Thing) => boolean): { readonly thing: Thing; readonly room: string }[] {
    return [...this.places.values()].filter(({ thing }) => fits(thing));
  }

  /** The commands of the shortest known way, which may be shut just now. None if there is no such way. */
  way(from: string, to: string): readonly string[] {
    const ways = new Map<string, readonly string[]>([[from, []]]);
    for (const [room, commands] of ways) {
      if (room === to) return commands;
      for (const [next, command] of this.passages.get(room) ?? []) {
        if (!ways.has(next)) ways.set(next, [...commands, command]);
      }
    }
    return [];
  }
}
