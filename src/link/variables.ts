// Numbers a story's global variables: those of Inform 6 itself, then the kits', then the author's.

import { DEBUG_FLAG, SCRATCH, SELF, SENDER } from "../image/image.js";
import type { InterSymbol, Variable } from "../inter/tree.js";
import type { Dialect } from "./dialect.js";
import { finalName, type Inventory, isFromKit } from "./inventory.js";
import type { Values } from "./values.js";

const SYSTEM: ReadonlyMap<string, number> = new Map([
  ["self", SELF],
  ["sender", SENDER],
  ["debug_flag", DEBUG_FLAG],
  ["or_tmp_var", SCRATCH],
]);

export class Variables {
  readonly firstOfAuthor: number;
  readonly kitCount: number;
  readonly authorCount: number;
  private readonly declared: readonly Variable[];
  private readonly indexes: ReadonlyMap<InterSymbol, number>;

  constructor(
    private readonly inventory: Inventory,
    private readonly values: Values,
    { isFromInform }: Dialect,
  ) {
    const isPlain = ({ symbol }: Variable): boolean => !isFromInform || isFromKit(symbol);
    const plain = inventory.variables.filter(isPlain);
    this.declared = [...plain, ...inventory.variables.filter((variable) => !isPlain(variable))];
    this.indexes = new Map(this.declared.map(({ symbol }, position) => [symbol, SYSTEM.size + position]));
    this.kitCount = plain.length;
    this.authorCount = this.declared.length - plain.length;
    this.firstOfAuthor = SYSTEM.size + plain.length;
  }

  get names(): string[] {
    return [...SYSTEM.keys(), ...this.declared.map(({ symbol }) => symbol.name)];
  }

  initialValues(): Int32Array {
    const words = new Int32Array(SYSTEM.size + this.declared.length);
    words.set(
      this.declared.map(({ value }) => this.values.of(value)),
      SYSTEM.size,
    );
    return words;
  }

  /** Undefined for a symbol that is not a variable. */
  indexOf(symbol: InterSymbol): number | undefined {
    const index = this.indexes.get(symbol);
    if (index !== undefined || !this.values.isPlaceholder(symbol)) return index;
    const namesake = symbol.definition ? undefined : this.inventory.named(finalName(symbol));
    return SYSTEM.get(finalName(symbol)) ?? (namesake && this.indexes.get(namesake));
  }
}
