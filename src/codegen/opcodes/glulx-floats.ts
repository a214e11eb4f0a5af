// Glulx's floating point. A float is a word holding its bits. A double is two words: high then low when loaded, low
// then high when stored.

import type { Opcode, OpcodeTable } from "./opcode.js";

type Formula = (...operands: string[]) => string;

function floats(loads: readonly string[]): string[] {
  return loads.map((bits) => `float(${bits})`);
}

function doubles(loads: readonly string[]): string[] {
  return loads.flatMap((high, i) => (i % 2 === 0 ? [`double(${high},${loads[i + 1]})`] : []));
}

/** A result that is not a number takes its sign from the operands, which `nan` is given for that purpose. */
function float(count: number, formula: Formula): Opcode {
  return {
    shape: `${"L".repeat(count)}S`,
    emit: (loads, { emitter }) => {
      const bits = loads.map((source) => emitter.reusable(source));
      return `floatBits(${formula(...floats(bits))},${bits[0]},${bits[count - 1]})`;
    },
  };
}

function double(count: number, formula: Formula): Opcode {
  return {
    shape: `${"LL".repeat(count)}SS`,
    emit: (loads, { emitter }) => {
      const bits = loads.map((source) => emitter.reusable(source));
      return `doubleBits(${formula(...doubles(bits))},${bits[0]},${bits[2 * count - 2]})`;
    },
  };
}

function fromFloats(shape: string, formula: Formula): Opcode {
  return { shape, emit: (loads) => formula(...floats(loads)) };
}

function fromDoubles(shape: string, formula: Formula): Opcode {
  return { shape, emit: (loads) => formula(...doubles(loads)) };
}

function toInteger(shape: string, decode: (loads: readonly string[]) => string[], rounding: string): Opcode {
  return {
    shape,
    emit: (loads, { emitter }) => {
      const bits = loads.map((source) => emitter.reusable(source));
      return `toInteger(${rounding}(${decode(bits)}),${bits[0]})`;
    },
  };
}

const infix =
  (operator: string): Formula =>
  (a, b) =>
    `(${a}${operator}${b})`;
const call =
  (name: string): Formula =>
  (...operands) =>
    `${name}(${operands})`;
const isInfinite: Formula = (a) => `(Math.abs(${a})===Infinity)`;
const differs =
  (name: string): Formula =>
  (...operands) =>
    `!${name}(${operands})`;

export const glulxFloats = {
  "@numtof": { shape: "LS", emit: ([a]) => `floatBits(${a},0,0)` },
  "@ftonumz": toInteger("LS", floats, "Math.trunc"),
  "@ftonumn": toInteger("LS", floats, "roundAway"),
  "@ceil": float(1, call("Math.ceil")),
  "@floor": float(1, call("Math.floor")),
  "@fadd": float(2, infix("+")),
  "@fsub": float(2, infix("-")),
  "@fmul": float(2, infix("*")),
  "@fdiv": float(2, infix("/")),
  "@fmod": { shape: "LLSS", emit: (loads) => `floatRemainder(${loads})` },
  "@sqrt": float(1, call("Math.sqrt")),
  "@exp": float(1, call("Math.exp")),
  "@log": float(1, call("Math.log")),
  "@pow": float(2, call("power")),
  "@sin": float(1, call("Math.sin")),
  "@cos": float(1, call("Math.cos")),
  "@tan": float(1, call("Math.tan")),
  "@asin": { shape: "LS", emit: ([a]) => `floatArc(Math.asin,${a})` },
  "@acos": { shape: "LS", emit: ([a]) => `floatArc(Math.acos,${a})` },
  "@atan": float(1, call("Math.atan")),
  "@atan2": float(2, call("Math.atan2")),
  "@jfeq": fromFloats("LLLB", call("floatsMatch")),
  "@jfne": fromFloats("LLLB", differs("floatsMatch")),
  "@jflt": fromFloats("LLB", infix("<")),
  "@jfle": fromFloats("LLB", infix("<=")),
  "@jfgt": fromFloats("LLB", infix(">")),
  "@jfge": fromFloats("LLB", infix(">=")),
  "@jisnan": fromFloats("LB", call("Number.isNaN")),
  "@jisinf": fromFloats("LB", isInfinite),

  "@numtod": { shape: "LSS", emit: ([a]) => `doubleBits(${a},0,0)` },
  "@dtonumz": toInteger("LLS", doubles, "Math.trunc"),
  "@dtonumn": toInteger("LLS", doubles, "roundAway"),
  "@ftod": { shape: "LSS", emit: ([a]) => `floatToDouble(${a})` },
  "@dtof": { shape: "LLS", emit: (loads) => `doubleToFloat(${loads})` },
  "@dceil": double(1, call("Math.ceil")),
  "@dfloor": double(1, call("Math.floor")),
  "@dadd": double(2, infix("+")),
  "@dsub": double(2, infix("-")),
  "@dmul": double(2, infix("*")),
  "@ddiv": double(2, infix("/")),
  "@dmodr": double(2, infix("%")),
  "@dmodq": double(2, call("wholeQuotient")),
  "@dsqrt": double(1, call("Math.sqrt")),
  "@dexp": double(1, call("Math.exp")),
  "@dlog": double(1, call("Math.log")),
  "@dpow": double(2, call("power")),
  "@dsin": double(1, call("Math.sin")),
  "@dcos": double(1, call("Math.cos")),
  "@dtan": double(1, call("Math.tan")),
  "@dasin": double(1, call("Math.asin")),
  "@dacos": double(1, call("Math.acos")),
  "@datan": double(1, call("Math.atan")),
  "@datan2": double(2, call("Math.atan2")),
  "@jdeq": fromDoubles("LLLLLLB", call("doublesMatch")),
  "@jdne": fromDoubles("LLLLLLB", differs("doublesMatch")),
  "@jdlt": fromDoubles("LLLLB", infix("<")),
  "@jdle": fromDoubles("LLLLB", infix("<=")),
  "@jdgt": fromDoubles("LLLLB", infix(">")),
  "@jdge": fromDoubles("LLLLB", infix(">=")),
  "@jdisnan": fromDoubles("LLB", call("Number.isNaN")),
  "@jdisinf": fromDoubles("LLB", isInfinite),
} satisfies OpcodeTable;
