// Names the story's rules and phrases, and finds the texts that they and its properties and tables can print.

import type { CodeEntry, CodeSort } from "../image/author-index.js";
import type { Constant, Instruction, InterSymbol, Package, Value } from "../inter/tree.js";
import {
  type Found,
  type LinkedValues,
  type Origin,
  resolve,
  type Survey,
  spell,
  subpackages,
  symbolOf,
  textOf,
} from "./metadata.js";
import { wordingKey } from "./source-outline.js";
import { type Located, SourceLocator, type Written } from "./source-positions.js";

interface Source {
  readonly name: string;
  readonly sort: CodeSort;
  readonly origin: Origin;
  readonly main?: InterSymbol | undefined;
  /** Everything in here belongs to the source. */
  readonly home?: Package;
  readonly value?: Value;
  readonly property?: Written["property"];
}

/** The wrappers of the functions that hold what an author wrote. The rest print only Inform's own diagnostics. */
const AUTHORED_FUNCTIONS: ReadonlySet<string | undefined> = new Set(["rule_fn", "phrase_fn", "ts_fn"]);

/** Inform fills these in for every object, whether or not the author gave them. */
const AUTOMATIC_PROPERTIES: ReadonlySet<string> = new Set(["printed plural name", "indefinite article"]);

/** What comes before the characters in a text that is stored as an array. */
const TEXT_HEADER_WORDS = 3;

