// The tables at the start of binary Inter: annotations, texts, symbols, and the wiring from one symbol to another.
// Most texts are comments and most symbols only point elsewhere, so this notes where each is and decodes on demand.

import { type BinaryCursor, damaged } from "./binary-cursor.js";
import { type DraftSymbol, newSymbol } from "./builder.js";
import { checkCount } from "./limits.js";
import type { Package } from "./tree.js";
import { FIRST_SYMBOL_ID } from "./versions.js";

const Resource = { text: 1, symbols: 2, nodeList: 3, package: 4 } as const;
const AnnotationType = { flag: 1, integer: 2, text: 3 } as const;
const PLUG = 1;
const SHORTEST_SYMBOL_BYTES = 5;
const CARET = 0x5e;
const UNWIRED = -1;
/** The word that opens a symbol's annotations has a count in its low bits, and one bit for each flag above them. */
const ANNOTATION_COUNT_BITS = 5;
const ANNOTATION_COUNT_MASK = (1 << ANNOTATION_COUNT_BITS) - 1;

/** One package's symbols: a run of the file's symbols, in order of their IDs. */
export interface SymbolsTable {
  readonly start: number;
  readonly end: number;
  package: Package | undefined;
  /** Where the reader noted the package's latest metadata, or 0. */
  lastMetadata: number;
}

export class BinaryResources {
  /** The table of the names outside `main`. */
  readonly globals: SymbolsTable;
  /** Two numbers for each package that the file lists: its ID and its parent's. */
  readonly packages: number[] = [];
  symbolCount = 0;
  private readonly annotationForms = new Map<number, { name: string; type: number }>();
  /** By resource ID: a text's position in the file, or the negated number of a table, counting from 1. */
  private places = new Int32Array(0);
  private readonly tables: SymbolsTable[] = [];
  /** These four are indexed by a symbol's place in the file. */
  private readonly symbolIndexes: Int32Array;
  private readonly namePositions: Int32Array;
  private readonly wiring: Int32Array;
  private readonly symbols: (DraftSymbol | undefined)[];

  constructor(private readonly cursor: BinaryCursor) {
    const mostSymbols = Math.ceil(cursor.remaining / SHORTEST_SYMBOL_BYTES);
    this.symbolIndexes = new Int32Array(mostSymbols);
    this.namePositions = new Int32Array(mostSymbols);
    this.readAnnotationForms();
    this.readResources();
    this.globals = this.tables[0] ?? damaged("it has no symbols");
    this.symbols = new Array(this.symbolCount);
    this.wiring = new Int32Array(this.symbolCount).fill(UNWIRED);
    this.readWiring();
  }

  text(id: number): string {
    const place = this.places[id];
    return place > 0 ? this.cursor.textAt(place) : damaged(`text ${id} is missing`);
  }

  table(id: number): SymbolsTable {
    const place = this.places[id];
    return place < 0 ? this.tables[-place - 1] : damaged(`symbols table ${id} is missing`);
  }

  /** The symbol that a use of this ID means, at the far end of any wiring. */
  use(table: SymbolsTable, id: number): DraftSymbol {
    const index = this.follow(table, id);
    if (this.namesMetadata(index)) damaged("it uses metadata as a value");
    return this.symbolAt(index);
  }

  /** That symbol's place in the file. */
  follow(table: SymbolsTable, id: number): number {
    const { wiring } = this;
    const first = this.find(table, id);
    let last = first;
    for (let steps = 0; wiring[last] !== UNWIRED; steps++) {
      if (steps > wiring.length) damaged("some symbols are wired in a circle");
      last = wiring[last];
    }
    // Shortening the chain keeps the whole reading linear, however long the chains are.
    for (let at = first; at !== last; ) {
      const next = wiring[at];
      wiring[at] = last;
      at = next;
    }
    return last;
  }

  isMetadata(table: SymbolsTable, id: number): boolean {
    return this.namesMetadata(this.find(table, id));
  }

  /** The symbol that a construct is about to define, with its annotations. */
  define(table: SymbolsTable, id: number): DraftSymbol {
    const index = this.find(table, id);
    const symbol = this.symbolAt(index);
    const { cursor } = this;
    const resume = cursor.position;
    cursor.position = this.namePositions[index];
    cursor.skipText();
    const summary = cursor.word();
    if (summary !== 0) symbol.annotations = this.readAnnotations(summary);
    cursor.position = resume;
    return symbol;
  }

  /** Gives the symbols that were used but never defined, such as loose plugs, the package that holds them. */
  adoptUndefinedSymbols(): void {
    for (const table of this.tables) {
      for (let index = table.start; index < table.end; index++) {
        const symbol = this.symbols[index];
        if (symbol && !symbol.definition) symbol.owner = table.package;
      }
    }
  }

