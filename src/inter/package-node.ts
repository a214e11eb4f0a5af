// A package of the tree. Four constants in five are metadata that nothing asks for, so it can be read on demand.

import type { Block, Constant, Declaration, InterSymbol, Package, Provenance } from "./tree.js";

export const NO_ENTRIES: ReadonlyMap<string, never> = new Map<string, never>();
export const NOTHING: readonly never[] = [];

export class PackageNode implements Package {
  readonly kind = "package";
  readonly name: string;
  contents: readonly Declaration[] = NOTHING;
  locals: readonly InterSymbol[] = NOTHING;
  body: Block | undefined = undefined;
  firstStatement: Provenance | undefined = undefined;
  /** Adds the metadata that has not been read yet. */
  loadMetadata: (() => void) | undefined = undefined;
  private constants: Map<string, Constant> | undefined = undefined;

  constructor(
    readonly symbol: InterSymbol,
    readonly type: string,
    readonly parent: Package | undefined,
  ) {
    this.name = symbol.name;
  }

  get metadata(): ReadonlyMap<string, Constant> {
    this.loadMetadata?.();
    this.loadMetadata = undefined;
    return this.constants ?? NO_ENTRIES;
  }

  addMetadata(constant: Constant): void {
    this.constants ??= new Map();
    this.constants.set(constant.symbol.name, constant);
  }
}
