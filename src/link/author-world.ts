// Builds the index of a story's world: its tables, relations and grammar, and where the kits keep their state.

import type { Named } from "../image/author-index.js";
import {
  type ActionDetails,
  HANDWRITTEN_ROLES,
  type RelationEntry,
  type Stretch,
  type TableEntry,
  type TokenEntry,
  type ValueProperty,
  type VerbEntry,
  WORLD_KIT,
  type WorldIndex,
} from "../image/world-index.js";
import type { Constant, Instruction, InterSymbol, Package } from "../inter/tree.js";
import type { KindTable } from "./author-kinds.js";
import { finalName } from "./inventory.js";
import { type LinkedValues, numberOf, resolve, type Survey, subpackages, symbolOf, textOf } from "./metadata.js";

export interface Context {
  readonly survey: Survey;
  readonly linked: LinkedValues;
  readonly kinds: KindTable;
}

/** The arrays in which the kits keep some of the world. The times of scenes and of timed events are left out. */
const WORLD_ARRAYS = ["Map_Storage", "TimedEventsTable", "scene_status", "scene_endings"];
/** The words before the bits of a various-to-various relation, which include a cache. */
const BITMAP_HEADER_WORDS = 8;
/** That of Basic Inform and the Standard Rules. */
const STANDARD_CATEGORY = 3;

/** `actions` are the packages of the index's actions. */
export function authorWorld(context: Context, actions: readonly Package[]): WorldIndex {
  const { survey } = context;
  const roles = survey.packages("_submodule").find(({ item }) => item.name === "interplay")?.item;
  const uses = usesInCode(survey);
  const symbols = [
    ...kitSymbols(survey.declarations("variable"), WORLD_KIT.variable),
    ...kitSymbols(survey.declarations("constant"), WORLD_KIT.constant),
    ...kitSymbols(survey.declarations("property"), WORLD_KIT.property),
    ...kitSymbols(survey.packages("_code"), WORLD_KIT.function),
    ...HANDWRITTEN_ROLES.map((role) => [role, symbolOf(roles, role)] as const),
  ];
  return {
    kit: valuesOf(symbols, context.linked),
    tables: tables(context),
    relations: relations(context),
    valueProperties: valueProperties(context),
    stretches: stretches(context),
    scratchGlobals: scratchGlobals(context),
    actions: actionDetails(context, actions, uses),
    rememberedBits: rememberedBits(survey, uses),
    verbs: verbs(survey, actions),
    tokens: tokens(survey),
  };
}

export function kitSymbols(
  found: readonly { readonly item: { readonly symbol: InterSymbol } }[],
  names: readonly string[],
): Map<string, InterSymbol> {
  const wanted = new Set(names);
  const symbols = new Map<string, InterSymbol>();
  for (const { item } of found) {
    const name = wanted.has(item.symbol.name) ? item.symbol.name : finalName(item.symbol);
    // A function that a later kit or an inclusion replaces is still in the tree.
    if (wanted.has(name) && !symbols.get(name)?.annotations.has("__replacing")) symbols.set(name, item.symbol);
  }
  return symbols;
}

export function valuesOf(symbols: Iterable<readonly [string, InterSymbol | undefined]>, linked: LinkedValues): Named[] {
  return [...symbols].flatMap(([name, symbol]) => {
    const value = symbol && (linked.globalIndex(symbol) ?? linked.valueOf(symbol));
    return value === undefined ? [] : [{ name, value }];
  });
}

function constantIn(home: Package, name: string): Constant | undefined {
  return home.contents.find((item): item is Constant => item.kind === "constant" && item.symbol.name === name);
}

function ofType(home: Package, type: string): Package[] {
  return subpackages(home).filter((item) => item.type === type);
}

/** The name of a package, and the run-time value that its `^value` has. */
function namedValue(home: Package, nameKey: string, linked: LinkedValues): Named[] {
  const name = textOf(home, nameKey);
  return name ? valuesOf([[name, symbolOf(home, "^value")]], linked) : [];
}

