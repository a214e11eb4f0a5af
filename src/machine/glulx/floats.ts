// IEEE 754 numbers in words, for the opcodes that the IR has no operator for. Each helper has its opcode's name.
//
// JavaScript has one NaN, where stories can see a NaN's sign, so that is worked out here as it comes out in Glulxe on
// x86: taken from an operand that is a NaN, and otherwise negative.

import { bitsOf, floatOf } from "../../ir/operators.js";
import type { MachineCore } from "../core.js";
import { SECOND_RESULT } from "../host.js";

type Formula = (a: number, b: number) => number;
type Helper = (...words: number[]) => number | boolean;

const SIGN = 0x80000000 | 0;
const FLOAT_INFINITY = 0x7f800000;
const FLOAT_NAN = 0x7fc00000;
const DOUBLE_NAN = 0x7ff80000;

const isFloatNan = (bits: number): boolean => (bits & ~SIGN) > FLOAT_INFINITY;
/** By the high word alone, which is enough for every NaN that arithmetic makes. */
const isDoubleNan = (high: number): boolean => (high & ~SIGN) > 0x7ff00000;
const roundAway = (value: number): number => Math.sign(value) * Math.round(Math.abs(value));
/** C has these two as 1, where JavaScript has NaN. */
const power: Formula = (a, b) => (a === 1 || (a === -1 && Math.abs(b) === Infinity) ? 1 : a ** b);

const OF_ONE = {
  ceil: Math.ceil,
  floor: Math.floor,
  exp: Math.exp,
  log: Math.log,
  sin: Math.sin,
  cos: Math.cos,
  tan: Math.tan,
  atan: Math.atan,
};
const ARCS = { asin: Math.asin, acos: Math.acos };
const OF_TWO = { pow: power, atan2: Math.atan2 };

function toInteger(whole: number, bits: number): number {
  return Math.abs(whole) <= 0x7fffffff ? whole | 0 : bits < 0 ? SIGN : ~SIGN;
}

function matches(a: number, b: number, tolerance: number, round: (value: number) => number): boolean {
  if (Number.isNaN(tolerance)) return false;
  if (Math.abs(a) === Infinity && Math.abs(b) === Infinity) return a === b;
  return Math.abs(round(b - a)) <= Math.abs(tolerance);
}

/** A quotient of zero keeps the sign that the division would have had. */
function wholeQuotient(a: number, b: number, round: (value: number) => number = Number): number {
  const quotient = round(round(a - (a % b)) / b);
  return quotient === 0 ? 0 * Math.sign(a) * Math.sign(b) : quotient;
}

/** `a` and `b` are the operands' bits. */
function floatNan(a: number, b: number): number {
  return (isFloatNan(a) ? a : isFloatNan(b) ? b : SIGN) | FLOAT_NAN;
}

function floatBits(value: number, a: number, b: number): number {
  return Number.isNaN(value) ? floatNan(a, b) : bitsOf(value);
}

function helpersFor(
  formulas: Readonly<Record<string, Formula>>,
  prefix: string,
  make: (formula: Formula) => Helper,
): object {
  return Object.fromEntries(Object.entries(formulas).map(([name, formula]) => [prefix + name, make(formula)]));
}

export function floats(machine: MachineCore): object {
  return {
    floatNan,
    ...helpersFor(OF_ONE, "", (formula) => (a) => floatBits(formula(floatOf(a), 0), a, a)),
    // The C library gives a positive NaN for these.
    ...helpersFor(ARCS, "", (formula) => (a) => floatBits(formula(floatOf(a), 0), a, FLOAT_NAN)),
    ...helpersFor(OF_TWO, "", (formula) => (a, b) => floatBits(formula(floatOf(a), floatOf(b)), a, b)),
    ftonumz: (a: number) => toInteger(Math.trunc(floatOf(a)), a),
    ftonumn: (a: number) => toInteger(roundAway(floatOf(a)), a),
    fmod(a: number, b: number): number {
      machine.registers[SECOND_RESULT] = floatBits(wholeQuotient(floatOf(a), floatOf(b), Math.fround), a, b);
      return floatBits(floatOf(a) % floatOf(b), a, b);
    },
    jfeq: (a: number, b: number, tolerance: number) => matches(floatOf(a), floatOf(b), floatOf(tolerance), Math.fround),
    ...doubles(machine),
  };
}

function doubles(machine: MachineCore): object {
  const wide = new DataView(new ArrayBuffer(8));

  function double(high: number, low: number): number {
    wide.setInt32(0, high);
    wide.setInt32(4, low);
    return wide.getFloat64(0);
  }

  /** Gives the low word. `a` and `b` are the operands' high words. */
  function doubleBits(value: number, a: number, b: number): number {
    if (Number.isNaN(value)) {
      machine.registers[SECOND_RESULT] = ((isDoubleNan(a) ? a : isDoubleNan(b) ? b : SIGN) & SIGN) | DOUBLE_NAN;
      return 0;
    }
    wide.setFloat64(0, value);
    machine.registers[SECOND_RESULT] = wide.getInt32(0);
    return wide.getInt32(4);
  }

  const arithmetic: Record<string, Formula> = {
    ...{ add: (a, b) => a + b, sub: (a, b) => a - b, mul: (a, b) => a * b, div: (a, b) => a / b },
    ...{ modr: (a, b) => a % b, modq: (a, b) => wholeQuotient(a, b), ...OF_TWO },
  };
  const orders: Record<string, Formula> = {
    ...{ lt: (a, b) => Number(a < b), le: (a, b) => Number(a <= b) },
    ...{ gt: (a, b) => Number(a > b), ge: (a, b) => Number(a >= b) },
  };
  const others: Record<string, Helper> = {
    numtod: (whole) => doubleBits(whole, 0, 0),
    ftod: (bits) => doubleBits(floatOf(bits), bits | DOUBLE_NAN, 0),
    dtof: (high, low) => floatBits(double(high, low), (high & SIGN) | FLOAT_NAN, 0),
    dtonumz: (high, low) => toInteger(Math.trunc(double(high, low)), high),
    dtonumn: (high, low) => toInteger(roundAway(double(high, low)), high),
    jdeq: (a, b, c, d, e, f) => matches(double(a, b), double(c, d), double(e, f), Number),
    jdisnan: (high, low) => Number.isNaN(double(high, low)),
    jdisinf: (high, low) => Math.abs(double(high, low)) === Infinity,
  };
  return {
    ...helpersFor(ARCS, "d", (formula) => (a, b) => doubleBits(formula(double(a, b), 0), a, DOUBLE_NAN)),
    ...helpersFor(
      { ...OF_ONE, sqrt: Math.sqrt },
      "d",
      (formula) => (a, b) => doubleBits(formula(double(a, b), 0), a, a),
    ),
    ...helpersFor(arithmetic, "d", (formula) => (a, b, c, d) => doubleBits(formula(double(a, b), double(c, d)), a, c)),
    ...helpersFor(orders, "jd", (formula) => (a, b, c, d) => formula(double(a, b), double(c, d))),
    ...others,
  };
}
