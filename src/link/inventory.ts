// Sorts a tree's declarations by what the linker does with each, keeping the order in which Inform would meet them.

import type {
  Constant,
  Instance,
  InterSymbol,
  InterTree,
  Package,
  Permission,
  Property,
  PropertyValue,
  Typename,
  Variable,
} from "../inter/tree.js";
import { type Appended, readAppendix } from "./appendix.js";
import { numberOf } from "./metadata.js";

/** The identifier that a symbol would have in Inform 6. */
export function finalName({ annotations, name }: InterSymbol): string {
  const translation = annotations.get("__translation");
  return typeof translation === "string" ? translation : name;
}

export function isFromKit({ annotations }: InterSymbol): boolean {
  return annotations.has("__assimilated");
}

const SINGLE_VALUES: ReadonlySet<string> = new Set(["direct", "sum", "product", "difference", "quotient"]);

export class Inventory {
  readonly functions: Package[] = [];
  readonly variables: Variable[] = [];
  /** Constants that stand for one value. */
  readonly scalars: Constant[] = [];
  readonly arrays: Constant[] = [];
  readonly verbs: Constant[] = [];
  readonly actions: InterSymbol[] = [];
  readonly fakeActions: InterSymbol[] = [];
  /** Objects that a kit declares, which have no kind. */
  readonly kitObjects: InterSymbol[] = [];
  readonly properties: Property[] = [];
  readonly kinds: readonly Typename[];
  readonly instances: readonly Instance[];
  readonly permissions: Permission[] = [];
  readonly propertyValues: PropertyValue[] = [];
  /** What Inform 6 source adds to kinds and instances. */
  readonly appendices = new Map<InterSymbol, readonly Appended[]>();
  private readonly unsortedKinds: Typename[] = [];
  private readonly unsortedInstances: Instance[] = [];
  private readonly byName = new Map<string, InterSymbol>();

  constructor(tree: InterTree) {
    this.addPackage(tree.main);
    this.kinds = inDeclarationOrder(this.unsortedKinds);
    this.instances = inDeclarationOrder(this.unsortedInstances);
    for (const { symbol } of [...this.kinds, ...this.instances]) {
      if (symbol.annotations.has("__append")) this.appendices.set(symbol, readAppendix(symbol, this));
    }
  }

  /** Inform 6 has one name space, and ignores case. */
  named(name: string): InterSymbol | undefined {
    return this.byName.get(name.toLowerCase());
  }

  functionNamed(name: string): InterSymbol | undefined {
    const symbol = this.named(name);
    return symbol?.definition?.kind === "package" ? symbol : undefined;
  }

  private addPackage(home: Package): void {
    if (home.type === "_code") {
      this.functions.push(home);
      this.addName(home.symbol);
    }
    for (const item of home.contents) {
      if (item.kind === "package") this.addPackage(item);
      else if (item.kind === "permission") this.permissions.push(item);
      else if (item.kind === "propertyvalue") this.propertyValues.push(item);
      else if (item.kind !== "raw") {
        this.addName(item.symbol);
        if (item.kind === "constant") this.addConstant(item);
        else if (item.kind === "variable") this.variables.push(item);
        else if (item.kind === "property") this.properties.push(item);
        else if (item.kind === "typename") this.unsortedKinds.push(item);
        else this.unsortedInstances.push(item);
      }
    }
  }

  private addName(symbol: InterSymbol): void {
    const name = finalName(symbol).toLowerCase();
    const earlier = this.byName.get(name);
    const outranks = symbol.annotations.has("__replacing") || symbol.definition?.kind === "package";
    if (!earlier || (outranks && !earlier.annotations.has("__replacing"))) this.byName.set(name, symbol);
  }

  private addConstant(constant: Constant): void {
    const { symbol, form } = constant;
    if (symbol.annotations.has("__fake_action")) this.fakeActions.push(symbol);
    else if (symbol.name.startsWith("##")) this.actions.push(symbol);
    else if (symbol.annotations.has("__object")) this.kitObjects.push(symbol);
    else if (form === "grammar") this.verbs.push(constant);
    else if (SINGLE_VALUES.has(form) && !isStoryIdentifier(constant)) this.scalars.push(constant);
    else this.arrays.push(constant);
  }
}

/** The IFID is declared as a text, but stored as bytes so that other tools can find it. */
export function isStoryIdentifier({ symbol, values }: Constant): boolean {
  return symbol.name === "UUID_ARRAY" && values[0]?.kind === "text";
}

function inDeclarationOrder<T extends Typename | Instance>(items: readonly T[]): T[] {
  return items
    .map((item) => ({ item, order: numberOf(item.symbol.owner, "^declaration_order") ?? Number.MAX_SAFE_INTEGER }))
    .sort((a, b) => a.order - b.order)
    .map(({ item }) => item);
}
