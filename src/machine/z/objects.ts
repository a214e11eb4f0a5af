// Objects in the Z-machine's layout (section 12). A value that is no object has no relatives, attributes or properties.

import { StoryFault } from "../../base/errors.js";
import { CLASS_LIST, functionIndex, stringIndex, toWord } from "../../image/image.js";
import { Header, INDIVIDUAL_PROPERTIES, type ObjectFormat, objectFormat } from "../../image/z-layout.js";
import type { MachineCore } from "../core.js";
import type { Output } from "../output.js";
import type { ProgrammingErrors } from "../programming-errors.js";
import { Metaclass, type ObjectModel, Region } from "../target.js";
import type { PackedText } from "./packed-text.js";
import { type PropertyTables, propertyTables } from "./property-tables.js";

const [CLASS, OBJECT, ROUTINE, STRING] = Object.values(Metaclass).map((position) => position + 1);

export interface ZObjects {
  readonly model: ObjectModel;
  /** For the opcodes. */
  readonly helpers: object;
  shortName(object: number): string;
}

type Tree = Pick<ObjectModel, "parent" | "sibling" | "child" | "move" | "getAttribute" | "setAttribute">;

function recordOf({ tables }: MachineCore["image"], { fields }: ObjectFormat, object: number): number {
  return tables.objects + (object - 1) * fields.end;
}

function objectRecords(machine: MachineCore, format: ObjectFormat, isObject: (value: number) => boolean): Tree {
  const { byte, word, setByte, setWord } = machine.access;
  const { fields } = format;
  const [read, write] = format.isSmall ? [byte, setByte] : [word, setWord];
  const record = (object: number): number => recordOf(machine.image, format, object);
  const relative = (field: number) => (object: number) => (isObject(object) ? read(record(object) + field) : 0);
  const [parent, sibling, child] = [fields.parent, fields.sibling, fields.child].map(relative);
  const set = (object: number, field: number, value: number): number => write(record(object) + field, value);
  const hasBit = (object: number, attribute: number): boolean =>
    isObject(object) && attribute >= 0 && attribute < 8 * fields.parent;

  function detach(object: number): void {
    const holder = parent(object);
    if (!isObject(holder)) return;
    let elder = child(holder);
    if (elder === object) set(holder, fields.child, sibling(object));
    else {
      for (; elder !== 0 && sibling(elder) !== object; elder = sibling(elder)) machine.charge(1);
      if (elder !== 0) set(elder, fields.sibling, sibling(object));
    }
  }

  return {
    ...{ parent, sibling, child },
    move(object: number, holder: number): void {
      if (!isObject(object) || (holder !== 0 && !isObject(holder))) return;
      detach(object);
      set(object, fields.sibling, child(holder));
      set(object, fields.parent, holder);
      if (holder !== 0) set(holder, fields.child, object);
    },
    getAttribute: (object, attribute) =>
      hasBit(object, attribute) ? (byte(record(object) + (attribute >> 3)) >> (7 - (attribute & 7))) & 1 : 0,
    setAttribute(object: number, attribute: number, value: number): number {
      const address = record(object) + (attribute >> 3);
      const bit = 0x80 >> (attribute & 7);
      if (hasBit(object, attribute)) setByte(address, value === 0 ? byte(address) & ~bit : byte(address) | bit);
      return 1;
    },
  };
}

/** Reports what an object cannot do, in the words of Inform 6's run-time support. */
type Complain = (object: number, complaint: string) => void;

type PropertyAccess = Pick<
  ObjectModel,
  "defaultAddress" | "getProperty" | "provides" | "propertyAddress" | "propertyLength"
>;

function defaultAddress({ tables }: MachineCore["image"], property: number): number {
  return property > 0 && property < INDIVIDUAL_PROPERTIES ? tables.propertyDefaults + 2 * (property - 1) : 0;
}

function propertyAccess(
  { image, access: { word } }: MachineCore,
  tableOf: PropertyTables,
  complain: Complain,
  errors: () => ProgrammingErrors,
): PropertyAccess {
  function getProperty(object: number, property: number): number {
    const place = tableOf(object).get(property);
    if (place && (place.length <= 2 || !image.debug)) return word(place.address);
    const fallback = defaultAddress(image, property);
    if (place) {
      const reason = 'but it is longer than 2 bytes so you cannot use "." to read';
      complain(object, `has a property ${errors().propertyName(property)}, ${reason}`);
    } else if (fallback === 0 || (image.debug && (object <= STRING || object > image.layout.objectCount))) {
      errors().noProperty(object, property, "read");
    }
    const address = fallback || place?.address;
    return address ? word(address) : 0;
  }

  return {
    getProperty,
    defaultAddress: (property) => defaultAddress(image, property),
    provides: (object, property) => Number(tableOf(object).has(property)),
    propertyAddress: (object, property) => toWord(tableOf(object).get(property)?.address ?? 0, 2),
    propertyLength: (object, property) => tableOf(object).get(property)?.length ?? 0,
  };
}

export function zObjects(
  machine: MachineCore,
  { streamText }: Output,
  text: PackedText,
  errors: () => ProgrammingErrors,
): ZObjects {
  const { image } = machine;
  const { byte, short, word } = machine.access;
  const { objectCount, classCount } = image.layout;
  const format = objectFormat(machine.memory.initialBytes[Header.version]);
  const tableOf = propertyTables(machine, format);
  const isObject = (value: number): boolean => value >= 1 && value <= objectCount;
  const isInstance = (value: number): boolean => value > classCount && value <= objectCount;
  const tree = objectRecords(machine, format, isObject);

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

  /** 0 if the object has no name. */
  function nameAddress(object: number): number {
    const table = isObject(object) ? short(recordOf(image, format, object) + format.fields.properties) : 0;
    return table !== 0 && byte(table) > 0 ? table + 1 : 0;
  }

  function printObject(object: number): void {
    if (nameAddress(object) !== 0) text.print(nameAddress(object));
  }

  const complain: Complain = (object, complaint) => {
    streamText(`\n[** Programming error: ${object === 0 ? "nothing" : tree.parent(object) === CLASS ? "class " : ""}`);
    printObject(object);
    streamText(`${object === 0 || isObject(object) ? " " : ""}(object number ${object}) ${complaint} **]\n`);
  };

  function ofClass(value: number, kind: number): boolean {
    if (kind >= CLASS && kind <= STRING) return metaclass(value) === kind;
    if (kind < CLASS || kind > classCount) complain(kind, "is not of class Class to apply 'ofclass' for");
    const list = tableOf(value).get(CLASS_LIST);
    for (let i = 0; list && i < list.length; i += 2) if (word(list.address + i) === kind) return true;
    return false;
  }

  return {
    shortName: (object) => (nameAddress(object) === 0 ? "" : text.read(nameAddress(object))),
    model: {
      ...{
        ...tree,
        ...propertyAccess(machine, tableOf, complain, errors),
        region,
        isInstance,
        metaclass,
        ofClass,
        printObject,
      },
      firstObject: () => CLASS,
      nextObject: (object) => (object >= 1 && object < objectCount ? object + 1 : 0),
    },
    helpers: {
      insertObject: tree.move,
      printShortName: printObject,
      lacksProperty(object: number, property: number): never {
        throw new StoryFault("BAD_OPERATION", `object ${object} has no property ${property}`);
      },
    },
  };
}
