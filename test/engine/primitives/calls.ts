// Rows for calls through a value, and to the host.

import { faults, type Row, type RowTable, row, type Word } from "../row.js";

const functions = {
  "Show a b c d e f": `(Say a) (Say b) (Say c) (Say d) (Say e) (Say f) (!return -9)`,
  "Pair a b": "(!return (!minus a b))",
};

function indirectRows(count: number, givesValue: boolean, word: Word): [string, Row[]] {
  const primitive = `!indirect${count}${givesValue ? "" : "v"}`;
  const numbers = [1, 2, 3, 4, 5, 6].slice(0, count);
  const shown = [...numbers, 0, 0, 0, 0, 0, 0].slice(0, 6).join(" ");
  const call = (target: string, operands: readonly (string | number)[] = numbers): string =>
    `(${primitive} ${target} ${operands.join(" ")})`;
  const saying = numbers.map((number) => `(Say ${number})`);
  const rows = [
    givesValue
      ? row("passes its arguments and gives the result", `(!store &x Show) (Say ${call("x")})`, `${shown} -9`, {
          functions,
        })
      : row("passes its arguments", `(!store &x Show) ${call("x")}`, shown, { functions }),
    row(
      "evaluates right to left, the function last",
      call("(!sequential (Say 9) Show)", saying),
      [...numbers.toReversed(), 9, shown].join(" "),
      { functions },
    ),
    word.bytes === 4
      ? faults("faults on zero", call("x"), "NOT_A_FUNCTION")
      : row("does nothing on zero", givesValue ? `(Say ${call("x")})` : `${call("x")} (Say 0)`, "0"),
    faults("faults on an array", `(!store &x words) ${call("x")}`, "NOT_A_FUNCTION"),
    faults("faults on a string", `(!store &x "text") ${call("x")}`, "NOT_A_FUNCTION"),
  ];
  if (count > 2 && givesValue) {
    rows.push(row("drops spare arguments", `(!store &x Pair) (Say ${call("x")})`, "-1", { functions }));
  }
  return [primitive, rows];
}

export const calls = (word: Word): RowTable => ({
  ...Object.fromEntries(
    [0, 1, 2, 3, 4, 5, 6].flatMap((count) => [indirectRows(count, true, word), indirectRows(count, false, word)]),
  ),
  "!externalcall": [
    row("reaches the host", `(Say (!externalcall "twice" -21))`, "-42", { externals: { twice: (n) => 2 * n } }),
    row("wraps the result to a word", `(Say (!externalcall "big" 0))`, "5", { externals: { big: () => 2 ** 32 + 5 } }),
    faults("names a missing function", `(!externalcall "absent" 1)`, "MISSING_EXTERNAL", { saying: /absent/ }),
    faults("does not find what every object inherits", `(!externalcall "toString" 1)`, "MISSING_EXTERNAL", {
      externals: {},
    }),
    faults("reports a function that throws", `(!externalcall "broken" 1)`, "EXTERNAL_FAILED", {
      externals: {
        broken: () => {
          throw new Error("out of order");
        },
      },
      saying: /broken/,
    }),
  ],
});
