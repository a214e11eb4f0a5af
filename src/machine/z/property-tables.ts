// Where each object of an Inter story keeps its properties. That never changes, so it is read from the initial memory,
// once for all games, when the object is first asked.

import {
  INDIVIDUAL_TABLE,
  type ObjectFormat,
  type PropertyPlace,
  readProperties,
  shortAt,
} from "../../image/z-layout.js";
import type { MachineCore } from "../core.js";

/** By property number: the Z-machine's own in the order stored, and then Inform 6's individual ones. */
type PropertyTable = ReadonlyMap<number, PropertyPlace>;
export type PropertyTables = (object: number) => PropertyTable;

const NONE: PropertyTable = new Map();

export function propertyTables({ image, memory, charge }: MachineCore, format: ObjectFormat): PropertyTables {
  const bytes = memory.initialBytes;
  const { objectCount } = image.layout;
  const { end, properties } = format.fields;
  const tables = new Array<PropertyTable | undefined>(objectCount + 1).fill(undefined);

  function read(object: number): PropertyTable {
    const table = readProperties(format, bytes, shortAt(bytes, image.tables.objects + (object - 1) * end + properties));
    const individuals = image.storyFile ? undefined : table.get(INDIVIDUAL_TABLE);
    for (let at = individuals ? shortAt(bytes, individuals.address) : 0; at !== 0 && shortAt(bytes, at) !== 0; ) {
      const length = bytes[at + 2] ?? 0;
      table.set(shortAt(bytes, at), { address: at + 3, length });
      at += 3 + length;
    }
    charge(20 * table.size);
    tables[object] = table;
    return table;
  }

  return (object) => (object >= 1 && object <= objectCount ? (tables[object] ?? read(object)) : NONE);
}
