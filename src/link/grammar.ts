// Reads `grammar{...}` constants, each of which is one of Inform 6's Verb directives.

import type { Constant, Value } from "../inter/tree.js";
import { type Dictionary, isWord, WordFlag } from "./dictionary.js";
import { linkError, quoted } from "./link-error.js";
import type { Late } from "./values.js";

export interface Token {
  /** As in Inform 6's grammar version 2, on both targets. */
  type: number;
  readonly data: Late;
}

export interface GrammarLine {
  action: Late;
  reversed: boolean;
  readonly tokens: Token[];
}

export type Verb = readonly GrammarLine[];

export const END_OF_LINE = 15;
const TokenType = { elementary: 0x01, preposition: 0x42, nounFilter: 0x83, scope: 0x85, routine: 0x86 } as const;
const AFTER_SLASH = 0x10;
const BEFORE_SLASH = 0x20;
const ELEMENTARY = "NOUN HELD MULTI MULTIHELD MULTIEXCEPT MULTIINSIDE CREATURE SPECIAL NUMBER TOPIC".split(" ");
const DIRECTIVE = "VERB_DIRECTIVE_";
const MAX_LINES = 255;

function directiveOf(value: Value | undefined): string | undefined {
  const name = value?.kind === "symbol" ? value.symbol.name : "";
  return name.startsWith(DIRECTIVE) ? name.slice(DIRECTIVE.length) : undefined;
}

/** Also enters the verb's words in the dictionary. */
export function readVerb({ symbol, values }: Constant, position: number, dictionary: Dictionary): Verb {
  const lines: GrammarLine[] = [];
  const usage = WordFlag.verb | (directiveOf(values[0]) === "META" ? WordFlag.meta : 0);
  for (const [at, value] of values.entries()) {
    const [before, directive, after] = [at - 1, at, at + 1].map((i) => directiveOf(values[i]));
    const line = lines.at(-1);
    if (directive === "DIVIDER") lines.push({ action: 0, reversed: false, tokens: [] });
    else if (!line) {
      if (isWord(value)) dictionary.add(value, usage).verb = position;
    } else if (before === "RESULT") line.action = value;
    else if (directive === "REVERSE") line.reversed = true;
    else if (!directive || ELEMENTARY.includes(directive)) {
      const token = readToken(value, directive, before, dictionary);
      token.type |= (before === "SLASH" ? AFTER_SLASH : 0) | (after === "SLASH" ? BEFORE_SLASH : 0);
      line.tokens.push(token);
    }
  }
  if (lines.length > MAX_LINES) throw linkError(`the verb ${quoted(symbol)} has over ${MAX_LINES} lines of grammar`);
  return lines;
}

function readToken(
  value: Value,
  directive: string | undefined,
  before: string | undefined,
  dictionary: Dictionary,
): Token {
  if (directive) return { type: TokenType.elementary, data: ELEMENTARY.indexOf(directive) };
  if (isWord(value)) {
    dictionary.add(value, WordFlag.preposition);
    return { type: TokenType.preposition, data: value };
  }
  if (before === "NOUN_FILTER") return { type: TokenType.nounFilter, data: value };
  return { type: before === "SCOPE_FILTER" ? TokenType.scope : TokenType.routine, data: value };
}
