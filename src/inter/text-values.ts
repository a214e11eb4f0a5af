// Reads the values, lists, types and annotations of textual Inter.

import { excerpt } from "./excerpt.js";
import type { Name } from "./text-names.js";
import type { LineScanner } from "./text-scanner.js";
import type { Constant, ConstantForm, TypeRef, Value } from "./tree.js";
import { DIALECTS } from "./versions.js";

/** Resolves a name as it is used on the line being read. */
export type Resolver = (text: string) => Name;

const TEXT_PREFIXES = new Map<string, "text" | "real" | "word" | "pluralWord" | "glob">([
  ["", "text"],
  ["r", "real"],
  ["dw", "word"],
  ["dwp", "pluralWord"],
  ["glob", "glob"],
]);
const REAL = /^[<>]?[+-]?((\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?|inf|nan)$/i;
const NAMED_LISTS = ["bytes", "struct", "grammar", "inline", "sum", "product", "difference", "quotient"] as const;

export function readValue(scanner: LineScanner, resolve: Resolver): Value {
  const word = scanner.optionalWord();
  if (scanner.touchesText) {
    const kind =
      TEXT_PREFIXES.get(word) ?? scanner.fail(`${excerpt(word)} is not one of the prefixes r, dw, dwp, glob`);
    const text = kind === "real" ? scanner.text().replaceAll("$", "") : scanner.text();
    if (kind === "real" && !REAL.test(text)) scanner.fail(`${excerpt(text)} is not a real number, such as +1.5E+3`);
    return { kind, text };
  }
  if (word === "") scanner.expected("a value");
  if (word === "!undef") return { kind: "undefined" };
  if (/^[-\d]/.test(word)) return { kind: "number", value: scanner.number(word) };
  const { symbol, keyword } = resolve(word);
  if (keyword === "label") scanner.fail(`the label ${excerpt(word)} is not a value; use 'lab'`);
  if (symbol.name[0] === "^") scanner.fail(`${excerpt(word)} is metadata, which cannot be used as a value`);
  return { kind: "symbol", symbol };
}

/** Reads what follows the = of a constant. */
export function readExtendedValue(scanner: LineScanner, resolve: Resolver): Omit<Constant, "kind" | "symbol"> {
  const bounded = scanner.acceptWords("bounded");
  if (scanner.acceptWords("list", "of")) {
    const values = [readValue(scanner, resolve)];
    if (scanner.acceptWords("bytes")) return { form: "byteExtent", bounded, values };
    if (scanner.acceptWords("words")) return { form: "wordExtent", bounded, values };
    scanner.expected("'words' or 'bytes'");
  }
  const form = openList(scanner);
  if (bounded && form !== "words" && form !== "bytes") scanner.fail("only a list of words or bytes can be bounded");
  if (!form) return { form: "direct", bounded, values: [readValue(scanner, resolve)] };
  const values: Value[] = [];
  while (!scanner.accept("}")) {
    if (values.length > 0 && !scanner.accept(",")) scanner.expected("',' or '}'");
    values.push(readValue(scanner, resolve));
  }
  return { form, bounded, values };
}

function openList(scanner: LineScanner): ConstantForm | undefined {
  if (scanner.accept("{")) return "words";
  return NAMED_LISTS.find((form) => scanner.accept(`${form}{`) || scanner.accept(`${form} {`));
}

const TYPE_KEYWORDS = new Set(DIALECTS.flatMap(({ types }) => types).filter((word) => word !== "alias"));

/** The word before each operand of a type constructor. */
const TYPE_PATTERNS = new Map([
  ["list", ["of"]],
  ["column", ["of"]],
  ["table", ["of"]],
  ["description", ["of"]],
  ["rulebook", ["of"]],
  ["activity", ["on"]],
  ["relation", ["of", "to"]],
]);

// Inform 10.2 writes the first operand of these with no space before it.
const GENERIC_TYPE = /^(unary-co[vn]|binary-co[vn]-co[vn])/;

export interface TypeExpression {
  readonly base: string;
  readonly operands: readonly TypeRef[];
}

export function readType(scanner: LineScanner, resolve: Resolver): TypeExpression {
  const word = scanner.word("a type");
  const operand = () => typeNamed(scanner.word("a type"), scanner, resolve);
  const operands: TypeRef[] = [];
  const finished = () => scanner.atEndOfConstruct || scanner.sees(")") || scanner.sees("<-");
  const generic = GENERIC_TYPE.exec(word)?.[0];
  if (generic) {
    while (!finished()) scanner.word("a type");
    return { base: generic, operands };
  }
  if (word === "void") scanner.fail("'void' cannot be used as a type");
  if (!TYPE_KEYWORDS.has(word)) return { base: "alias", operands: [typeNamed(word, scanner, resolve)] };
  if (word === "struct" || word === "function" || word === "rule") {
    while (!finished()) if (!scanner.accept("->")) operands.push(operand());
  }
  for (const link of finished() ? [] : (TYPE_PATTERNS.get(word) ?? [])) {
    scanner.expectWords(link);
    operands.push(operand());
  }
  return { base: word, operands };
}

/** Reads a type in brackets, if there is one. */
export function readTypeMarker(scanner: LineScanner, resolve: Resolver): TypeRef {
  if (!scanner.accept("(")) return "unchecked";
  const { base, operands } = readType(scanner, resolve);
  scanner.expect(")");
  return base === "alias" ? operands[0] : base;
}

function typeNamed(word: string, scanner: LineScanner, resolve: Resolver): TypeRef {
  if (TYPE_KEYWORDS.has(word)) return word;
  const { symbol, keyword } = resolve(word);
  return keyword === "typename" || keyword === "plug" ? symbol : scanner.fail(`${excerpt(word)} is not a type`);
}

export function readAnnotations(scanner: LineScanner): Map<string, string | number | true> {
  const annotations = new Map<string, string | number | true>();
  while (scanner.sees("__")) {
    const key = scanner.word("an annotation");
    if (!scanner.accept("=")) annotations.set(key, true);
    else annotations.set(key, scanner.sees('"') ? scanner.text() : scanner.number(scanner.word("a number or a text")));
  }
  return annotations;
}
