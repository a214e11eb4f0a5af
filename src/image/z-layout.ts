// The memory layout of a version 8 Z-machine story, as far as the linker and the machine both need it. Section
// numbers here and in the other Z-machine files are those of the Z-Machine Standard 1.1.

/** Section 11. */
export const Header = {
  version: 0x00,
  abilities: 0x01,
  release: 0x02,
  highMemory: 0x04,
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
  interpreter: 0x1e,
  interpreterVersion: 0x1f,
  rows: 0x20,
  columns: 0x21,
  width: 0x22,
  height: 0x24,
  fontWidth: 0x26,
  fontHeight: 0x27,
  background: 0x2c,
  foreground: 0x2d,
  terminators: 0x2e,
  standard: 0x32,
  extension: 0x36,
  compiler: 0x3c,
  end: 0x40,
} as const;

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