function tables({ survey, linked, kinds }: Context): TableEntry[] {
  return survey.packages("_table").flatMap(({ item, origin }) => {
    const columns = ofType(item, "_table_column_usage").map((usage) => {
      const identity = constantIn(usage, "column_identity")?.values[0];
      const column = identity?.kind === "symbol" ? identity.symbol.owner : undefined;
      return {
        name: textOf(column, "^name") ?? usage.name,
        kind: kinds.ofName(textOf(column, "^contents") ?? "value"),
      };
    });
    return namedValue(item, "^printed_name", linked).map((table) => ({ ...table, own: origin === "own", columns }));
  });
}

function relations({ survey, linked, kinds }: Context): RelationEntry[] {
  return survey.packages("_relation").flatMap(({ item }) =>
    namedValue(item, "^name", linked).map((relation) => {
      const [left, right] = ["^term0", "^term1"].map((key) => kinds.ofName(textOf(item, key) ?? "object"));
      return { ...relation, left, right, isOnHeap: item.metadata.has("^creator") };
    }),
  );
}

function valueProperties({ survey, linked, kinds }: Context): ValueProperty[] {
  const found = new Map<string, ValueProperty>();
  for (const { item } of survey.declarations("permission")) {
    const { owner, property } = item;
    const type = owner.definition?.kind === "instance" ? owner.definition.type : owner;
    const { form, values } = kinds.entries[kinds.ofType(type)];
    const [id, value] = [numberOf(type.owner, "^weak_id"), linked.valueOf(property)];
    if (form !== "enumeration" || id === undefined || value === undefined) continue;
    const kind = kinds.ofType(property.definition?.kind === "property" ? property.definition.type : "unchecked");
    found.set(`${id} ${value}`, { owner: id, property: value, count: values.length, kind });
  }
  return [...found.values()];
}

function stretches({ survey, linked }: Context): Stretch[] {
  const constants = survey.declarations("constant");
  const size = resolve(constants.find(({ item }) => item.symbol.name === "WORDSIZE")?.item.values[0]);
  const wordSize = size?.kind === "number" ? size.value : 4;
  const stretchOf = (array: Constant | undefined, skippedWords: number): Stretch[] => {
    const address = array && linked.valueOf(array.symbol);
    if (!array || address === undefined) return [];
    const { form, values, bounded } = array;
    const [first] = values;
    const extent = first?.kind === "symbol" ? linked.valueOf(first.symbol) : first?.kind === "number" ? first.value : 0;
    const entries = (form.endsWith("Extent") ? (extent ?? 0) : values.length) + Number(bounded);
    const length = entries * (form.startsWith("byte") ? 1 : wordSize);
    const skipped = skippedWords * wordSize;
    return length > skipped ? [{ address: address + skipped, length: length - skipped }] : [];
  };
  const arrays = Array.from(kitSymbols(constants, WORLD_ARRAYS).values(), ({ definition }) => definition as Constant);
  const bitmaps = survey.packages("_relation").map(({ item }) => constantIn(item, "as_constant"));
  return [
    ...arrays.flatMap((array) => stretchOf(array, 0)),
    ...bitmaps.flatMap((bits) => stretchOf(bits, BITMAP_HEADER_WORDS)),
  ];
}

function scratchGlobals({ survey, linked }: Context): number[] {
  const described = new Set(survey.packages("_variable").map(({ item }) => symbolOf(item, "^counterpart")));
  if (survey.isFromInform || described.size === 0) return [];
  const others = survey
    .declarations("variable")
    .filter(({ item: { symbol } }) => !described.has(symbol) && symbol.owner?.type !== "_variable");
  return others.flatMap(({ item }) => linked.globalIndex(item.symbol) ?? []);
}

interface Uses {
  /** By the author, or by an extension other than the standard ones. */
  readonly mentioned: ReadonlySet<InterSymbol | undefined>;
  /** The actions that are asked about in the past tense. Undefined stands for any action at all. */
  readonly remembered: ReadonlySet<InterSymbol | undefined>;
}

