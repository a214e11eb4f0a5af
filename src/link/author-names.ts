// Builds the index of the author's names from Inform's metadata. Handwritten Inter has only its identifiers to give.

import {
  type ActionEntry,
  type AuthorIndex,
  type GrammarEntry,
  KIT_NAMES,
  type Named,
  type ObjectEntry,
  type PropertyEntry,
  type TestEntry,
  type VariableEntry,
} from "../image/author-index.js";
import { encodeWorldIndex } from "../image/world-index.js";
import type { InterSymbol, InterTree, Package, Value } from "../inter/tree.js";
import { authorCode } from "./author-code.js";
import { KindTable } from "./author-kinds.js";
import { authorWorld, type Context, kitSymbols, lineText, valuesOf } from "./author-world.js";
import { authorName, type Found, type LinkedValues, numberOf, Survey, spell, symbolOf, textOf } from "./metadata.js";

export type { LinkedValues } from "./metadata.js";

/** The Standard Rules declare these as properties, but a story holds no value for them, or holds something else. */
const PSEUDO_PROPERTIES: ReadonlySet<string> = new Set([
  "variable initial value",
  "specification",
  "privately-named",
  "indefinite appearance text",
  "leading-through destination",
]);

/** The index page for an adjective is the only place where Inter pairs the two names of an either/or property. */
const OPPOSITE = /either\/or property.*, opposite of <\/i>(.+?)<i>/;

export function authorNames(tree: InterTree, linked: LinkedValues): AuthorIndex & { sections: Uint8Array[] } {
  const survey = new Survey(tree);
  const context = { survey, linked, kinds: new KindTable(survey, linked) };
  const bibliography = [tree.main, ...survey.packages("_submodule").map(({ item }) => item)].find(
    ({ name, metadata }) => name === "bibliographic" || metadata.has("^title"),
  );
  const actions = survey.packages("_action").filter(({ item }) => actionValue(item, linked) !== undefined);
  return {
    title: textOf(bibliography, "^title") ?? null,
    author: textOf(bibliography, "^author") ?? null,
    ifid: textOf(bibliography, "^IFID") ?? null,
    objects: instances(context),
    properties: properties(context),
    variables: variables(context),
    kinds: context.kinds.entries,
    ...actionsAndGrammar(context, actions),
    code: authorCode(survey, linked),
    tests: tests(context),
    kit: kitValues(context),
    sections: [
      encodeWorldIndex(
        authorWorld(
          context,
          actions.map(({ item }) => item),
        ),
      ),
    ],
  };
}

/** Gives the objects, and adds every other instance to its enumeration. */
function instances({ survey, linked, kinds }: Context): ObjectEntry[] {
  const objects: ObjectEntry[] = [];
  for (const { item, origin } of survey.declarations("instance")) {
    // The linker gives no value to a member of an enumeration that no code mentions.
    const value = linked.valueOf(item.symbol) ?? (item.value.kind === "number" ? item.value.value : undefined);
    if (value === undefined || (survey.isFromInform && item.symbol.owner?.type !== "_instance")) continue;
    const kind = kinds.ofType(item.type);
    const entry = kinds.entries[kind];
    const name = survey.nameOf(item.symbol, "_instance") ?? entry.name;
    if (entry.form === "object") objects.push({ name, value, kind, own: origin === "own" });
    else entry.values.push({ name, value });
  }
  return objects;
}

function properties({ survey, linked, kinds }: Context): PropertyEntry[] {
  const opposites = new Map<string | undefined, string | undefined>();
  for (const { item } of survey.packages("_adjective")) {
    opposites.set(textOf(item, "^text"), OPPOSITE.exec(textOf(item, "^index_entry") ?? "")?.[1]);
  }
  const entries = new Map<InterSymbol, PropertyEntry & { ofKinds: number[]; ofObjects: number[] }>();
  for (const { item, origin } of survey.declarations("property")) {
    const name = survey.nameOf(item.symbol, "_property");
    const value = linked.valueOf(item.symbol);
    if (origin === "support" || !name || PSEUDO_PROPERTIES.has(name) || value === undefined) continue;
    const kind = kinds.ofType(item.type);
    const opposite = (kinds.entries[kind].form === "truth" && opposites.get(name)) || null;
    entries.set(item.symbol, { name, value, opposite, kind, ofKinds: [], ofObjects: [] });
  }
  for (const { item } of survey.declarations("permission")) {
    const entry = entries.get(item.property);
    const owner = item.owner.definition;
    if (owner?.kind === "typename") entry?.ofKinds.push(kinds.ofType(item.owner));
    else if (owner?.kind === "instance" && kinds.entries[kinds.ofType(owner.type)].form === "object") {
      entry?.ofObjects.push(linked.valueOf(item.owner) ?? 0);
    }
  }
  return [...entries.values()];
}

