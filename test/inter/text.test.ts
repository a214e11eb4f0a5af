import { readFileSync } from "node:fs";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { MAX_INTER_DEPTH } from "../../src/inter/limits.js";
import { standardSignatures } from "../../src/inter/signatures.js";
import { dump, everything, refusal } from "./support.js";

const indented = (lines: string, by: string) => lines.replace(/^/gm, by);
/** Declarations, from line 2. */
const data = (lines: string) => `package main _plain\n${indented(lines, "\t")}`;
/** Instructions, from line 5. */
const code = (lines: string) => data(`package Main _code\n\tlocal x\n\tcode\n${indented(lines, "\t\t")}`);

test("reads every construct and notation", () => {
  const expected = readFileSync(new URL("everything.expected.txt", import.meta.url), "utf8");
  assert.fixture(`${dump(everything).join("\n")}\n`, expected.replaceAll("\r", ""));
});

const sameTree: [name: string, input: string | Uint8Array][] = [
  ["a byte-order mark", `\ufeff${everything}`],
  ["UTF-16", Buffer.from(everything, "utf16le")],
  ["CRLF", everything.replaceAll("\n", "\r\n")],
  ["CR", everything.replaceAll("\n", "\r")],
  ["two spaces for a tab", everything.replaceAll("\t", "  ")],
  ["a margin, then spaces and tabs used consistently", indented(everything.replace(/^\t/gm, "    "), "\t")],
  ["trailing spaces", everything.replaceAll("\n", " \t\n")],
  ["comments at any indentation", everything.replaceAll("\n", "\n \t# note\n")],
  ["comments at the ends of lines", everything.replaceAll("\n", " # note\n")],
];

for (const [name, input] of sameTree) {
  test(`gives the same tree with ${name}`, () => assert.equal(dump(input), dump(everything)));
}

const declarations = (names: string[]) => names.map((name) => `primitive ${name} val -> val\n`).join("");
const primitives = [...standardSignatures().keys()];

const accepted: [name: string, input: string, line: string][] = [
  ["a short version", `version 8\n${data("")}`, "version 8.0.0"],
  ["Inform 10.2's declarations", declarations(primitives) + data(""), "version 8.0.0"],
  ["Inform 10.1's", declarations(primitives.filter((name) => !name.includes("6"))) + data(""), "version 2.0.0"],
  ["a bare name", code("inv !printnumber\n\tx"), "val symbol:/main/Main/x"],
  ["a bare text", code('inv !print\n\t"a b"'), "val text:a b"],
  ["a name from an enclosing package", `${code("inv Other")}\n\tpackage Other _code`, "call /main/Other"],
  ["an indirect call of the wrong size", code("inv !indirect0v\n\tx\n\t1"), "primitive !indirect1v"],
  ["a custom opcode", code('inv @"S2:300"'), 'opcode @"S2:300"'],
  ["a cast from an unchecked type", code("cast  <- \n\tval 7"), "val number:7"],
  ["no-break spaces", code("inv\u00a0!quit"), "primitive !quit"],
  ["provenance", `origin @a "a.ni"\n${code("provenance @a 3\nnop\ninv !quit")}`, "primitive !quit"],
  ["an insert with its provenance", data('insert "x" "" "a.ni" 3'), "raw x"],
  ["a generic type as Inform writes it", data("typename t = unary-covint32"), "typename /main/t unary-cov - - []"],
  ["the smallest number", data("variable v = -2147483648"), "variable /main/v unchecked number:-2147483648"],
  ["names that objects inherit", data("constant __proto__ = 1\nvariable constructor = __proto__"), "/main/__proto__"],
];

for (const [name, input, line] of accepted) {
  test(`reads ${name}`, () => assert.ok(dump(input).some((each) => each.endsWith(line))));
}

const enumeration = "typename t = enum\ninstance (t) i\nproperty p\n";