function usesInCode(survey: Survey): Uses {
  const [mentioned, remembered] = [new Set<InterSymbol | undefined>(), new Set<InterSymbol | undefined>()];
  const symbolIn = (instruction: Instruction | undefined): InterSymbol | undefined =>
    instruction?.kind === "val" && instruction.value.kind === "symbol" ? instruction.value.symbol : undefined;
  const scan = (instruction: Instruction): void => {
    if (instruction.kind === "call" && instruction.target.name === "TestActionBitmap")
      remembered.add(symbolIn(instruction.children[1]));
    if ("children" in instruction) instruction.children.forEach(scan);
    else mentioned.add(symbolIn(instruction));
  };
  for (const { item, origin } of survey.packages("_code")) {
    if (origin !== "support" && item.body && !isStandard(item)) scan(item.body);
  }
  return { mentioned, remembered };
}

/** Bit 0 is for any action, and the rest follow the order of `ActionCoding`. */
function rememberedBits(survey: Survey, { remembered }: Uses): number[] {
  const coding = kitSymbols(survey.declarations("constant"), ["ActionCoding"]).get("ActionCoding")?.definition;
  const actions =
    coding?.kind === "constant" ? coding.values.map((value) => (value.kind === "symbol" ? value.symbol : null)) : [];
  return [undefined, ...actions].flatMap((action, bit) => (action !== null && remembered.has(action) ? [bit] : []));
}

function actionDetails({ linked }: Context, actions: readonly Package[], { mentioned }: Uses): ActionDetails[] {
  return actions.map((action) => {
    const [nounKind, secondKind] = ["^noun_kind", "^second_kind"].map((key) => {
      const kind = symbolOf(action, key);
      return kind && kind.name !== "OBJECT_TY" ? (linked.valueOf(kind) ?? null) : null;
    });
    const carryOut = subpackages(action).find(({ name }) => name === "carry_out_rb");
    const doesNothing = carryOut !== undefined && ofType(carryOut, "_rulebook_entry").length === 0;
    const isIdle = doesNothing && isStandard(action) && !mentioned.has(symbolOf(action, "^double_sharp"));
    return { nounKind, secondKind, isIdle };
  });
}

function isStandard(inner: Package): boolean {
  return inner.parent?.parent ? isStandard(inner.parent) : numberOf(inner, "^category") === STANDARD_CATEGORY;
}

export function lineText(line: Package): string | undefined {
  return textOf(line, "^text")?.replace(/^"|"$/g, "");
}

/** Inform gives a verb's words apart from its lines. Handwritten Inter may join them with slashes in the lines. */
function verbs(survey: Survey, actions: readonly Package[]): VerbEntry[] {
  const positions = new Map(actions.map((action, position) => [symbolOf(action, "^double_sharp"), position]));
  return survey.packages("_command_grammar").flatMap(({ item }) => {
    const words = new Set([
      textOf(item, "^command"),
      ...ofType(item, "_cg_alias").map((alias) => textOf(alias, "^alias")),
    ]);
    const lines = ofType(item, "_cg_line").flatMap((line) => {
      const [text, action] = [lineText(line), positions.get(symbolOf(line, "^action"))];
      if (!text || action === undefined) return [];
      const [written = ""] = /^[^\s[]*/.exec(text) ?? [];
      // The word that a line was written with may since have been given to another verb.
      const given = textOf(line, "^true_verb")?.split("/") ?? written.split("/").filter(Boolean);
      const verb = words.has(written) ? written : (given[0] ?? "");
      for (const word of given) words.add(word);
      return [{ text: verb + text.slice(written.length), action }];
    });
    return lines.length > 0 ? [{ words: [...words].filter((word) => word !== undefined), lines }] : [];
  });
}

function tokens(survey: Survey): TokenEntry[] {
  const texts = new Map<string, string[]>();
  for (const { item } of survey.packages("_command_grammar")) {
    const name = numberOf(item, "^is_consult")
      ? "text"
      : numberOf(item, "^is_token")
        ? textOf(item, "^name")
        : undefined;
    if (name === undefined) continue;
    const list = texts.get(name) ?? [];
    texts.set(name, list);
    for (const line of ofType(item, "_cg_line")) list.push(lineText(line) ?? "");
  }
  return Array.from(texts, ([name, list]) => ({ name, texts: [...new Set(list)].filter(Boolean) }));
}
