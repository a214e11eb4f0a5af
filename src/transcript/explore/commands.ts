// Makes up commands from a story's grammar and the things at hand.

import type { AuthorIndex } from "../../image/author-index.js";
import type { GrammarLine, Vocabulary } from "../../story/story.js";
import type { Turn } from "../../story/turn.js";
import type { WrittenInput } from "../test-case.js";
import type { Aim } from "./aims.js";
import type { Dice } from "./dice.js";
import type { Surroundings, Thing } from "./surroundings.js";

export interface Command {
  readonly text: string;
  /** The same for commands that say one thing in other words. */
  readonly meaning: string;
}

const NUMBERS = ["0", "1", "2", "3", "5", "10", "100", "-1", "32767"];
const TIMES = ["9:00 am", "12:00 pm", "11:59 pm"];
const KEYS = [" ", "return", "escape", "q", "n", "p", "y", "1", "2", "up", "down"];
const ANSWERS = ["yes", "no", "1", "2"];
export const COMPASS = "north south east west northeast northwest southeast southwest up down in out".split(" ");
/** These leave or rewind the game, whatever its grammar says of them. */
const SESSION_VERB = /^(quit|q|restart?|restore?|save|undo|(un|no)?script|transcript?|record\w*|replay)\b/;
/** Inform's debugging commands, which break any story. A published file's grammar does not tell them from the rest. */
const DEBUGGING_VERB =
  /^(abstract|actions|changes|glklist|gonear|goto|messages|purloin|random|relations|responses?|routines|rules|scenes|scope|show(me|obj|verb|heap|dict)|test|timers|trace|tree|verify)\b/;
/** The commands that most often open up more of a story. */
const KEY_VERB = /^(take|open|examine|enter|unlock|switch on) /;
/** Of this many commands, the one that has been tried least is played. */
const CANDIDATES = 6;

/** An image that version 1.0 linked has no verbs in its vocabulary, only their lines among its names. */
export function playableLines({ verbs }: Vocabulary, { grammar, actions }: AuthorIndex): GrammarLine[] {
  const lines =
    verbs?.flatMap(({ lines }) => lines) ??
    grammar.map(({ text, action }) => ({ ...actions[action], text, action: actions[action].name }));
  const isForPlayers = ({ text, action, own, outOfWorld }: GrammarLine): boolean =>
    (own || !outOfWorld) && !SESSION_VERB.test(text) && (action !== null || !DEBUGGING_VERB.test(text));
  return lines.filter(isForPlayers);
}

export class CommandMaker {
  /** The lines of each action, so that one with many synonyms is no likelier than another. */
  private readonly all: GrammarLine[][];
  /** The author's own actions, where bugs are likeliest. */
  private readonly own: GrammarLine[][];
  private readonly key: GrammarLine[][];
  /** The words for each kind of value, by the token that stands for it. */
  private readonly values = new Map<string, readonly string[]>([
    ["number", NUMBERS],
    ["real number", [...NUMBERS, "0.5"]],
    ["time", TIMES],
    ["time period", ["1 minute", "2 hours"]],
    ["truth state", ["true", "false"]],
  ]);
  private readonly objectNames: readonly string[];
  private readonly objectKinds: ReadonlySet<string>;
  private readonly words: readonly string[];
  private readonly tries = new Map<string, number>();

