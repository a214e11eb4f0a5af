// Reads binary Inter: a header, the resources, and then one frame of words for each construct.

import { BinaryCursor, cutShort, damaged } from "./binary-cursor.js";
import { BinaryResources, type SymbolsTable } from "./binary-resources.js";
import { type Branch, type DraftSymbol, TreeBuilder } from "./builder.js";
import { NOTHING, type PackageNode } from "./package-node.js";
import { CATEGORIES } from "./signatures.js";
import type { Constant, Instruction, InterTree, TypeRef, Value } from "./tree.js";
import {
  ASSEMBLY_MARKERS,
  CONSTANT_FORMATS,
  type Dialect,
  dialectOf,
  FIRST_SYMBOL_ID,
  FIRST_VALUE_CODE,
  VALUE_KINDS,
} from "./versions.js";

const MAGIC = "intr\0\0\0\0";
const HEADER_BYTES = 20;
/** A frame's length counts its package, construct and level as well as its fields. */
const FRAME_OVERHEAD = 3;
const SMALL_NUMBERS = 256;
const Invocation = { primitive: 1, function: 2, opcode: 3 } as const;

/** True also of a file that ends within the magic number, so that it is reported as cut short. */
export function isBinaryInter(bytes: Uint8Array): boolean {
  return bytes.length >= 4 && MAGIC.startsWith(String.fromCharCode(...bytes.subarray(0, MAGIC.length)));
}

export function readBinaryInter(bytes: Uint8Array): InterTree {
  if (bytes.length < HEADER_BYTES) cutShort("in the middle of its header");
  const header = new DataView(bytes.buffer, bytes.byteOffset, HEADER_BYTES);
  const dialect = dialectOf([8, 12, 16].map((offset) => header.getUint32(offset)).join("."));
  return new FrameReader(new BinaryCursor(bytes, HEADER_BYTES), dialect).read();
}

/** Reads the fields of one frame. Any that it leaves unread are skipped. */
type ConstructReader = (frame: FrameReader, builder: TreeBuilder) => void;

const CONSTRUCTS: Readonly<Record<string, ConstructReader>> = {
  pragma: (frame, builder) => builder.pragma(frame.text(), frame.text()),
  primitive(frame, builder) {
    const { name } = frame.define();
    frame.field();
    const categories = frame.rest(() => CATEGORIES[frame.field()] ?? damaged(`${name} has a bad signature`));
    const gives = categories.pop() ?? damaged(`${name} has no signature`);
    builder.primitive(name, { takes: categories, gives });
  },
  package: (frame) => frame.openPackage(),
  constant: (frame) => frame.constantOrMetadata(),
  variable: (frame, builder) =>
    builder.declare({ kind: "variable", symbol: frame.define(), type: frame.type(), value: frame.value() }),
  typename(frame, builder) {
    const symbol = frame.define();
    frame.skip(2);
    const supertype = frame.optionalUse();
    frame.skip(2);
    const base = frame.typeKeyword(frame.field());
    const operands = frame.rest(() => frame.type());
    builder.typename(symbol, base, operands, supertype);
  },
  instance: (frame, builder) =>
    builder.declare({ kind: "instance", symbol: frame.define(), type: frame.use(), value: frame.value() }),
  property: (frame, builder) => builder.declare({ kind: "property", symbol: frame.define(), type: frame.type() }),
  permission: (frame, builder) =>
    builder.declare({ kind: "permission", property: frame.use(), owner: frame.use(), storage: frame.optionalUse() }),
  propertyvalue: (frame, builder) =>
    builder.declare({ kind: "propertyvalue", property: frame.use(), owner: frame.use(), value: frame.value() }),
  insert: (frame, builder) => builder.raw(frame.text()),
  splat: (frame, builder) => builder.raw(frame.text()),
  local: (frame, builder) => builder.local(frame.define()),
  label: (frame, builder) => builder.label(frame.define()),
  lab: (frame, builder) => builder.leaf({ kind: "lab", symbol: frame.use() }),
  val: (frame, builder) => builder.leaf(frame.val()),
  ref: (frame, builder) => builder.leaf({ kind: "ref", value: frame.typedValue() }),
  assembly(frame, builder) {
    const marker = ASSEMBLY_MARKERS[frame.field() - 1] ?? damaged("it has an unknown assembly marker");
    builder.leaf({ kind: "assembly", marker });
  },
  inv: (frame, builder) => builder.branch(frame.invocation()),
  code: (_, builder) => builder.group("code"),
  evaluation: (_, builder) => builder.group("evaluation"),
  reference: (_, builder) => builder.group("reference"),
  cast: (_, builder) => builder.cast(),
};