  /** Looks at the byte after the name's length, which takes one byte for any name that Inform gives to metadata. */
  private namesMetadata(index: number): boolean {
    const { bytes } = this.cursor;
    const position = this.namePositions[index];
    return bytes[position] > 0 && bytes[position] < 0x80 && bytes[position + 1] === CARET;
  }

  private symbolAt(index: number): DraftSymbol {
    this.symbols[index] ??= newSymbol(this.cursor.textAt(this.namePositions[index]));
    return this.symbols[index];
  }

  private find({ start, end }: SymbolsTable, id: number): number {
    const { symbolIndexes } = this;
    const wanted = (id - FIRST_SYMBOL_ID) | 0;
    // IDs have gaps only where a symbol was deleted, so the first guess is nearly always right.
    let low = start;
    let high = Math.min(start + wanted, end - 1);
    for (let guess = high; low <= high; guess = (low + high) >> 1) {
      if (symbolIndexes[guess] === wanted) return guess;
      if (symbolIndexes[guess] < wanted) low = guess + 1;
      else high = guess - 1;
    }
    return damaged("it uses a symbol that is not in its tables");
  }

  private readAnnotationForms(): void {
    const { cursor } = this;
    cursor.section = "list of annotations";
    for (let id = cursor.word(); id !== 0; id = cursor.word()) {
      this.annotationForms.set(id, { name: cursor.text(), type: cursor.word() });
    }
  }

  private readAnnotations(summary: number): Map<string, string | number | true> {
    const annotations = new Map<string, string | number | true>();
    const formOf = (id: number) => this.annotationForms.get(id) ?? damaged(`annotation ${id} is not declared`);
    for (let id = 0, flags = summary >>> ANNOTATION_COUNT_BITS; flags !== 0; id++, flags >>>= 1) {
      if (flags & 1) annotations.set(formOf(id).name, true);
    }
    for (let left = summary & ANNOTATION_COUNT_MASK; left > 0; left--) {
      const { name, type } = formOf(this.cursor.word());
      const value = this.cursor.word();
      annotations.set(name, type === AnnotationType.text ? this.text(value) : value);
    }
    return annotations;
  }

  private readResources(): void {
    const { cursor } = this;
    cursor.section = "texts and symbols";
    const count = cursor.count();
    checkCount(count, "texts, tables and packages");
    this.places = new Int32Array(cursor.count());
    // One long skip would leave V8 with code for just that loop, which it would enter and abandon in every later skip.
    for (let left = count; left > 0; left--) cursor.word();
    for (let left = count; left > 0; left--) this.readResource();
  }

  private readResource(): void {
    const { cursor, places } = this;
    const id = cursor.word();
    if (places[id] !== 0) damaged(`resource ${id} is out of range or repeated`);
    const type = cursor.word();
    if (type === Resource.text) {
      places[id] = cursor.position;
      cursor.skipText();
    } else if (type === Resource.symbols) {
      places[id] = -this.tables.push(this.readSymbols());
    } else if (type === Resource.package) {
      this.packages.push(id, cursor.word());
      // Its flags, table and name, all of which the package's own construct repeats.
      cursor.skipWords(2);
      cursor.skipText();
    } else if (type !== Resource.nodeList) {
      damaged(`resource ${id} is of an unknown type`);
    }
  }

  private readSymbols(): SymbolsTable {
    const { cursor, symbolIndexes, namePositions } = this;
    const start = this.symbolCount;
    let previous = -1;
    for (let id = cursor.word(); id !== 0; id = cursor.word()) {
      const index = (id - FIRST_SYMBOL_ID) | 0;
      if (index <= previous) damaged("a symbols table is out of order");
      previous = index;
      const type = cursor.word();
      cursor.word();
      symbolIndexes[this.symbolCount] = index;
      namePositions[this.symbolCount++] = cursor.position;
      cursor.skipText();
      cursor.skipWords(2 * (cursor.word() & ANNOTATION_COUNT_MASK));
      if (type === PLUG) cursor.skipText();
    }
    return { start, end: this.symbolCount, package: undefined, lastMetadata: 0 };
  }

  private readWiring(): void {
    const { cursor } = this;
    cursor.section = "wiring";
    for (let tableId = cursor.word(); tableId !== 0; tableId = cursor.word()) this.readWiringFrom(this.table(tableId));
  }

  private readWiringFrom(table: SymbolsTable): void {
    const { cursor } = this;
    for (let id = cursor.word(); id !== 0; id = cursor.word()) {
      this.wiring[this.find(table, id)] = this.find(this.table(cursor.word()), cursor.word());
    }
  }
}
