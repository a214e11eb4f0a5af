// Objects in Inform 6's Glulx layout.
//
// Where one of the image's objects keeps each property, and which classes it belongs to, are read from the initial
// memory, so that the answers can be shared by all games (see codegen/routines/objects.ts).

import { HEADER_SIZE, INDIVIDUAL_PROPERTIES, ObjectField, PropertyEntry, TypeByte } from "../../image/glulx-layout.js";
import { CLASS_LIST } from "../../image/image.js";
import type { MachineCore } from "../core.js";
import type { MemoryView } from "../memory.js";
import type { Output } from "../output.js";
import { Metaclass, type ObjectModel, Region } from "../target.js";

/** The address of a property's entry in an object's table, or 0. */
function findEntry(view: MemoryView, tableField: number, property: number): number {
  const table = view.getInt32(tableField);
  let [low, high] = [0, table === 0 ? 0 : view.getInt32(table)];
  while (low < high) {
    const middle = (low + high) >>> 1;
    const entry = table + 4 + middle * PropertyEntry.size;
    const number = view.getUint16(entry + PropertyEntry.number);
    if (number === property) return entry;
    if (number < property) low = middle + 1;
    else high = middle;
  }
  return 0;
}

export function glulxObjects(machine: MachineCore, output: Output, printString: (value: number) => void): ObjectModel {
  const { memory, image } = machine;
  const { byte, word, setByte, setWord } = machine.access;
  const { objectCount, objectSize, classCount, attributeBytes } = image.layout;
  const { objects: first, propertyDefaults } = image.tables;
  const fields = 1 + attributeBytes;
  const [parentAt, siblingAt, childAt] = [ObjectField.parent, ObjectField.sibling, ObjectField.child].map(
    (at) => fields + at,
  );
  const nextAt = fields + ObjectField.next;
  const metaclassAt = (position: number): number => first + position * objectSize;
  const [classClass, objectClass] = [Metaclass.class, Metaclass.object].map(metaclassAt);
  const [routineClass, stringClass] = [Metaclass.routine, Metaclass.string].map(metaclassAt);
  const initial = new DataView(memory.initialBytes.buffer);

  /** Counts the image's objects from 1, classes first. 0 for any other value. */
  function ordinal(value: number): number {
    const position = (value - first) / objectSize;
    return position >>> 0 === position && position < objectCount ? (position + 1) | 0 : 0;
  }

  function region(value: number): number {
    if (value < HEADER_SIZE || value >= memory.size) return Region.none;
    const type = byte(value);
    if (type >= TypeByte.latin1String) return Region.string;
    if (type >= TypeByte.stackFunction) return Region.function;
    return type >> 4 === TypeByte.object >> 4 && value >= memory.ramStart ? Region.object : Region.none;
  }

  function isObject(value: number): boolean {
    return ordinal(value) > 0 || region(value) === Region.object;
  }

  function isMadeInstance(value: number): boolean {
    return region(value) === Region.object && word(value + parentAt) !== classClass;
  }

  function isInstance(value: number): boolean {
    const position = ordinal(value);
    return position > classCount || (position === 0 && isMadeInstance(value));
  }

  function metaclass(value: number): number {
    if (ordinal(value) > 0) return isInstance(value) ? objectClass : classClass;
    const found = region(value);
    if (found === Region.object) return isInstance(value) ? objectClass : classClass;
    return found === Region.function ? routineClass : found === Region.string ? stringClass : 0;
  }

  /** These messages are the ones that Glulxe's native versions of Inform 6's routines print. */
  function complain(attempt: string): 0 {
    output.streamText(`\n[** Programming error: tried to ${attempt} **]\n`);
    return 0;
  }

  function viewOf(object: number): MemoryView {
    return ordinal(object) > 0 ? initial : memory.view;
  }

  function entryOf(object: number, property: number): number {
    if (!isObject(object)) return complain('find the "." of (something)');
    return isInstance(object) ? findEntry(viewOf(object), object + fields + ObjectField.properties, property) : 0;
  }

  function propertyAddress(object: number, property: number): number {
    const entry = entryOf(object, property);
    return entry && viewOf(object).getInt32(entry + PropertyEntry.address);
  }

  function propertyLength(object: number, property: number): number {
    const entry = entryOf(object, property);
    return entry && 4 * viewOf(object).getUint16(entry + PropertyEntry.words);
  }

  function defaultAddress(property: number): number {
    return property > 0 && property < INDIVIDUAL_PROPERTIES ? propertyDefaults + 4 * property : 0;
  }

  function getProperty(object: number, property: number): number {
    const address = propertyAddress(object, property) || defaultAddress(property);
    return address === 0 ? complain("read (something)") : word(address);
  }

  function inherits(object: number, kind: number): boolean {
    const view = viewOf(object);
    const address = propertyAddress(object, CLASS_LIST);
    const length = propertyLength(object, CLASS_LIST);
    machine.charge(length);
    for (let at = address; at < address + length; at += 4) if (view.getInt32(at) === kind) return true;
    return false;
  }

  function ofClass(value: number, kind: number): boolean {
    if (kind >= classClass && kind <= stringClass && ordinal(kind) > 0) return metaclass(value) === kind;
    if (!isObject(value)) return false;
    const isClass = ordinal(kind) > 0 ? ordinal(kind) <= classCount : word((kind + parentAt) | 0) === classClass;
    if (!isClass) return complain("apply 'ofclass' with non-class") > 0;
    return inherits(value, kind);
  }

  const parent = (object: number): number => word((object + parentAt) | 0);
  const sibling = (object: number): number => word((object + siblingAt) | 0);
  const child = (object: number): number => word((object + childAt) | 0);

  function move(object: number, holder: number): void {
    if (parent(object) !== 0) {
      let link = parent(object) + childAt;
      for (; word(link) !== object; link = word(link) + siblingAt) machine.charge(1);
      setWord(link, sibling(object));
    }
    setWord(object + siblingAt, holder === 0 ? 0 : child(holder));
    setWord(object + parentAt, holder);
    if (holder !== 0) setWord(holder + childAt, object);
  }

  return {
    ...{ region, isInstance, metaclass, ofClass, parent, sibling, child, move },
    ...{ propertyAddress, propertyLength, getProperty, defaultAddress },
    firstObject: () => first,
    nextObject: (object) => word((object + nextAt) | 0),
    printObject: (object) => printString(word(object + fields + ObjectField.name)),
    provides: (object, property) => (isInstance(object) && propertyAddress(object, property) !== 0 ? 1 : 0),
    getAttribute: (object, attribute) => (byte((object + 1 + (attribute >> 3)) | 0) >> (attribute & 7)) & 1,
    setAttribute(object: number, attribute: number, value: number): number {
      const address = (object + 1 + (attribute >> 3)) | 0;
      const bit = 1 << (attribute & 7);
      setByte(address, value === 0 ? byte(address) & ~bit : byte(address) | bit);
      return 1;
    },
  };
}