/** Tells a text from mere spacing and punctuation. */
const WORDY = /[^\s!-/:-@[-`{-~]/;

export function authorCode(survey: Survey, linked: LinkedValues): CodeEntry[] {
  const sources = [...namedPackages(survey), ...propertyTexts(survey), ...handwrittenFunctions(survey)];
  const gathered = ["own", "extension"]
    .flatMap((origin) => sources.filter((source) => source.origin === origin))
    .map(gather);
  const locator = linked.sources && new SourceLocator(linked.sources, gathered);
  const listed = new Set<number | string>();
  return gathered
    .map((source) => describe(source, linked, listed, locator?.locate(source)))
    .filter(
      ({ value, parts, texts, spelledTexts }) =>
        value !== null || parts.length + texts.length + spelledTexts.length > 0,
    );
}

function namedPackages(survey: Survey): Source[] {
  const each = (type: string, source: (home: Package) => Partial<Source> & Pick<Source, "sort">): Source[] =>
    survey.packages(type).flatMap(({ item, origin }: Found<Package>) => {
      const { name, ...rest } = source(item);
      return name ? [{ name, origin, home: item, ...rest }] : [];
    });
  return [
    ...each("_rule", (home) => ({
      sort: "rule",
      name: tidy(textOf(home, "^printed_name") ?? textOf(home, "^name")),
      main: symbolOf(home, "^value"),
    })),
    ...each("_request", (home) => ({
      sort: "phrase",
      name: tidy(textOf(home, "^phrase_syntax")),
      main: functionIn(home, "phrase_fn"),
    })),
    ...each("_rulebook", (home) => ({
      sort: "rulebook",
      name: textOf(home, "^printed_name"),
      main: functionIn(home, "run_fn"),
    })),
    ...each("_adjective", (home) => ({ sort: "definition", name: definitionName(home) })),
    ...each("_table", (home) => ({ sort: "data", name: textOf(home, "^printed_name") })),
    ...each("_variable", (home) => ({ sort: "data", name: textOf(home, "^name") })),
  ];
}

/** Inform spaces out punctuation: "To applaud ( someone - a person )". */
function tidy(name: string | undefined): string | undefined {
  return name?.replace(/\( /g, "(").replace(/ ([),])/g, "$1");
}

function definitionName(adjective: Package): string | undefined {
  const name = textOf(adjective, "^text");
  const isProperty = textOf(adjective, "^index_entry")?.includes("either/or property");
  return name && !isProperty ? `the definition of ${name}` : undefined;
}

/** An empty rulebook has a constant here, in place of a function. */
function functionIn(home: Package, wrapperName: string): InterSymbol | undefined {
  const wrapper = subpackages(home).find(({ name }) => name === wrapperName);
  return wrapper && subpackages(wrapper).find(({ type }) => type === "_code")?.symbol;
}

function propertyTexts(survey: Survey): Source[] {
  return survey.declarations("propertyvalue").flatMap(({ item: { property, owner, value }, origin }) => {
    const { texts, spelledTexts, functions } = new Contents().ofValue(value);
    const [text = ""] = [...texts, ...spelledTexts];
    if (text === "" && functions.size === 0) return [];
    const propertyName = survey.nameOf(property, "_property");
    const ownerName = survey.nameOf(owner, owner.definition?.kind === "instance" ? "_instance" : "_kind");
    if (!propertyName || !ownerName || AUTOMATIC_PROPERTIES.has(propertyName)) return [];
    // A printed name that only repeats the name is automatic too.
    if (text.toLowerCase() === ownerName.toLowerCase()) return [];
    const named = { name: propertyName, owner: ownerName };
    return [{ name: `the ${propertyName} of ${ownerName}`, sort: "data", origin, value, property: named }];
  });
}

/** Where there is no metadata, a function's identifier is the name that its author gave it. */
function handwrittenFunctions(survey: Survey): Source[] {
  if (survey.isFromInform) return [];
  return survey
    .packages("_code")
    .filter(({ item }) => !AUTHORED_FUNCTIONS.has(item.parent?.name))
    .map(({ item, origin }) => ({ name: item.name, sort: "phrase", origin, main: item.symbol }));
}

interface Gathered extends Written {
  readonly source: Source;
  readonly contents: Contents;
}

function gather(source: Source): Gathered {
  const { origin, main, home, value, property } = source;
  const code = main?.definition?.kind === "package" ? main.definition : undefined;
  const contents = new Contents();
  if (home) contents.ofPackage(home);
  if (value) contents.ofValue(value);
  if (code && origin === "own") contents.ofFunction(code);
  const texts = [...contents.texts, ...contents.spelledTexts];
  return { source, contents, home, code, isOwn: origin === "own", texts, property };
}

function describe(
  gathered: Gathered,
  linked: LinkedValues,
  listed: Set<number | string>,
  located?: Located,
): CodeEntry {
  const { source, contents } = gathered;
  const { name, sort, origin, main } = source;
  const isNew = (text: number | string): boolean => listed.size < listed.add(text).size;
  const isWordy = (text: string): boolean => WORDY.test(text);
  const strings = contents.texts.filter(isWordy).flatMap((text) => {
    const value = linked.stringValue(text);
    return value !== undefined && isNew(value) ? [{ text, value }] : [];
  });
  const spelledTexts = contents.spelledTexts.filter(isWordy).filter(isNew);
  const parts = [...contents.functions].flatMap(([part, texts]) => {
    const value = part === main ? undefined : linked.valueOf(part);
    return value === undefined ? [] : [{ texts, value }];
  });
  const preamble = origin === "own" ? textOf(source.home, "^preamble") : undefined;
  const positions = located && {
    ...(located.position && { position: located.position }),
    partPositions: parts.map(({ texts }) => texts.map(located.ofText).find(Boolean) ?? null),
    textPositions: [...strings.map(({ text }) => text), ...spelledTexts].map((text) => located.ofText(text) ?? null),
  };
  return {
    name,
    sort,
    own: origin === "own",
    value: (main && linked.valueOf(main)) ?? null,
    parts: parts.map(({ value }) => value),
    texts: strings.map(({ value }) => value),
    spelledTexts,
    ...(preamble && wordingKey(preamble) !== wordingKey(name) && { preamble }),
    ...positions,
  };
}

/** Gathers the functions and texts that belong to one source. */
class Contents {
  /** Each with the texts that it prints. */
  readonly functions = new Map<InterSymbol, readonly string[]>();
  readonly texts: string[] = [];
  readonly spelledTexts: string[] = [];

  ofPackage(home: Package): void {
    if (home.type === "_code") {
      if (AUTHORED_FUNCTIONS.has(home.parent?.name)) this.ofFunction(home);
      else if (!this.functions.has(home.symbol)) this.functions.set(home.symbol, []);
      return;
    }
    for (const item of home.contents) {
      if (item.kind === "package") this.ofPackage(item);
      else if (item.kind === "constant" && home.type === "_literal") this.ofLiteral(item);
    }
  }

  /** Inform's text is an array of two words, of which the second is a string, a function or an array. */
  ofValue(value: Value): this {
    const array = resolve(value);
    this.ofText(array);
    const block = array?.kind === "symbol" ? array.symbol.definition : undefined;
    if (block?.kind !== "constant" || block.values.length !== 2) return this;
    const content = resolve(block.values[1]);
    const code = content?.kind === "symbol" ? content.symbol.definition : undefined;
    if (code?.kind === "package") this.ofFunction(code);
    else if (code?.kind === "constant") this.ofLiteral(code);
    else this.ofText(content);
    return this;
  }

  ofFunction(code: Package): void {
    if (this.functions.has(code.symbol)) return;
    const start = this.texts.length;
    if (code.body) this.ofInstruction(code.body);
    this.functions.set(code.symbol, this.texts.slice(start));
  }

  private ofLiteral({ symbol, values }: Constant): void {
    if (symbol.name === "utext") this.spelledTexts.push(spell(values.slice(TEXT_HEADER_WORDS)));
    else this.ofText(values[0]);
  }

  private ofInstruction(instruction: Instruction): void {
    if (!("children" in instruction)) return;
    const name = instruction.kind === "primitive" ? instruction.name : undefined;
    if (name === "!ifdebug") return;
    for (const child of instruction.children) {
      if (name === "!print" && child.kind === "val") this.ofText(child.value);
      else this.ofInstruction(child);
    }
  }

  private ofText(value: Value | undefined): void {
    const text = resolve(value);
    if (text?.kind === "text") this.texts.push(text.text);
  }
}
