// The two shapes that most opcode rows have. Each tries its operands as literals, as variables and on the stack.

import { type RowMaker, row } from "../row.js";

/** A result whose bits are not all specified, such as a NaN: only its magnitude is checked. */
export interface Above {
  readonly above: number;
}

const VARIABLES = ["a", "g", "b", "c", "h", "i", "j"];

function loadVariables(operands: readonly number[]): { setUp: string; names: string } {
  return {
    setUp: operands.map((value, index) => `(!store &${VARIABLES[index]} ${value})`).join(" "),
    names: VARIABLES.slice(0, operands.length).join(" "),
  };
}

/** Operands are popped from left to right, so they are pushed from right to left. */
function loadStack(operands: readonly number[]): { setUp: string; names: string } {
  return {
    setUp: operands
      .map((value) => `(!push ${value})`)
      .reverse()
      .join(" "),
    names: "sp ".repeat(operands.length),
  };
}

export function stores(name: string, operands: readonly number[], ...results: (number | Above)[]): RowMaker {
  const places = ["x", "y"].slice(0, results.length);
  const show = results
    .map((result, index) =>
      typeof result === "number"
        ? `(Say ${places[index]})`
        : `(Say (!gt (!bitwiseand ${places[index]} 0x7FFFFFFF) ${result.above}))`,
    )
    .join(" ");
  const clear = places.map((place) => `(!store &${place} 12345)`).join(" ");
  const pull = places
    .map((place) => `(!pull &${place})`)
    .reverse()
    .join(" ");
  const expected = results.map((result) => (typeof result === "number" ? result | 0 : 1)).join(" ");
  const [variables, stack] = [loadVariables(operands), loadStack(operands)];
  return (opcode) =>
    row(
      name,
      `${clear} (${opcode} ${operands.join(" ")} ${places.join(" ")}) ${show}
      ${clear} ${variables.setUp} (${opcode} ${variables.names} ${places.join(" ")}) ${show}
      ${clear} ${stack.setUp} (${opcode} ${stack.names} ${"sp ".repeat(places.length)}) ${pull} ${show}`,
      `${expected} ${expected} ${expected}`,
    );
}

export function branches(name: string, operands: readonly number[], taken: boolean): RowMaker {
  const forms = [{ setUp: "", names: operands.join(" ") }, loadVariables(operands), loadStack(operands)];
  const attempt = (opcode: string, { setUp, names }: (typeof forms)[number], index: number): string =>
    `${setUp} (!store &x 1) (${opcode} ${names} .Taken${index}) (!store &x 0) .Taken${index} (Say x)`;
  return (opcode) =>
    row(name, forms.map((form, index) => attempt(opcode, form, index)).join(" "), taken ? "1 1 1" : "0 0 0");
}
