// Everything that Inform 6 would declare as an array, in the order that it would.

import type { Constant, InterSymbol } from "../inter/tree.js";
import { plainText } from "./inform6-text.js";
import { type Inventory, isStoryIdentifier } from "./inventory.js";
import { ancestry, type Kinds, type ValueKind } from "./kinds.js";
import { tooLarge } from "./link-error.js";
import type { Objects } from "./objects.js";
import type { Placed } from "./placed.js";
import type { Properties } from "./properties.js";
import type { Late, Values } from "./values.js";

export interface DataArray extends Placed {
  readonly ofBytes: boolean;
  /** Starts with a word that counts its entries. */
  readonly bounded: boolean;
  readonly entries: readonly Late[];
  /** How many zeros follow the entries. */
  readonly blanks: Late;
}

export interface Box {
  readonly lines: DataArray;
  readonly width: number;
}

const MAX_COLUMN_WORDS = 8_000_000;

export class Arrays {
  readonly all: DataArray[] = [];
  readonly bySymbol = new Map<InterSymbol, DataArray>();
  readonly boxes = new Map<string, Box>();
  /** Both are indexed by a kind's number. */
  readonly valueRanges: DataArray;
  readonly valueHolders: DataArray;
  private columnWords = 0;

  constructor(
    inventory: Inventory,
    private readonly kinds: Kinds,
    private readonly properties: Properties,
    objects: Objects,
    private readonly values: Values,
  ) {
    for (const property of properties.all) {
      const symbols = property.forms.map(({ symbol }) => symbol);
      this.name(this.add({ entries: properties.describe(property, values, objects.order) }), symbols);
    }
    for (const constant of inventory.arrays) this.name(this.addConstant(constant), [constant.symbol]);
    for (const [kind, holder] of objects.holders) {
      for (const [number, column] of this.columnsOf(kind)) holder.properties.set(number, [column]);
    }
    const declared = inventory.named("BASE_KIND_HWM");
    const count = kinds.valueKinds.reduce((most, { id }) => Math.max(most, id + 1), 1);
    const length = Math.max(count, Math.min((declared && values.peek(declared)) ?? 0, 0x8000));
    const [ranges, holders] = [0, 1].map(() => new Array<Late>(length).fill(0));
    for (const [{ id, instances }, holder] of objects.holders) {
      ranges[id] = instances.length;
      holders[id] = () => holder.value;
    }
    this.valueRanges = this.add({ entries: ranges });
    this.valueHolders = this.add({ entries: holders });
  }

  addBox(text: string): void {
    const lines = plainText(text).split("\n");
    const width = lines.reduce((most, line) => Math.max(most, [...line].length), 0);
    const entries = lines.map((line) => this.values.text(line));
    this.boxes.set(text, { lines: this.add({ entries, bounded: true }), width });
  }

  private add(parts: Partial<DataArray>): DataArray {
    const { ofBytes = false, bounded = false, entries = [], blanks = 0 } = parts;
    const array = { ofBytes, bounded, entries, blanks, value: 0 };
    this.all.push(array);
    return array;
  }

  private name(array: DataArray, symbols: readonly InterSymbol[]): void {
    for (const symbol of symbols) {
      this.bySymbol.set(symbol, array);
      this.values.bind(symbol, () => array.value);
    }
  }

  private addConstant(constant: Constant): DataArray {
    const { form, bounded, values } = constant;
    if (isStoryIdentifier(constant) && values[0].kind === "text") {
      const bytes = new TextEncoder().encode(`UUID://${values[0].text.toUpperCase()}//`);
      return this.add({ ofBytes: true, entries: [bytes.length, ...bytes] });
    }
    const ofBytes = form === "bytes" || form === "byteExtent";
    const isBlank = form === "wordExtent" || form === "byteExtent";
    return this.add(isBlank ? { ofBytes, bounded, blanks: values[0] } : { ofBytes, bounded, entries: values });
  }

  /** An enumeration's properties are columns, like those of the table that may have defined it. */
  private columnsOf({ permissions, instances }: ValueKind): Map<number, Late> {
    const columns = new Map<number, Late>();
    const defaults = new Map<object, Late>();
    for (const { property, storage } of permissions) {
      const stored = this.properties.of(property);
      if (!stored || stored.isAttribute || columns.has(stored.number)) continue;
      if (storage) {
        columns.set(stored.number, { kind: "symbol", symbol: storage });
        continue;
      }
      this.columnWords += instances.length;
      if (this.columnWords > MAX_COLUMN_WORDS) throw tooLarge(`the story's enumerations hold too many property values`);
      const cells = instances.map(({ symbol }) => {
        const owners = [symbol, ...ancestry(symbol).map((type) => type.symbol)];
        const given = owners.flatMap((owner) => this.kinds.givenValues.get(owner) ?? []);
        const found = given.find((candidate) => candidate.property === property);
        if (found && !defaults.has(found)) defaults.set(found, this.values.once(found.value));
        return (found && defaults.get(found)) ?? 0;
      });
      const column = this.add({ bounded: true, entries: [0, 0, ...cells] });
      columns.set(stored.number, () => column.value);
    }
    return columns;
  }
}
