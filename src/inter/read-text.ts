// Reads textual Inter, both as Inform writes it and in the shorter handwritten style of the Inter manual.

import { TreeBuilder } from "./builder.js";
import { underlyingType } from "./check-declarations.js";
import { excerpt } from "./excerpt.js";
import { NOTHING } from "./package-node.js";
import { parseSignature, standardSignatures } from "./signatures.js";
import { type SourceLine, significantLines } from "./text-lines.js";
import { type Name, readWiring, type Scope, TextNames } from "./text-names.js";
import { LineScanner } from "./text-scanner.js";
import {
  type Resolver,
  readAnnotations,
  readExtendedValue,
  readType,
  readTypeMarker,
  readValue,
} from "./text-values.js";
import type { InterSymbol, InterTree, Package, TypeRef, Value } from "./tree.js";
import { ASSEMBLY_MARKERS, dialectOf } from "./versions.js";

/** Reads the rest of a line, after its keyword. */
type ConstructReader = (reader: TextReader, scanner: LineScanner, builder: TreeBuilder) => void;

const CONSTRUCTS = new Map<string, ConstructReader>(
  Object.entries({
    version(reader, scanner, builder) {
      builder.requireTopLevel("version");
      const written = scanner.word("a version number");
      if (!/^\d{1,9}(\.\d{1,9}){0,2}$/.test(written)) scanner.fail(`${excerpt(written)} is not a version number`);
      reader.version = dialectOf(`${written}.0.0`.split(".", 3).join("."), scanner.line.number).version;
    },
    pragma: (_, scanner, builder) => builder.pragma(scanner.word("a target"), scanner.text()),
    packagetype(_, scanner, builder) {
      builder.requireTopLevel("packagetype");
      readPackageType(scanner);
    },
    primitive(reader, scanner, builder) {
      const name = scanner.sees("!") ? scanner.word("a name") : scanner.expected("a name that starts with '!'");
      const signature = parseSignature(remainingWords(scanner).join(" "));
      builder.primitive(name, signature ?? scanner.fail("expected a signature such as 'ref val -> val'"));
      reader.declaredPrimitives.add(name);
    },
    origin: (reader, scanner) => reader.origins.set(scanner.word("a name"), scanner.text()),
    provenance(reader, scanner, builder) {
      const [origin, line] = remainingWords(scanner);
      builder.provenance(scanner.line.level, reader.origins.get(origin), Number(line) | 0);
    },
    nop: () => undefined,
    package: (reader) => reader.openPackage(),
    plug: (reader) => reader.connector(),
    socket: (reader) => reader.connector(),
    constant(reader, scanner, builder) {
      const { symbol, type } = reader.typedName();
      scanner.expect("=");
      const { form, bounded, values } = readExtendedValue(scanner, reader.resolve);
      builder.count(values.length);
      if (form === "direct") reader.requireFit(values[0], type);
      builder.constant({ kind: "constant", symbol, form, bounded, values });
    },
    variable(reader, scanner, builder) {
      const { symbol, type } = reader.typedName();
      scanner.expect("=");
      builder.declare({ kind: "variable", symbol, type, value: reader.requireFit(reader.value(), type) });
    },
    typename(reader, scanner, builder) {
      const { symbol } = reader.typedName();
      if (scanner.accept("<=")) return builder.typename(symbol, "enum", [], reader.use("a type"));
      scanner.expect("=");
      const { base, operands } = readType(scanner, reader.resolve);
      return builder.typename(symbol, base, operands);
    },
    instance(reader, scanner, builder) {
      const { symbol, type } = reader.typedName();
      if (typeof type === "string") return scanner.fail("an instance needs a typename, as in 'instance (city) Paris'");
      const value: Value = scanner.accept("=") ? reader.value() : { kind: "undefined" };
      return builder.declare({ kind: "instance", symbol, type, value });
    },
    property: (reader, _, builder) => builder.declare({ kind: "property", ...reader.typedName() }),
    permission(reader, scanner, builder) {
      scanner.expectWords("for");
      const owner = reader.use("a type or an instance");
      scanner.expectWords("to", "have");
      const property = reader.use("a property");
      builder.declare({
        kind: "permission",
        property,
        owner,
        storage: scanner.atEnd ? undefined : reader.use("a list"),
      });
    },
    propertyvalue(reader, scanner, builder) {
      const property = reader.use("a property");
      scanner.expectWords("of");
      const owner = reader.use("a type or an instance");
      scanner.expect("=");
      builder.declare({ kind: "propertyvalue", property, owner, value: reader.value() });
    },
    // After the source come the names that it replaces and, in Inter 8, where it came from.
    insert(_, scanner, builder) {
      builder.raw(scanner.text());
      while (scanner.sees('"')) scanner.text();
      remainingWords(scanner);
    },
    // Before the source come the directive's kind and, in Inter 8, its annotation and namespace.
    splat(_, scanner, builder) {
      scanner.optionalWord();
      let text = scanner.text();
      while (scanner.sees('"')) text = scanner.text();
      builder.raw(text);
    },
    local: (reader, _, builder) => builder.local(reader.typedName().symbol),
    lab(reader, scanner, builder) {
      if (!scanner.sees(".")) scanner.expected("a label, which starts with '.'");
      builder.leaf({ kind: "lab", symbol: reader.use("a label") });
    },
    val: (reader, _, builder) => builder.leaf({ kind: "val", value: reader.typedValue() }),
    ref(reader, scanner, builder) {
      const value = reader.typedValue();
      if (value.kind !== "symbol") scanner.fail("'ref' must name a variable");
      builder.leaf({ kind: "ref", value });
    },
    assembly(_, scanner, builder) {
      const marker = ASSEMBLY_MARKERS.find((each) => scanner.acceptWords(each));
      builder.leaf({ kind: "assembly", marker: marker ?? scanner.expected(`one of ${ASSEMBLY_MARKERS.join(", ")}`) });
    },
    inv(reader, scanner, builder) {
      const children = NOTHING;
      if (scanner.sees("!")) builder.branch({ kind: "primitive", name: scanner.run(), children });
      else if (scanner.sees("@")) builder.branch({ kind: "opcode", name: scanner.run(), children });
      else builder.branch({ kind: "call", target: reader.use("something to invoke"), children });
    },
    code: (_reader, _scanner, builder) => builder.group("code"),
    evaluation: (_reader, _scanner, builder) => builder.group("evaluation"),
    reference: (_reader, _scanner, builder) => builder.group("reference"),
    // Inform leaves out a type that is unchecked.
    cast(reader, scanner, builder) {
      if (!scanner.sees("<-")) readType(scanner, reader.resolve);
      scanner.expect("<-");
      if (!scanner.atEnd) readType(scanner, reader.resolve);
      builder.cast();
    },
  } satisfies Record<string, ConstructReader>),
);

