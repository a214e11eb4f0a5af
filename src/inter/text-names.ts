// The names that textual Inter declares. They are gathered first, so that a use may come before its declaration.

import { type DraftSymbol, newSymbol } from "./builder.js";
import { excerpt } from "./excerpt.js";
import type { SourceLine } from "./text-lines.js";
import { LineScanner } from "./text-scanner.js";

export interface Scope {
  readonly parent: Scope | undefined;
  readonly names: Map<string, Name>;
}

export interface Name {
  readonly symbol: DraftSymbol;
  /** The construct that declares it, such as "constant". */
  readonly keyword: string;
  readonly line: number;
  readonly scope: Scope;
  /** A package's own names. */
  readonly inner: Scope | undefined;
  /** For a plug or socket, the name that it is wired to. */
  wiredTo: string | Name | undefined;
}

const DECLARING = new Set("package constant variable typename instance property local plug socket".split(" "));

export class TextNames {
  readonly root: Scope = { parent: undefined, names: new Map() };
  /** What each line declares, by its number. */
  private readonly declared = new Map<number, Name>();
  private readonly byUrl = new Map<string, Name | undefined>();

  constructor(lines: readonly SourceLine[]) {
    const scopes = [this.root];
    for (const line of lines) {
      while (scopes.length > line.level + 1) scopes.pop();
      const inner = this.gather(new LineScanner(line), scopes[scopes.length - 1])?.inner;
      if (inner) scopes.push(inner);
    }
  }

  declaredAt(line: SourceLine): Name {
    return this.declared.get(line.number) as Name;
  }

  /** Resolves a URL, or a plain name in this package or the nearest one around it, through any wiring. */
  find(text: string, scope: Scope, scanner: LineScanner): Name {
    const chain = new Set<Name>();
    let name = this.lookUp(text, scope) ?? scanner.fail(this.whyMissing(text));
    while (name.wiredTo !== undefined) {
      if (chain.has(name)) scanner.fail(`${excerpt(text)} is wired in a circle`);
      chain.add(name);
      const next: string | Name = name.wiredTo;
      name = typeof next === "string" ? (this.lookUp(next, name.scope) ?? scanner.fail(this.whyMissing(next))) : next;
    }
    for (const link of chain) link.wiredTo = name;
    return name;
  }

  private lookUp(text: string, scope: Scope): Name | undefined {
    if (text[0] === "/") {
      if (!this.byUrl.has(text)) this.byUrl.set(text, this.followUrl(text));
      return this.byUrl.get(text);
    }
    for (let around: Scope | undefined = scope; around; around = around.parent) {
      const name = around.names.get(text);
      if (name) return name;
    }
    return undefined;
  }

  private followUrl(url: string): Name | undefined {
    const steps = url.slice(1).split("/");
    let name = this.root.names.get(steps[0]);
    for (let step = 1; name && step < steps.length; step++) name = name.inner?.names.get(steps[step]);
    return name;
  }

  private whyMissing(text: string): string {
    if (text[0] === ".") return `this function has no label ${excerpt(text)}`;
    const leaf = text.slice(text.lastIndexOf("/") + 1);
    const elsewhere = [...this.declared.values()].find(({ symbol }) => symbol.name === leaf);
    const hint = elsewhere ? `; the one on line ${elsewhere.line} is in another package, and needs its full URL` : "";
    return `nothing declares ${excerpt(text)}${hint}`;
  }

  private gather(scanner: LineScanner, scope: Scope): Name | undefined {
    const first = scanner.optionalWord();
    const keyword = first[0] === "." ? "label" : first;
    if (keyword !== "label" && !DECLARING.has(keyword)) return undefined;
    if (keyword !== "label" && scanner.accept("(")) {
      while (!scanner.accept(")")) scanner.word("')'");
    }
    const text = keyword === "label" ? first : scanner.word(`a name for the ${keyword}`);
    if (keyword !== "label" && /^[-\d.!@]|\//.test(text)) scanner.fail(`${excerpt(text)} cannot be used as a name`);
    const earlier = scope.names.get(text);
    if (earlier) scanner.fail(`${excerpt(text)} is already declared in this package, on line ${earlier.line}`);
    const name: Name = {
      symbol: newSymbol(text),
      keyword,
      line: scanner.line.number,
      scope,
      inner: keyword === "package" ? { parent: scope, names: new Map() } : undefined,
      wiredTo: keyword === "plug" || keyword === "socket" ? readWiring(scanner) : undefined,
    };
    scope.names.set(text, name);
    this.declared.set(name.line, name);
    return name;
  }
}

/** Undefined for a loose plug, which names in quotes what it wants from another tree. */
export function readWiring(scanner: LineScanner): string | undefined {
  if (scanner.accept("?")) return undefined;
  scanner.expect("~~>");
  if (!scanner.sees('"')) return scanner.word("a URL");
  scanner.text();
  return undefined;
}
