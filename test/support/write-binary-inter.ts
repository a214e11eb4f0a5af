// Writes a tree as binary Inter, so that tests need no Inform. Like Inform's, the result reaches other packages'
// symbols through wiring, and has comments, casts, and deleted symbols and packages for a reader to pass over.

import { standardSignatures } from "../../src/inter/signatures.js";
import type {
  Declaration,
  Instruction,
  InterSymbol,
  InterTree,
  Package,
  TypeRef,
  Value,
} from "../../src/inter/tree.js";
import {
  ASSEMBLY_MARKERS,
  CONSTANT_FORMATS,
  type Dialect,
  dialectOf,
  FIRST_SYMBOL_ID,
  FIRST_VALUE_CODE,
  VALUE_KINDS,
} from "../../src/inter/versions.js";

/** A binary Inter file before compression, in parts that a test can damage. */
export interface InterWords {
  version: string;
  annotations: number[];
  resources: number[];
  wiring: number[];
  /** Each is a package ID, a construct code, a level and the fields. */
  frames: number[][];
}

export function writeBinaryInter(tree: InterTree, version = "2.0.0"): Uint8Array {
  return compressInter(interWords(tree, version));
}

export function interWords(tree: InterTree, version = "2.0.0"): InterWords {
  return new WordWriter(dialectOf(version)).write(tree);
}

export function compressInter({ version, annotations, resources, wiring, frames }: InterWords): Uint8Array {
  const bytes = [0x696e7472, 0, ...version.split(".").map(Number)].flatMap(bigEndian);
  for (const part of [annotations, resources, wiring, ...frames.map((frame) => [frame.length, ...frame])]) {
    for (const word of part) bytes.push(...compressWord(word >>> 0));
  }
  return Uint8Array.from(bytes);
}

function bigEndian(word: number): number[] {
  return [word >>> 24, (word >> 16) & 0xff, (word >> 8) & 0xff, word & 0xff];
}

function compressWord(word: number): number[] {
  if (word < 0x80) return [word];
  if (word < 0x4000) return bigEndian(word | 0x8000).slice(2);
  if (word < 0x200000) return bigEndian(word | 0xc00000).slice(1);
  if (word >= FIRST_SYMBOL_ID && word < FIRST_SYMBOL_ID + 0x1f) return [0xe0 + word - FIRST_SYMBOL_ID];
  return [0xff, ...bigEndian(word)];
}

function textWords(text: string): number[] {
  const codes = Array.from(text, (character) => character.codePointAt(0) as number);
  return [codes.length, ...codes];
}

interface Table {
  readonly id: number;
  readonly packageId: number;
  /** The table's resource, which grows as symbols are added. */
  readonly words: number[];
  readonly ids: Map<InterSymbol | string, number>;
}

const ANNOTATION_TYPES: Record<string, number> = { boolean: 1, number: 2, string: 3 };
const DELETED_EVERY = 7;

class WordWriter {
  private readonly resources: number[][] = [];
  private readonly tables = new Map<Package | undefined, Table>();
  private readonly annotationForms = new Map([["__unused", { id: 1, type: 1 }]]);
  private readonly wiring: number[] = [];
  private readonly frames: number[][] = [];
  private readonly declaredPrimitives = new Set<string>();
  private readonly topFrames: number[][] = [];
  private current: Package | undefined;

  constructor(private readonly dialect: Dialect) {}

  write(tree: InterTree): InterWords {
    this.table(undefined);
    this.resources.push([4, 0, 0, 0, ...textWords("Replaced")]);
    for (const { target, text } of tree.pragmas) this.frame("pragma", 0, this.text(target), this.text(text));
    this.declaration(tree.main, 0);
    for (const { words } of this.tables.values()) words.push(0);
    const ids = this.resources.map((_, index) => index + 1);
    return {
      version: this.dialect.version,
      annotations: [...[...this.annotationForms].flatMap(([name, { id, type }]) => [id, ...textWords(name), type]), 0],
      resources: [ids.length, ids.length + 1, ...ids, ...this.resources.flatMap((words, at) => [at + 1, ...words])],
      wiring: [...this.wiring, 0],
      frames: [...this.topFrames, ...this.frames],
    };
  }

  private text(text: string): number {
    return this.resources.push([1, ...textWords(text)]);
  }

  private nodeList(): number {
    return this.resources.push([3]);
  }

  private table(owner: Package | undefined): Table {
    let table = this.tables.get(owner);
    if (!table) {
      const parentId = owner ? this.table(owner.parent).packageId : 0;
      const words = [2];
      const id = this.resources.push(words);
      const packageId = this.resources.push([4, parentId, 0, id, ...textWords(owner?.name ?? "")]);
      table = { id, packageId, words, ids: new Map() };
      this.tables.set(owner, table);
    }
    return table;
  }

  private enter(table: Table, key: InterSymbol | string, describe: () => number[]): number {
    let id = table.ids.get(key);
    if (id === undefined) {
      id = FIRST_SYMBOL_ID + table.ids.size + Math.floor(table.ids.size / DELETED_EVERY);
      table.ids.set(key, id);
      table.words.push(id, ...describe());
    }
    return id;
  }

  private global(name: string): number {
    return this.enter(this.table(undefined), name, () => [0, 0, ...textWords(name), 0]);
  }

  private symbol(symbol: InterSymbol): number {
    const home = this.table(symbol.owner);
    const name = textWords(symbol.name);
    const homeId = this.enter(home, symbol, () =>
      symbol.definition ? [0, 0, ...name, ...this.annotations(symbol)] : [1, 0, ...name, 0, ...name],
    );
    const here = this.table(this.current);
    const isNew = !here.ids.has(symbol);
    const id = this.enter(here, symbol, () => [0, 0, ...name, 0]);
    if (isNew) this.wiring.push(here.id, id, home.id, homeId, 0);
    return id;
  }

