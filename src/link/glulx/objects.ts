// Objects, their property tables and the tables of names, as Inform 6 lays them out for Glulx.

import {
  BUILT_IN_MESSAGES,
  INDIVIDUAL_PROPERTIES,
  ObjectField,
  PropertyEntry,
  TypeByte,
} from "../../image/glulx-layout.js";
import { CLASS_LIST } from "../../image/image.js";
import type { MemoryWriter } from "../memory-writer.js";
import { METACLASSES, type StoryObject } from "../objects.js";
import type { Plan } from "../plan.js";
import type { Late } from "../values.js";

export function objectSize(attributeBytes: number): number {
  return 1 + attributeBytes + ObjectField.end;
}

function attributeBits(attributes: Iterable<number>, count: number): number[] {
  const bytes = new Array<number>(count).fill(0);
  for (const attribute of attributes) bytes[attribute >> 3] |= 1 << (attribute & 7);
  return bytes;
}

export function writeObjects(memory: MemoryWriter, objects: readonly StoryObject[], attributeBytes: number): number {
  const first = memory.at;
  for (const object of objects) {
    object.value = memory.write(1, [
      TypeByte.object,
      ...attributeBits(object.isClass ? [] : object.attributes, attributeBytes),
    ]);
    memory.skip(ObjectField.end);
  }
  const set = ({ value }: StoryObject, field: number, to: Late = 0): void =>
    memory.put(value + 1 + attributeBytes + field, 4, to);
  for (const [position, object] of objects.entries()) {
    const { children } = object;
    set(object, ObjectField.next, objects[position + 1]?.value);
    set(object, ObjectField.name, object.name);
    set(object, ObjectField.parent, object.parent?.value);
    set(object, ObjectField.child, children[0]?.value);
    for (const [i, child] of children.entries()) set(child, ObjectField.sibling, children[i + 1]?.value);
    if (object.isClass) memory.write(1, attributeBits(object.attributes, attributeBytes));
    const properties = position < METACLASSES.length ? new Map([[CLASS_LIST, [object.value]]]) : object.properties;
    set(object, ObjectField.properties, writeProperties(memory, properties));
  }
  return first;
}

function writeProperties(memory: MemoryWriter, properties: StoryObject["properties"]): number {
  const table = memory.words([properties.size]);
  let entry = memory.skip(properties.size * PropertyEntry.size);
  for (const [number, values] of [...properties].sort(([a], [b]) => a - b)) {
    memory.put(entry + PropertyEntry.number, 2, number);
    memory.put(entry + PropertyEntry.words, 2, values.length);
    memory.put(entry + PropertyEntry.address, 4, memory.words(values));
    entry += PropertyEntry.size;
  }
  return table;
}

/** The names of common properties, individual properties, attributes and actions, by number. */
export function identifierLists({ properties, actions, values }: Plan, attributeBytes: number): Late[][] {
  const [common, individual, attributes] = [
    properties.commonEnd,
    properties.individualEnd - INDIVIDUAL_PROPERTIES,
    8 * attributeBytes,
  ].map((length) => new Array<Late>(length).fill(0));
  for (const [i, name] of BUILT_IN_MESSAGES.entries()) individual[i] = values.text(name);
  for (const { name, number, isAttribute } of properties.all) {
    if (isAttribute) attributes[number] = values.text(name);
    else if (number >= INDIVIDUAL_PROPERTIES) individual[number - INDIVIDUAL_PROPERTIES] = values.text(name);
    else if (number > 0) common[number] = values.text(name);
  }
  return [common, individual, attributes, actions.map(({ name }) => values.text(name))];
}

export function writeIdentifiers(memory: MemoryWriter, lists: readonly (readonly Late[])[]): number {
  const table = memory.skip(8 * lists.length);
  for (const [i, list] of lists.entries()) {
    memory.put(table + 8 * i, 4, memory.words(list));
    memory.put(table + 8 * i + 4, 4, list.length);
  }
  return table;
}
