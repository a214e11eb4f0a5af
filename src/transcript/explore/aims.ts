// Reads the wording of the author's rules, such as "instead of cutting the cake", for commands that should run them.

import type { AuthorIndex } from "../../image/author-index.js";
import type { GrammarLine } from "../../story/story.js";
import type { Surroundings, Thing } from "./surroundings.js";

/** A rule, and the means to make it run. */
export interface Aim {
  /** The rule's function. */
  readonly rule: number;
  /** Lines of grammar for one action that it names. */
  readonly lines: readonly string[];
  /** The quoted words in it. */
  readonly topics: readonly string[];
  /** Whether it has a word of this name, in its conditions or elsewhere. */
  mentions(name: string): boolean;
  /** The things at hand that it may be about, in the order in which it names them. Undefined if none of them is here. */
  things(here: Surroundings): readonly Thing[] | undefined;
}

const wordsOf = (text: string): string[] => text.toLowerCase().match(/[\p{L}\d'-]+/gu) ?? [];

/** "putting it on" is named by "putting the relic on the altar", and by "putting something on". */
function namesAction(preamble: readonly string[], action: string): boolean {
  const [first, ...rest] = wordsOf(action).filter((word) => word !== "it");
  let position = preamble.indexOf(first);
  // A rule may leave off the second noun, and its preposition with it.
  const optional = / it \S+$/.test(action) ? rest.length - 1 : rest.length;
  for (const word of rest.slice(0, optional)) position = position < 0 ? -1 : preamble.indexOf(word, position + 1);
  return position >= 0;
}

/** Words that join a name or a rule together, and name nothing. */
const FILLERS: ReadonlySet<string> = new Set(["the", "a", "an", "of", "in", "on", "to", "is", "thing", "yourself"]);

function aimsAt(
  rule: number,
  wording: string,
  actions: ReadonlyMap<string, string[]>,
  objectWords: ReadonlySet<string>,
): Aim[] {
  const topics = [...wording.matchAll(/"([^"]*)"/g)].map(([, topic]) => topic.replace(/\/\S*/g, ""));
  // What follows "when" is a condition, and the things in it are not the action's.
  const words = wordsOf(wording.replace(/"[^"]*"/g, "").split(/ (?:when|while|during|in the presence of) /i)[0]);
  const named = words.filter((word) => !FILLERS.has(word));
  const placeOf = ({ names }: Thing): number =>
    named.findIndex((word) => names.some((name) => wordsOf(name).includes(word)));
  const all = new Set(wordsOf(wording).filter((word) => !FILLERS.has(word)));
  const mentions = (name: string): boolean => wordsOf(name).some((word) => all.has(word));
  const isAboutSome = named.some((word) => objectWords.has(word));
  const things = (here: Surroundings): readonly Thing[] | undefined => {
    const found = here.things.filter((thing) => placeOf(thing) >= 0).sort((a, b) => placeOf(a) - placeOf(b));
    const isHere = found.length > 0 || wordsOf(here.room).some((word) => named.includes(word));
    return isHere || !isAboutSome ? found : undefined;
  };
  return [...actions]
    .filter(([action]) => namesAction(words, action))
    .map(([, lines]) => ({ rule, lines, topics, mentions, things }));
}

export function aimsOf({ code, objects }: AuthorIndex, grammar: readonly GrammarLine[]): Aim[] {
  const actions = new Map<string, string[]>();
  for (const { action, text } of grammar) if (action) actions.set(action, [...(actions.get(action) ?? []), text]);
  const objectWords = new Set(objects.filter(({ own }) => own).flatMap(({ name }) => wordsOf(name)));
  return code.flatMap(({ sort, own, value, name, preamble = name }) =>
    sort === "rule" && own && value !== null ? aimsAt(value, preamble, actions, objectWords) : [],
  );
}
