// Rows for floating-point numbers, single and double (Glulx specification, sections 2.12 to 2.15).
// The two precisions mirror each other, so one table serves both.

import { type RowMaker, type RowTable, WORD_32 } from "../row.js";
import { type Above, branches, stores } from "./shapes.js";

const { min: MIN, max: MAX } = WORD_32;
const { PI, SQRT2, E, LN2 } = Math;

interface Precision {
  /** The words of an operand. */
  load(value: number): number[];
  /** The words of a result, in the order that they are stored. */
  store(value: number): (number | Above)[];
}

function bitsOf(write: (view: DataView) => void): [number, number] {
  const view = new DataView(new ArrayBuffer(8));
  write(view);
  return [view.getInt32(0), view.getInt32(4)];
}

const single: Precision = {
  load: (value) => [Number.isNaN(value) ? 0x7fc00000 : bitsOf((view) => view.setFloat32(0, value))[0]],
  store: (value) => (Number.isNaN(value) ? [{ above: 0x7f800000 }] : single.load(value)),
};

/** A double is loaded high word first, and stored low word first. */
const double: Precision = {
  load: (value) => (Number.isNaN(value) ? [0x7ff80000, 0] : bitsOf((view) => view.setFloat64(0, value))),
  store: (value) => (Number.isNaN(value) ? [0, { above: 0x7ff00000 }] : double.load(value).reverse()),
};

const spell = (values: readonly number[]): string =>
  values.map((value) => (Object.is(value, -0) ? "-0" : value)).join(", ");

/** Each case is the operands and then the result. */
type Cases = readonly (readonly number[])[];

// biome-ignore format: a line for each opcode
const FUNCTIONS: readonly (readonly [single: string, double: string, Cases])[] = [
  ["@fadd", "@dadd", [[1.5, 2.25, 3.75], [-0, -0, -0], [Infinity, -Infinity, NaN], [2 ** 60, 1, 2 ** 60]]],
  ["@fsub", "@dsub", [[1.5, 2.25, -0.75], [1, 1, 0], [NaN, 1, NaN]]],
  ["@fmul", "@dmul", [[1.5, -4, -6], [-1, 0, -0], [Infinity, 0, NaN], [2 ** 100, 2 ** 100, 2 ** 200]]],
  ["@fdiv", "@ddiv", [[1, 3, 1 / 3], [-1, 0, -Infinity], [0, 0, NaN], [1, -Infinity, -0]]],
  ["@ceil", "@dceil", [[1.25, 2], [-1.75, -1], [-0.5, -0], [Infinity, Infinity]]],
  ["@floor", "@dfloor", [[1.75, 1], [-1.25, -2], [-0, -0], [NaN, NaN]]],
  ["@sqrt", "@dsqrt", [[2, SQRT2], [-0, -0], [-1, NaN]]],
  ["@exp", "@dexp", [[0, 1], [1, E], [-Infinity, 0]]],
  ["@log", "@dlog", [[2, LN2], [0, -Infinity], [-1, NaN]]],
  ["@pow", "@dpow", [[2, -2, 0.25], [-2, 3, -8], [-2, 0.5, NaN], [-0, -1, -Infinity], [NaN, 0, 1], [1, NaN, 1], [-1, Infinity, 1], [1, -Infinity, 1]]],
  ["@sin", "@dsin", [[1, 0.8414709848078965], [-0, -0], [Infinity, NaN]]],
  ["@cos", "@dcos", [[1, 0.5403023058681398], [0, 1], [Infinity, NaN]]],
  ["@tan", "@dtan", [[0.5, 0.5463024898437905], [-0, -0]]],
  ["@asin", "@dasin", [[1, PI / 2], [2, NaN]]],
  ["@acos", "@dacos", [[-1, PI], [1, 0], [2, NaN]]],
  ["@atan", "@datan", [[1, PI / 4], [-Infinity, -PI / 2]]],
  ["@atan2", "@datan2", [[1, 0, PI / 2], [0, -0, PI], [-0, 1, -0], [-Infinity, Infinity, -PI / 4]]],
];

/** The dividend, the divisor, the remainder and the quotient. */
// biome-ignore format: a table
const DIVISIONS: Cases = [[7.5, 2, 1.5, 3], [-7.5, 2, -1.5, -3], [7.5, -2, 1.5, -3], [1, -4, 1, -0], [-4, 2, -0, -2], [3, Infinity, 3, 0], [1, 0, NaN, NaN]];

