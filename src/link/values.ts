// Turns Inter's values into numbers, once a target has decided where everything is.

import { toWord } from "../image/image.js";
import { excerpt } from "../inter/excerpt.js";
import { MAX_INTER_DEPTH } from "../inter/limits.js";
import type { Constant, InterSymbol, Value } from "../inter/tree.js";
import type { Dialect } from "./dialect.js";
import type { Dictionary } from "./dictionary.js";
import { plainText, realBits } from "./inform6-text.js";
import { finalName, type Inventory } from "./inventory.js";
import { linkError, quoted } from "./link-error.js";
import { StringTable } from "./strings.js";

/** A value that may not be known until memory has been laid out. */
export type Late = number | Value | (() => number);

type Fold = (a: number, b: number) => number;

const FOLDS: Readonly<Record<string, Fold>> = {
  sum: (a, b) => a + b,
  difference: (a, b) => a - b,
  product: Math.imul,
  quotient: (a, b) => a / b,
};

export class Values {
  readonly strings = new StringTable();
  /** The names that Inform 6 supplies. Inter has only placeholders for them. */
  readonly builtIns = new Map<string, Late>();
  /** The functions that are used as values, by index. */
  readonly takenFunctions = new Set<number>();
  firstFunction = 0;
  firstString = 0;
  private readonly meanings = new Map<InterSymbol, Late>();
  private depth = 0;

  constructor(
    private readonly dialect: Dialect,
    private readonly inventory: Inventory,
    private readonly dictionary: Dictionary,
  ) {}

  bind(symbol: InterSymbol, meaning: Late): void {
    this.meanings.set(symbol, meaning);
  }

  of(late: Late): number {
    const value = typeof late === "number" ? late : typeof late === "function" ? late() : this.ofValue(late);
    return toWord(value, this.dialect.wordSize);
  }

  /** For a value that is stored in several places, and must be the same string in each. */
  once(late: Late): Late {
    let known: number | undefined;
    return () => {
      known ??= this.of(late);
      return known;
    };
  }

  string(index: number): Late {
    return () => this.firstString + index;
  }

  /** A string of the linker's own. */
  text(text: string): Late {
    return this.string(this.strings.shared(text));
  }

  function(index: number): Late {
    return () => {
      this.takenFunctions.add(index);
      return this.firstFunction + index;
    };
  }

  /** Whether Inform 6 would supply this name, had Inter no declaration of it. */
  isPlaceholder(symbol: InterSymbol): boolean {
    const { definition, owner } = symbol;
    if (definition && definition.kind !== "constant") return false;
    return !definition || this.dialect.isFromInform || owner?.name === "architectural";
  }

  /** Like `of`, but adds nothing to the story, and gives undefined for what has no value. */
  peek(symbol: InterSymbol): number | undefined {
    let current = symbol;
    for (let step = 0; step < MAX_INTER_DEPTH; step++) {
      const meaning = this.knownMeaning(current);
      if (meaning !== undefined) return this.of(meaning);
      const value = current.definition?.kind === "constant" ? current.definition.values[0] : undefined;
      if (value?.kind !== "symbol") return value?.kind === "number" ? this.of(value) : undefined;
      current = value.symbol;
    }
    return undefined;
  }

  /** A constant that Inform 6's run-time support would look up by name. */
  named(name: string): number | undefined {
    const symbol = this.inventory.named(name);
    return symbol?.definition?.kind === "constant" ? this.ofSymbol(symbol) : undefined;
  }

  private ofValue(value: Value): number {
    if (value.kind === "number") return value.value;
    if (value.kind === "symbol") return this.ofSymbol(value.symbol);
    if (value.kind === "undefined") return 0;
    if (value.kind === "text") {
      return this.firstString + this.strings.add(this.dialect.isFromInform ? plainText(value.text) : value.text);
    }
    if (value.kind === "real") return realBits(value.text);
    return value.kind === "glob" ? this.ofSource(value.text.trim()) : this.dictionary.find(value).value;
  }

  /** A scrap of Inform 6 that stands where a value should. */
  private ofSource(source: string): number {
    const number = Number(source.replace(/^\$\$/, "0b").replace(/^\$/, "0x"));
    if (Number.isInteger(number)) return number;
    const meaning = this.builtIns.get(source);
    if (meaning !== undefined) return this.of(meaning);
    const symbol = this.inventory.named(source);
    if (!symbol) throw linkError(`${excerpt(source)} is Inform 6 source, not an Inter value`);
    return this.ofSymbol(symbol);
  }

  private knownMeaning(symbol: InterSymbol): Late | undefined {
    return this.meanings.get(symbol) ?? (this.isPlaceholder(symbol) ? this.builtIns.get(finalName(symbol)) : undefined);
  }

  private ofSymbol(symbol: InterSymbol): number {
    const meaning = this.knownMeaning(symbol);
    if (meaning !== undefined) return this.of(meaning);
    if (++this.depth > MAX_INTER_DEPTH) throw linkError(`the constant ${quoted(symbol)} is defined in terms of itself`);
    const value = this.evaluate(symbol);
    this.depth--;
    this.meanings.set(symbol, value);
    return value;
  }

  private evaluate(symbol: InterSymbol): number {
    const { definition } = symbol;
    if (definition?.kind === "constant") return this.ofConstant(definition);
    if (definition?.kind === "instance") return this.of(definition.value);
    if (definition?.kind === "typename") return definition.aliasOf ? this.ofSymbol(definition.aliasOf) : 0;
    if (definition) throw linkError(`${quoted(symbol)} is a ${definition.kind}, which has no constant value`);
    const namesake = this.inventory.named(finalName(symbol));
    if (namesake) return this.ofSymbol(namesake);
    throw linkError(`nothing defines ${quoted(symbol)}: check that the story was built with every kit it uses`);
  }

  private ofConstant({ symbol, form, values }: Constant): number {
    if (form === "direct") return this.of(values[0] ?? 0);
    if (!Object.hasOwn(FOLDS, form)) throw linkError(`${quoted(symbol)} has no value at the point where it is needed`);
    const [first = 0, ...rest] = values.map((value) => this.of(value));
    if (form === "quotient" && rest.includes(0)) throw linkError(`the constant ${quoted(symbol)} divides by zero`);
    return rest.reduce((total, next) => toWord(FOLDS[form](total, next), this.dialect.wordSize), first);
  }
}
