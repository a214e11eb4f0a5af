// Tallies the rules, rooms and texts that the games of one story have reached.

import type { AuthorIndex, CodeEntry } from "../image/author-index.js";
import { stringIndex } from "../image/image.js";
import { textAt } from "../image/records.js";
import { codeLabels } from "../story/code-labels.js";
import type { LoadedStory } from "../story/loaded-story.js";
import type { Game } from "../story/story.js";
import type { WorldObject } from "../story/world.js";
import type { CoverageGroup, CoverageItem, CoverageTally, StoryCoverage } from "./results.js";
import { ifKnown } from "./run-time-problem.js";
import { excerpt } from "./test-case.js";

/** Inform gives a name a capital at the start of a sentence. */
function fold(text: string): string {
  return text.trim().toLowerCase();
}

function tally(chosen: readonly CoverageItem[]): CoverageTally {
  const missed = chosen.filter(({ reached }) => !reached).map(({ name }) => name);
  return { total: chosen.length, reached: chosen.length - missed.length, missed };
}

function group(items: readonly CoverageItem[]): CoverageGroup {
  const { total, reached } = tally(items);
  const of = (kind: CoverageItem["kind"]): CoverageTally => tally(items.filter((item) => item.kind === kind));
  const percent = total === 0 ? 100 : Math.floor((1000 * reached) / total) / 10;
  return { rules: of("rule"), rooms: of("room"), texts: of("text"), percent, items };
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
    private readonly story: LoadedStory,
    private readonly path: string,
  ) {
    this.unseen = new Set(story.names.code.flatMap(({ spelledTexts }) => spelledTexts.map(fold)));
  }

  /** Call after every turn. */
  observe(game: Game): void {
    const shown = fold(`${game.turn.text}\n${game.turn.status}`);
    for (const text of this.unseen) if (shown.includes(text)) this.unseen.delete(text);
    const location = ifKnown(() => game.world.location.id);
    const isNew = location !== undefined && this.entered.size < this.entered.add(location).size;
    // One turn can take the player through several rooms. Asking them all is slow, so wait for a room's heading.
    if (this.unvisited && !isNew && !game.turn.spans.some(({ style }) => style === "subheader")) return;
    ifKnown(() => {
      const { world } = game;
      const isVisited = (room: WorldObject): boolean => room.get("visited") === true;
      this.unvisited ??= world.rooms.filter((room) => !isVisited(room)).map(({ id }) => id);
      for (const id of this.unvisited) if (!this.entered.has(id) && isVisited(world.object(id))) this.entered.add(id);
    });
  }

  report(): StoryCoverage {
    const { program, names } = this.story;
    const used = program.coverage();
    const [own, library]: CoverageItem[][] = [[], []];
    const labels = codeLabels(names.code);
    for (const [index, entry] of names.code.entries()) {
      const { sort, value, position = null } = entry;
      const items = entry.own ? own : library;
      const name = labels[index];
      if (sort === "rule" && value !== null) items.push({ kind: "rule", name, reached: used.has(value), position });
      for (const [place, [text, reached]] of this.textsOf(entry, used).entries()) {
        const position = entry.textPositions?.[place] ?? null;
        items.push({ kind: "text", name: `"${excerpt(text, 60)}" in ${name}`, reached, position });
      }
    }
    for (const room of roomsOf(names)) {
      (room.own ? own : library).push({
        kind: "room",
        name: room.name,
        reached: this.entered.has(room.value),
        position: null,
      });
    }
    return { story: this.path, own: group(own), library: group(library) };
  }

  private textsOf({ texts, spelledTexts }: CodeEntry, used: ReadonlySet<number>): (readonly [string, boolean])[] {
    const { image } = this.story.program;
    return [
      ...texts.map((value) => [textAt(image.strings, stringIndex(image, value)), used.has(value)] as const),
      ...spelledTexts.map((text) => [text, !this.unseen.has(fold(text))] as const),
    ];
  }
}
