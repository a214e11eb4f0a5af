// Objects in the Z-machine's layout (section 12). A value that is no object has no relatives, attributes or properties.

import { StoryFault } from "../../base/errors.js";
import { functionIndex, stringIndex, toWord } from "../../image/image.js";
import { ADDRESS_MASK, ATTRIBUTE_BYTES, CLASS_LIST, INDIVIDUAL_PROPERTIES, ObjectField } from "../../image/z-layout.js";
import type { Machine } from "../machine.js";
import type { ProgrammingErrors } from "../programming-errors.js";
import { Metaclass, type ObjectModel, Region } from "../target.js";
import { lengthFrom, propertyTables } from "./property-tables.js";

const [CLASS, OBJECT, ROUTINE, STRING] = Object.values(Metaclass).map((position) => position + 1);

export interface ZObjects {
  readonly model: ObjectModel;
  /** For the opcodes. */
  readonly helpers: object;
}

type Tree = Pick<ObjectModel, "parent" | "sibling" | "child" | "move" | "getAttribute" | "setAttribute">;

function recordOf({ tables }: Machine["image"], object: number): number {
  return tables.objects + (object - 1) * ObjectField.end;
}

function objectRecords(machine: Machine, isObject: (value: number) => boolean): Tree {
  const { image } = machine;
  const { byte, word, setByte, setWord } = machine.access;
  const relative = (field: number) => (object: number) =>
    isObject(object) ? word(recordOf(image, object) + field) : 0;
  const [parent, sibling, child] = [ObjectField.parent, ObjectField.sibling, ObjectField.child].map(relative);
  const set = (object: number, field: number, value: number): number => setWord(recordOf(image, object) + field, value);
  const hasBit = (object: number, attribute: number): boolean =>
    isObject(object) && attribute >= 0 && attribute < 8 * ATTRIBUTE_BYTES;

  function detach(object: number): void {
    const holder = parent(object);
    let elder = child(holder);
    if (elder === object) set(holder, ObjectField.child, sibling(object));
    else {
      for (; elder !== 0 && sibling(elder) !== object; elder = sibling(elder)) machine.charge(1);
      if (elder !== 0) set(elder, ObjectField.sibling, sibling(object));
    }
  }

  return {
    ...{ parent, sibling, child },
    move(object: number, holder: number): void {
      if (!isObject(object) || (holder !== 0 && !isObject(holder))) return;
      detach(object);
      set(object, ObjectField.sibling, child(holder));
      set(object, ObjectField.parent, holder);
      if (holder !== 0) set(holder, ObjectField.child, object);
    },
    getAttribute: (object, attribute) =>
      hasBit(object, attribute) ? (byte(recordOf(image, object) + (attribute >> 3)) >> (7 - (attribute & 7))) & 1 : 0,
    setAttribute(object: number, attribute: number, value: number): number {
      const address = recordOf(image, object) + (attribute >> 3);
      const bit = 0x80 >> (attribute & 7);
      if (hasBit(object, attribute)) setByte(address, value === 0 ? byte(address) & ~bit : byte(address) | bit);
      return 1;
    },
  };
}

/** `printEncoded` prints the packed text at an address. */
export function zObjects(
  machine: Machine,
  printEncoded: (address: number) => void,
  errors: () => ProgrammingErrors,
): ZObjects {
  const { image } = machine;
  const { byte, short, word, setWord } = machine.access;
  const { objectCount, classCount } = image.layout;
  const tableOf = propertyTables(machine);
  const isObject = (value: number): boolean => value >= 1 && value <= objectCount;
  const isInstance = (value: number): boolean => value > classCount && value <= objectCount;
  const tree = objectRecords(machine, isObject);

  function region(value: number): number {
    if (isObject(value)) return Region.object;
    if (functionIndex(image, value) >= 0) return Region.function;
    return stringIndex(image, value) >= 0 ? Region.string : Region.none;
  }

  function metaclass(value: number): number {
    if (isObject(value)) return isInstance(value) ? OBJECT : CLASS;
    const found = region(value);
    return found === Region.function ? ROUTINE : found === Region.string ? STRING : 0;
  }

  function ofClass(value: number, kind: number): boolean {
    if (kind >= CLASS && kind <= STRING) return metaclass(value) === kind;
    if (kind < CLASS || kind > classCount) {
      errors().report("", kind, ' is not a class, so "ofclass" cannot be applied to it');
      return false;
    }
    const list = tableOf(value).get(CLASS_LIST);
    for (let i = 0; list && i < list.length; i += 2) if (word(list.address + i) === kind) return true;
    return false;
  }

  function defaultAddress(property: number): number {
    return property > 0 && property < INDIVIDUAL_PROPERTIES ? image.tables.propertyDefaults + 2 * (property - 1) : 0;
  }

  function commonProperty(object: number, property: number): number {
    const address = tableOf(object).get(property)?.address ?? defaultAddress(property);
    return address === 0 ? 0 : word(address);
  }

  function getProperty(object: number, property: number): number {
    const place = tableOf(object).get(property);
    if (place) return word(place.address);
    const isRefused = defaultAddress(property) === 0 || (image.debug && !(object > STRING && isObject(object)));
    if (isRefused) errors().noProperty(object, property, "read");
    return commonProperty(object, property);
  }

  function printObject(object: number): void {
    const table = isObject(object) ? short(recordOf(image, object) + ObjectField.properties) : 0;
    if (table !== 0 && byte(table) > 0) printEncoded(table + 1);
  }

  function lacks(object: number, property: number): never {
    throw new StoryFault("BAD_OPERATION", `object ${object} has no property ${property}`);
  }

  return {
    model: {
      ...{ ...tree, region, isInstance, metaclass, ofClass, defaultAddress, getProperty, printObject },
      firstObject: () => CLASS,
      nextObject: (object) => (object >= 1 && object < objectCount ? object + 1 : 0),
      provides: (object, property) => Number(tableOf(object).has(property)),
      propertyAddress: (object, property) => toWord(tableOf(object).get(property)?.address ?? 0, 2),
      propertyLength: (object, property) => tableOf(object).get(property)?.length ?? 0,
    },
    helpers: {
      ...{ parentOf: tree.parent, childOf: tree.child, siblingOf: tree.sibling, insertObject: tree.move },
      ...{ testAttribute: tree.getAttribute, putAttribute: tree.setAttribute, commonProperty },
      printShortName: printObject,
      lengthAt: (address: number) => (address === 0 ? 0 : lengthFrom(byte((address - 1) & ADDRESS_MASK))),
      putProperty: (object: number, property: number, value: number) =>
        setWord((tableOf(object).get(property) ?? lacks(object, property)).address, value),
      nextProperty(object: number, property: number): number {
        const numbers = [0, ...tableOf(object).keys()].filter((number) => number < INDIVIDUAL_PROPERTIES);
        machine.charge(numbers.length);
        return numbers.includes(property) ? (numbers[numbers.indexOf(property) + 1] ?? 0) : lacks(object, property);
      },
    },
  };
}