const refused: [input: string, line: number, problem: string][] = [
  ["version 3.0.0", 1, "this is Inter 3.0.0, but Interplay reads only Inter 2.0.0 (Inform 10.1) and 8.0.0"],
  ["version two", 1, "'two' is not a version number"],
  ["packagetype _plain", 1, "there is no package called main"],
  ["package other _plain", 1, "the outermost package must be 'main _plain'"],
  ["package main", 1, "expected a package type, such as _plain or _code, but the line ends"],
  ["constant c = 1", 1, "'constant' cannot be used outside a package"],
  ["primitive !p void val -> val", 1, "expected a signature"],
  ["primitive p val -> val", 1, "expected a name that starts with '!'"],
  [`${data("constant a = 1")}\n    constant b = 2`, 3, "tabs and spaces are mixed"],
  ["package main _plain\n    constant a = 1\n  constant b = 2", 3, "lines up with none of the lines that enclose it"],
  [data("\u00a0constant a = 1"), 2, "the indentation contains U+00A0"],
  [data("constant a = 1\n\tconstant b = 2"), 3, "indented under something that takes no contents"],
  [data('pragma a "b"'), 2, "'pragma' cannot be used inside a package"],
  [data("constnat a = 1"), 2, "'constnat' is not an Inter instruction"],
  [data("constant a = 1\nvariable a = 2"), 3, "'a' is already declared in this package, on line 2"],
  [data("constant 1a = 1"), 2, "'1a' cannot be used as a name"],
  [data("constant a = b"), 2, "nothing declares 'b'"],
  [data("constant a = b\npackage p _plain\n\tconstant b = 1"), 2, "the one on line 4 is in another package"],
  [data("constant a = /main/a/b"), 2, "nothing declares '/main/a/b'"],
  [data("constant a = 1 2"), 2, "expected the end of the line, but found '2'"],
  [data("constant a ="), 2, "expected a value"],
  [data("constant a = 0b12"), 2, "'0b12' is not a decimal"],
  [data("constant a = 4294967296"), 2, "does not fit in 32 bits"],
  [data("typename t = int8\nconstant (t) a = 256"), 3, "256 is out of range for an int8"],
  [data('constant a = "open'), 2, "no closing quote"],
  [data('constant a = "\\q"'), 2, "'\\q' is not one of the escapes"],
  [data('constant a = x"1"'), 2, "'x' is not one of the prefixes"],
  [data('constant a = r"one"'), 2, "'one' is not a real number"],
  [data("constant a = { 1 2 }"), 2, "expected ',' or '}'"],
  [data("constant a = list of 3 things"), 2, "expected 'words' or 'bytes'"],
  [data("constant a = bounded struct{ 1 }"), 2, "only a list of words or bytes can be bounded"],
  [data("constant a = sum{ }"), 2, "the sum a cannot be empty"],
  [data("constant ^a = 1\nconstant b = ^a"), 3, "is metadata"],
  [data("constant (void) a = 1"), 2, "'void' cannot be used as a type"],
  [data("constant a = 1\nconstant (a) b = 1"), 3, "'a' is not a type"],
  [data("constant a = 1\ntypename t <= a"), 3, "a is not a type"],
  [data("typename a = b\ntypename b = a"), 2, "the type a is defined in terms of itself"],
  [data("typename a = b\ntypename b = b"), 2, "or a circle of them"],
  [data("typename a = int32\ntypename b <= a"), 3, "a is not an enumerated type, so it cannot have subtypes"],
  [data("typename a = int32\ninstance (a) b"), 3, "cannot have instances"],
  [data("instance b"), 2, "an instance needs a typename"],
  [data(`${enumeration}permission for p to have p`), 5, "cannot have properties"],
  [data(`${enumeration}permission for t to have i`), 5, "i is not a property"],
  [data(`${enumeration}permission t p`), 5, "expected 'for'"],
  [data(`${enumeration}propertyvalue p of i = 1\npropertyvalue p of i = 2`), 6, "p of i is given a second value"],
  [data("plug a ~~> b\nsocket b ~~> a"), 2, "wired in a circle"],
  [data("socket a ~~> /main/gone"), 2, "nothing declares '/main/gone'"],
  [data("inv !quit"), 2, "'inv' can be used only in a function"],
  [data("package F _code\n\tinv !quit"), 3, "'inv' must be inside the 'code' block of F"],
  [data("package F _code\n\tcode\n\tcode"), 4, "the function F has a second 'code' block"],
  [code("constant c = 1"), 5, "'constant' cannot be used inside the function Main"],
  [code("local y"), 5, "'local' must come directly under its function"],
  [code("inv !fly"), 5, "!fly is not a standard primitive"],
  [code("inv !return\ninv !quit"), 5, "in Main, !return takes 1 operand, but has 0"],
  [code("inv !store\n\tval x\n\tval 1"), 5, "operand 1 of !store must be a reference to storage, but is a value"],
  [code("inv Main\n\tinv !quit"), 5, "operand 1 of Main must be a value, but is a statement with no value"],
  [code("inv @copy\n\tcode"), 5, "@copy cannot take a code block"],
  [code("inv !pull\n\treference"), 6, "'reference' must have exactly one instruction"],
  [code("inv !pull\n\tref 5"), 6, "'ref' must name a variable"],
  [code("assembly stack"), 4, "'assembly' cannot stand directly under 'code'"],
  [code("inv @copy\n\tassembly heap"), 6, "expected one of store_to, stack"],
  [code("cast int32 <- text"), 5, "a cast must have exactly one value"],
  [code("inv !jump\n\tlab .gone"), 6, "this function has no label '.gone'"],
  [code("inv !jump\n\tlab x"), 6, "expected a label"],
  [code(".a\nval .a"), 6, "the label '.a' is not a value"],
  [code("\x1b[2Jwipe it"), 5, "is not an Inter instruction"],
];

for (const [input, line, problem] of refused) {
  test(`refuses: ${problem}`, () => {
    const error = refusal(input);
    assert.ok(error.problem.includes(problem), error.problem);
    assert.is(error.line, line);
    assert.not.ok(error.message.includes("\x1b"));
  });
}

test("reads nesting up to the limit, and no deeper", () => {
  const nested = (levels: number) =>
    code(Array.from({ length: levels - 3 }, (_, depth) => `${"\t".repeat(depth)}evaluation`).join("\n"));
  assert.is(dump(nested(MAX_INTER_DEPTH)).at(-1)?.indexOf("evaluation"), MAX_INTER_DEPTH - 1);
  assert.is(refusal(nested(MAX_INTER_DEPTH + 1)).code, "FILE_TOO_LARGE");
});

test.run();
