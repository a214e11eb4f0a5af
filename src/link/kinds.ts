// Which of a story's types are kinds of object, and which are enumerations that hold properties.

import { underlyingType } from "../inter/check-declarations.js";
import type { Instance, InterSymbol, Permission, PropertyValue, Typename } from "../inter/tree.js";
import { finalName, type Inventory } from "./inventory.js";
import { tooLarge } from "./link-error.js";
import { numberOf } from "./metadata.js";

const MAX_KIND_ID = 0x7fff;

export function groupBy<Key, Item>(items: Iterable<Item>, keyOf: (item: Item) => Key): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();
  for (const item of items) {
    const group = groups.get(keyOf(item));
    if (group) group.push(item);
    else groups.set(keyOf(item), [item]);
  }
  return groups;
}

/** A type and its supertypes, nearest first. An instance gives those of its type. */
export function ancestry(symbol: InterSymbol): Typename[] {
  const types: Typename[] = [];
  let type = underlyingType(symbol.definition?.kind === "instance" ? symbol.definition.type : symbol);
  for (; type; type = type.supertype && underlyingType(type.supertype)) types.push(type);
  return types;
}

export interface ValueKind {
  readonly type: Typename;
  /** What the property primitives are given as their first operand. */
  readonly id: number;
  readonly instances: readonly Instance[];
  readonly permissions: readonly Permission[];
}

export class Kinds {
  /** The topmost kinds of object. Inform has one. */
  readonly roots: ReadonlySet<Typename>;
  readonly objectKinds: readonly Typename[];
  readonly objects: readonly Instance[];
  readonly valueKinds: readonly ValueKind[];
  /** By the symbol of their owner. */
  readonly givenValues: ReadonlyMap<InterSymbol, readonly PropertyValue[]>;

  /** Handwritten Inter need not name its kinds as Inform does, so there it is enough to use them as objects. */
  constructor(
    inventory: Inventory,
    usedAsObjects: ReadonlySet<InterSymbol>,
    readonly objectKindId: number,
  ) {
    const named = inventory.kinds.filter(({ symbol }) => symbol.name === "K_object" || finalName(symbol) === "K0_kind");
    const used = [...usedAsObjects]
      .flatMap((symbol) => ancestry(symbol).slice(-1))
      .filter(({ base }) => base === "enum");
    this.roots = new Set(named.length > 0 ? named : used);
    this.objectKinds = inventory.kinds.filter(({ symbol, aliasOf }) => !aliasOf && this.isObject(symbol));
    this.objects = inventory.instances.filter(({ symbol }) => this.isObject(symbol));
    this.givenValues = groupBy(inventory.propertyValues, ({ owner }) => owner);
    this.valueKinds = this.findValueKinds(inventory);
  }

  /** For a type or an instance. */
  isObject(symbol: InterSymbol): boolean {
    return ancestry(symbol).some((type) => this.roots.has(type));
  }

  /** The first operand that a property primitive should have for this type, or for this instance. */
  idOf(symbol: InterSymbol): number | undefined {
    if (this.isObject(symbol)) return this.objectKindId;
    const top = ancestry(symbol).at(-1);
    return this.valueKinds.find(({ type }) => type === top)?.id;
  }

  private findValueKinds({ kinds, instances, permissions }: Inventory): ValueKind[] {
    const topOf = (symbol: InterSymbol): Typename | undefined => ancestry(symbol).at(-1);
    const members = groupBy(instances, ({ symbol }) => topOf(symbol));
    const allowed = groupBy(permissions, ({ owner }) => topOf(owner));
    const ofInstance = ({ owner }: Permission): number => Number(owner.definition?.kind === "instance");
    let spareId = Math.max(1, this.objectKindId);
    return kinds
      .filter((type) => allowed.has(type) && !this.isObject(type.symbol))
      .map((type) => {
        const id = numberOf(type.symbol.owner, "^weak_id") ?? ++spareId;
        if (id < 0 || id > MAX_KIND_ID) throw tooLarge(`a kind has the number ${id}, and the limit is ${MAX_KIND_ID}`);
        const own = (allowed.get(type) ?? []).sort((a, b) => ofInstance(a) - ofInstance(b));
        return { type, id, instances: members.get(type) ?? [], permissions: own };
      });
  }
}
