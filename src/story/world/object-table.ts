// Where a story's objects keep their links, attributes and properties, in the layouts of Glulx and the Z-machine.
// Those places never change, so they are read once, from the memory that the story starts with.

import { viewOf } from "../../base/data-view.js";
import * as Glulx from "../../image/glulx-layout.js";
import type { ObjectTablePlace } from "../../image/published-facts.js";
import type { Stretch } from "../../image/world-index.js";
import * as Z from "../../image/z-layout.js";
import type { MemoryView } from "../../machine/memory.js";

export type Link = "parent" | "sibling" | "child";

export interface ObjectRecord {
  readonly value: number;
  /** The addresses of its attributes, and of its links. */
  readonly attributes: number;
  readonly links: number;
  readonly properties: ReadonlyMap<number, Stretch>;
}

const LINKS: readonly Link[] = ["parent", "sibling", "child"];
const LINK_SIZES = { z3: 1, z5: 2, glulx: 4 } as const;
/** More than any compiler gives an object, so that a damaged table cannot take for ever to read. */
const MAX_PROPERTIES = 4096;

export class ObjectTable {
  readonly linkSize: 1 | 2 | 4;
  readonly records = new Map<number, ObjectRecord>();

  /** `hasIndividuals` is for Z-code from Inform 6, which keeps further properties in a table of its own. */
  constructor(
    readonly place: ObjectTablePlace,
    initial: Uint8Array,
    hasIndividuals: boolean,
  ) {
    const { format, address, count, attributeBytes } = place;
    const view = viewOf(initial);
    const zFormat = Z.objectFormat(format === "z3" ? 3 : 5);
    this.linkSize = LINK_SIZES[format];
    const size = format === "glulx" ? 1 + attributeBytes + Glulx.ObjectField.end : zFormat.fields.end;
    for (let index = 0; index < count && address >= 0 && address + (index + 1) * size <= view.byteLength; index++) {
      const at = address + index * size;
      const properties = new Map<number, Stretch>();
      const add = (number: number, place: Stretch): boolean =>
        place.address + place.length <= view.byteLength && properties.set(number, place).size < MAX_PROPERTIES;
      const fields = at + 1 + attributeBytes;
      try {
        if (format === "glulx") glulxProperties(view, view.getUint32(fields + Glulx.ObjectField.properties), add);
        else for (const entry of Z.readProperties(zFormat, initial, view.getUint16(at + size - 2))) add(...entry);
        const individuals = hasIndividuals ? properties.get(Z.INDIVIDUAL_TABLE) : undefined;
        if (individuals) individualProperties(view, view.getUint16(individuals.address), add);
      } catch (error) {
        // A table that runs off the end of memory has what came before that.
        if (!(error instanceof RangeError)) throw error;
      }
      const record =
        format === "glulx"
          ? { value: at, attributes: at + 1, links: fields + Glulx.ObjectField.parent, properties }
          : { value: index + 1, attributes: at, links: at + attributeBytes, properties };
      this.records.set(record.value, record);
    }
  }

  link(view: MemoryView, record: ObjectRecord, link: Link): number {
    return readUnsigned(view, record.links + LINKS.indexOf(link) * this.linkSize, this.linkSize);
  }

  /** The bit of an attribute, within the byte `attribute >> 3`. */
  bitOf(attribute: number): number {
    return this.place.format === "glulx" ? 1 << (attribute & 7) : 0x80 >> (attribute & 7);
  }

  has(view: MemoryView, record: ObjectRecord, attribute: number): boolean {
    return (view.getUint8(record.attributes + (attribute >> 3)) & this.bitOf(attribute)) !== 0;
  }
}

export function readUnsigned(view: MemoryView, address: number, size: number): number {
  return size === 4 ? view.getUint32(address) : size === 2 ? view.getUint16(address) : view.getUint8(address);
}

/** Gives false when no more are wanted. */
type Add = (number: number, place: Stretch) => boolean;

function glulxProperties(view: MemoryView, table: number, add: Add): void {
  const { number, words, address, size } = Glulx.PropertyEntry;
  const count = table === 0 ? 0 : Math.min(view.getUint32(table), MAX_PROPERTIES);
  for (let entry = table + 4; entry < table + 4 + count * size; entry += size) {
    add(view.getUint16(entry + number), {
      address: view.getUint32(entry + address),
      length: 4 * view.getUint16(entry + words),
    });
  }
}

function individualProperties(view: MemoryView, table: number, add: Add): void {
  for (let at = table; at !== 0 && view.getUint16(at) !== 0; at += 3 + view.getUint8(at + 2)) {
    if (!add(view.getUint16(at), { address: at + 3, length: view.getUint8(at + 2) })) return;
  }
}
