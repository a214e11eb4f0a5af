// The memory layout of a Z-machine story. The linker writes that of version 8. Section numbers here and in the other
// Z-machine files are those of the Z-Machine Standard 1.1.

/** Section 11. */
export const Header = {
  version: 0x00,
  abilities: 0x01,
  release: 0x02,
  highMemory: 0x04,
  start: 0x06,
  dictionary: 0x08,
  objects: 0x0a,
  globals: 0x0c,
  staticMemory: 0x0e,
  /** The two bytes of "Flags 2". */
  highFlags: 0x10,
  flags: 0x11,
  serial: 0x12,
  abbreviations: 0x18,
  fileLength: 0x1a,
  checksum: 0x1c,
  interpreter: 0x1e,
  interpreterVersion: 0x1f,
  rows: 0x20,
  columns: 0x21,
  width: 0x22,
  height: 0x24,
  fontWidth: 0x26,
  fontHeight: 0x27,
  routinesOffset: 0x28,
  stringsOffset: 0x2a,
  background: 0x2c,
  foreground: 0x2d,
  terminators: 0x2e,
  standard: 0x32,
  alphabets: 0x34,
  extension: 0x36,
  compiler: 0x3c,
  end: 0x40,
} as const;

export const SERIAL_LENGTH = 6;
/** In versions 1 to 3, the bit of `abilities` that asks for a time of day in place of a score. */
export const SHOWS_TIME = 0x02;

/** The word of the header's extension that has the address of the story's own Unicode table. */
export const UNICODE_TABLE_WORD = 3;

/** Section 12.3.2. An object's value is its position, counting from 1. */
export const ObjectField = { parent: 6, sibling: 8, child: 10, properties: 12, end: 14 } as const;
export const ATTRIBUTE_BYTES = 6;

/** The property that points to Inform 6's table of all those that the Z-machine has no number for. */
export const INDIVIDUAL_TABLE = 3;
/** The Z-machine's own properties are below this number, and have defaults. */
export const INDIVIDUAL_PROPERTIES = 64;

/** Section 12.4.2: the byte or two before a property's value. */
export const SizeBit = { long: 0x80, word: 0x40, number: 0x3f } as const;

/** A dictionary entry is its text, its flags, and the number of its verb. */
export const WordField = { flags: 6, verb: 7, end: 8 } as const;

export const ADDRESS_MASK = 0xffff;

/** Section 12: the sizes that version 4 made larger. */
export interface ObjectFormat {
  /** Where each part of an entry starts. The attributes come first. */
  readonly fields: Readonly<Record<keyof typeof ObjectField, number>>;
  /** Relatives take a byte each, and a property's number and length share one. */
  readonly isSmall: boolean;
  /** Also the mask for a property's number. */
  readonly lastProperty: number;
}

const SMALL_OBJECTS: ObjectFormat = {
  fields: { parent: 4, sibling: 5, child: 6, properties: 7, end: 9 },
  isSmall: true,
  lastProperty: 31,
};
const LARGE_OBJECTS: ObjectFormat = { fields: ObjectField, isSmall: false, lastProperty: SizeBit.number };
const LONGEST_PROPERTY = 64;

export function objectFormat(version: number): ObjectFormat {
  return version <= 3 ? SMALL_OBJECTS : LARGE_OBJECTS;
}

/** The length of a property, from the byte before its value. */
export function propertyLength({ isSmall }: ObjectFormat, sizeByte: number): number {
  if (isSmall) return (sizeByte >> 5) + 1;
  if (sizeByte & SizeBit.long) return sizeByte & SizeBit.number || LONGEST_PROPERTY;
  return sizeByte & SizeBit.word ? 2 : 1;
}

export interface PropertyPlace {
  readonly address: number;
  /** In bytes. */
  readonly length: number;
}

/** The properties in the table at an address, by number, in the order stored. */
export function readProperties(format: ObjectFormat, memory: Uint8Array, table: number): Map<number, PropertyPlace> {
  const places = new Map<number, PropertyPlace>();
  for (let at = table + 1 + 2 * memory[table]; memory[at] & format.lastProperty; ) {
    const address = at + (!format.isSmall && memory[at] & SizeBit.long ? 2 : 1);
    const length = propertyLength(format, memory[address - 1]);
    if (places.has(memory[at] & format.lastProperty)) break;
    places.set(memory[at] & format.lastProperty, { address, length });
    at = address + length;
  }
  return places;
}

/** Unsigned, and 0 beyond the end. */
export function shortAt(memory: Uint8Array, address: number): number {
  return (memory[address] << 8) | memory[address + 1];
}
