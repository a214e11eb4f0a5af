// Quick versions of the busiest object helpers, for the image's own instances. Any other value takes the long way.
//
// Where an instance keeps each property and which classes it belongs to never change, so each answer is found once
// and remembered for all games. The functions are short and flat so that V8 inlines them.

import { ObjectField } from "../../image/glulx-layout.js";
import type { Machine } from "../machine.js";
import type { ObjectTree } from "../object-tree.js";
import type { Properties } from "../properties.js";
import type { ObjectModel } from "../target.js";

type Helpers = Omit<ObjectModel, keyof ObjectTree> & ObjectTree & Properties;

/** The most answers that are remembered. What does not fit takes the long way. */
const MEMO_LIMIT = 1 << 24;
const NO = -1;
const STORED_AS_ATTRIBUTE = 2;

export function shortcuts(machine: Machine): object {
  const long = machine.runtime.helpers as Helpers;
  const { memory } = machine;
  const { setWord } = machine.access;
  const { objectCount, objectSize, classCount, propertyCount, objectKind } = machine.image.layout;
  const first = machine.image.tables.objects;
  const span = objectCount * objectSize;
  // An instance has a row of answers: a column for each class, and then one for each property.
  const stride = classCount + propertyCount;
  const remembered = Math.min(objectCount, Math.floor(MEMO_LIMIT / stride));
  const answers = new Int32Array((remembered + 1) * stride);
  /** By distance from the first object. All other values share row 0, which stays empty. */
  const rows = new Int32Array(span + 1);
  for (let i = classCount; i < remembered; i++) rows[i * objectSize] = (i + 1) * stride;

  const rowOf = (value: number): number => rows[Math.min((value - first) >>> 0, span)];

  function findClass(value: number, column: number): boolean {
    const belongs = long.ofClass(value, first + column * objectSize);
    if (rowOf(value) !== 0) answers[rowOf(value) + column] = belongs ? 1 : NO;
    return belongs;
  }

  /** `column` is the class's position among the objects. */
  function inClass(value: number, column: number): boolean {
    const answer = answers[rows[Math.min((value - first) >>> 0, span)] + column];
    return answer > 0 || (answer === 0 && value !== 0 && findClass(value, column));
  }

  function findAddress(object: number, property: number): number {
    if (rowOf(object) === 0 || property < 0 || property >= propertyCount) return 0;
    const address = long.propertyAddress(object, property);
    answers[rowOf(object) + classCount + property] = address > 0 ? address : NO;
    return address > 0 ? address : NO;
  }

  /** Gives an address, or NO if the instance lacks the property, or 0 if there is no shortcut. */
  function addressOf(object: number, property: number): number {
    if (property >>> 0 >= propertyCount) return 0;
    return (
      answers[rows[Math.min((object - first) >>> 0, span)] + classCount + property] || findAddress(object, property)
    );
  }

  /** The same for a property's array, which may say that it is an attribute. */
  function anyAddressOf(kind: number, owner: number, property: number): number {
    const { view } = memory;
    if (kind !== objectKind || rowOf(owner) === 0 || view.getInt32(property) === STORED_AS_ATTRIBUTE) return 0;
    return addressOf(owner, view.getInt32(property + 4));
  }

  return {
    inClass,
    ...objectLoops(machine, inClass),
    ...(machine.image.debug ? checkedTree(machine, rowOf) : {}),
    ofClass(value: number, kind: number): boolean {
      const column = (kind - first) / objectSize;
      return column >>> 0 === column && column < classCount ? inClass(value, column | 0) : long.ofClass(value, kind);
    },
    isInstance: (value: number): boolean => rowOf(value) !== 0 || long.isInstance(value),
    getProperty(object: number, property: number): number {
      const address = addressOf(object, property);
      return address > 0 ? memory.view.getInt32(address) : long.getProperty(object, property);
    },
    setProperty(object: number, property: number, value: number): number {
      const address = addressOf(object, property);
      if (address <= 0) return long.setProperty(object, property, value);
      setWord(address, value);
      return 0;
    },
    provides(object: number, property: number): number {
      const address = addressOf(object, property);
      return address > 0 ? 1 : address < 0 ? 0 : long.provides(object, property);
    },
    propertyAddress(object: number, property: number): number {
      const address = addressOf(object, property);
      return address > 0 ? address : address < 0 ? 0 : long.propertyAddress(object, property);
    },
    getAnyProperty(kind: number, owner: number, property: number): number {
      const address = anyAddressOf(kind, owner, property);
      return address > 0 ? memory.view.getInt32(address) : address < 0 ? 0 : long.getAnyProperty(kind, owner, property);
    },
    setAnyProperty(kind: number, owner: number, property: number, value: number): number {
      const address = anyAddressOf(kind, owner, property);
      if (address === 0) return long.setAnyProperty(kind, owner, property, value);
      if (address > 0) setWord(address, value);
      return 1;
    },
    providesAny(kind: number, owner: number, property: number): number {
      const address = anyAddressOf(kind, owner, property);
      return address > 0 ? 1 : address < 0 ? 0 : long.providesAny(kind, owner, property);
    },
  };
}