class FrameReader {
  private readonly builder = new TreeBuilder();
  private readonly resources: BinaryResources;
  /** The symbols tables of the open packages, by the level of their contents. */
  private readonly scopes: SymbolsTable[];
  private scope: SymbolsTable;
  private fieldsLeft = 0;
  /** The names of source files, by the IDs of their symbols. */
  private readonly origins = new Map<number, string>();
  private readonly packagesRead = new Set<number>();
  /** Three numbers for each piece of metadata: where its fields are, how many, and its package's previous piece. */
  private readonly metadata: number[] = [];
  /** Most operands are small numbers or names used before, and one node can serve for all the uses of each. */
  private readonly sharedVals: (Instruction | undefined)[];

  constructor(
    private readonly cursor: BinaryCursor,
    private readonly dialect: Dialect,
  ) {
    this.resources = new BinaryResources(cursor);
    this.sharedVals = new Array(SMALL_NUMBERS + this.resources.symbolCount);
    this.scope = this.resources.globals;
    this.scopes = [this.scope];
  }

  read(): InterTree {
    const { cursor, resources, dialect } = this;
    const readers = dialect.constructs.map((keyword): ConstructReader | undefined => CONSTRUCTS[keyword]);
    cursor.section = "instructions";
    while (cursor.remaining > 0) this.readFrame(readers);
    if (this.lacksPackages()) cutShort("before the last of its packages");
    resources.adoptUndefinedSymbols();
    return this.builder.finish(dialect.version);
  }

  field(): number {
    if (--this.fieldsLeft < 0) damaged("an instruction is too short");
    return this.cursor.word();
  }

  skip(count: number): void {
    for (let left = count; left > 0; left--) this.field();
  }

  rest<T>(read: () => T): T[] {
    this.builder.count(this.fieldsLeft >> 1);
    const items: T[] = [];
    while (this.fieldsLeft > 0) items.push(read());
    return items;
  }

  text(): string {
    return this.resources.text(this.field());
  }

  define(): DraftSymbol {
    return this.resources.define(this.scope, this.field());
  }

  use(id = this.field()): DraftSymbol {
    return this.resources.use(this.scope, id);
  }

  optionalUse(): DraftSymbol | undefined {
    const id = this.field();
    return id === 0 ? undefined : this.use(id);
  }

  typeKeyword(code: number): string {
    return this.dialect.types[code] || damaged("it has an unknown type constructor");
  }

  type(): TypeRef {
    const id = this.field();
    return id >= FIRST_SYMBOL_ID ? this.use(id) : this.dialect.types[id] || "unchecked";
  }

  value(kind = this.valueKind(), content = this.field()): Value {
    if (kind === "number") return { kind, value: content };
    if (kind === "symbol") return { kind, symbol: this.use(content) };
    return kind === "undefined" ? { kind } : { kind, text: this.resources.text(content) };
  }

  typedValue(): Value {
    this.field();
    return this.value();
  }

  val(): Instruction {
    this.field();
    const kind = this.valueKind();
    const content = this.field();
    const isSmall = kind === "number" && content >= 0 && content < SMALL_NUMBERS;
    if (!isSmall && kind !== "symbol") return { kind: "val", value: this.value(kind, content) };
    const key = isSmall ? content : SMALL_NUMBERS + this.resources.follow(this.scope, content);
    this.sharedVals[key] ??= { kind: "val", value: this.value(kind, content) };
    return this.sharedVals[key];
  }

