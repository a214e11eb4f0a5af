// Finds where rules, phrases and quoted texts start in Inform source. It knows only Inform's punctuation.

export interface SourceFile {
  /** As a position gives it. */
  readonly path: string;
  readonly text: string;
}

/** A quoted text, by the stretches between its substitutions. */
export interface Quotation {
  /** Where it starts in the file, in characters. */
  readonly offset: number;
  /** The words of its sentence that come before it, and the sentence before that. */
  readonly lead: string;
  readonly previous: string;
  /** The line of each stretch, by its `wordingKey`. */
  readonly lines: ReadonlyMap<string, number>;
}

/** The words before a colon or a comma, which may open a rule or a phrase. */
export interface Preamble {
  readonly key: string;
  readonly line: number;
  readonly offset: number;
  /** Where its body must have ended: at the next full stop or blank line. */
  end: number;
}

export interface Outline {
  readonly path: string;
  readonly preambles: readonly Preamble[];
  readonly quotations: readonly Quotation[];
}

const WORD = /[\p{L}\p{N}]+/gu;
/** A quoted text, Inform 6 code, a blank line, a bracket of a comment, punctuation, or a word. */
const TOKEN = /["“”][^"“”]*["“”]?|\(-[\s\S]*?(?:-\)|$)|\n[ \t]*(?=\n)|[.:](?!\d)|[[;,]|[^\s"“”[;,.:(]+/g;
const DOCUMENTATION = /^\s*-+ *documentation *-+\s*$/im;

/** What is left of a wording once Inform has changed its case, spacing and quotation marks. */
export function wordingKey(text: string): string {
  return (text.toLowerCase().match(WORD) ?? []).join(" ");
}

/** Gives the line of each offset, which must be asked for in order. */
function lineCounter(text: string): (offset: number) => number {
  let line = 1;
  let next = text.indexOf("\n");
  return (offset) => {
    for (; next >= 0 && next < offset; next = text.indexOf("\n", next + 1)) line++;
    return line;
  };
}

/** Comments nest, and quotation marks mean nothing inside them. */
function endOfComment(text: string, start: number): number {
  let at = start;
  for (let depth = 1; depth > 0 && at < text.length; at++) depth += text[at] === "[" ? 1 : text[at] === "]" ? -1 : 0;
  return at;
}

function stretchLines(quoted: string, offset: number, lineAt: (offset: number) => number): Map<string, number> {
  const lines = new Map<string, number>();
  for (const { 1: stretch, index } of quoted.matchAll(/\[[^\]]*\]?|([^[]+)/g)) {
    const key = wordingKey(stretch ?? "");
    if (key && !lines.has(key)) lines.set(key, lineAt(offset + index + stretch.search(WORD)));
  }
  return lines;
}

/** The sentence being read. A rule's preamble ends at its colon, or at one of its commas if it has no colon. */
interface Sentence {
  readonly line: number;
  readonly offset: number;
  words: string;
  beforeCommas: string[];
  hasColon: boolean;
}

/** No preamble has more commas or characters, and a table, which is one sentence, must not take quadratic time. */
const MAX_COMMAS = 8;
const MAX_SENTENCE = 2000;

export function outlineOf({ path, text: whole }: SourceFile): Outline {
  const [text] = whole.normalize("NFC").replace(/\r\n?/g, "\n").split(DOCUMENTATION, 1);
  const lineAt = lineCounter(text);
  const preambles: Preamble[] = [];
  const quotations: Quotation[] = [];
  let sentence: Sentence | undefined;
  let previous = "";
  let firstOpen = 0;

  const add = ({ line, offset }: Sentence, words: string) =>
    preambles.push({ key: wordingKey(words), line, offset, end: text.length });
  const endSentence = (bodyEnd?: number): void => {
    if (sentence && !sentence.hasColon) for (const words of sentence.beforeCommas) add(sentence, words);
    if (sentence?.words) previous = sentence.words;
    sentence = undefined;
    while (bodyEnd !== undefined && firstOpen < preambles.length) preambles[firstOpen++].end = bodyEnd;
  };

  const tokens = new RegExp(TOKEN);
  for (let match = tokens.exec(text); match; match = tokens.exec(text)) {
    const { 0: token, index: offset } = match;
    if (token === "[") tokens.lastIndex = endOfComment(text, tokens.lastIndex);
    else if (token === "." || token[0] === "\n") endSentence(offset);
    else if (token === ";" || token.startsWith("(-")) endSentence();
    else {
      sentence ??= { line: lineAt(offset), offset, words: "", beforeCommas: [], hasColon: false };
      if (token === ":" && !sentence.hasColon) add(sentence, sentence.words);
      if (token === "," && sentence.beforeCommas.length < MAX_COMMAS) sentence.beforeCommas.push(sentence.words);
      sentence.hasColon ||= token === ":";
      const lead = sentence.words;
      if (lead.length < MAX_SENTENCE) sentence.words += ` ${token}`;
      if (!/^["“”]/.test(token)) continue;
      quotations.push({ offset, lead, previous, lines: stretchLines(token, offset, lineAt) });
      // A text that ends as a sentence does ends the one around it too, if another starts next.
      const isLast = /[.!?].$/.test(token) && /^\s+\p{Lu}/u.test(text.slice(tokens.lastIndex, tokens.lastIndex + 40));
      if (isLast) endSentence(tokens.lastIndex);
    }
  }
  endSentence(text.length);
  return { path, preambles, quotations };
}
