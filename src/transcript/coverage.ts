// Tallies the rules, rooms and texts that the games of one story have reached.

import { PlayError, UsageError } from "../base/errors.js";
import type { AuthorIndex } from "../image/author-index.js";
import { stringIndex } from "../image/image.js";
import { textAt } from "../image/records.js";
import { codeLabels } from "../story/code-labels.js";
import { LoadedStory } from "../story/loaded-story.js";
import type { Game, Story } from "../story/story.js";
import type { World, WorldObject } from "../story/world.js";
import type { CoverageGroup, CoverageTally, StoryCoverage } from "./results.js";
import { excerpt } from "./test-case.js";

interface Item {
  readonly name: string;
  readonly own: boolean;
  readonly reached: boolean;
}

/** A story need not have a model world, and a damaged one must not spoil a test's verdict. */
export function lookAt<T>(game: Game, look: (world: World) => T): T | undefined {
  try {
    return look(game.world);
  } catch (error) {
    if (error instanceof UsageError || error instanceof PlayError) return undefined;
    throw error;
  }
}

/** Inform gives a name a capital at the start of a sentence. */
function fold(text: string): string {
  return text.trim().toLowerCase();
}

function tally(items: readonly Item[], own: boolean): CoverageTally {
  const chosen = items.filter((item) => item.own === own);
  const missed = chosen.filter(({ reached }) => !reached).map(({ name }) => name);
  return { total: chosen.length, reached: chosen.length - missed.length, missed };
}

function roomsOf({ objects, kinds }: AuthorIndex): AuthorIndex["objects"] {
  const isRoom = (kind: number | null): boolean =>
    kind !== null && (kinds[kind].name === "room" || isRoom(kinds[kind].base));
  return objects.filter(({ kind }) => isRoom(kind));
}

export class CoverageTracker {
  /** The ids of the rooms. */
  readonly entered = new Set<number>();
  /** Rooms that were not "visited" when first seen, so that becoming so means that the player came. */
  private unvisited: readonly number[] | undefined;

  /** Inform 10.2 stores some texts as arrays, which the engine does not see printed. We look for them in the output. */
  private readonly unseen: Set<string>;

  /** The story must have been loaded with the "coverage" instrument. */
  constructor(
    private readonly story: Story,
    private readonly path: string,
  ) {
    this.unseen = new Set(LoadedStory.namesOf(story).code.flatMap(({ spelledTexts }) => spelledTexts.map(fold)));
  }

  /** Call after every turn. */
  observe(game: Game): void {
    const shown = fold(`${game.turn.text}\n${game.turn.status}`);
    for (const text of this.unseen) if (shown.includes(text)) this.unseen.delete(text);
    const location = lookAt(game, (world) => world.location.id);
    const isNew = location !== undefined && this.entered.size < this.entered.add(location).size;
    // One turn can take the player through several rooms. Asking them all is slow, so wait for a room's heading.
    if (this.unvisited && !isNew && !game.turn.spans.some(({ style }) => style === "subheader")) return;
    lookAt(game, (world) => {
      const isVisited = (room: WorldObject): boolean => room.get("visited") === true;
      this.unvisited ??= world.rooms.filter((room) => !isVisited(room)).map(({ id }) => id);
      for (const id of this.unvisited) if (!this.entered.has(id) && isVisited(world.object(id))) this.entered.add(id);
    });
  }

  report(): StoryCoverage {
    const program = LoadedStory.programOf(this.story);
    const index = LoadedStory.namesOf(this.story);
    const used = program.coverage();
    const code = codeLabels(index.code).map((name, position) => ({ ...index.code[position], name }));
    const rules = code.flatMap(({ name, sort, own, value }) =>
      sort === "rule" && value !== null ? [{ name, own, reached: used.has(value) }] : [],
    );
    const rooms = roomsOf(index).map(({ name, own, value }) => ({ name, own, reached: this.entered.has(value) }));
    const stringAt = (value: number): string => textAt(program.image.strings, stringIndex(program.image, value));
    const texts = code.flatMap(({ name, own, texts, spelledTexts }) =>
      [
        ...texts.map((value) => ({ text: stringAt(value), reached: used.has(value) })),
        ...spelledTexts.map((text) => ({ text, reached: !this.unseen.has(fold(text)) })),
      ].map(({ text, reached }) => ({ name: `"${excerpt(text, 60)}" in ${name}`, own, reached })),
    );
    const group = (own: boolean): CoverageGroup => {
      const all = tally([...rules, ...rooms, ...texts], own);
      const percent = all.total === 0 ? 100 : Math.floor((1000 * all.reached) / all.total) / 10;
      return { rules: tally(rules, own), rooms: tally(rooms, own), texts: tally(texts, own), percent };
    };
    return { story: this.path, own: group(true), library: group(false) };
  }
}