  private annotations({ annotations }: InterSymbol): number[] {
    let flags = 0;
    const pairs: number[] = [];
    for (const [name, value] of annotations) {
      const form = this.annotationForms.get(name) ?? {
        id: this.annotationForms.size + 1,
        type: ANNOTATION_TYPES[typeof value],
      };
      this.annotationForms.set(name, form);
      if (value === true) flags |= 1 << form.id;
      else pairs.push(form.id, typeof value === "string" ? this.text(value) : value);
    }
    return [flags * 0x20 + pairs.length / 2, ...pairs];
  }

  private type(type: TypeRef): number {
    return typeof type === "string" ? this.dialect.types.indexOf(type) : this.symbol(type);
  }

  private value(value: Value): number[] {
    const code = FIRST_VALUE_CODE + VALUE_KINDS.indexOf(value.kind);
    if (value.kind === "number") return [code, value.value];
    if (value.kind === "symbol") return [code, this.symbol(value.symbol)];
    return [code, value.kind === "undefined" ? 0 : this.text(value.text)];
  }

  private frame(keyword: string, level: number, ...fields: number[]): void {
    this.frames.push([this.table(this.current).packageId, this.dialect.constructs.indexOf(keyword), level, ...fields]);
  }

  private declaration(node: Declaration, level: number): void {
    if (node.kind === "package") this.package(node, level);
    else this.frame(node.kind === "raw" ? "insert" : node.kind, level, ...this.declarationFields(node));
  }

  private declarationFields(node: Exclude<Declaration, Package>): number[] {
    if (node.kind === "raw") return [this.text(node.text), this.text("")];
    if (node.kind === "permission" || node.kind === "propertyvalue") {
      const rest = node.kind === "permission" ? [node.storage ? this.symbol(node.storage) : 0] : this.value(node.value);
      return [this.symbol(node.property), this.symbol(node.owner), ...rest];
    }
    const id = this.symbol(node.symbol);
    switch (node.kind) {
      case "constant": {
        const format = CONSTANT_FORMATS.findIndex(([form, bounded]) => form === node.form && bounded === node.bounded);
        return [id, 1, format, ...node.values.flatMap((value) => this.value(value))];
      }
      case "variable":
        return [id, this.type(node.type), ...this.value(node.value)];
      case "instance":
        return [id, this.symbol(node.type), ...this.value(node.value), this.nodeList(), this.nodeList()];
      case "property":
        return [id, this.type(node.type), this.nodeList()];
      case "typename": {
        const definition = [node.base, ...(node.aliasOf ? [node.aliasOf] : node.operands)].map((t) => this.type(t));
        const supertype = node.supertype ? this.symbol(node.supertype) : 0;
        return [id, 0, 0, supertype, this.nodeList(), this.nodeList(), ...definition];
      }
    }
  }

  private package(node: Package, level: number): void {
    const { id, packageId } = this.table(node);
    this.frame("package", level, this.symbol(node.symbol), 1, this.global(node.type), id, packageId);
    this.current = node;
    this.frame("comment", level + 1, this.text(`about ${node.name}`));
    for (const part of [...node.metadata.values(), ...node.contents]) this.declaration(part, level + 1);
    for (const local of node.locals) this.frame("local", level + 1, this.symbol(local), 1);
    if (node.body) this.instruction(node.body, level + 1);
    this.current = node.parent;
  }

  private instruction(node: Instruction, level: number): void {
    if (node.kind === "val" && node.value.kind === "real") {
      this.frame("cast", level, this.type("real"), 1);
      this.frame("val", level + 1, 1, ...this.value(node.value));
      return;
    }
    const [keyword, ...fields] = this.instructionFields(node);
    this.frame(keyword, level, ...fields);
    if (node.kind === "code" && this.dialect.constructs.includes("provenance")) this.provenance(level + 1);
    if ("children" in node) for (const child of node.children) this.instruction(child, level + 1);
  }

  /** Inform writes one in every block, if only to say that the source is not known. */
  private provenance(level: number): void {
    const { file, line = 0 } = this.current?.firstStatement ?? {};
    const origin = file ? this.global(`@${file}`) : 0;
    if (file) this.topFrames.push([0, this.dialect.constructs.indexOf("origin"), 0, origin, this.text(file)]);
    this.frame("provenance", level, origin, line);
  }

  private instructionFields(node: Instruction): [string, ...number[]] {
    switch (node.kind) {
      case "primitive":
        return ["inv", 1, this.primitive(node.name, node.children.length)];
      case "call":
        return ["inv", 2, this.symbol(node.target)];
      case "opcode":
        return ["inv", 3, this.text(node.name)];
      case "val":
      case "ref":
        return [node.kind, 1, ...this.value(node.value)];
      case "label":
      case "lab":
        return [node.kind, this.symbol(node.symbol)];
      case "assembly":
        return [node.kind, ASSEMBLY_MARKERS.indexOf(node.marker) + 1];
      case "raw":
        return ["splat", this.text(node.text), 1];
      default:
        return [node.kind];
    }
  }

  /** The tree keeps no signatures, so a primitive that is not standard is declared to take values and give one. */
  private primitive(name: string, operands: number): number {
    const id = this.global(name);
    if (!this.declaredPrimitives.has(name) && !standardSignatures().has(name)) {
      this.topFrames.push([2, this.dialect.constructs.indexOf("primitive"), 0, id, 0, ...Array(operands + 1).fill(1)]);
    }
    this.declaredPrimitives.add(name);
    return id;
  }
}
