// Looks things up by the author's names. One catalogue serves every game of a story.

import { UsageError } from "../../base/errors.js";
import {
  type AuthorIndex,
  functionNames,
  type KindEntry,
  type KitName,
  type ObjectEntry,
  type PropertyEntry,
  type VariableEntry,
} from "../../image/author-index.js";
import { functionIndex, type Image } from "../../image/image.js";
import { checkWorldIndex, type WorldIndex, type WorldKitName } from "../../image/world-index.js";
import type { Frame } from "../../machine/call-chain.js";
import { checkString } from "../arguments.js";
import type { ObjectName } from "../history.js";
import { once } from "../once.js";

export type AnyKitName = KitName | WorldKitName;

/** How many names a message lists, when several fit. */
const MAX_SUGGESTIONS = 6;

function fold(name: string): string {
  return name
    .normalize()
    .toLowerCase()
    .replace(/[\s_]+/g, " ")
    .trim();
}

function withoutArticle(folded: string): string {
  return folded.replace(/^(the|an?|some) /, "");
}

export function unknownName(message: string): UsageError {
  return new UsageError("UNKNOWN_NAME", message);
}

/** For what this kind of story cannot answer. */
export function unavailable(message: string): UsageError {
  return new UsageError("UNAVAILABLE", message);
}

/** Of several entries with one name, the first is found. */
export class NameTable<T extends { readonly name: string }> {
  private readonly entries = new Map<string, T>();

  constructor(entries: Iterable<T>, nameOf: (entry: T) => string) {
    for (const entry of entries) {
      const name = fold(nameOf(entry));
      if (!this.entries.has(name)) this.entries.set(name, entry);
    }
  }

  get(name: string): T | undefined {
    const exact = this.entries.get(name);
    if (exact) return exact;
    const folded = fold(checkString("a name", name));
    return this.entries.get(folded) ?? this.entries.get(withoutArticle(folded));
  }

  /** The one entry that `name` means, or else the reason why there is none. */
  only(name: string, sort: string): T | UsageError {
    const exact = this.get(name);
    const matches = exact ? [exact] : this.containing(name);
    if (matches.length === 1) return matches[0];
    if (matches.length === 0) return unknownName(`the story has no ${sort} called "${name}"`);
    const names = matches.slice(0, MAX_SUGGESTIONS).map((match) => `"${match.name}"`);
    const more = matches.length > names.length ? ` or ${matches.length - names.length} more` : "";
    return unknownName(`"${name}" could be ${names.join(" or ")}${more}`);
  }

  /** The entries whose names hold every word of `name`. */
  private containing(name: string): T[] {
    const wanted = withoutArticle(fold(name)).split(" ");
    const fits = (words: readonly string[]): boolean => wanted.every((word) => words.includes(word));
    return [...this.entries].filter(([candidate]) => fits(candidate.split(" "))).map(([, entry]) => entry);
  }
}

const byName = ({ name }: { readonly name: string }): string => name;

/** The properties that one object may have. */
interface PropertyTable {
  readonly all: readonly PropertyEntry[];
  readonly names: NameTable<PropertyEntry>;
  readonly opposites: NameTable<PropertyEntry>;
}

export class Catalogue {
  readonly objectNames: NameTable<ObjectEntry>;
  readonly variableNames: NameTable<VariableEntry>;
  readonly kindNames: NameTable<KindEntry>;
  /** What the property primitives take to mean that the owner is an object. */
  readonly objectKindId: number;
  private readonly objectsByKind = new Map<string, readonly ObjectEntry[]>();
  private readonly objectsByValue: ReadonlyMap<number, ObjectEntry>;
  private readonly propertyTables = new Map<ObjectEntry, PropertyTable>();
  private readonly ruleNames = once(() => functionNames(this.index));
  private readonly kitValues: ReadonlyMap<string, number>;

  constructor(
    readonly image: Image,
    readonly index: AuthorIndex,
    /** Undefined for an image that was built before there was one. */
    readonly world: WorldIndex | undefined,
  ) {
    if (world) checkWorldIndex(world, index);
    this.objectNames = new NameTable(index.objects, byName);
    this.variableNames = new NameTable(index.variables, byName);
    this.kindNames = new NameTable(index.kinds, byName);
    this.objectsByValue = new Map(index.objects.map((entry) => [entry.value, entry]));
    this.kitValues = new Map([...index.kit, ...(world?.kit ?? [])].map(({ name, value }) => [name, value]));
    this.objectKindId = this.kit("OBJECT_TY") ?? 0;
  }

