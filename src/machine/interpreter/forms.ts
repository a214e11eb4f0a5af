// The operations that the interpreter knows, and where each may stand. A function with any other is compiled at once.

import { needsOf } from "../../codegen/effects.js";
import { glulxOpcodes } from "../../codegen/opcodes/index.js";
import type { Opcode } from "../../codegen/opcodes/opcode.js";
import type { Primitive } from "../../codegen/operation.js";
import { primitiveRows } from "../../codegen/primitives/index.js";
import type { Image } from "../../image/image.js";

export enum Kind {
  // The first three are read late, after the operands on their left (see codegen/operands.ts).
  number,
  local,
  global,
  authorGlobal,
  call,
  indirect,
  message,
  helper,
  /** An opcode whose last operand takes its result. */
  stores,
  glk,
  plus,
  minus,
  negate,
  times,
  divide,
  modulo,
  bitAnd,
  bitOr,
  bitNot,
  not,
  and,
  or,
  sequence,
  // With alternatives, these hold if any one does.
  equal,
  greater,
  less,
  isIn,
  ofClass,
  // These hold if all do.
  unequal,
  atLeast,
  atMost,
  notIn,
  alternative,
  word,
  byte,
  propertyValue,
  propertyAddress,
  propertyLength,
  provides,
  store,
  pull,
  preIncrement,
  postIncrement,
  preDecrement,
  postDecrement,
  // Control.
  block,
  if,
  ifDebug,
  while,
  do,
  for,
  objectLoop,
  switch,
  case,
  default,
  break,
  continue,
  return,
  jump,
  // These are leaves, and only parts of other nodes but for a label.
  attribute,
  property,
  label,
  target,
}

/** What sort of thing a node is. A place for an operand accepts some of these. */
export enum Sort {
  number = 1 << 0,
  variable = 1 << 1,
  memory = 1 << 2,
  computed = 1 << 3,
  action = 1 << 4,
  control = 1 << 5,
  block = 1 << 6,
  target = 1 << 7,
  alternative = 1 << 8,
  resolvedProperty = 1 << 9,
  clause = 1 << 10,
  caseList = 1 << 11,
  opcode = 1 << 12,
  /** No node is this. It marks the place whose block holds a switch's clauses. */
  blockOfClauses = 1 << 13,
}

export const VALUE = Sort.number | Sort.variable | Sort.memory | Sort.computed;
const EFFECT = VALUE | Sort.action;
export const STATEMENT = EFFECT | Sort.control | Sort.block | Sort.opcode;
const PLACE = Sort.variable | Sort.memory;
const CHOICE = VALUE | Sort.alternative;
const CASE = Sort.number | Sort.caseList;
const OF_PROPERTY = [VALUE, VALUE, VALUE | Sort.resolvedProperty];

interface Shape {
  readonly kind: Kind;
  readonly sort: Sort;
  /** What each operand may be. Undefined for a block or a call, which has any number. */
  readonly operands: readonly number[] | undefined;
}

export interface Form extends Shape {
  /** The range of a leaf's or a call's own value. */
  readonly least: number;
  readonly most: number;
  /** Whether it suspends or uses the stack, as effects. */
  readonly needs: number;
  readonly helper: string | undefined;
}

function form(kind: Kind, sort: Sort, operands?: readonly number[]): Shape {
  return { kind, sort, operands };
}

const unary = (kind: Kind): Shape => form(kind, Sort.computed, [VALUE]);
const binary = (kind: Kind): Shape => form(kind, Sort.computed, [VALUE, VALUE]);
const comparison = (kind: Kind): Shape => form(kind, Sort.computed, [VALUE, CHOICE]);
const step = (kind: Kind): Shape => form(kind, Sort.computed, [PLACE]);
const control = (kind: Kind, ...operands: number[]): Shape => form(kind, Sort.control, operands);

