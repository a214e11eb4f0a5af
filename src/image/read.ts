// Bytes to an image, with every field checked. A function's code is checked when it is decoded (see code.ts).

import { FileError } from "../base/errors.js";
import { hasSignature, unsealInPlace } from "./container.js";
import type { Fields } from "./fields.js";
import {
  functionIndex,
  HOOK_NAMES,
  type Image,
  LAYOUT_NAMES,
  LAYOUT_VERSION,
  type Layout,
  MAX_MEMORY,
  PAGE_SIZE,
  SCRATCH,
  TABLE_NAMES,
} from "./image.js";
import type { Records } from "./records.js";
import { readStoryImage } from "./story-image.js";

/** Well within what a JavaScript engine can hold in one scope, and in one function. */
const MAX_FUNCTIONS = 500_000;
const MAX_FUNCTION_BYTES = 2 * 1024 * 1024;

export function isImage(bytes: Uint8Array): boolean {
  return hasSignature(bytes, "image");
}

/** The image keeps views of `bytes`. */
export function readImage(bytes: Uint8Array): Image {
  const fields = unsealInPlace("image", bytes);
  if (!/^[0-9a-f]{16}$/.test(fields.text("fingerprint"))) fields.refuse("fingerprint");
  return fields.has("storyFile") ? readStoryImage(fields) : readLinkedImage(fields);
}

function readLinkedImage(fields: Fields): Image {
  const layoutVersion = fields.integer("layoutVersion", 1);
  if (layoutVersion > LAYOUT_VERSION) {
    throw new FileError("FILE_VERSION", `the image has layout ${layoutVersion}, from a later Interplay: upgrade`);
  }
  const wordSize = fields.integer("wordSize");
  if (wordSize !== 2 && wordSize !== 4) return fields.refuse("wordSize");
  const layout = readLayout(fields.group("layout"));
  const image: Image = {
    layoutVersion,
    fingerprint: fields.text("fingerprint"),
    interVersion: fields.text("interVersion"),
    wordSize,
    debug: fields.boolean("debug"),
    layout,
    tables: readNumbers(fields.group("tables"), TABLE_NAMES, 0, layout.memorySize),
    hooks: readNumbers(fields.group("hooks"), HOOK_NAMES, -0x8000, MAX_MEMORY),
    memory: fields.bytes("memory"),
    globals: fields.words("globals"),
    strings: readRecords(fields.group("strings")),
    operations: fields
      .list("operations")
      .map((name) => (typeof name === "string" ? name : fields.refuse("operations"))),
    code: readCode(fields.group("code")),
    functionFlags: fields.bytes("functionFlags"),
    functionNames: fields.bytes("functionNames"),
    globalNames: fields.bytes("globalNames"),
    authorIndex: fields.bytes("authorIndex"),
  };
  if (image.globals.length <= SCRATCH) fields.refuse("globals");
  if (image.functionFlags.length !== image.code.ends.length) fields.refuse("functionFlags");
  if (functionIndex(image, image.hooks.main) < 0) fields.refuse("main");
  if (image.tables.objects + layout.objectCount * layout.objectSize > layout.memorySize) fields.refuse("objectCount");
  return image;
}

function readLayout(fields: Fields): Layout {
  const layout = readNumbers(fields, LAYOUT_NAMES, -0x80000000, 0x7fffffff);
  // These two are constants of the story's, and so may be any word.
  for (const name of LAYOUT_NAMES)
    if (name !== "objectKind" && name !== "columnHeader") fields.integer(name, 0, MAX_MEMORY);
  if (layout.ramStart % PAGE_SIZE !== 0 || layout.ramStart > layout.memorySize) fields.refuse("ramStart");
  fields.integer("objectSize", 8, 0x1000);
  fields.integer("objectCount", layout.classCount);
  fields.integer("attributeBytes", 0, layout.objectSize);
  fields.integer("propertyCount", 0, 0x10000);
  fields.integer("wordLength", 1, 0x1000);
  fields.integer("wordCharSize", 1, 4);
  return layout;
}

function readNumbers<Name extends string>(
  fields: Fields,
  names: readonly Name[],
  least: number,
  most: number,
): Record<Name, number> {
  return Object.fromEntries(names.map((name) => [name, fields.integer(name, least, most)])) as Record<Name, number>;
}

function readRecords(fields: Fields): Records {
  return { ends: fields.words("ends"), bytes: fields.bytes("bytes") };
}

/** Functions may not overlap, or a small image could hold an endless amount to compile. */
function readCode(fields: Fields): Records {
  const code = readRecords(fields);
  const { ends } = code;
  if (ends.length > MAX_FUNCTIONS) throw new FileError("FILE_TOO_LARGE", `it has over ${MAX_FUNCTIONS} functions`);
  for (let index = 0, start = 0; index < ends.length; start = ends[index++]) {
    if (ends[index] < start || ends[index] > code.bytes.length) fields.refuse("ends");
    if (ends[index] - start > MAX_FUNCTION_BYTES) {
      throw new FileError("FILE_TOO_LARGE", `a function has over ${MAX_FUNCTION_BYTES >> 20} MB of code`);
    }
  }
  return code;
}
