// Finds things in the Inter that Inform writes, where each named thing is a typed package with `^name` metadata.

import type { Declaration, InterSymbol, InterTree, Package, Value } from "../inter/tree.js";
import type { SourceFile } from "./source-outline.js";

/** What the linker has decided. Each method gives undefined for something that has no such value. */
export interface LinkedValues {
  /** The run-time value of a constant, array, function, instance, kind of object or property. */
  valueOf(symbol: InterSymbol): number | undefined;
  globalIndex(symbol: InterSymbol): number | undefined;
  /** The run-time value of the string with this text. */
  stringValue(text: string): number | undefined;
  /** The project's source files, the main one first, if they are at hand. Undefined where no positions are wanted. */
  readonly sources?: readonly SourceFile[] | undefined;
}

/** Inform gives each of its modules a category, and handwritten Inter has none. */
export function isFromInform(tree: InterTree): boolean {
  return tree.main.contents.some((item) => item.kind === "package" && item.metadata.has("^category"));
}

/** "support" is a kit, or what Inform generates for its own use. */
export type Origin = "own" | "extension" | "support";

export interface Found<T> {
  readonly item: T;
  readonly origin: Origin;
}

type DeclarationOf<Kind extends Declaration["kind"]> = Extract<Declaration, { kind: Kind }>;

const SOURCE_TEXT_CATEGORY = 1;
/** Constants may be defined in a ring, so following one has to stop somewhere. */
const MAX_ALIASES = 100;

/** Every declaration in a tree, sorted by kind in one walk. */
export class Survey {
  /** False for handwritten Inter, all of which counts as its author's own. */
  readonly isFromInform: boolean;
  private readonly groups = new Map<string, Found<Declaration>[]>();

  constructor(tree: InterTree) {
    this.isFromInform = isFromInform(tree);
    for (const item of tree.main.contents) this.add(item, this.originOf(item));
  }

  declarations<Kind extends Exclude<Declaration["kind"], "package">>(
    kind: Kind,
  ): readonly Found<DeclarationOf<Kind>>[] {
    return (this.groups.get(kind) ?? []) as Found<DeclarationOf<Kind>>[];
  }

  /** `type` is a package type, such as "_rule". */
  packages(type: string): readonly Found<Package>[] {
    return (this.groups.get(`package ${type}`) ?? []) as Found<Package>[];
  }

  /** Like `authorName`, but in handwritten Inter an identifier is a name too. */
  nameOf(symbol: InterSymbol, packageType: string): string | undefined {
    return authorName(symbol, packageType) ?? (this.isFromInform ? undefined : symbol.name);
  }

  private originOf(item: Declaration): Origin {
    if (!this.isFromInform) return "own";
    const category = item.kind === "package" ? numberOf(item, "^category") : undefined;
    if (category === undefined) return "support";
    return category === SOURCE_TEXT_CATEGORY ? "own" : "extension";
  }

  private add(item: Declaration, origin: Origin): void {
    const key = item.kind === "package" ? `package ${item.type}` : item.kind;
    const group = this.groups.get(key);
    if (group) group.push({ item, origin });
    else this.groups.set(key, [{ item, origin }]);
    if (item.kind === "package") for (const child of item.contents) this.add(child, origin);
  }
}

/** Follows constants that are only other names for a value. */
export function resolve(start: Value | undefined): Value | undefined {
  let value = start;
  for (let step = 0; step < MAX_ALIASES && value?.kind === "symbol"; step++) {
    const { definition } = value.symbol;
    if (definition?.kind !== "constant" || definition.form !== "direct") break;
    value = definition.values[0];
  }
  return value;
}

/** Undefined for an empty text too. */
export function textOf(owner: Package | undefined, key: string): string | undefined {
  const value = resolve(owner?.metadata.get(key)?.values[0]);
  return (value?.kind === "text" && value.text) || undefined;
}

export function numberOf(owner: Package | undefined, key: string): number | undefined {
  const value = resolve(owner?.metadata.get(key)?.values[0]);
  return value?.kind === "number" ? value.value : undefined;
}

export function symbolOf(owner: Package | undefined, key: string): InterSymbol | undefined {
  const value = owner?.metadata.get(key)?.values[0];
  return value?.kind === "symbol" ? value.symbol : undefined;
}

/** The author's name for a symbol that has a package of the given type to itself. */
export function authorName(symbol: InterSymbol, packageType: string): string | undefined {
  return symbol.owner?.type === packageType ? textOf(symbol.owner, "^name") : undefined;
}

/** The text that a list of character codes spells, up to its first 0. */
export function spell(codes: readonly Value[]): string {
  let text = "";
  for (const code of codes) {
    if (code.kind !== "number" || code.value <= 0 || code.value > 0x10ffff) break;
    text += String.fromCodePoint(code.value);
  }
  return text;
}

export function subpackages(owner: Package): Package[] {
  return owner.contents.filter((item) => item.kind === "package");
}
