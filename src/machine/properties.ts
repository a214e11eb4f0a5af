// Inter's properties. At run time a property is the address of a small array, whose first word says whether Inform 6
// stores it as an attribute, and whose second is its number. The owner is an object or, for any other kind, a row in
// a column that hangs from that kind's holder object.

import { STORED_AS_ATTRIBUTE } from "../image/image.js";
import type { MachineCore } from "./core.js";
import type { ObjectTree } from "./object-tree.js";
import type { ProgrammingErrors } from "./programming-errors.js";
import { type ObjectModel, Region } from "./target.js";

export interface Properties {
  setProperty(object: number, property: number, value: number): number;
  getAnyProperty(kind: number, owner: number, property: number): number;
  setAnyProperty(kind: number, owner: number, property: number, value: number): number;
  providesAny(kind: number, owner: number, property: number): number;
  anyPropertyAddress(kind: number, owner: number, property: number): number;
  anyPropertyLength(kind: number, owner: number, property: number): number;
  messageAddress(object: number, property: number): number;
  messageLength(object: number, property: number): number;
}

export function properties(
  machine: MachineCore,
  objects: ObjectModel,
  tree: ObjectTree,
  errors: ProgrammingErrors,
): Properties {
  const { wordSize, tables, layout, debug } = machine.image;
  const { objectKind, columnHeader } = layout;
  const { word, setWord } = machine.access;
  const { isInstance, provides, getProperty, propertyAddress, propertyLength, getAttribute } = objects;
  const mask = wordSize === 4 ? -1 : 0xffff;

  const entry = (array: number, index: number): number => (array + Math.imul(index, wordSize)) & mask;
  const isAttribute = (property: number): boolean => word(property & mask) === STORED_AS_ATTRIBUTE;
  const numberOf = (property: number): number => word((property + wordSize) & mask);
  const holderOf = (kind: number): number => word(entry(tables.valueHolders, kind));

  function cell(kind: number, owner: number, property: number): number {
    return entry(getProperty(holderOf(kind), numberOf(property)), owner + columnHeader);
  }

  /** Inform 6 gives 0 for an assignment to a property. */
  function setProperty(object: number, property: number, value: number): number {
    const refused = debug && !isInstance(object);
    const address = refused ? 0 : propertyAddress(object, property);
    if (address !== 0) setWord(address & mask, value);
    else errors.noProperty(object, property, refused ? "set" : "write");
    return 0;
  }

  function ofObjectsOnly(find: (object: number, property: number) => number): Properties["anyPropertyAddress"] {
    return (kind, owner, property) =>
      kind !== objectKind || isAttribute(property) ? 0 : find(owner, numberOf(property));
  }

  return {
    setProperty,
    getAnyProperty(kind: number, owner: number, property: number): number {
      if (kind !== objectKind) return word(cell(kind, owner, property));
      if (!isInstance(owner)) return 0;
      if (isAttribute(property)) return getAttribute(owner, numberOf(property));
      const address = propertyAddress(owner, numberOf(property));
      return address === 0 ? 0 : word(address & mask);
    },
    setAnyProperty(kind: number, owner: number, property: number, value: number): number {
      if (kind !== objectKind) setWord(cell(kind, owner, property), value);
      else if (!isInstance(owner)) return 1;
      else if (isAttribute(property)) tree.setAttribute(owner, numberOf(property), value);
      else if (provides(owner, numberOf(property)) !== 0) setProperty(owner, numberOf(property), value);
      return 1;
    },
    providesAny(kind: number, owner: number, property: number): number {
      if (kind === objectKind)
        return isInstance(owner) ? (isAttribute(property) ? 1 : provides(owner, numberOf(property))) : 0;
      if (owner < 1 || owner > word(entry(tables.valueRanges, kind))) return 0;
      return provides(holderOf(kind), numberOf(property));
    },
    anyPropertyAddress: ofObjectsOnly(propertyAddress),
    anyPropertyLength: ofObjectsOnly(propertyLength),
    messageAddress(object: number, property: number): number {
      const isObject = objects.region(object) === Region.object;
      const address = isObject ? propertyAddress(object, property) || objects.defaultAddress(property) : 0;
      if (address === 0) errors.noProperty(object, property, "send message");
      return address;
    },
    messageLength: (object, property) => Math.max(1, Math.floor(propertyLength(object, property) / wordSize)),
  };
}
