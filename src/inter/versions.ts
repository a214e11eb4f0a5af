// The versions of Inter that we read, and the numbering that binary Inter uses in each.

import { FileError } from "../base/errors.js";
import type { AssemblyMarker, ConstantForm } from "./tree.js";

export interface Dialect {
  readonly version: string;
  /** The release of Inform that writes it. */
  readonly inform: string;
  /** Construct keywords, by their codes. */
  readonly constructs: readonly string[];
  /** Type constructor keywords, by their codes. */
  readonly types: readonly string[];
}

const CODE_CONSTRUCTS = "assembly cast code evaluation inv lab label local ref reference splat val";
const COMMON_TYPES =
  "unchecked int32 int16 int8 int2 real text enum list activity column table function struct relation description " +
  "rule rulebook alias";
const GENERIC_TYPES = "unary-cov unary-con binary-cov-cov binary-cov-con binary-con-cov binary-con-con";

/** Codes count from 1. */
function numbered(...lists: string[]): string[] {
  return ["", ...lists.join(" ").split(" ")];
}

export const DIALECTS: readonly Dialect[] = [
  {
    version: "2.0.0",
    inform: "10.1",
    constructs: numbered(
      "comment constant instance insert nop package packagetype permission pragma primitive property propertyvalue",
      "typename variable",
      CODE_CONSTRUCTS,
    ),
    types: numbered(COMMON_TYPES, "void"),
  },
  {
    version: "8.0.0",
    inform: "10.2",
    constructs: numbered(
      "comment constant insert instance nop origin package packagetype permission pragma primitive property",
      "propertyvalue provenance typename variable",
      CODE_CONSTRUCTS,
    ),
    types: numbered(COMMON_TYPES, GENERIC_TYPES, "void"),
  },
];

export function dialectOf(version: string, line?: number): Dialect {
  const dialect = DIALECTS.find((candidate) => candidate.version === version);
  if (dialect) return dialect;
  const known = DIALECTS.map((each) => `${each.version} (Inform ${each.inform})`).join(" and ");
  throw new FileError("FILE_VERSION", `this is Inter ${version}, but Interplay reads only Inter ${known}`, { line });
}

/** By their codes, less 1. */
export const ASSEMBLY_MARKERS: readonly AssemblyMarker[] = [
  "store_to",
  "stack",
  "return_true_if_true",
  "return_false_if_true",
  "branch_if_false",
  "return_true_if_false",
  "return_false_if_false",
];

/** By their codes. */
export const CONSTANT_FORMATS: readonly (readonly [form: ConstantForm, bounded: boolean])[] = [
  ["direct", false],
  ["words", false],
  ["wordExtent", false],
  ["bytes", false],
  ["byteExtent", false],
  ["words", true],
  ["wordExtent", true],
  ["bytes", true],
  ["byteExtent", true],
  ["grammar", false],
  ["inline", false],
  ["sum", false],
  ["product", false],
  ["difference", false],
  ["quotient", false],
  ["struct", false],
];

/** The first word of a value in binary Inter, less `FIRST_VALUE_CODE`. Numbers keep the base they were written in. */
export const VALUE_KINDS = [
  "number",
  "number",
  "number",
  "number",
  "text",
  "real",
  "word",
  "pluralWord",
  "symbol",
  "glob",
  "undefined",
] as const;
export const FIRST_VALUE_CODE = 0x10000;

/** Each symbols table numbers its symbols from here. */
export const FIRST_SYMBOL_ID = 0x40000000;
