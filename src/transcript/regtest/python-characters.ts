// The escapes and character sets of Python's regular expressions, as JavaScript source.

/** The pattern is not valid Python. */
export class PatternSyntaxError extends Error {}
/** The pattern is valid, but uses something that JavaScript cannot express. */
export class UnsupportedPatternError extends Error {}

export class PatternReader {
  private position = 0;

  constructor(private readonly source: string) {}

  get done(): boolean {
    return this.position >= this.source.length;
  }

  /** Consumes a match of a sticky pattern. */
  take(token: RegExp): RegExpExecArray | null {
    token.lastIndex = this.position;
    const match = token.exec(this.source);
    if (match) this.position = token.lastIndex;
    return match;
  }

  /** Consumes one character, which must be there. */
  next(problem: string): string {
    const match = this.take(/./suy);
    if (!match) throw new PatternSyntaxError(problem);
    return match[0];
  }
}

export interface CharacterMode {
  readonly ascii: boolean;
  /** Whether to spell out both cases of each letter, for a pattern that ignores case only in part. */
  readonly bothCases: boolean;
}

// In Python these cover all of Unicode, unless the "a" flag is set.
const SHORTHANDS: Readonly<Record<string, { readonly unicode: string; readonly ascii: string }>> = {
  d: { unicode: "\\p{Nd}", ascii: "0-9" },
  w: { unicode: "\\p{L}\\p{N}_", ascii: "A-Za-z0-9_" },
  s: { unicode: "\\p{White_Space}\\x1c-\\x1f", ascii: "\\t-\\r " },
};
const CONTROLS: Readonly<Record<string, number>> = { a: 7, b: 8, t: 9, n: 10, v: 11, f: 12, r: 13 };
const LAST_CASED_CHARACTER = 0x1e943;

/** The set for the letter of `\d`, `\W` and the like. */
export function shorthand(letter: string, mode: CharacterMode): string {
  const lower = letter.toLowerCase();
  return `[${letter === lower ? "" : "^"}${SHORTHANDS[lower]?.[mode.ascii ? "ascii" : "unicode"]}]`;
}

/** Reads the escape of one character, after its backslash. */
export function readEscape(reader: PatternReader): number {
  const hex = reader.take(/x[\da-fA-F]{2}|u[\da-fA-F]{4}|U00(?:0[\da-fA-F]|10)[\da-fA-F]{4}/y);
  if (hex) return Number.parseInt(hex[0].slice(1), 16);
  const octal = reader.take(/[0-7]{1,3}/y);
  if (octal) return Number.parseInt(octal[0], 8);
  if (reader.take(/N\{/y)) throw new UnsupportedPatternError("\\N{...}; write the character itself");
  const character = reader.next("it ends with a backslash");
  if (!/[A-Za-z\d]/.test(character)) return codeOf(character);
  const control = CONTROLS[character];
  if (control === undefined) throw new PatternSyntaxError(`\\${character} is not an escape`);
  return control;
}

export function codeOf(character: string): number {
  return character.codePointAt(0) ?? 0;
}

function spell(code: number): string {
  return `\\u{${code.toString(16)}}`;
}

function range(low: number, high: number, mode: CharacterMode): string {
  let source = low === high ? spell(low) : `${spell(low)}-${spell(high)}`;
  const last = mode.bothCases ? Math.min(high, mode.ascii ? 0x7f : LAST_CASED_CHARACTER) : -1;
  for (let code = low; code <= last; code++) {
    const letter = String.fromCodePoint(code);
    for (const other of [letter.toLowerCase(), letter.toUpperCase()]) {
      if (other !== letter && other.length === letter.length) source += spell(codeOf(other));
    }
  }
  return source;
}

export function literal(code: number, mode: CharacterMode): string {
  return mode.bothCases ? `[${range(code, code, mode)}]` : spell(code);
}

/** A character's code, or the source of a shorthand set. */
function readSetMember(reader: PatternReader, mode: CharacterMode): number | string {
  const letter = reader.take(/\\([dDwWsS])/y)?.[1];
  if (letter) return shorthand(letter, mode);
  return reader.take(/\\/y) ? readEscape(reader) : codeOf(reader.next("a [ is never closed"));
}

/** Reads a set, after its "[". A "]" that comes first is a member. */
export function readSet(reader: PatternReader, mode: CharacterMode): string {
  const negated = reader.take(/\^/y) !== null;
  const shorthands: string[] = [];
  let ranges = "";
  do {
    const low = readSetMember(reader, mode);
    if (reader.take(/-(?=[^\]])/y)) {
      const high = readSetMember(reader, mode);
      if (typeof low === "string" || typeof high === "string" || high < low) {
        throw new PatternSyntaxError("a range in [...] does not run from one character up to another");
      }
      ranges += range(low, high, mode);
    } else if (typeof low === "string") shorthands.push(low);
    else ranges += range(low, low, mode);
  } while (!reader.take(/\]/y));
  if (shorthands.length === 0) return `[${negated ? "^" : ""}${ranges}]`;
  // As a lookahead, overlapping members cannot multiply the ways to match.
  return `(?:(?${negated ? "!" : "="}[${ranges}]|${shorthands.join("|")})[^])`;
}
