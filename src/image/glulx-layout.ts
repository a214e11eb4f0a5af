// Inform 6's memory layout for Glulx (Glulx-Inform-Tech.md), as far as the linker and the machine both need it.

/** The first byte of each thing in memory says what it is. */
export const TypeByte = {
  dictionaryWord: 0x60,
  object: 0x70,
  stackFunction: 0xc0,
  function: 0xc1,
  latin1String: 0xe0,
  string: 0xe1,
  unicodeString: 0xe2,
} as const;

/** Where an object's words are, counted in bytes from the end of its attributes. */
export const ObjectField = { next: 0, name: 4, properties: 8, parent: 12, sibling: 16, child: 20, end: 24 } as const;

/** A property table is a count, then entries sorted by number: number (2), words (2), address (4), flags (2). */
export const PropertyEntry = { number: 0, words: 2, address: 4, size: 10 } as const;

/** Properties below this number are common: every object has a default value for them. */
export const INDIVIDUAL_PROPERTIES = 256;
/** The individual properties that Inform 6 itself defines. */
export const BUILT_IN_MESSAGES = [
  "create",
  "recreate",
  "destroy",
  "remaining",
  "copy",
  "call",
  "print",
  "print_to_array",
];

/** No object, function or string has an address below this. */
export const HEADER_SIZE = 36;
