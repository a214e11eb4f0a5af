// All that a story puts in memory, described with no addresses, and what a target does to give it some.

import type { Layout, Tables } from "../image/image.js";
import type { InterSymbol } from "../inter/tree.js";
import { Arrays } from "./arrays.js";
import type { Dialect } from "./dialect.js";
import { Dictionary, type WordEncoder } from "./dictionary.js";
import { readVerb, type Verb } from "./grammar.js";
import { decodeText } from "./inform6-text.js";
import { finalName, type Inventory } from "./inventory.js";
import { Kinds } from "./kinds.js";
import { tooLarge } from "./link-error.js";
import type { MemoryWriter } from "./memory-writer.js";
import { Mentions } from "./mentions.js";
import { Objects } from "./objects.js";
import { Properties, type PropertyLimits } from "./properties.js";
import { type Late, Values } from "./values.js";
import { Variables } from "./variables.js";

export interface Action {
  readonly name: string;
  /** The function that carries it out. */
  readonly handler: Late;
}

export interface Plan {
  readonly dialect: Dialect;
  readonly inventory: Inventory;
  readonly values: Values;
  readonly variables: Variables;
  readonly kinds: Kinds;
  readonly properties: Properties;
  readonly objects: Objects;
  readonly arrays: Arrays;
  readonly dictionary: Dictionary;
  readonly verbs: readonly Verb[];
  readonly actions: readonly Action[];
  /** How many strings may yet be added by evaluating the story's values. */
  readonly stringsToCome: number;
}

/** The parts of the layout that depend on the target. */
export type TargetLayout = Pick<Layout, "ramStart" | "objectSize" | "attributeBytes" | "wordLength" | "wordCharSize">;

export interface Placement {
  readonly memory: MemoryWriter;
  readonly layout: TargetLayout;
  readonly tables: Tables;
}

/** One of the two virtual machines whose memory layout a story can see. */
export interface LinkTarget extends PropertyLimits {
  readonly encodeWord: WordEncoder;
  /** Gives a value to all that is `Placed`, to the first function and string, and to the target's built-in names. */
  place(plan: Plan, functionCount: number): Placement;
}

const FIRST_FAKE_ACTION = 4096;

export function planStory(dialect: Dialect, inventory: Inventory, target: LinkTarget): Plan {
  const dictionary = new Dictionary(target.encodeWord, dialect.isModern);
  const values = new Values(dialect, inventory, dictionary);
  const mentions = new Mentions(inventory, dictionary);
  const constantTexts = bindTextConstants(dialect, inventory, values);
  const verbs = inventory.verbs.map((verb, position) => readVerb(verb, position, dictionary));
  const kinds = new Kinds(inventory, mentions.usedAsObjects, values.named("OBJECT_TY") ?? 0);
  const properties = new Properties(inventory, kinds, target, dialect);
  const objects = new Objects(inventory, kinds, properties, values);
  const arrays = new Arrays(inventory, kinds, properties, objects, values);
  for (const text of mentions.boxes) arrays.addBox(text);
  for (const { type, id } of kinds.valueKinds) values.bind(type.symbol, id);
  return {
    ...{ dialect, inventory, values, kinds, properties, objects, arrays, dictionary, verbs },
    variables: new Variables(inventory, values, dialect),
    actions: numberActions(inventory, mentions.actions, values),
    stringsToCome: mentions.texts - constantTexts + (dialect.debug ? mentions.indexed.size : 0),
  };
}

/** Kits compare constant texts by address, so these are in alphabetical order. Gives their number. */
function bindTextConstants({ isFromInform }: Dialect, { scalars }: Inventory, values: Values): number {
  const texts = scalars
    .flatMap(({ symbol, form, values: [value] }) =>
      form === "direct" && value?.kind === "text" ? { symbol, text: value.text } : [],
    )
    .sort((a, b) => (a.text < b.text ? -1 : Number(a.text > b.text)));
  for (const { symbol, text } of texts) {
    values.bind(symbol, values.string(values.strings.add(isFromInform ? decodeText(text) : text, text)));
  }
  return texts.length;
}

function numberActions(inventory: Inventory, mentioned: ReadonlySet<InterSymbol>, values: Values): Action[] {
  const fakes = new Map(inventory.fakeActions.map((symbol, i) => [finalName(symbol), FIRST_FAKE_ACTION + i]));
  const numbers = new Map<string, number>();
  for (const symbol of [...mentioned, ...inventory.actions, ...inventory.fakeActions]) {
    const name = finalName(symbol);
    if (!fakes.has(name) && !numbers.has(name)) numbers.set(name, numbers.size);
    values.bind(symbol, fakes.get(name) ?? numbers.get(name) ?? 0);
  }
  if (numbers.size > FIRST_FAKE_ACTION) throw tooLarge(`the story has over ${FIRST_FAKE_ACTION} actions`);
  return Array.from(numbers.keys(), (identifier) => {
    const name = identifier.replace(/^##/, "");
    const symbol = inventory.functionNamed(`${name}Sub`);
    return { name, handler: symbol ? { kind: "symbol", symbol } : 0 };
  });
}
