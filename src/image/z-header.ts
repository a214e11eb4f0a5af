// The header of a Z-code story file (section 11).

import { FileError } from "../base/errors.js";
import { damaged } from "./bytes.js";
import type { StoryHeader } from "./image.js";
import { ADDRESS_MASK, Header, objectFormat, SERIAL_LENGTH, shortAt } from "./z-layout.js";

const LAST_VERSION = 8;
const GRAPHICAL_VERSION = 6;
const LARGEST_FILE = 512 * 1024;
const MOST_SMALL_OBJECTS = 255;

/** A file has no signature, but its first byte is no text, and its objects and variables lie in dynamic memory. */
export function isZCode(file: Uint8Array): boolean {
  const isDynamic = (field: number): boolean =>
    shortAt(file, field) >= Header.end && shortAt(file, field) <= shortAt(file, Header.staticMemory);
  const version = file[Header.version];
  return version >= 1 && version <= LAST_VERSION && isDynamic(Header.objects) && isDynamic(Header.globals);
}

/** The earliest files do not state their length, and are taken whole. */
function lengthOf(file: Uint8Array): number {
  const version = file[Header.version];
  return shortAt(file, Header.fileLength) * (version <= 3 ? 2 : version <= 5 ? 4 : 8) || file.length;
}

export function describeZCode(file: Uint8Array): StoryHeader {
  const version = file[Header.version];
  if (version === GRAPHICAL_VERSION) {
    const problem = "this story is for version 6 of the Z-machine, which draws its own screen in pixels";
    throw new FileError("FILE_VERSION", `${problem}. Interplay plays versions 1 to 5, 7 and 8`);
  }
  if (file.length < Header.end) throw damaged("it is cut short, within its Z-code header");
  const length = lengthOf(file);
  if (file.length < length) throw damaged(`it is cut short, at ${file.length} of ${length} bytes`);
  if (length > LARGEST_FILE) {
    throw new FileError("FILE_TOO_LARGE", `it has ${length} bytes, and Z-code has at most ${LARGEST_FILE}`);
  }
  const ramEnd = shortAt(file, Header.staticMemory);
  if (ramEnd > length) throw damaged("its dynamic memory runs past its end");
  if (shortAt(file, Header.start) >= length) throw damaged("its first instruction is outside the file");

  const { fields, isSmall, lastProperty } = objectFormat(version);
  const propertyDefaults = shortAt(file, Header.objects);
  const objects = propertyDefaults + 2 * lastProperty;
  // No file says how many objects it has, so to its opcodes every entry that fits is one.
  const fitting = Math.max(0, Math.floor((ramEnd - objects) / fields.end));
  const objectCount = isSmall ? Math.min(fitting, MOST_SMALL_OBJECTS) : fitting;
  return {
    wordSize: 2,
    // Only code and strings are read from beyond the first 64 KB.
    layout: { memorySize: ADDRESS_MASK + 1, ramStart: 0, objectCount },
    tables: { propertyDefaults, objects, dictionary: shortAt(file, Header.dictionary) },
    length,
    ifid: legacyIfid(file),
  };
}

/** The address of a routine or a string, from its packed form (section 1.2.3). */
export function unpackAddress(file: Uint8Array, packed: number, offset: "routinesOffset" | "stringsOffset"): number {
  const version = file[Header.version];
  const scale = version <= 3 ? 2 : version <= 7 ? 4 : 8;
  return (packed & ADDRESS_MASK) * scale + (version === 7 ? 8 * shortAt(file, Header[offset]) : 0);
}

export function hasRightChecksum(file: Uint8Array): boolean {
  let sum = 0;
  for (let at = Header.end; at < file.length; at++) sum += file[at];
  return (sum & 0xffff) === shortAt(file, Header.checksum);
}

/** By the Treaty of Babel, which leaves the checksum out for Infocom's dates and for serials that are no date. */
function legacyIfid(file: Uint8Array): string {
  const letters = String.fromCharCode(...file.subarray(Header.serial, Header.serial + SERIAL_LENGTH));
  const serial = letters.replace(/[^0-9A-Za-z]/g, "-");
  const name = `ZCODE-${shortAt(file, Header.release)}-${serial}`;
  if (!/^[0-79]/.test(serial) || serial === "000000" || serial === "999999") return name;
  return `${name}-${shortAt(file, Header.checksum).toString(16).toUpperCase().padStart(4, "0")}`;
}