/** A debug build checks that each operand is an object, which an instance always is. */
function checkedTree(machine: Machine, rowOf: (value: number) => number): object {
  const long = machine.runtime.tree;
  const { memory } = machine;
  const fields = 1 + machine.image.layout.attributeBytes;
  const [parent, child, sibling] = [ObjectField.parent, ObjectField.child, ObjectField.sibling].map(
    (at) => fields + at,
  );
  return {
    parent: (object: number) => (rowOf(object) !== 0 ? memory.view.getInt32(object + parent) : long.parent(object)),
    child: (object: number) => (rowOf(object) !== 0 ? memory.view.getInt32(object + child) : long.child(object)),
    sibling: (object: number) => (rowOf(object) !== 0 ? memory.view.getInt32(object + sibling) : long.sibling(object)),
    getAttribute(object: number, attribute: number): number {
      if (rowOf(object) === 0) return long.getAttribute(object, attribute);
      return (memory.view.getUint8(object + 1 + (attribute >> 3)) >> (attribute & 7)) & 1;
    },
  };
}

/** Steps of an object loop, which pass over the image's objects that cannot match. A story may add more to the end. */
function objectLoops(machine: Machine, inClass: (value: number, column: number) => boolean): object {
  const { memory, charge } = machine;
  const { objectCount, objectSize, classCount, attributeBytes } = machine.image.layout;
  const first = machine.image.tables.objects;
  const last = first + (objectCount - 1) * objectSize;
  const next = 1 + attributeBytes + ObjectField.next;
  /** For each class, the first object at or after each position that is in it, or else the last object. */
  const members: (Int32Array | undefined)[] = new Array(classCount).fill(undefined);
  let room = MEMO_LIMIT;

  function listMembers(column: number): Int32Array | undefined {
    if (room < objectCount) return undefined;
    room -= objectCount;
    const list = new Int32Array(objectCount);
    for (let i = objectCount - 1, found = last; i >= 0; i--) {
      if (inClass(first + i * objectSize, column)) found = first + i * objectSize;
      list[i] = found;
    }
    members[column] = list;
    return list;
  }

  /** Gives `object` itself, or a later one if none before that is in the class. */
  function skipToClass(object: number, column: number): number {
    const position = ((object - first) / objectSize) | 0;
    if (object < first || object >= last || first + position * objectSize !== object) return object;
    return (members[column] ?? listMembers(column))?.[position] ?? object;
  }

  return {
    skipToClass,
    /** The same, for an attribute. */
    skipToAttribute(start: number, attribute: number): number {
      const { view } = memory;
      const [byte, bit] = [1 + (attribute >> 3), 1 << (attribute & 7)];
      let object = start;
      if (object < first) return object;
      while (
        object < last &&
        (view.getUint8(object + byte) & bit) === 0 &&
        view.getInt32(object + next) === object + objectSize
      ) {
        object += objectSize;
      }
      charge((object - start) >> 7);
      return object;
    },
  };
}