  constructor(
    vocabulary: Vocabulary,
    names: AuthorIndex,
    private readonly dice: Dice,
  ) {
    const { kinds, objects } = names;
    const guesses = ["[text]", "[text] [something]"].map((text) => ({
      text,
      action: null,
      own: false,
      outOfWorld: false,
    }));
    const lines = playableLines(vocabulary, names);
    const actions = new Map<string, GrammarLine[]>();
    for (const line of lines.length > 0 ? lines : guesses) {
      const action = line.action ?? line.text;
      actions.set(action, [...(actions.get(action) ?? []), line]);
    }
    this.all = [...actions.values()];
    this.own = this.all.filter(([{ own }]) => own);
    this.key = this.all.filter((ofAction) => ofAction.some(({ text }) => KEY_VERB.test(text.replace(/\/\S*/, ""))));
    const lowerNames = (named: readonly { name: string }[]): string[] => named.map(({ name }) => name.toLowerCase());
    for (const { name, values } of kinds) if (values.length > 0) this.values.set(name, lowerNames(values));
    const directions = lowerNames(objects.filter(({ kind }) => kinds[kind].name === "direction"));
    this.values.set("direction", directions.length > 0 ? directions : COMPASS);
    this.objectNames = lowerNames(objects.filter(({ own }) => own));
    this.objectKinds = new Set(lowerNames(kinds.filter(({ form }) => form === "object")));
    this.words = vocabulary.words.filter(
      (word) => /^[\p{L}\d][\p{L}\d'-]*$/u.test(word) && !SESSION_VERB.test(word) && !DEBUGGING_VERB.test(word),
    );
  }

  /** What the story waits for when that is not a command, or now and then a timer or link beside one. */
  reaction({ waitingFor, timer, windows, text }: Turn, here: Surroundings): WrittenInput | undefined {
    const { dice } = this;
    const spans = windows.flatMap(({ spans, accepts }) => (accepts.includes("link") ? spans : []));
    const link = dice.pick(spans.flatMap((span) => span.link ?? []));
    if (waitingFor === "file") return { kind: "fileref_prompt", name: "explore" };
    if (waitingFor === "timer" || (timer !== null && dice.chance(0.1))) return { kind: "timer" };
    if (link !== undefined && (waitingFor === "link" || dice.chance(0.1))) return { kind: "hyperlink", link };
    if (waitingFor === "click") return { kind: "mouse", x: dice.below(80), y: 0 };
    if (waitingFor === "key") return { kind: "char", key: dice.pick(KEYS) ?? " " };
    const isQuestion = waitingFor === "line" && /\?|yes or no/.test(text.slice(-60));
    const answer = isQuestion && dice.chance(0.7) ? dice.pick([...ANSWERS, dice.pick(here.things)?.words]) : undefined;
    return answer === undefined ? undefined : { kind: "line", text: answer };
  }

  /** Counts a command as tried, and says whether it was for the first time. */
  note({ meaning }: Command): boolean {
    const tries = this.tries.get(meaning) ?? 0;
    this.tries.set(meaning, tries + 1);
    return tries === 0;
  }

  any(here: Surroundings): Command {
    const { dice } = this;
    const going = (text: string): Command => ({ text, meaning: `${text} from ${here.room}` });
    // Where the story does not list a room's exits, each direction has to be tried.
    const untried = here.ways.length > 0 ? [] : COMPASS.map(going).filter(({ meaning }) => !this.tries.has(meaning));
    const way = dice.chance(0.3) ? dice.pick(untried) : undefined;
    if (way) return way;
    if (dice.chance(0.12)) return going(dice.pick(dice.chance(0.8) ? here.ways : []) ?? this.fill("direction", here));
    if (dice.chance(0.12)) return this.fromActions(this.key, here);
    return this.leastTried(() => this.fromActions(dice.chance(0.15) ? this.own : this.all, here));
  }

  /** A command that may run a rule, given the things at hand that the rule names. */
  aimed({ lines, topics, mentions }: Aim, things: readonly Thing[], here: Surroundings): Command {
    const { dice } = this;
    // A line may have its nouns the other way round.
    const wanted = dice.chance(0.25) ? things.toReversed() : [...things];
    if (wanted.length > 1 && dice.chance(0.25)) wanted.splice(dice.below(wanted.length), 1);
    const line = dice.pick(lines) ?? "";
    const skips = (line.match(/\[/g)?.length ?? 0) > wanted.length + Math.min(topics.length, 1) && dice.chance(0.5);
    let position = 0;
    return this.spell(line, line, here, (token) => {
      if (token === "text") return dice.pick(topics);
      const values = this.valuesFor(token);
      if (values) return dice.pick(values.filter(mentions));
      return skips && position++ === 0 ? undefined : wanted.shift()?.words;
    });
  }

  private leastTried(make: () => Command): Command {
    const triesOf = ({ meaning }: Command): number => this.tries.get(meaning) ?? 0;
    let best = make();
    for (let count = 1; count < CANDIDATES && triesOf(best) > 0; count++) {
      const command = make();
      if (triesOf(command) < triesOf(best)) best = command;
    }
    return best;
  }

  private fromActions(actions: readonly GrammarLine[][], here: Surroundings): Command {
    const { dice } = this;
    const lines = dice.pick(actions) ?? dice.pick(this.all) ?? [];
    const { text, action } = lines[dice.below(lines.length)];
    const command = this.spell(text, action ?? text, here);
    if (!dice.chance(0.02)) return command;
    const person = this.fill("someone", here);
    return { text: `${person}, ${command.text}`, meaning: "an order" };
  }

  private spell(
    line: string,
    action: string,
    here: Surroundings,
    choose?: (token: string) => string | undefined,
  ): Command {
    const nouns: string[] = [];
    const filled = line.replace(/\[([^[\]]*)\]|[^\s[\]]+/g, (word, written: string | undefined) => {
      // Among alternatives, "--" stands for no word.
      if (written === undefined) return this.dice.pick(word.split("/"))?.replace(/^--$/, "") ?? "";
      const token = written.trim().toLowerCase();
      nouns.push(choose?.(token) ?? this.fill(token, here));
      return nouns[nouns.length - 1];
    });
    // There is no end to the topics, which would otherwise crowd out the rest.
    const subject = line.includes("[text]") && action !== line ? nouns.slice(0, nouns.length - 1) : nouns;
    const meaning = [action, ...(nouns.length > 0 ? subject : [here.room])].join();
    return { text: filled.replace(/[\s\p{C}]+/gu, " ").trim(), meaning };
  }

  private valuesFor(token: string): readonly string[] | undefined {
    return this.values.get(token.replace(/^(an?|any|the) /, ""));
  }

  private fill(token: string, { things }: Surroundings): string {
    const { dice } = this;
    const anyThing = (): string => dice.pick(things)?.words ?? dice.pick(this.objectNames) ?? "me";
    const mostly = (likely: readonly string[]): string => (dice.chance(0.8) && dice.pick(likely)) || anyThing();
    const those = (fits: (thing: Thing) => boolean): string[] => things.filter(fits).map(({ words }) => words);
    const values = this.valuesFor(token);
    if (values) return dice.pick(values) ?? "";
    if (token.startsWith("any")) return mostly(this.objectNames);
    if (/^some(one|body)/.test(token)) return mostly(those(({ isPerson }) => isPerson));
    if (token.includes("things") && dice.chance(0.1)) return "all";
    if (token.includes("held") || token === "other things") return mostly(those(({ isHeld }) => isHeld));
    const namesThing = token.includes("thing") || token.split(" ").some((word) => this.objectKinds.has(word));
    // What is left is a topic, or a token of the author's own, and its words are in the dictionary.
    return namesThing ? anyThing() : mostly(this.words);
  }
}