/** The value, and the integer toward zero and to the nearest. */
// biome-ignore format: a table
const ROUNDINGS: Cases = [[2.75, 2, 3], [-2.75, -2, -3], [2.5, 2, 3], [-2.5, -2, -3], [-0.25, 0, 0], [3e9, MAX, MAX], [-3e9, MIN, MIN], [-Infinity, MIN, MIN], [NaN, MAX, MAX]];

/** Two values, a tolerance, and 1 if they are equal within it. */
// biome-ignore format: a table
const EQUALITIES: Cases = [
  [1, 1, 0, 1], [0, -0, 0, 1], [1, 1.5, 0.25, 0], [1, 1.5, 0.5, 1], [1.5, 1, -0.5, 1], [NaN, NaN, Infinity, 0], [1, 1, NaN, 0],
  [Infinity, Infinity, 0, 1], [Infinity, -Infinity, Infinity, 0], [1, Infinity, Infinity, 1], [Infinity, Infinity, NaN, 0],
];

function rowsFor(precision: Precision, letter: "f" | "d"): RowTable {
  const load = (values: readonly number[]): number[] => values.flatMap(precision.load);
  const branch = (values: readonly number[], taken: boolean): RowMaker =>
    branches(`of ${spell(values)}`, load(values), taken);
  const ordering = (less: boolean, equal: boolean, greater: boolean): RowMaker[] => [
    branch([-2, -1], less),
    branch([-0, 0], equal),
    branch([Infinity, 1], greater),
    branch([NaN, 1], false),
  ];
  const computing = (values: readonly number[]): RowMaker =>
    stores(
      `of ${spell(values.slice(0, -1))}`,
      load(values.slice(0, -1)),
      ...precision.store(values[values.length - 1]),
    );
  const infix = letter === "f" ? "" : "d";
  return {
    ...Object.fromEntries(FUNCTIONS.map(([f, d, cases]) => [letter === "f" ? f : d, cases.map(computing)])),
    [`@numto${letter}`]: [0, -3, 16777217, MIN].map((value) =>
      stores(`of ${value}`, [value], ...precision.store(value)),
    ),
    [`@${letter}tonumz`]: ROUNDINGS.map(([value, truncated]) => stores(`of ${value}`, load([value]), truncated)),
    [`@${letter}tonumn`]: ROUNDINGS.map(([value, , nearest]) => stores(`of ${value}`, load([value]), nearest)),
    [`@j${letter}eq`]: EQUALITIES.map((values) => branch(values.slice(0, 3), values[3] === 1)),
    [`@j${letter}ne`]: EQUALITIES.map((values) => branch(values.slice(0, 3), values[3] === 0)),
    [`@j${letter}lt`]: ordering(true, false, false),
    [`@j${letter}le`]: ordering(true, true, false),
    [`@j${letter}gt`]: ordering(false, false, true),
    [`@j${letter}ge`]: ordering(false, true, true),
    [`@j${infix}isnan`]: [branch([NaN], true), branch([Infinity], false), branch([1], false)],
    [`@j${infix}isinf`]: [branch([-Infinity], true), branch([NaN], false), branch([3e38], false)],
  };
}

function dividing(precision: Precision, pick: (remainder: number, quotient: number) => number[]): RowMaker[] {
  return DIVISIONS.map(([a, b, remainder, quotient]) =>
    stores(
      `of ${spell([a, b])}`,
      [a, b].flatMap(precision.load),
      ...pick(remainder, quotient).flatMap(precision.store),
    ),
  );
}

const singles = rowsFor(single, "f");

export const reals: RowTable = {
  ...singles,
  ...rowsFor(double, "d"),
  "@ftonumz": [...singles["@ftonumz"], stores("of a negative NaN", [0xffc00000 | 0], MIN)],
  "@fmod": dividing(single, (remainder, quotient) => [remainder, quotient]),
  "@dmodr": dividing(double, (remainder) => [remainder]),
  "@dmodq": dividing(double, (_, quotient) => [quotient]),
  "@ftod": [1.5, -0, Infinity, 2 ** -140].map((value) =>
    stores(`of ${spell([value])}`, single.load(value), ...double.store(value)),
  ),
  "@dtof": [0.1, -0, 1e300, 1e-300, NaN].map((value) =>
    stores(`of ${spell([value])}`, double.load(value), ...single.store(value)),
  ),
};
