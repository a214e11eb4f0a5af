// JavaScript's binary operators, and the WebAssembly instruction for each type of operand.

export interface Operator {
  readonly symbol: string;
  readonly precedence: number;
  readonly signed: number;
  readonly unsigned: number;
  /** 0 where there is no such instruction. */
  readonly float: number;
  readonly compares: boolean;
}

const EQUALITY = 6;
const ORDER = 7;

/** Longer symbols come first. The two that short-circuit have no instruction. */
const ROWS: readonly (readonly [
  symbol: string,
  precedence: number,
  signed: number,
  float?: number,
  unsigned?: number,
])[] = [
  ["||", 1, 0],
  ["&&", 2, 0],
  ["|", 3, 0x72],
  ["^", 4, 0x73],
  ["&", 5, 0x71],
  ["===", EQUALITY, 0x46, 0x61],
  ["!==", EQUALITY, 0x47, 0x62],
  [">>>", 8, 0x76],
  [">>", 8, 0x75],
  ["<<", 8, 0x74],
  ["<=", ORDER, 0x4c, 0x65, 0x4d],
  [">=", ORDER, 0x4e, 0x66, 0x4f],
  ["<", ORDER, 0x48, 0x63, 0x49],
  [">", ORDER, 0x4a, 0x64, 0x4b],
  ["+", 9, 0x6a, 0xa0],
  ["-", 9, 0x6b, 0xa1],
  ["*", 10, 0x6c, 0xa2],
  ["/", 10, 0x6d, 0xa3],
  ["%", 10, 0x6f],
];

function byFirstCharacter(): readonly (readonly Operator[])[] {
  const table = new Array<readonly Operator[]>(128).fill([]);
  for (const [symbol, precedence, signed, float = 0, unsigned = signed] of ROWS) {
    const compares = precedence === EQUALITY || precedence === ORDER;
    const code = symbol.charCodeAt(0);
    table[code] = [...table[code], { symbol, precedence, signed, unsigned, float, compares }];
  }
  return table;
}

/** By the code of their first character. */
export const OPERATORS = byFirstCharacter();