const SHAPES: Readonly<Record<string, Shape>> = {
  number: form(Kind.number, Sort.number, []),
  local: form(Kind.local, Sort.variable, []),
  global: form(Kind.global, Sort.variable, []),
  call: form(Kind.call, Sort.computed),
  code: form(Kind.block, Sort.block),
  label: control(Kind.label),
  lab: form(Kind.target, Sort.target, []),
  attribute: form(Kind.attribute, Sort.resolvedProperty, []),
  property: form(Kind.property, Sort.resolvedProperty, []),

  "!plus": binary(Kind.plus),
  "!minus": binary(Kind.minus),
  "!unaryminus": unary(Kind.negate),
  "!times": binary(Kind.times),
  "!divide": binary(Kind.divide),
  "!modulo": binary(Kind.modulo),
  "!bitwiseand": binary(Kind.bitAnd),
  "!bitwiseor": binary(Kind.bitOr),
  "!bitwisenot": unary(Kind.bitNot),
  "!not": unary(Kind.not),
  "!and": binary(Kind.and),
  "!or": binary(Kind.or),
  "!sequential": form(Kind.sequence, Sort.computed, [EFFECT, VALUE]),
  "!ternarysequential": form(Kind.sequence, Sort.computed, [EFFECT, EFFECT, VALUE]),

  "!eq": comparison(Kind.equal),
  "!gt": comparison(Kind.greater),
  "!lt": comparison(Kind.less),
  "!in": comparison(Kind.isIn),
  "!ofclass": comparison(Kind.ofClass),
  "!ne": comparison(Kind.unequal),
  "!ge": comparison(Kind.atLeast),
  "!le": comparison(Kind.atMost),
  "!notin": comparison(Kind.notIn),
  "!alternative": form(Kind.alternative, Sort.alternative, [CHOICE, CHOICE]),

  "!lookup": form(Kind.word, Sort.memory, [VALUE, VALUE]),
  "!lookupbyte": form(Kind.byte, Sort.memory, [VALUE, VALUE]),
  "!propertyvalue": form(Kind.propertyValue, Sort.memory, OF_PROPERTY),
  "!propertyarray": form(Kind.propertyAddress, Sort.computed, OF_PROPERTY),
  "!propertylength": form(Kind.propertyLength, Sort.computed, OF_PROPERTY),
  "!propertyexists": form(Kind.provides, Sort.computed, OF_PROPERTY),
  "!store": form(Kind.store, Sort.computed, [PLACE, VALUE]),
  "!pull": form(Kind.pull, Sort.action, [PLACE]),
  "!preincrement": step(Kind.preIncrement),
  "!postincrement": step(Kind.postIncrement),
  "!predecrement": step(Kind.preDecrement),
  "!postdecrement": step(Kind.postDecrement),

  "!if": control(Kind.if, VALUE, Sort.block),
  "!ifelse": control(Kind.if, VALUE, Sort.block, Sort.block),
  "!ifdebug": control(Kind.ifDebug, Sort.block),
  "!ifstrict": control(Kind.ifDebug, Sort.block),
  "!while": control(Kind.while, VALUE, Sort.block),
  "!do": control(Kind.do, VALUE, Sort.block),
  "!for": control(Kind.for, EFFECT, VALUE, EFFECT, Sort.block),
  "!objectloop": control(Kind.objectLoop, Sort.variable, VALUE, VALUE, Sort.block),
  "!objectloopx": control(Kind.objectLoop, Sort.variable, VALUE, Sort.block),
  "!switch": control(Kind.switch, VALUE, Sort.block | Sort.blockOfClauses),
  "!case": form(Kind.case, Sort.clause, [CASE, Sort.block]),
  "!default": form(Kind.default, Sort.clause, [Sort.block]),
  "!alternativecase": form(Kind.alternative, Sort.caseList, [CASE, CASE]),
  "!break": control(Kind.break),
  "!continue": control(Kind.continue),
  "!return": control(Kind.return, VALUE),
  "!jump": control(Kind.jump, Sort.target),
};

/** Calls, and primitives that only pass their operands to a helper, take their shape from their rows. */
function shapeOf(op: string, row: Primitive | undefined): Shape | undefined {
  if (Object.hasOwn(SHAPES, op)) return SHAPES[op];
  const callKind = op.startsWith("!indirect") ? Kind.indirect : op.startsWith("!message") ? Kind.message : undefined;
  const kind = row?.helper ? Kind.helper : callKind;
  if (!row || kind === undefined) return undefined;
  const operands = row.takes.map(() => VALUE);
  return form(kind, row.gives === "void" ? Sort.action : Sort.computed, operands);
}

/** Only those that pass numbers and variables to a helper, and store at most one result. */
function shapeOfOpcode(op: string, { shape, helper }: Opcode): Shape | undefined {
  if (!helper || !/^L*S?$/.test(shape)) return undefined;
  const kind = op === "@glk" ? Kind.glk : shape.endsWith("S") ? Kind.stores : Kind.helper;
  return form(
    kind,
    Sort.opcode,
    Array.from(shape, () => Sort.number | Sort.variable),
  );
}

function mostFor(kind: Kind, { wordSize, globals, functionFlags }: Image): number {
  if (kind === Kind.number) return wordSize === 4 ? 0x7fffffff : 0x7fff;
  if (kind === Kind.global) return globals.length - 1;
  return kind === Kind.call ? functionFlags.length - 1 : 0x7fff;
}

/** By position in the image's operations. */
export function formsOf(image: Image): (Form | undefined)[] {
  return primitiveRows(image).map((row, code) => {
    const op = image.operations[code];
    const opcode = image.wordSize === 4 && Object.hasOwn(glulxOpcodes, op) ? glulxOpcodes[op] : undefined;
    const shape = opcode ? shapeOfOpcode(op, opcode) : shapeOf(op, row);
    if (!shape) return undefined;
    const { kind, sort, operands } = shape;
    const most = mostFor(kind, image);
    const least = kind === Kind.number ? ~most : 0;
    return { kind, sort, operands, least, most, needs: needsOf(op, image), helper: (opcode ?? row)?.helper };
  });
}
