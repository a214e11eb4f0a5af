// Says where a story's rules, phrases and texts are written. Inform 10.2 gives the line of each statement, and 10.1.2
// gives only wordings, which are looked for in the source. Where there is any doubt, there is no position.

import type { SourcePosition } from "../base/errors.js";
import type { Package } from "../inter/tree.js";
import { numberOf, textOf } from "./metadata.js";
import {
  type Outline,
  outlineOf,
  type Preamble,
  type Quotation,
  type SourceFile,
  wordingKey,
} from "./source-outline.js";

/** A rule, a phrase, a definition, or a property, variable or table that holds texts. */
export interface Written {
  /** Its package, unless it is a property's value. */
  readonly home: Package | undefined;
  readonly isOwn: boolean;
  readonly code: Package | undefined;
  readonly texts: readonly string[];
  /** For a property's value. */
  readonly property?: { readonly name: string; readonly owner: string } | undefined;
}

export interface Located {
  readonly position: SourcePosition | undefined;
  ofText(text: string): SourcePosition | undefined;
}

interface Opening extends Preamble {
  readonly file: File;
}

interface File extends Outline {
  /** An extension's "Title by Author"; undefined for the story's own source. */
  readonly extension: string | undefined;
}

interface Quoted extends Quotation {
  readonly file: File;
}

const MAIN_SOURCE = /[^/]+\.inform\/Source\/story\.ni$/;
const IN_MATERIALS = /[^/]+\.materials\/.+/;
const OUTSIDE = /^(\/|\w:)|(^|\/)\.\.\//;
const TITLING = /^\s*(?:version \S+ of )?(.+?)(?: \(.*?\))? by (.+?) begins? here\./i;
const NAMING = /\( ?this is [^()]*\) *$/i;
const ARTICLES = /(?<=^| )(?:the|an?|its) /g;
const SOURCE_LINK = /href="source:([^"]*)#line(\d+)"/g;

function groupBy<T>(items: readonly T[], keysOf: (item: T) => Iterable<string>): Map<string, T[]> {
  const groups = new Map<string, T[]>();
  for (const item of items) {
    for (const key of keysOf(item)) {
      if (!groups.has(key)) groups.set(key, []);
      groups.get(key)?.push(item);
    }
  }
  return groups;
}

const onlyOne = <T>(items: readonly T[]): T | undefined => (items.length === 1 ? items[0] : undefined);

function preambleKey(home: Package | undefined): string | undefined {
  const wording = textOf(home, "^preamble") ?? textOf(home, "^phrase_syntax")?.replace(NAMING, "");
  return wording && wordingKey(wording);
}

function extensionOf(home: Package | undefined): string {
  let module = home;
  while (module?.parent?.parent) module = module.parent;
  return wordingKey(`${textOf(module, "^title")} ${textOf(module, "^author")}`);
}

/** Whether this follows "The colour of the lamp is", or else "The lamp is ..." and perhaps "The colour is". */
function isSaidOf({ lead, previous }: Quotation, { property }: Written): boolean {
  if (!property) return false;
  const [name, owner, before, sentence] = [property.name, property.owner, lead, previous].map((text) =>
    wordingKey(text).replace(ARTICLES, ""),
  );
  if (before === `${name} of ${owner} is`) return true;
  return (
    (before === "" || before === `${name} is`) && ["is", "are"].some((verb) => sentence.startsWith(`${owner} ${verb} `))
  );
}

export class SourceLocator {
  private readonly files: readonly File[];
  private readonly openings: ReadonlyMap<string, Opening[]>;
  private readonly quotations: ReadonlyMap<string, Quoted[]>;
  /** All the story's rules and phrases by their preamble, which many may share. */
  private readonly namesakes: ReadonlyMap<string, Written[]>;

  /** The first of `sources` is the main one. With none, only what the Inter itself says is known. */
  constructor(sources: readonly SourceFile[], all: readonly Written[]) {
    this.files = sources.map((source) => {
      const titling = TITLING.exec(source.text);
      return { ...outlineOf(source), extension: titling ? wordingKey(`${titling[1]} ${titling[2]}`) : undefined };
    });
    const openings = this.files.flatMap((file) => file.preambles.map((preamble) => ({ ...preamble, file })));
    this.openings = groupBy(openings, ({ key }) => new Set([key, key.replace(/^(to .*) this is .*/, "$1")]));
    const quotations = this.files.flatMap((file) => file.quotations.map((quotation) => ({ ...quotation, file })));
    this.quotations = groupBy(quotations, ({ lines }) => lines.keys());
    this.namesakes = groupBy(all, ({ home }) => [preambleKey(home) ?? ""]);
  }

