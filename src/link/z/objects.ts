// Objects, their property tables and the table of names, as Inform 6 lays them out for the Z-machine.

import { BUILT_IN_MESSAGES } from "../../image/glulx-layout.js";
import {
  ATTRIBUTE_BYTES,
  INDIVIDUAL_PROPERTIES,
  INDIVIDUAL_TABLE,
  ObjectField,
  SizeBit,
} from "../../image/z-layout.js";
import { pack, toZCharacters, zsciiOf } from "../../image/z-text.js";
import { excerpt } from "../../inter/excerpt.js";
import type { MemoryWriter } from "../memory-writer.js";
import type { StoryObject } from "../objects.js";
import type { Plan } from "../plan.js";
import type { Late } from "../values.js";
import { checkFits } from "./limits.js";

const MAX_NAME_CHARACTERS = 3 * 255;
const MAX_COMMON_WORDS = 32;
const MAX_INDIVIDUAL_WORDS = 127;

type Entry = readonly [number: number, values: readonly Late[]];

function attributeBits(attributes: Iterable<number>): number[] {
  const bytes = new Array<number>(ATTRIBUTE_BYTES).fill(0);
  for (const attribute of attributes) bytes[attribute >> 3] |= 0x80 >> (attribute & 7);
  return bytes;
}

export function writeObjects(memory: MemoryWriter, { objects: { all }, values }: Plan): number {
  const first = memory.at;
  for (const [position, object] of all.entries()) {
    object.value = position + 1;
    memory.write(1, attributeBits(object.isClass ? [] : object.attributes));
    memory.skip(ObjectField.end - ATTRIBUTE_BYTES);
  }
  const set = ({ value }: StoryObject, field: number, to = 0): void =>
    memory.put(first + (value - 1) * ObjectField.end + field, 2, to);
  for (const object of all) {
    const { children } = object;
    set(object, ObjectField.parent, object.parent?.value);
    set(object, ObjectField.child, children[0]?.value);
    for (const [i, child] of children.entries()) set(child, ObjectField.sibling, children[i + 1]?.value);
    const name = values.strings.texts[(values.of(object.name) - values.firstString) & 0xffff];
    set(object, ObjectField.properties, writeProperties(memory, object, name));
  }
  return first;
}

function writeProperties(memory: MemoryWriter, object: StoryObject, name: string): number {
  const entries: Entry[] = [...object.properties];
  for (const [number, { length }] of entries) {
    const most = number < INDIVIDUAL_PROPERTIES ? MAX_COMMON_WORDS : MAX_INDIVIDUAL_WORDS;
    checkFits(length, most, `values in one property of ${excerpt(name)}`);
  }
  const common = entries.filter(([number]) => number < INDIVIDUAL_PROPERTIES);
  const individual = entries.filter(([number]) => number >= INDIVIDUAL_PROPERTIES);
  if (individual.length > 0) common.push([INDIVIDUAL_TABLE, [writeIndividuals(memory, individual)]]);

  const text = pack(toZCharacters(zsciiOf(name)).slice(0, MAX_NAME_CHARACTERS));
  const table = memory.write(1, [text.length]);
  memory.words(text);
  // What a class gives its instances follows its own properties, of which it has none.
  if (object.isClass) memory.write(1, [0, ...attributeBits(object.attributes)]);
  for (const [number, values] of common.sort(([a], [b]) => b - a)) {
    const size = (2 * values.length) & SizeBit.number;
    memory.write(1, values.length === 1 ? [SizeBit.word | number] : [SizeBit.long | number, SizeBit.long | size]);
    memory.words(values);
  }
  memory.skip(1);
  return table;
}

function writeIndividuals(memory: MemoryWriter, entries: readonly Entry[]): number {
  const table = memory.at;
  for (const [number, values] of entries) {
    memory.words([number]);
    memory.write(1, [2 * values.length]);
    memory.words(values);
  }
  memory.skip(2);
  return table;
}

/** The names of the properties, whose number takes the first place, then of the attributes and of the actions. */
export function identifierList({ properties, actions, values }: Plan): Late[] {
  const count = properties.individualEnd;
  const names = new Array<Late>(count + 8 * ATTRIBUTE_BYTES).fill(0);
  for (const [i, name] of BUILT_IN_MESSAGES.entries()) names[INDIVIDUAL_PROPERTIES + i] = values.text(name);
  for (const { name, number, isAttribute } of properties.all)
    names[isAttribute ? count + number : number] = values.text(name);
  names[0] = count;
  return [...names, ...actions.map(({ name }) => values.text(name))];
}
