// The objects that Inform 6 would make, in its order, each with all that it inherits.

import { CLASS_LIST } from "../image/image.js";
import type { Instance, InterSymbol, Typename, Value } from "../inter/tree.js";
import { finalName, type Inventory } from "./inventory.js";
import { ancestry, type Kinds, type ValueKind } from "./kinds.js";
import { tooLarge } from "./link-error.js";
import { numberOf } from "./metadata.js";
import type { Placed } from "./placed.js";
import { NAME_PROPERTY, type Properties, type StoredProperty } from "./properties.js";
import type { Late, Values } from "./values.js";

export interface StoryObject extends Placed {
  readonly name: Late;
  /** Classes come first, after the four metaclasses, and are the children of the first of those. */
  readonly isClass: boolean;
  parent: StoryObject | undefined;
  readonly children: StoryObject[];
  /** A class keeps these for its instances, and does not have them itself. */
  readonly attributes: Set<number>;
  /** By number, in the order given. */
  readonly properties: Map<number, readonly Late[]>;
}

export const METACLASSES = ["Class", "Object", "Routine", "String"] as const;
/** Inheritance multiplies a small file's values, so there is a limit to them. */
const MAX_PROPERTY_WORDS = 8_000_000;

export class Objects {
  readonly all: StoryObject[] = [];
  /** The object that each enumeration's columns of properties hang from. */
  readonly holders = new Map<ValueKind, StoryObject>();
  /** The position of each class and instance. */
  readonly order = new Map<InterSymbol, number>();
  private propertyWords = 0;

  constructor(
    private readonly inventory: Inventory,
    private readonly kinds: Kinds,
    private readonly properties: Properties,
    private readonly values: Values,
  ) {
    for (const name of METACLASSES) {
      const metaclass = this.add(name, true);
      values.builtIns.set(name, () => metaclass.value);
    }
    for (const kind of kinds.objectKinds) this.classFor(kind);
    const concealed = properties.all.find(({ name, isAttribute }) => isAttribute && name === "concealed");
    for (const symbol of inventory.kitObjects) {
      const object = this.add(`(${finalName(symbol)} object)`, false, symbol);
      if (concealed) object.attributes.add(concealed.number);
    }
    for (const kind of kinds.valueKinds) {
      const holder = this.add(`(VPH_${kind.id})`, false);
      this.holders.set(kind, holder);
      for (const { property } of kind.permissions) this.give(holder, properties.of(property), [0]);
    }
    this.addInstances(kinds.objects);
  }

  private add(name: string, isClass: boolean, symbol?: InterSymbol): StoryObject {
    const contents = { children: [], attributes: new Set<number>(), properties: new Map() };
    const object = { name: this.values.text(name), isClass, parent: undefined, value: 0, ...contents };
    if (symbol) this.order.set(symbol, this.all.length);
    if (symbol) this.values.bind(symbol, () => object.value);
    this.all.push(object);
    return object;
  }

  private objectFor(symbol: InterSymbol | undefined): StoryObject | undefined {
    return this.all[(symbol && this.order.get(symbol)) ?? -1];
  }

  private classFor(kind: Typename): StoryObject {
    const known = this.objectFor(kind.symbol);
    if (known) return known;
    const above = this.kinds.roots.has(kind) ? undefined : ancestry(kind.symbol)[1];
    const superclass = above && this.classFor(above);
    const object = this.add(finalName(kind.symbol), true, kind.symbol);
    object.properties.set(CLASS_LIST, [() => object.value]);
    adopt(this.all[0], object);
    this.fill(object, kind.symbol, superclass);
    return object;
  }

  /** Each is inside the last one that is a level less deep. Directions are in the compass. */
  private addInstances(instances: readonly Instance[]): void {
    const compass = this.objectFor(this.inventory.named("Compass"));
    const latest: StoryObject[] = [];
    for (const { symbol } of instances) {
      const types = ancestry(symbol);
      const object = this.add(`(${finalName(symbol)})`, false, symbol);
      const depth = Math.min(Math.max(0, numberOf(symbol.owner, "^spatial_depth") ?? 0), latest.length);
      const isDirection = types.some((type) => finalName(type.symbol) === "K3_direction");
      adopt(isDirection && compass ? compass : latest[depth - 1], object);
      latest.splice(depth, latest.length, object);
      this.fill(object, symbol, this.classFor(types[0]));
    }
  }

  private fill(object: StoryObject, symbol: InterSymbol, inheritsFrom: StoryObject | undefined): void {
    for (const attribute of inheritsFrom?.attributes ?? []) object.attributes.add(attribute);
    for (const { property, entries } of this.inventory.appendices.get(symbol) ?? []) {
      this.give(object, this.properties.of(property), entries);
    }
    for (const { property, value } of this.kinds.givenValues.get(symbol) ?? []) {
      this.give(object, this.properties.of(property), inlined(value));
    }
    for (const [number, inherited] of inheritsFrom?.properties ?? []) {
      const own = object.properties.get(number);
      const isAdditive = number === NAME_PROPERTY || number === CLASS_LIST;
      if (!own || isAdditive) this.set(object, number, [...(own ?? []), ...inherited]);
    }
  }

  private give(object: StoryObject, property: StoredProperty | undefined, entries: readonly (Value | 0)[]): void {
    if (!property) return;
    const [first = 0] = entries;
    if (!property.isAttribute) {
      const words = entries.length > 0 ? entries.map((entry) => this.values.once(entry)) : [0];
      this.set(object, this.properties.numberFor(property), words);
    } else if (first === 0 || (first.kind === "number" && first.value === 0)) object.attributes.delete(property.number);
    else object.attributes.add(property.number);
  }

  private set(object: StoryObject, number: number, entries: readonly Late[]): void {
    this.propertyWords += entries.length;
    if (this.propertyWords > MAX_PROPERTY_WORDS || entries.length > 0xffff) {
      throw tooLarge(`the story's objects hold too many property values: the limit is ${MAX_PROPERTY_WORDS}`);
    }
    object.properties.set(number, entries);
  }
}

function adopt(parent: StoryObject | undefined, child: StoryObject): void {
  child.parent = parent;
  parent?.children.push(child);
}

/** An inline list is stored in the property itself. */
function inlined(value: Value): readonly Value[] {
  const list = value.kind === "symbol" ? value.symbol.definition : undefined;
  return list?.kind === "constant" && list.form === "inline" ? list.values : [value];
}
