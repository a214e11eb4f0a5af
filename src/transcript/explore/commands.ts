// Makes up commands from a story's grammar and the things at hand.

import type { AuthorIndex } from "../../image/author-index.js";
import type { Game } from "../../story/story.js";
import type { WorldObject } from "../../story/world.js";
import { lookAt } from "../coverage.js";
import type { WrittenInput } from "../test-case.js";
import type { Dice } from "./dice.js";

/** The names of what the player can reach, or hope to. */
export interface Surroundings {
  readonly room: number;
  readonly things: readonly string[];
  readonly held: readonly string[];
  readonly people: readonly string[];
  readonly ways: readonly string[];
}

const NOWHERE: Surroundings = { room: 0, things: [], held: [], people: [], ways: [] };
const MAX_THINGS = 200;
const NUMBERS = ["0", "1", "2", "3", "5", "10", "100", "-1", "32767"];
const TIMES = ["9:00 am", "12:00 pm", "11:59 pm"];
const KEYS = [" ", "return", "escape", "q", "n", "p", "y", "1", "2", "up", "down"];
const ANSWERS = ["yes", "no", "1", "2"];
/** With no grammar to say which verbs are out of world, these are known to leave or rewind the game. */
const SESSION_VERBS: ReadonlySet<string> = new Set(["quit", "q", "restart", "restore", "save", "undo"]);
/** The actions that most often open up more of a story. */
const KEY_ACTIONS = /^(taking|opening|examining|entering|unlocking it with|switching on)$/;

export function surroundings(game: Game): Surroundings {
  const here = lookAt(game, ({ location, player, inventory }) => {
    const { exits } = location;
    const things = new Set([...location.contents, ...exits.flatMap(({ door }) => door ?? [])]);
    for (const thing of things) if (things.size < MAX_THINGS) for (const inner of thing.contents) things.add(inner);
    const names = (objects: readonly WorldObject[]): string[] =>
      objects.map((object) => (object === player ? "me" : object.name.toLowerCase()));
    const people = names([...things].filter((thing) => thing.isA("person")));
    const ways = exits.map(({ direction }) => direction);
    return { room: location.id, things: names([...things]), held: names(inventory), people, ways };
  });
  return here ?? NOWHERE;
}

export class CommandMaker {
  private readonly all: string[] = [];
  /** The lines for the author's own actions, where bugs are likeliest. */
  private readonly own: string[] = [];
  private readonly key: string[] = [];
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

  constructor(
    { grammar, actions, kinds, objects }: AuthorIndex,
    dictionary: readonly string[],
    private readonly dice: Dice,
  ) {
    for (const { text, action } of grammar) {
      const { name, own, outOfWorld } = actions[action];
      if (outOfWorld && !own) continue;
      this.all.push(text);
      if (own) this.own.push(text);
      if (KEY_ACTIONS.test(name)) this.key.push(text);
    }
    if (this.all.length === 0) this.all.push("[text]", "[text] [something]", "[text] [something]");
    const lowerNames = (named: readonly { name: string }[]): string[] => named.map(({ name }) => name.toLowerCase());
    for (const { name, values } of kinds) if (values.length > 0) this.values.set(name, lowerNames(values));
    this.values.set("direction", lowerNames(objects.filter(({ kind }) => kinds[kind].name === "direction")));
    this.objectNames = lowerNames(objects.filter(({ own }) => own));
    this.objectKinds = new Set(lowerNames(kinds.filter(({ form }) => form === "object")));
    this.words = dictionary.filter((word) => /^[\p{L}\d][\p{L}\d'-]*$/u.test(word) && !SESSION_VERBS.has(word));
  }

  /** Undefined if the story waits for nothing that we can give. */
  next(game: Game, here: Surroundings): WrittenInput | undefined {
    const { dice } = this;
    const { waitingFor, timer, windows, text } = game.turn;
    const link = dice.pick(
      windows
        .flatMap(({ spans, accepts }) => (accepts.includes("link") ? spans : []))
        .flatMap((span) => span.link ?? []),
    );
    if (waitingFor === "file") return { kind: "fileref_prompt", name: "explore" };
    if (waitingFor === "timer" || (timer !== null && dice.chance(0.1))) return { kind: "timer" };
    if (link !== undefined && (waitingFor === "link" || dice.chance(0.1))) return { kind: "hyperlink", link };
    if (waitingFor === "click") return { kind: "mouse", x: dice.below(80), y: 0 };
    if (waitingFor === "key") return { kind: "char", key: dice.pick(KEYS) ?? " " };
    if (waitingFor !== "line") return undefined;
    const isQuestion = /\?|yes or no/.test(text.slice(-60));
    const command = isQuestion && dice.chance(0.7) ? dice.pick([...ANSWERS, dice.pick(here.things)]) : undefined;
    return { kind: "line", text: (command ?? this.command(here)).replace(/[\s\p{C}]+/gu, " ").trim() };
  }

  private command(here: Surroundings): string {
    const { dice } = this;
    const way = dice.chance(0.15) ? (dice.pick(dice.chance(0.8) ? here.ways : []) ?? this.fill("direction", here)) : "";
    if (way) return way;
    const line = dice.pick(dice.pick([this.all, this.all, this.own, this.key]) ?? []) ?? dice.pick(this.all) ?? "";
    const order = dice.chance(0.02) ? `${this.fill("someone", here)}, ` : "";
    const filled = line.replace(/\[([^[\]]*)\]|[^\s[\]]+/g, (word, token) => {
      const choice = token === undefined ? dice.pick(word.split("/")) : this.fill(token.trim().toLowerCase(), here);
      // Among alternatives, "--" stands for no word.
      return choice === "--" ? "" : (choice ?? "");
    });
    return order + filled;
  }

  private fill(token: string, { things, held, people }: Surroundings): string {
    const { dice } = this;
    const anyThing = (): string => dice.pick(things) ?? dice.pick(this.objectNames) ?? "me";
    const mostly = (likely: readonly string[]): string => (dice.chance(0.8) && dice.pick(likely)) || anyThing();
    const values = this.values.get(token.replace(/^(an?|any|the) /, ""));
    if (values) return dice.pick(values) ?? "";
    if (token.startsWith("any")) return mostly(this.objectNames);
    if (/^some(one|body)/.test(token)) return mostly(people);
    if (token.includes("things") && dice.chance(0.1)) return "all";
    if (token.includes("held") || token === "other things") return mostly(held);
    const namesThing = token.includes("thing") || token.split(" ").some((word) => this.objectKinds.has(word));
    // What is left is a topic, or a token of the author's own, and its words are in the dictionary.
    return namesThing ? anyThing() : mostly(this.words);
  }
}
