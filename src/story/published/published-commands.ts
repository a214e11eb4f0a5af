// What the player has to work with in a published game, whose file shows neither its scope nor which verbs matter.

import type { PublishedObject, PublishedVerb } from "../../image/published-facts.js";
import type { MemoryView } from "../../machine/memory.js";
import { numbersToTry, type Pattern, type Situation } from "../commands/candidates.js";
import { type TrialRunner, textOf } from "../commands/trials.js";
import type { Playthrough } from "../playthrough.js";
import { peekAt } from "../session.js";
import { unavailable } from "../world/catalogue.js";
import { isAmong, type PublishedTree } from "./published-tree.js";

/** Not every format marks these as out of world. */
const SESSION_VERB = /^(q|quit|restart?|restore?|save|script|unscri(pt)?|transcript|[#$].*)$/;
/** The verbs that players of English games use most, in that order. They are tried first, and in this spelling. */
const COMMON_VERBS =
  `take drop put open close attack unlock light turn move push pull give read enter climb tie dig eat drink
  wear remove switch extinguish lock exit throw fill pour wave rub ring raise lower search examine untie cut break
  burn`.split(/\s+/);
/** What a story says of this many things that are far away is what it says of anything that is absent. */
const ABSENT_SAMPLES = 5;
const UNKNOWN_WORD = "qzxjv";
/** Infocom makes an object of the pronoun. */
const PRONOUN = /^(it|them|him|her)$/;

function patternsOf({ words, lines }: PublishedVerb): Pattern[] {
  const position = COMMON_VERBS.findIndex((verb) => isAmong(verb, words));
  const verb = COMMON_VERBS[position] ?? words[0] ?? "";
  const rarity = position < 0 ? 1 : position / COMMON_VERBS.length / 2;
  return lines.map(({ text, action }) => ({ text: `${verb} ${text}`.trim(), action, own: false, rarity }));
}

/** One serves every game of a story. */
export class PublishedCommands {
  readonly patterns: readonly Pattern[];
  private readonly phrases = new Map<PublishedObject, string>();

  constructor(private readonly tree: PublishedTree) {
    const { verbs, objects, directions } = tree.facts;
    if (!verbs) throw unavailable("this game's grammar is not laid out in a way that Interplay knows");
    this.patterns = verbs
      .filter(
        ({ outOfWorld, words }) =>
          !outOfWorld && !words.some((word) => SESSION_VERB.test(word)) && words.join() !== "undo",
      )
      .flatMap(patternsOf);
    for (const object of objects) {
      const phrase = tree.wordsFor(object);
      if (phrase && !directions.includes(phrase) && !PRONOUN.test(phrase)) this.phrases.set(object, phrase);
    }
  }

  situation(play: Playthrough, runner: TrialRunner): Situation {
    const { tree } = this;
    const [carried, nearby, far] = peekAt(play.home.machine, play.position, (view) => {
      const inventory = tree.descendants(view, tree.objectIn(view, "player"));
      const here = tree.descendants(view, tree.objectIn(view, "location"));
      return [inventory, new Set([...inventory, ...here]), this.inOtherRooms(view, inventory)];
    });
    const present = this.phrasesPresent(runner, far);
    const among = (objects: Iterable<PublishedObject>): string[] =>
      [...new Set(Array.from(objects, (object) => this.phrases.get(object) ?? ""))].filter((phrase) =>
        present.has(phrase),
      );
    const things = [...present];
    const held = tree.facts.player === null ? things : among(carried);
    const near = new Set(tree.facts.location === null ? things : among(nearby));
    const fillers = new Map([
      ["number", numbersToTry(play.turn.text)],
      ["text", []],
    ]);
    const { directions } = tree.facts;
    return {
      things,
      held,
      people: things,
      directions,
      extras: [],
      isRemote: (thing) => !near.has(thing),
      wordsFor: (token) => fillers.get(token),
    };
  }

  /** Rooms are taken to be the objects that have the same holder as the location, or like it have none. */
  private inOtherRooms(view: MemoryView, carried: ReadonlySet<PublishedObject>): Set<PublishedObject> {
    const { tree } = this;
    const location = tree.objectIn(view, "location");
    if (!location) return new Set();
    const holder = tree.holder(view, location);
    const rooms = tree.facts.objects.filter((object) => object !== location && tree.holder(view, object) === holder);
    return new Set(rooms.flatMap((room) => [...tree.descendants(view, room)]).filter((object) => !carried.has(object)));
  }

  /** The story is asked to examine each thing that may be here, and some that are not. */
  private phrasesPresent(runner: TrialRunner, far: ReadonlySet<PublishedObject>): Set<string> {
    const verb = isAmong("examine", this.tree.facts.words) ? "examine" : "take";
    const replyTo = (phrase: string): string => {
      const attempt = runner.attempt(`${verb} ${phrase}`);
      const said = attempt ? textOf(attempt) : "";
      return phrase
        .split(" ")
        .reduce((text, word) => text.replaceAll(word, ""), said)
        .replace(/\s+/g, "");
    };
    const phrasesOf = (isFar: boolean): string[] => [
      ...new Set([...this.phrases].flatMap(([object, phrase]) => (far.has(object) === isFar ? phrase : []))),
    ];
    const replies = new Map(phrasesOf(false).map((phrase) => [phrase, replyTo(phrase)]));
    const samples = phrasesOf(true).slice(0, ABSENT_SAMPLES).map(replyTo);
    const counts = new Map<string, number>();
    const all = samples.length === ABSENT_SAMPLES ? samples : [...replies.values()];
    for (const reply of all) counts.set(reply, (counts.get(reply) ?? 0) + 1);
    const usual = [...counts].find(([, count]) => all.length >= ABSENT_SAMPLES && count > all.length / 2)?.[0];
    // Inform says the same of a word that it does not know, which is all that there is to go by in a tiny game.
    const absent = [usual, replyTo(UNKNOWN_WORD)];
    return new Set([...replies].flatMap(([phrase, reply]) => (absent.includes(reply) ? [] : phrase)));
  }
}
