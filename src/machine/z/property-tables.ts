// Where each object keeps its properties. That never changes, so it is read from the initial memory, once for all
// games, when the object is first asked.

import { INDIVIDUAL_TABLE, ObjectField, SizeBit } from "../../image/z-layout.js";
import type { Machine } from "../machine.js";

interface PropertyPlace {
  readonly address: number;
  /** In bytes. */
  readonly length: number;
}

/** By property number: the Z-machine's own in the order stored, and then Inform 6's individual ones. */
type PropertyTable = ReadonlyMap<number, PropertyPlace>;
export type PropertyTables = (object: number) => PropertyTable;

const NONE: PropertyTable = new Map();
const LONGEST = 64;

/** The length of a property, from the byte before its value. */
export function lengthFrom(sizeByte: number): number {
  if (sizeByte & SizeBit.long) return sizeByte & SizeBit.number || LONGEST;
  return sizeByte & SizeBit.word ? 2 : 1;
}

export function propertyTables({ image, memory, charge }: Machine): PropertyTables {
  const view = new DataView(memory.initialBytes.buffer);
  const { objectCount } = image.layout;
  const tables = new Array<PropertyTable | undefined>(objectCount + 1).fill(undefined);

  function read(object: number): PropertyTable {
    const table = new Map<number, PropertyPlace>();
    const start = view.getUint16(image.tables.objects + (object - 1) * ObjectField.end + ObjectField.properties);
    for (let at = start + 1 + 2 * view.getUint8(start); view.getUint8(at) !== 0; ) {
      const first = view.getUint8(at);
      const address = at + (first & SizeBit.long ? 2 : 1);
      const length = lengthFrom(view.getUint8(address - 1));
      table.set(first & SizeBit.number, { address, length });
      at = address + length;
    }
    const individuals = table.get(INDIVIDUAL_TABLE);
    for (let at = individuals ? view.getUint16(individuals.address) : 0; at !== 0 && view.getUint16(at) !== 0; ) {
      const length = view.getUint8(at + 2);
      table.set(view.getUint16(at), { address: at + 3, length });
      at += 3 + length;
    }
    charge(20 * table.size);
    tables[object] = table;
    return table;
  }

  return (object) => (object >= 1 && object <= objectCount ? (tables[object] ?? read(object)) : NONE);
}
