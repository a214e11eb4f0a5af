// What the player has to work with, in a story that has its author's names.

import type { ObjectEntry } from "../../image/author-index.js";
import { stringIndex } from "../../image/image.js";
import { textAt } from "../../image/records.js";
import { type Catalogue, unavailable } from "../world/catalogue.js";
import { Positions } from "../world/positions.js";
import { inScope, Phrases } from "../world/scope.js";
import type { Values } from "../world/values.js";
import { firstChoice, numbersToTry, type Pattern, piecesOf, type Situation } from "./candidates.js";

const SAMPLES: ReadonlyMap<string, readonly string[]> = new Map([
  ["time", ["12:00 pm"]],
  ["time period", ["10 minutes"]],
  ["truth state", ["true", "false"]],
]);
/** Tokens may be defined by one another, even in a ring. */
const MAX_TOKEN_DEPTH = 3;

/** One serves every game of a story. */
export class NamedGrammar {
  readonly patterns: readonly Pattern[];
  private readonly tokens = new Map<string, readonly string[]>(SAMPLES);
  private readonly extras: readonly string[];

  constructor(
    private readonly catalogue: Catalogue,
    private readonly dictionary: () => readonly string[],
  ) {
    const { verbs, actions, tokens } = catalogue.needWorld();
    if (verbs.length === 0) throw unavailable("this story does not describe its grammar");
    this.patterns = verbs
      .flatMap(({ lines }) => lines)
      .flatMap(({ text, action }) => {
        const { own, outOfWorld } = catalogue.index.actions[action];
        // Pushing something in a direction turns into going.
        const isIdle = actions[action].isIdle && /\[(?!direction)/.test(text) && !text.includes("[direction]");
        return outOfWorld || isIdle ? [] : [{ text, action, own }];
      });
    for (const { name, values } of catalogue.index.kinds) {
      if (values.length > 0)
        this.tokens.set(
          name.toLowerCase(),
          values.map((value) => value.name.toLowerCase()),
        );
    }
    const defined = new Map(tokens.map(({ name, texts }) => [name.toLowerCase(), texts]));
    const spell = (text: string, depth: number): string | undefined => {
      const words = piecesOf(text).map((piece) => {
        if (!piece.startsWith("[")) return firstChoice(piece);
        const name = piece.slice(1, -1).toLowerCase();
        const inner = depth < MAX_TOKEN_DEPTH ? (defined.get(name) ?? this.tokens.get(name))?.[0] : undefined;
        return inner && spell(inner, depth + 1);
      });
      return words.includes(undefined) ? undefined : words.join(" ");
    };
    for (const [name, texts] of defined) {
      const spelled = [...new Set(texts.flatMap((text) => spell(text, 0) ?? []))];
      if (spelled.length > 0 || name === "text") this.tokens.set(name, spelled);
    }
    this.extras = this.wordsOutsideGrammar();
  }

  /** `shown` is the story's last reply. */
  situation(values: Values, shown: string, isAsking: boolean): Situation {
    const { catalogue } = this;
    const scope = inScope(values);
    const phrases = new Phrases(values, scope, this.dictionary);
    const positions = new Positions(values);
    const known = new Map<ObjectEntry, string | null>();
    const wordsOf = (objects: Iterable<ObjectEntry>): string[] => {
      for (const object of objects) if (!known.has(object)) known.set(object, phrases.for(object));
      return [...new Set(Array.from(objects).flatMap((object) => known.get(object) ?? []))];
    };
    const player = catalogue.playerOf((index) => values.machine.getGlobal(index));
    const others = scope.filter((object) => object !== player);
    const numbers = numbersToTry(shown);
    const distant = new Map<string, readonly string[]>();
    for (const token of this.patterns.flatMap(({ text }) => piecesOf(text)).filter((piece) => /^\[any/i.test(piece))) {
      const kind = /(one|body)\]$/.test(token) ? "person" : /\w+(?=\]$)/.exec(token)?.[0];
      const wanted = kind && catalogue.kindNames.get(kind) ? kind : "thing";
      const name = token.slice(1, -1).trim().toLowerCase();
      if (!distant.has(name))
        distant.set(name, wordsOf(catalogue.index.objects.filter((one) => catalogue.isA(one, wanted))));
    }
    return {
      things: wordsOf(others),
      held: wordsOf(others.filter((object) => player && positions.isWithin(object, player))),
      people: wordsOf(others.filter((object) => catalogue.isA(object, "person"))),
      directions: wordsOf(catalogue.ofKind("direction")),
      extras: isAsking ? [...numbers, ...this.extras] : this.extras,
      wordsFor: (token) => {
        const name = token.replace(/^(an?|the) /, "");
        return /^(real )?number$/.test(name) ? numbers : (this.tokens.get(name) ?? distant.get(token));
      },
    };
  }

  /** A story that rewrites commands can know words that its grammar lacks. Its tables are where to find them. */
  private wordsOutsideGrammar(): string[] {
    const { index, image, world } = this.catalogue;
    const own = index.code.filter((entry) => entry.own);
    if (!own.some(({ name, preamble }) => /^after reading a command/i.test(preamble ?? name))) return [];
    const tables = new Set(world?.tables.map(({ name }) => name));
    const texts = own
      .filter(({ name }) => tables.has(name) || /reading a command/i.test(name))
      .flatMap(({ texts, spelledTexts }) => [
        ...texts.map((text) => stringIndex(image, text)).flatMap((at) => (at < 0 ? [] : textAt(image.strings, at))),
        ...spelledTexts,
      ]);
    return texts.filter((text) => /^\p{Ll}+$/u.test(text));
  }
}
