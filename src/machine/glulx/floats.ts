// IEEE 754 numbers in words. JavaScript has one NaN, where stories can see a NaN's sign, so that is worked out here
// as it comes out in Glulxe on x86: taken from an operand that is a NaN, and otherwise negative.

import { SECOND_RESULT } from "../host.js";

const SIGN = 0x80000000 | 0;
const FLOAT_INFINITY = 0x7f800000;
const FLOAT_NAN = 0x7fc00000;
const DOUBLE_NAN = 0x7ff80000;

const isFloatNan = (bits: number): boolean => (bits & ~SIGN) > FLOAT_INFINITY;
/** By the high word alone, which is enough for every NaN that arithmetic makes. */
const isDoubleNan = (high: number): boolean => (high & ~SIGN) > 0x7ff00000;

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

export function floats(registers: Int32Array): object {
  const single = new Float32Array(1);
  const singleBits = new Int32Array(single.buffer);
  const wide = new DataView(new ArrayBuffer(8));

  function float(bits: number): number {
    singleBits[0] = bits;
    return single[0];
  }

  /** `a` and `b` are the operands' bits. */
  function floatBits(value: number, a: number, b: number): number {
    if (Number.isNaN(value)) return (isFloatNan(a) ? a : isFloatNan(b) ? b : SIGN) | FLOAT_NAN;
    single[0] = value;
    return singleBits[0];
  }

  function double(high: number, low: number): number {
    wide.setInt32(0, high);
    wide.setInt32(4, low);
    return wide.getFloat64(0);
  }

  /** Gives the low word. `a` and `b` are the operands' high words. */
  function doubleBits(value: number, a: number, b: number): number {
    if (Number.isNaN(value)) {
      registers[SECOND_RESULT] = ((isDoubleNan(a) ? a : isDoubleNan(b) ? b : SIGN) & SIGN) | DOUBLE_NAN;
      return 0;
    }
    wide.setFloat64(0, value);
    registers[SECOND_RESULT] = wide.getInt32(0);
    return wide.getInt32(4);
  }

  return {
    ...{ float, floatBits, double, doubleBits },
    wholeQuotient,
    floatToDouble: (bits: number): number => doubleBits(float(bits), bits | DOUBLE_NAN, 0),
    doubleToFloat: (high: number, low: number): number => floatBits(double(high, low), (high & SIGN) | FLOAT_NAN, 0),
    // The C library gives a positive NaN for these.
    floatArc: (arc: (value: number) => number, bits: number): number => floatBits(arc(float(bits)), bits, FLOAT_NAN),
    floatRemainder(a: number, b: number): number {
      registers[SECOND_RESULT] = floatBits(wholeQuotient(float(a), float(b), Math.fround), a, b);
      return floatBits(float(a) % float(b), a, b);
    },
    roundAway: (value: number): number => Math.sign(value) * Math.round(Math.abs(value)),
    toInteger: (whole: number, bits: number): number =>
      Math.abs(whole) <= 0x7fffffff ? whole | 0 : bits < 0 ? SIGN : ~SIGN,
    // C has these two as 1, where JavaScript has NaN.
    power: (a: number, b: number): number => (a === 1 || (a === -1 && Math.abs(b) === Infinity) ? 1 : a ** b),
    floatsMatch: (a: number, b: number, tolerance: number): boolean => matches(a, b, tolerance, Math.fround),
    doublesMatch: (a: number, b: number, tolerance: number): boolean => matches(a, b, tolerance, Number),
  };
}