/** Inter takes no position on signs, so each small type holds both its signed and its unsigned range. */
const NUMBER_RANGES = new Map([
  ["int2", [0, 1]],
  ["int8", [-0x80, 0xff]],
  ["int16", [-0x8000, 0xffff]],
]);

/** Whether the first line that is not a comment starts with one of Inter's keywords. */
export function isTextualInter(source: string): boolean {
  const firstWord = /^[ \t]*([^\s#]\S*)/m.exec(source)?.[1];
  return firstWord !== undefined && CONSTRUCTS.has(firstWord);
}

export function readTextualInter(source: string): InterTree {
  return new TextReader([...significantLines(source)]).read();
}

function readPackageType(scanner: LineScanner): string {
  return scanner.sees("_") ? scanner.word("a type") : scanner.expected("a package type, such as _plain or _code");
}

function remainingWords(scanner: LineScanner): string[] {
  const words: string[] = [];
  while (!scanner.atEnd) words.push(scanner.run());
  return words;
}

class TextReader {
  version: string | undefined;
  readonly declaredPrimitives = new Set<string>();
  /** The names of source files. */
  readonly origins = new Map<string, string>();
  private readonly builder = new TreeBuilder();
  private readonly names: TextNames;
  private readonly enclosing: { scope: Scope; package: Package | undefined }[];
  private readonly rangeChecks: { value: number; type: TypeRef; scanner: LineScanner }[] = [];
  private scanner!: LineScanner;
  /** What the current line declares, which is what its annotations describe. */
  private declared: Name | undefined;

  constructor(private readonly lines: readonly SourceLine[]) {
    this.names = new TextNames(lines);
    this.enclosing = [{ scope: this.names.root, package: undefined }];
  }

  readonly resolve: Resolver = (text) =>
    this.names.find(text, this.enclosing[this.enclosing.length - 1].scope, this.scanner);

  read(): InterTree {
    for (const line of this.lines) this.readLine(line);
    const tree = this.builder.finish(this.version ?? this.inferVersion());
    for (const { value, type, scanner } of this.rangeChecks) {
      const base = typeof type === "string" ? type : (underlyingType(type)?.base ?? "");
      const range = NUMBER_RANGES.get(base);
      if (range && (value < range[0] || value > range[1])) scanner.fail(`${value} is out of range for an ${base}`);
    }
    return tree;
  }

  use(what: string): InterSymbol {
    return this.resolve(this.scanner.word(what)).symbol;
  }

  value(): Value {
    return readValue(this.scanner, this.resolve);
  }

  typedValue(): Value {
    readTypeMarker(this.scanner, this.resolve);
    return this.value();
  }

  typedName(): { symbol: InterSymbol; type: TypeRef } {
    const type = readTypeMarker(this.scanner, this.resolve);
    this.scanner.word("a name");
    this.declared = this.names.declaredAt(this.scanner.line);
    return { symbol: this.declared.symbol, type };
  }

  /** The check waits for the end, when every typename has its definition. */
  requireFit(value: Value, type: TypeRef): Value {
    if (value.kind === "number") this.rangeChecks.push({ value: value.value, type, scanner: this.scanner });
    return value;
  }

  openPackage(): void {
    const opened = this.builder.package(this.typedName().symbol, readPackageType(this.scanner));
    this.enclosing.push({ scope: this.declared?.inner as Scope, package: opened });
  }

  connector(): void {
    this.typedName();
    const { symbol } = this.declared as Name;
    symbol.owner = this.enclosing[this.enclosing.length - 1].package;
    if (readWiring(this.scanner) !== undefined) this.resolve(symbol.name);
  }

  private readLine(line: SourceLine): void {
    const { builder, enclosing } = this;
    const scanner = new LineScanner(line);
    this.scanner = scanner;
    this.declared = undefined;
    builder.line = line.number;
    builder.moveTo(line.level);
    while (enclosing.length > line.level + 1) enclosing.pop();
    const keyword = scanner.optionalWord();
    const construct = CONSTRUCTS.get(keyword);
    if (construct) construct(this, scanner, builder);
    else if (keyword[0] === ".") this.label();
    else this.bareValue(keyword);
    this.annotate();
    if (!scanner.atEnd) scanner.expected("the end of the line");
  }

  private label(): void {
    this.declared = this.names.declaredAt(this.scanner.line);
    this.builder.label(this.declared.symbol);
  }

  /** The manual sometimes writes an operand without its `val`. */
  private bareValue(word: string): void {
    const { scanner, builder } = this;
    const isValue = builder.expectsOperand && (scanner.touchesText || scanner.atEnd);
    if (!isValue) scanner.fail(`${excerpt(word || scanner.line.text)} is not an Inter instruction`);
    scanner.rewind();
    builder.leaf({ kind: "val", value: this.value() });
  }

  private annotate(): void {
    if (this.declared && this.scanner.sees("__")) this.declared.symbol.annotations = readAnnotations(this.scanner);
  }

  /** Inform writes no version line, but declares every primitive it knows, and Inter 8 added the !indirect6 pair. */
  private inferVersion(): string | undefined {
    const missing = [...standardSignatures().keys()].filter((name) => !this.declaredPrimitives.has(name));
    if (missing.length === 0) return "8.0.0";
    return missing.every((name) => name.startsWith("!indirect6")) ? "2.0.0" : undefined;
  }
}