  locate(written: Written): Located {
    const first = written.code?.firstStatement;
    const path = first && this.projectPath(first.file);
    const statement = first && path ? { path, line: first.line } : undefined;
    if (first && !statement) return { position: undefined, ofText: () => undefined };
    const opening = statement ? this.openingAbove(written, statement) : this.openingByWording(written);
    const position = opening ? { path: opening.file.path, line: opening.line } : (statement ?? this.linkIn(written));
    const whole = opening || written.code ? undefined : this.quotationOfAll(written);
    const ofText = (text: string): SourcePosition | undefined => {
      const key = wordingKey(text);
      const quoted = opening ? this.quotationAfter(opening, key) : (whole ?? onlyOne(this.quotationsFor(written, key)));
      const line = quoted?.lines.get(key);
      return quoted && line ? { path: quoted.file.path, line } : undefined;
    };
    const isData = !written.code && !preambleKey(written.home);
    return { position: position ?? (isData ? written.texts.map(ofText).find(Boolean) : undefined), ofText };
  }

  /** Undefined for a file that is not in the project, such as one of Inform's own. */
  private projectPath(file: string): string | undefined {
    const path = file.replaceAll("\\", "/");
    const main = MAIN_SOURCE.exec(path)?.[0];
    if (main) return this.files[0]?.path ?? main;
    return IN_MATERIALS.exec(path)?.[0] ?? (OUTSIDE.test(path) || path.includes("/") ? undefined : path);
  }

  /** A definition's entry for Inform's index has a link to its source. */
  private linkIn({ home, isOwn }: Written): SourcePosition | undefined {
    const [, file, line] = onlyOne([...(textOf(home, "^index_entry") ?? "").matchAll(SOURCE_LINK)]) ?? [];
    const path = isOwn && file === "story.ni" ? this.files[0]?.path : undefined;
    return path ? { path, line: Number(line) } : undefined;
  }

  private openingAbove({ home }: Written, { path, line }: SourcePosition): Opening | undefined {
    const openings = this.openings.get(preambleKey(home) ?? "");
    return openings?.findLast((opening) => opening.file.path === path && opening.line <= line);
  }

  private openingByWording(written: Written): Opening | undefined {
    const key = preambleKey(written.home);
    const openings = (key && this.openings.get(key)?.filter(({ file }) => this.mayHold(file, written))) || [];
    if (!key || openings.length === 0) return undefined;
    // Inform numbers the words of the source, which puts rules in order. A phrase has a package for each use of it.
    const rank = ({ home }: Written) => numberOf(home, "^at") ?? home?.parent;
    const rivals = (this.namesakes.get(key) ?? []).filter((other) => this.mayHold(openings[0].file, other));
    const ranks = [...new Set(rivals.map(rank))];
    const own = rank(written);
    if (ranks.length === 1 && openings.length === 1) return openings[0];
    if (typeof own === "number" && ranks.length === openings.length && openings.at(-1)?.file === openings[0].file) {
      return openings[ranks.filter((other) => typeof other === "number" && other < own).length];
    }
    // Some of the source was left out or replaced, so only the texts in a body can tell which it is.
    const keys = written.texts.map(wordingKey).filter(Boolean);
    const holdsAll = (opening: Opening) => keys.every((text) => this.quotationAfter(opening, text));
    return keys.length > 0 ? onlyOne(openings.filter(holdsAll)) : undefined;
  }

  private mayHold({ extension }: File, { isOwn, home }: Written): boolean {
    return extension === undefined ? isOwn : !isOwn && extension === extensionOf(home);
  }

  private quotationAfter({ file, offset, end }: Opening, key: string): Quoted | undefined {
    return this.quotations
      .get(key)
      ?.find((quoted) => quoted.file === file && quoted.offset > offset && quoted.offset < end);
  }

  /** Inform 10.2 counts a project's own extensions as part of its source. */
  private quotationsFor(written: Written, key: string): Quoted[] {
    return (this.quotations.get(key) ?? []).filter(({ file }) => written.isOwn || this.mayHold(file, written));
  }

  /** The one quotation that holds all of the texts, as a description with substitutions does. */
  private quotationOfAll(written: Written): Quoted | undefined {
    const keys = written.texts.map(wordingKey).filter(Boolean);
    const holdsAll = ({ lines }: Quoted) => keys.every((key) => lines.has(key));
    const alike = keys.length > 0 ? this.quotationsFor(written, keys[0]).filter(holdsAll) : [];
    return onlyOne(alike) ?? onlyOne(alike.filter((quoted) => isSaidOf(quoted, written)));
  }
}
