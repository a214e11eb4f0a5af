// Translates a regular expression from Python's syntax. It is only ever matched against single lines.

import {
  type CharacterMode,
  codeOf,
  literal,
  PatternReader,
  PatternSyntaxError,
  readEscape,
  readSet,
  shorthand,
  UnsupportedPatternError,
} from "./python-characters.js";

const MAX_GROUP_DEPTH = 100;
const MAX_PATTERN_LENGTH = 5000;

interface Mode extends CharacterMode {
  readonly verbose: boolean;
  readonly depth: number;
}

class Translator {
  private readonly reader: PatternReader;
  private readonly groupNumbers = new Map<string, number>();
  private readonly closedGroups = new Set<number>();
  private groups = 0;
  private atomicGroups = 0;

  /** Node 20 has no scoped flags, so where case matters in only part of a pattern, we spell out both cases. */
  private readonly spellsCases: boolean;

  constructor(source: string) {
    this.reader = new PatternReader(source);
    this.spellsCases = /\(\?[a-z-]*i[a-z-]*:/.test(source);
  }

  translate(): RegExp {
    const flags = this.reader.take(/(?:\(\?[aimsux]+\))*/y)?.[0] ?? "";
    const start: Mode = { ascii: false, bothCases: false, verbose: false, depth: 0 };
    const source = this.alternatives(this.withFlags(start, flags, ""));
    if (!this.reader.done) throw new PatternSyntaxError("a ) has no ( before it");
    return new RegExp(source, flags.includes("i") && !this.spellsCases ? "iu" : "u");
  }

  private withFlags(mode: Mode, on: string, off: string): Mode {
    const has = (flag: string, before: boolean): boolean => on.includes(flag) || (before && !off.includes(flag));
    return {
      ascii: has("a", mode.ascii) && !on.includes("u"),
      bothCases: this.spellsCases && has("i", mode.bothCases),
      verbose: has("x", mode.verbose),
      depth: mode.depth,
    };
  }

  private alternatives(mode: Mode): string {
    let source = "";
    for (this.skipComments(mode); !this.reader.done && !this.reader.take(/(?=\))/y); this.skipComments(mode)) {
      source += this.reader.take(/\|/y)?.[0] ?? this.anchor(mode) ?? this.repeated(this.atom(mode), mode);
    }
    return source;
  }

  private skipComments(mode: Mode): void {
    this.reader.take(mode.verbose ? /(?:\(\?#[^)]*\)|[\t-\r ]|#.*)*/y : /(?:\(\?#[^)]*\))*/y);
  }

  private anchor(mode: Mode): string | undefined {
    if (this.reader.take(/\^|\\A/y)) return "^";
    if (this.reader.take(/\$|\\[Zz]/y)) return "$";
    const boundary = this.reader.take(/\\[bB]/y)?.[0];
    if (!boundary) return undefined;
    const word = shorthand("w", mode);
    const edge = `(?<=${word})(?!${word})|(?<!${word})(?=${word})`;
    return boundary === "\\b" ? `(?:${edge})` : `(?!${edge}|^$)`;
  }

  private quantifier(): string | undefined {
    const match = this.reader.take(/[*+?]|\{\d+\}|\{(\d*),(\d*)\}/y);
    return match?.[2] === undefined ? match?.[0] : `{${match[1] || 0},${match[2]}}`;
  }

  private repeated(atom: string, mode: Mode): string {
    this.skipComments(mode);
    const quantifier = this.quantifier();
    if (!quantifier) return atom;
    const source = `(?:${atom})${quantifier}`;
    return this.reader.take(/\+/y) ? this.atomic(source) : source + (this.reader.take(/\?/y)?.[0] ?? "");
  }

  /** A lookahead never gives back what it matched. */
  private atomic(source: string): string {
    const name = `atomic${++this.atomicGroups}`;
    return `(?=(?<${name}>${source}))\\k<${name}>`;
  }

  private atom(mode: Mode): string {
    const { reader } = this;
    if (this.quantifier()) throw new PatternSyntaxError("there is nothing to repeat before a *, +, ? or {}");
    if (reader.take(/\./y)) return "[^]";
    if (reader.take(/\[/y)) return readSet(reader, mode);
    if (reader.take(/\(/y)) return this.group({ ...mode, depth: mode.depth + 1 });
    if (!reader.take(/\\/y)) return literal(codeOf(reader.next("it ends too soon")), mode);
    const letter = reader.take(/[dDwWsS]/y)?.[0];
    if (letter) return shorthand(letter, mode);
    // Three octal digits are a character; one or two digits are a group.
    const number = reader.take(/(?![0-7]{3})[1-9]\d?/y)?.[0];
    return number ? this.reference(Number(number), number, mode) : literal(readEscape(reader), mode);
  }

  private reference(group: number | undefined, written: string, mode: Mode): string {
    if (group === undefined || !this.closedGroups.has(group)) {
      throw new PatternSyntaxError(`there is no finished group ${written} to refer to`);
    }
    if (mode.bothCases) throw new UnsupportedPatternError("a reference to a group, where only a part ignores case");
    // One difference remains: if the group took no part in the match, Python fails here and JavaScript goes on.
    return `\\k<group${group}>`;
  }

  private group(mode: Mode): string {
    const { reader } = this;
    if (mode.depth > MAX_GROUP_DEPTH) throw new UnsupportedPatternError(`groups over ${MAX_GROUP_DEPTH} deep`);
    if (reader.take(/\?\(/y)) throw new UnsupportedPatternError("a conditional group, (?(...)...)");
    const target = reader.take(/\?P=([^)]*)\)/y)?.[1];
    if (target !== undefined) return this.reference(this.groupNumbers.get(target), target, mode);
    if (reader.take(/\?>/y)) return this.atomic(this.body(mode));
    const lookaround = reader.take(/\?<?[=!]/y)?.[0];
    if (lookaround) return `(${lookaround}${this.body(mode)})`;
    const flags = reader.take(/\?([aimsux]*)(?:-([imsx]+))?:/y);
    if (flags) return `(?:${this.body(this.withFlags(mode, flags[1] ?? "", flags[2] ?? ""))})`;
    if (reader.take(/\?[aimsux]+\)/y)) throw new PatternSyntaxError("flags such as (?i) must come first");
    const name = reader.take(/\?P<([\p{ID_Start}_]\p{ID_Continue}*)>/uy)?.[1];
    if (!name && reader.take(/\?/y)) throw new PatternSyntaxError("a group begins with an unknown (? form");
    return this.capture(name, mode);
  }

  /** Every group gets a name of ours, since atomic groups would upset the numbering. */
  private capture(name: string | undefined, mode: Mode): string {
    const group = ++this.groups;
    if (name && this.groupNumbers.has(name)) throw new PatternSyntaxError(`two groups are named ${name}`);
    if (name) this.groupNumbers.set(name, group);
    const body = this.body(mode);
    this.closedGroups.add(group);
    return `(?<group${group}>${body})`;
  }

  private body(mode: Mode): string {
    const source = this.alternatives(mode);
    this.reader.next("a ( is never closed");
    return source;
  }
}

/** Throws PatternSyntaxError or UnsupportedPatternError. */
export function translatePattern(source: string): RegExp {
  if (source.length > MAX_PATTERN_LENGTH) throw new UnsupportedPatternError(`over ${MAX_PATTERN_LENGTH} characters`);
  try {
    return new Translator(source).translate();
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw error;
    // The rest of JavaScript's message quotes the translation, which the author never wrote.
    throw new PatternSyntaxError(error.message.slice(error.message.lastIndexOf(": ") + 2));
  }
}
