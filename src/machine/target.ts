// What differs between the two virtual machines that Inform 6 compiles for, and whose layouts stories can see.

export const Region = { none: 0, object: 1, function: 2, string: 3 } as const;

/** The first four objects, by their position. */
export const Metaclass = { class: 0, object: 1, routine: 2, string: 3 } as const;

/** Objects as Inform 6 has them, with none of the checks of a debug build. Properties and attributes are numbers. */
export interface ObjectModel {
  region(value: number): number;
  /** An object that is not a class. */
  isInstance(value: number): boolean;
  metaclass(value: number): number;
  ofClass(value: number, kind: number): boolean;
  /** All objects are in one list, which ends with 0. */
  firstObject(): number;
  nextObject(object: number): number;
  parent(object: number): number;
  child(object: number): number;
  sibling(object: number): number;
  /** A `holder` of 0 removes the object from the tree. */
  move(object: number, holder: number): void;
  /** The string that is the object's name. */
  printObject(object: number): void;
  getAttribute(object: number, attribute: number): number;
  setAttribute(object: number, attribute: number, value: number): number;
  provides(object: number, property: number): number;
  /** 0 if the object does not have the property. */
  propertyAddress(object: number, property: number): number;
  /** In bytes. */
  propertyLength(object: number, property: number): number;
  getProperty(object: number, property: number): number;
  /** Where the value for objects that lack a property is kept, or 0 if it has none. */
  defaultAddress(property: number): number;
}

/** The printing that depends on how text and screens work. */
export interface TargetPrinting {
  printChar(code: number): void;
  printString(value: number): void;
  printWord(address: number): void;
  setFont(proportional: number): void;
  setStyle(style: number): void;
  /** The name of entry `number` in one of Inform 6's lists of identifiers, if it has one. */
  identifier(list: "property" | "attribute" | "action", number: number): string | undefined;
}

export interface Target {
  readonly objects: ObjectModel;
  readonly printing: TargetPrinting;
  /** For the target's opcodes. */
  readonly helpers: object;
  /** Where Glk's arrays and structures are, if not in the story's memory. */
  readonly glkMemory?: DataView;
}
