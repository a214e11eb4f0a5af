// Decides how Inform 6 would store each of Inter's properties. Declarations with the same final name are one property.

import { STORED_AS_ATTRIBUTE } from "../image/image.js";
import { underlyingType } from "../inter/check-declarations.js";
import type { InterSymbol, Permission, Property } from "../inter/tree.js";
import type { Dialect } from "./dialect.js";
import { finalName, type Inventory, isFromKit } from "./inventory.js";
import { groupBy, type Kinds } from "./kinds.js";
import { tooLarge } from "./link-error.js";
import { textOf } from "./metadata.js";
import type { Late, Values } from "./values.js";

export interface StoredProperty {
  readonly name: string;
  readonly forms: readonly Property[];
  readonly permissions: readonly Permission[];
  readonly isEitherOr: boolean;
  readonly isAttribute: boolean;
  /** Its number among attributes, or among properties. A property that nothing has stays at 0. */
  number: number;
}

export interface PropertyLimits {
  /** The number of the first property that is not common to all objects. */
  readonly firstIndividual: number;
  /** How many either/or properties from outside the kits become attributes. */
  readonly spareAttributes: number;
}

export const NAME_PROPERTY = 1;
const FIRST_COMMON = 4;
const STORED_AS_PROPERTY = 1;
/** Inform 6 keeps the first individual properties for messages of its own, such as `create`. */
const BUILT_IN_INDIVIDUALS = 8;
const MAX_PROPERTY = 0x3fff;

function isTruthState({ type }: Property): boolean {
  return (typeof type === "string" ? type : underlyingType(type)?.base) === "int2";
}

export class Properties {
  readonly all: StoredProperty[] = [];
  attributeCount = 0;
  /** One more than the highest number of each sort. */
  commonEnd = FIRST_COMMON;
  individualEnd: number;
  private readonly bySymbol = new Map<InterSymbol, StoredProperty>();

  constructor(
    inventory: Inventory,
    private readonly kinds: Kinds,
    { firstIndividual, spareAttributes }: PropertyLimits,
    { isFromInform }: Dialect,
  ) {
    this.individualEnd = firstIndividual + BUILT_IN_INDIVIDUALS;
    const permissions = groupBy(inventory.permissions, ({ property }) => property);
    const kitsFirst = inventory.properties.toSorted(
      (a, b) => Number(isFromKit(b.symbol)) - Number(isFromKit(a.symbol)),
    );
    let spare = spareAttributes;
    for (const [name, forms] of groupBy(kitsFirst, ({ symbol }) => finalName(symbol))) {
      const allowed = forms.flatMap(({ symbol }) => permissions.get(symbol) ?? []);
      const fromKit = isFromKit(forms[0].symbol);
      const isEitherOr = isTruthState(forms[0]);
      // Inform does not count "object" itself as a kind of object here.
      const ofObjects = allowed.every(({ owner }) => kinds.isObject(owner) && !(isFromInform && this.isOfRoot(owner)));
      const isAttribute = isEitherOr && (fromKit || (ofObjects && spare-- > 0));
      const property = { name, forms, permissions: allowed, isEitherOr, isAttribute, number: 0 };
      if (isAttribute) property.number = this.attributeCount++;
      else if (name === "name") property.number = NAME_PROPERTY;
      else if (fromKit && this.commonEnd < firstIndividual) property.number = this.commonEnd++;
      this.all.push(property);
      for (const { symbol } of forms) this.bySymbol.set(symbol, property);
    }
    if (this.attributeCount > MAX_PROPERTY) throw tooLarge(`the story has over ${MAX_PROPERTY} either/or properties`);
  }

  of(symbol: InterSymbol): StoredProperty | undefined {
    return this.bySymbol.get(symbol);
  }

  /** Any other property gets its number when something is first given it. */
  numberFor(property: StoredProperty): number {
    property.number ||= this.individualEnd++;
    if (property.number > MAX_PROPERTY) throw tooLarge(`the story has over ${MAX_PROPERTY} properties`);
    return property.number;
  }

  /** The array that stands for a property at run time: how it is stored, its name, and who may have it. */
  describe(property: StoredProperty, values: Values, order: ReadonlyMap<InterSymbol, number>): Late[] {
    const { forms, isAttribute, isEitherOr, permissions } = property;
    const name = textOf(forms[forms.length - 1].symbol.owner, "^name") ?? "<nameless>";
    const owners = [...groupBy(permissions, (permission) => permission.property).values()].flatMap((ofOneForm) => {
      const all = ofOneForm.map(({ owner }) => owner).filter((owner) => order.has(owner));
      const isRoot = (owner: InterSymbol): boolean => owner.definition?.kind === "typename" && this.isOfRoot(owner);
      const listed = all.filter((owner) => !isRoot(owner)).sort((a, b) => (order.get(a) ?? 0) - (order.get(b) ?? 0));
      return [...listed, ...all.filter(isRoot).flatMap((root) => [root, ...this.subkindsOf(root)])];
    });
    const storage = isAttribute ? STORED_AS_ATTRIBUTE : STORED_AS_PROPERTY;
    const head = [storage, () => property.number, Number(isEitherOr), values.text(name)];
    return [...head, ...owners.map((symbol): Late => ({ kind: "symbol", symbol })), -1];
  }

  private isOfRoot(owner: InterSymbol): boolean {
    const type = underlyingType(owner.definition?.kind === "instance" ? owner.definition.type : owner);
    return type !== undefined && this.kinds.roots.has(type);
  }

  private subkindsOf(root: InterSymbol): InterSymbol[] {
    return this.kinds.objectKinds.filter(({ supertype }) => supertype === root).map(({ symbol }) => symbol);
  }
}