  constantOrMetadata(): void {
    const { builder, metadata, scope, fieldsLeft } = this;
    const { position } = this.cursor;
    const id = this.field();
    if (this.resources.isMetadata(scope, id)) {
      const owner = builder.dataPackage("constant");
      scope.lastMetadata = metadata.push(position, fieldsLeft, scope.lastMetadata);
      owner.loadMetadata ??= this.metadataLoader(scope, owner);
    } else {
      builder.constant(this.constant(id));
    }
  }

  invocation(): Branch {
    const children = NOTHING;
    const method = this.field();
    if (method === Invocation.primitive) return { kind: "primitive", name: this.globalName(), children };
    if (method === Invocation.function) return { kind: "call", target: this.use(), children };
    if (method === Invocation.opcode) return { kind: "opcode", name: this.text(), children };
    return damaged("it has an invocation of an unknown kind");
  }

  openPackage(): void {
    const symbol = this.define();
    this.field();
    const type = this.globalName();
    const table = this.resources.table(this.field());
    if (table.package || table === this.resources.globals) damaged("two packages share a symbols table");
    table.package = this.builder.package(symbol, type);
    this.scopes.push(table);
    this.packagesRead.add(this.field());
  }

  // Nothing marks the end of the frames, but a file cut between two of them lacks packages that it listed.
  // So does a whole file in which a function was replaced, but then the missing package has lost its parent.
  private lacksPackages(): boolean {
    const { packages } = this.resources;
    for (let at = 0; at < packages.length; at += 2) {
      if (!this.packagesRead.has(packages[at]) && this.packagesRead.has(packages[at + 1])) return true;
    }
    return this.packagesRead.size === 0;
  }

  private valueKind(): Value["kind"] {
    return VALUE_KINDS[this.field() - FIRST_VALUE_CODE] ?? damaged("it has a value of an unknown kind");
  }

  private constant(id: number): Constant {
    const symbol = this.resources.define(this.scope, id);
    this.field();
    const format = CONSTANT_FORMATS[this.field()] ?? damaged(`the constant ${symbol.name} has an unknown format`);
    const values = this.fieldsLeft === 2 ? [this.value()] : this.rest(() => this.value());
    return { kind: "constant", symbol, form: format[0], bounded: format[1], values };
  }

  private metadataLoader(table: SymbolsTable, owner: PackageNode): () => void {
    return () => {
      const { metadata } = this;
      const ends: number[] = [];
      for (let end = table.lastMetadata; end > 0; end = metadata[end - 1]) ends.push(end);
      this.scope = table;
      for (const end of ends.reverse()) {
        this.cursor.position = metadata[end - 3];
        this.fieldsLeft = metadata[end - 2];
        this.builder.constant(this.constant(this.field()), owner);
      }
    };
  }

  private globalName(): string {
    return this.resources.use(this.resources.globals, this.field()).name;
  }

  /** These stand outside the tree's shape, like comments. */
  private noteSource(keyword: string, level: number): void {
    if (keyword === "origin") this.origins.set(this.field(), this.text());
    else if (keyword === "provenance") this.builder.provenance(level, this.origins.get(this.field()), this.field());
  }

  private readFrame(readers: readonly (ConstructReader | undefined)[]): void {
    const { cursor, scopes } = this;
    this.fieldsLeft = cursor.count() - FRAME_OVERHEAD;
    cursor.word();
    const construct = cursor.word();
    const level = cursor.word();
    if (this.fieldsLeft < 0 || construct <= 0 || construct >= readers.length || level < 0) {
      damaged("it has an instruction of an unknown kind");
    }
    const reader = readers[construct];
    if (reader) {
      this.builder.moveTo(level);
      while (scopes.length > level + 1) scopes.pop();
      this.scope = scopes[scopes.length - 1];
      reader(this, this.builder);
    } else if (this.fieldsLeft === 2) {
      this.noteSource(this.dialect.constructs[construct], level);
    }
    if (this.fieldsLeft > 0) cursor.skipWords(this.fieldsLeft);
  }
}