  /** Undefined for `nothing`, and for the objects that only the kits know, such as the darkness. */
  objectWith(value: number): ObjectEntry | undefined {
    return this.objectsByValue.get(value);
  }

  /** The one object that `name` means, or else the reason why there is none. */
  objectCalled(name: string): ObjectEntry | UsageError {
    return this.objectNames.only(name, "object");
  }

  /** How a history speaks of an object. */
  nameFor(object: ObjectEntry): ObjectName {
    const { name } = object;
    const nth = this.index.objects.filter((other) => other.name === name).indexOf(object);
    return nth > 0 ? { name, nth } : { name };
  }

  objectNamed({ name, nth = 0 }: ObjectName): ObjectEntry {
    const entry = this.index.objects.filter((other) => other.name === name)[nth];
    if (!entry) throw unknownName(`the story has no object called "${name}"`);
    return entry;
  }

  variable(name: string): VariableEntry {
    const entry = this.variableNames.get(name);
    if (!entry) throw unknownName(`the story has no variable called "${name}"`);
    return entry;
  }

  kindOf({ kind }: { readonly kind: number }): KindEntry {
    return this.index.kinds[kind];
  }

  /** The object's kind and every kind above it, as positions in the index. */
  lineage(object: ObjectEntry): number[] {
    const kinds: number[] = [];
    for (let kind: number | null = object.kind; kind !== null; kind = this.index.kinds[kind].base) kinds.push(kind);
    return kinds;
  }

  /** False if the story has no such kind. */
  isA(object: ObjectEntry, kindName: string): boolean {
    const wanted = this.kindNames.get(kindName);
    return this.lineage(object).some((kind) => this.index.kinds[kind] === wanted);
  }

  ofKind(kindName: "room" | "direction" | "thing"): readonly ObjectEntry[] {
    const objects = this.objectsByKind.get(kindName) ?? this.index.objects.filter((one) => this.isA(one, kindName));
    this.objectsByKind.set(kindName, objects);
    return objects;
  }

  propertiesOf(object: ObjectEntry): PropertyTable {
    const known = this.propertyTables.get(object);
    if (known) return known;
    const lineage = this.lineage(object);
    const all = this.index.properties.filter(
      ({ ofKinds, ofObjects }) => ofObjects.includes(object.value) || ofKinds.some((kind) => lineage.includes(kind)),
    );
    const paired = all.filter(({ opposite }) => opposite !== null);
    const opposites = new NameTable(paired, ({ opposite }) => `${opposite}`);
    const table = { all, names: new NameTable(all, byName), opposites };
    this.propertyTables.set(object, table);
    return table;
  }

  /** `negated` is set when `name` is the second name of an either/or property. */
  property(object: ObjectEntry, name: string): { readonly entry: PropertyEntry; readonly negated: boolean } {
    const { names, opposites } = this.propertiesOf(object);
    const direct = names.get(name);
    const entry = direct ?? opposites.get(name);
    if (!entry) throw unknownName(`"${object.name}" has no property called "${name}"`);
    return { entry, negated: entry !== direct };
  }

  /** Who the player is, given a way to read a game's variables. */
  playerOf(global: (index: number) => number): ObjectEntry | undefined {
    const variable = this.variableNames.get("player");
    return variable && this.objectWith(variable.varies ? global(variable.value) : variable.value);
  }

  ruleName(value: number): string | undefined {
    return this.ruleNames().get(value);
  }

  /** Whether a function of the kits is among the calls that wait for input. */
  waitsIn(name: AnyKitName, innermost: Frame | undefined): boolean {
    const index = functionIndex(this.image, this.kit(name) ?? 0);
    for (let frame = innermost; frame; frame = frame.caller) if (frame.function === index) return true;
    return false;
  }

  needWorld(): WorldIndex {
    if (!this.world)
      throw unavailable("this image was built by an earlier Interplay, and cannot tell that: build it again");
    return this.world;
  }

  /** Undefined in a story that was built without the kit. */
  kit(name: AnyKitName): number | undefined {
    return this.kitValues.get(name);
  }

  needKit(name: AnyKitName): number {
    const value = this.kit(name);
    if (value === undefined) throw unknownName(`this needs ${name} from Inform's kits, which the story does not have`);
    return value;
  }
}