function describedVariables({ survey, linked, kinds }: Context): VariableEntry[] {
  return survey.packages("_variable").flatMap(({ item, origin }) => {
    const name = textOf(item, "^name");
    // Those with no contents belong to an action or rulebook. The "understood" ones are all the parser's one word.
    const contents = textOf(item, "^contents");
    if (!name || !contents || numberOf(item, "^understood")) return [];
    const declared = item.contents.find((declaration) => declaration.kind === "variable");
    const counterpart = symbolOf(item, "^counterpart");
    const symbol = counterpart ?? declared?.symbol;
    const global = symbol && linked.globalIndex(symbol);
    const value = global ?? (symbol && linked.valueOf(symbol));
    if (value === undefined) return [];
    const type = counterpart ? undefined : declared?.type;
    const kind = typeof type === "object" ? kinds.ofType(type) : kinds.ofName(contents);
    return [{ name, value, kind, varies: global !== undefined, own: origin === "own" }];
  });
}

/** Handwritten Inter may describe some of its variables as Inform does. The rest go by their identifiers. */
function variables(context: Context): VariableEntry[] {
  const { survey, linked, kinds } = context;
  const described = describedVariables(context);
  if (survey.isFromInform) return described;
  const taken = new Set(described.filter(({ varies }) => varies).map(({ value }) => value));
  const others = survey.declarations("variable").flatMap(({ item: { symbol, type } }) => {
    const value = linked.globalIndex(symbol);
    if (value === undefined || taken.has(value)) return [];
    const name = authorName(symbol, "_variable") ?? symbol.name;
    return [{ name, value, kind: kinds.ofType(type), varies: true, own: true }];
  });
  return [...described, ...others];
}

function actionValue(action: Package, linked: LinkedValues): number | undefined {
  const symbol = symbolOf(action, "^double_sharp");
  return symbol && textOf(action, "^name") ? linked.valueOf(symbol) : undefined;
}

function actionsAndGrammar(
  { survey, linked }: Context,
  found: readonly Found<Package>[],
): Pick<AuthorIndex, "actions" | "grammar"> {
  const positions = new Map(found.map(({ item }, position) => [symbolOf(item, "^double_sharp"), position]));
  const actions = found.map(
    ({ item, origin }): ActionEntry => ({
      name: textOf(item, "^name") ?? item.name,
      value: actionValue(item, linked) ?? 0,
      own: origin === "own",
      outOfWorld: numberOf(item, "^out_of_world") === 1,
    }),
  );
  const grammar = survey.packages("_cg_line").flatMap(({ item }): GrammarEntry[] => {
    const text = lineText(item);
    const action = positions.get(symbolOf(item, "^action"));
    return text && action !== undefined ? [{ text, action }] : [];
  });
  return { actions, grammar };
}

function tests({ survey, linked }: Context): TestEntry[] {
  const entriesOf = (home: Package, name: string): Value[] =>
    home.contents.flatMap((item) => (item.kind === "constant" && item.symbol.name === name ? item.values : []));
  const objectOf = (value: Value): number | null => (value.kind === "symbol" && linked.valueOf(value.symbol)) || null;
  return survey.packages("_test").map(({ item }) => {
    const [place = null, ...holding] = entriesOf(item, "requirements").map(objectOf);
    return {
      name: textOf(item, "^name") ?? item.name,
      script: spell(entriesOf(item, "script").slice(0, numberOf(item, "^length"))),
      place,
      holding: holding.filter((object) => object !== null),
    };
  });
}

function kitValues({ survey, linked }: Context): Named[] {
  const candidates = [
    survey.declarations("constant"),
    survey.declarations("variable"),
    survey.declarations("property"),
    survey.packages("_code"),
  ];
  return valuesOf(kitSymbols(candidates.flat(), KIT_NAMES), linked);
}
