// Makes expressions, folding each as it is made. A fold never drops an operand that could fault.

import type { Access, Constant, Expression, Operation, Size, Variable } from "./nodes.js";
import { OPERATORS, OPPOSITES, type Operator } from "./operators.js";

/** A number stands for a constant. */
export type Operand = Expression | number;

const SMALL: readonly Constant[] = Array.from({ length: 64 }, (_, value) => ({ kind: "constant", value }));
const FIRST_VARIABLES: readonly Variable[] = Array.from({ length: 64 }, (_, value) => ({ kind: "variable", value }));
export const [ZERO, ONE] = SMALL;
const ANY_WORD = 0xffffffff;

export function constant(value: number): Constant {
  return value >>> 0 < SMALL.length ? SMALL[value >>> 0] : { kind: "constant", value: value | 0 };
}

export function variable(index: number): Variable {
  return index < FIRST_VARIABLES.length ? FIRST_VARIABLES[index] : { kind: "variable", value: index };
}

export function expression(operand: Operand): Expression {
  return typeof operand === "number" ? constant(operand) : operand;
}

/** The most that an expression can be, taken as unsigned. */
export function greatest(value: Expression): number {
  if (value.kind === "constant") return value.value >>> 0;
  if (value.kind === "variable") return ANY_WORD;
  if (value.kind !== "operation") return 2 ** (8 * value.size) - 1;
  const { operator, left, right } = value;
  if (operator === "and") return Math.min(greatest(left), greatest(right));
  if (operator === "add") return Math.min(ANY_WORD, greatest(left) + greatest(right));
  if (operator === "shiftLeft" && right.kind === "constant") {
    return Math.min(ANY_WORD, greatest(left) * 2 ** (right.value & 31));
  }
  return OPPOSITES[operator] ? 1 : ANY_WORD;
}

function isSum(value: Expression): value is Operation & { readonly right: Constant } {
  return value.kind === "operation" && value.operator === "add" && value.right.kind === "constant";
}

/** Undefined if the constant allows nothing simpler. */
function withConstant(operator: Operator, left: Expression, value: number): Expression | undefined {
  switch (operator) {
    case "subtract":
      return add(left, -value);
    case "add":
      if (isSum(left)) return add(left.left, left.right.value + value);
      return value === 0 ? left : undefined;
    case "multiply":
      if (value === 1) return left;
      return value > 0 && (value & (value - 1)) === 0 ? shiftLeft(left, 31 - Math.clz32(value)) : undefined;
    case "shiftLeft":
    case "shiftRight":
    case "shiftRightUnsigned":
      return value === 0 ? left : undefined;
    case "equal": {
      const opposite = value === 0 && left.kind === "operation" && OPPOSITES[left.operator];
      return opposite ? operate(opposite, left.left, left.right) : undefined;
    }
    case "and":
      if (value === 0 && !mayFault(left)) return ZERO;
      return (value & (value + 1)) === 0 && greatest(left) <= value >>> 0 ? left : undefined;
    default:
      return undefined;
  }
}

export function operate(operator: Operator, left: Expression, right: Expression): Expression {
  if (right.kind === "constant") {
    if (left.kind === "constant") return constant(OPERATORS[operator](left.value, right.value));
    const simpler = withConstant(operator, left, right.value);
    if (simpler) return simpler;
  } else if (left.kind === "constant" && (operator === "add" || operator === "multiply")) {
    return operate(operator, right, left);
  } else if (left.kind === "constant" && operator === "subtract" && isSum(right)) {
    return subtract(left.value - right.right.value, right.left);
  }
  return { kind: "operation", operator, apply: OPERATORS[operator], left, right };
}

function binary(operator: Operator): (left: Operand, right: Operand) => Expression {
  return (left, right) => operate(operator, expression(left), expression(right));
}

export const add = binary("add");
export const subtract = binary("subtract");
export const multiply = binary("multiply");
export const and = binary("and");
export const or = binary("or");
export const xor = binary("xor");
export const shiftLeft = binary("shiftLeft");
export const shiftRight = binary("shiftRight");
export const shiftRightUnsigned = binary("shiftRightUnsigned");
export const equal = binary("equal");
export const unequal = binary("unequal");
export const less = binary("less");
export const atLeast = binary("atLeast");
export const greater = binary("greater");
export const atMost = binary("atMost");
/** These two compare without signs. */
export const below = binary("below");
export const notBelow = binary("notBelow");

export function not(value: Expression): Expression {
  return operate("equal", value, ZERO);
}

/** Copies the top one of the value's lowest `bits` into all those above. */
export function signExtend(value: Expression, bits: 8 | 16): Expression {
  return greatest(value) < 1 << (bits - 1) ? value : shiftRight(shiftLeft(value, 32 - bits), 32 - bits);
}

/** An entry of one of the arena's tables, `address` bytes from its start. */
export function load(size: Size, table: number, address: Expression = ZERO): Access {
  return address.kind === "constant" && address.value > 0
    ? { kind: "load", size, address: ZERO, offset: table + address.value }
    : { kind: "load", size, address, offset: table };
}

/** Story memory, which is big-endian. */
export function read(size: Size, address: Operand): Access {
  return { kind: "read", size, address: expression(address), offset: 0 };
}

export function mayFault(value: Expression): boolean {
  if (value.kind === "operation") return mayFault(value.left) || mayFault(value.right);
  return value.kind === "read" || (value.kind === "load" && mayFault(value.address));
}
