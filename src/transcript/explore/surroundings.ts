// What the player can refer to, as far as the story shows it.

import type { Game, Vocabulary } from "../../story/story.js";
import type { Turn } from "../../story/turn.js";
import type { WorldObject } from "../../story/world.js";
import { ifKnown } from "../run-time-problem.js";

export interface Thing {
  /** What to type for it. */
  readonly words: string;
  /** In lower case: its name, then its kind. None for a mere word of the text. */
  readonly names: readonly string[];
  readonly isHeld: boolean;
  readonly isPerson: boolean;
}

export interface Surroundings {
  /** Tells one room from another. */
  readonly room: string;
  readonly things: readonly Thing[];
  readonly ways: readonly string[];
}

const MAX_THINGS = 200;
/** How many nouns are remembered from the text, with an object tree to look at and without. */
const FEW_MENTIONS = 6;
const MAX_MENTIONS = 25;
/** The shortest to which a dictionary cuts its words. */
const DICTIONARY_LENGTHS = [6, 9];

/** A story with no model world may still head its status line with the room. A count of turns there is no part of that. */
export function placeInStatus({ statusParts: [first = ""] }: Turn): string {
  return first.replace(/\d+/g, "");
}

function within(room: WorldObject): WorldObject[] {
  const doors = ifKnown(() => room.exits.flatMap(({ door }) => door ?? [])) ?? [];
  const things = new Set([...room.contents, ...doors]);
  for (const thing of things) if (things.size < MAX_THINGS) for (const inner of thing.contents) things.add(inner);
  return [...things];
}

/** Works from the story's scope, or else from its object tree and the words of the dictionary that the story has lately printed. */
export class Lookout {
  private readonly nouns: Set<string>;
  /** Finding an object's words takes trials of the parser. */
  private readonly words = new Map<number, string>();

  constructor({ words, verbs }: Vocabulary) {
    this.nouns = new Set(words.filter((word) => word.length > 2));
    for (const { text } of verbs?.flatMap(({ lines }) => lines) ?? []) {
      for (const word of text
        .replace(/\[.*?\]/g, "")
        .split(/[\s/]+/)
        .slice(1))
        this.nouns.delete(word);
    }
    for (const word of ["the", "and", "you", "all", "but", "that", "then", "this"]) this.nouns.delete(word);
  }

  /** `before` is what there was a turn ago. */
  look({ world, turn }: Game, before?: Surroundings): Surroundings {
    const location = ifKnown(() => world.location);
    const scope = ifKnown(() => world.scope);
    const player = ifKnown(() => world.player);
    const held = ifKnown(() => world.inventory) ?? [];
    const objects = scope ?? ifKnown(() => location && within(location)) ?? [];
    const things = objects.map((object) => ({
      words: object === player ? "me" : this.wordsFor(object),
      names: [object.name.toLowerCase(), object.kind],
      isHeld: held.includes(object),
      isPerson: ifKnown(() => object.isA("person")) === true,
    }));
    // The tree lacks the scenery that is in many rooms at once.
    const mentions = scope ? [] : this.mentions(turn.text, before).slice(0, location ? FEW_MENTIONS : MAX_MENTIONS);
    return {
      room: (location?.name ?? placeInStatus(turn)).toLowerCase(),
      things: [...things, ...mentions.map((words) => ({ words, names: [], isHeld: false, isPerson: false }))],
      ways: ifKnown(() => location?.exits.map(({ direction }) => direction)) ?? [],
    };
  }

  private wordsFor(object: WorldObject): string {
    const words = this.words.get(object.id) ?? ifKnown(() => object.words);
    if (words) this.words.set(object.id, words);
    return words ?? object.name.toLowerCase();
  }

  /** The nouns that the story has printed, the latest first. */
  private mentions(text: string, before: Surroundings | undefined): string[] {
    const isNoun = (word: string): boolean =>
      this.nouns.has(word) || DICTIONARY_LENGTHS.some((length) => this.nouns.has(word.slice(0, length)));
    const printed = (text.toLowerCase().match(/\p{L}+/gu) ?? []).filter(isNoun);
    const earlier = before?.things.filter(({ names }) => names.length === 0).map(({ words }) => words) ?? [];
    return [...new Set([...printed, ...earlier])];
  }
}
