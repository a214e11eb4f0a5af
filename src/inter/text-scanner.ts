// Reads the words, punctuation and literals of one line of textual Inter.

import { FileError } from "../base/errors.js";
import { excerpt } from "./excerpt.js";
import type { SourceLine } from "./text-lines.js";

// A no-break space parts words too, since it comes with text that is copied from a web page.
const SPACES = new Set(" \t\u00a0");
const WORD = /[^ \t\u00a0"(){},=]*/y;
const RUN = /[^ \t\u00a0]*/y;
const PLAIN_TEXT = /[^"\\]*/y;
const ESCAPES: Readonly<Record<string, string>> = { n: "\n", t: "\t", '"': '"', "\\": "\\" };
const NUMBER = /^(-?\d+|0x[\da-fA-F]+|0b[01]+)$/;

export class LineScanner {
  private position = 0;
  private readonly source: string;

  constructor(readonly line: SourceLine) {
    this.source = line.text;
  }

  fail(problem: string): never {
    throw new FileError("FILE_DAMAGED", problem, { line: this.line.number });
  }

  /** True at a trailing comment too. Its # needs a space after it, since some names start with one. */
  get atEnd(): boolean {
    return this.sees("# ") || this.position >= this.source.length;
  }

  /** True at an annotation, or at the end. */
  get atEndOfConstruct(): boolean {
    return this.atEnd || this.sees("__");
  }

  /** Whether a quoted text starts here, with no space first. */
  get touchesText(): boolean {
    return this.source[this.position] === '"';
  }

  rewind(): void {
    this.position = 0;
  }

  sees(text: string): boolean {
    this.skipSpace();
    return this.source.startsWith(text, this.position);
  }

  accept(punctuation: string): boolean {
    if (!this.sees(punctuation)) return false;
    this.position += punctuation.length;
    return true;
  }

  /** Steps over each of the words, if the line goes on with all of them. */
  acceptWords(...words: string[]): boolean {
    const start = this.position;
    if (words.every((word) => this.optionalWord() === word)) return true;
    this.position = start;
    return false;
  }

  expect(punctuation: string): void {
    if (!this.accept(punctuation)) this.expected(`'${punctuation}'`);
  }

  expectWords(...words: string[]): void {
    if (!this.acceptWords(...words)) this.expected(`'${words.join(" ")}'`);
  }

  expected(what: string): never {
    const found = this.atEnd ? "the line ends" : `found ${excerpt(this.source.slice(this.position))}`;
    return this.fail(`expected ${what}, but ${found}`);
  }

  /** Empty if punctuation or the end comes next. */
  optionalWord(): string {
    this.skipSpace();
    return this.match(WORD);
  }

  word(what: string): string {
    return this.optionalWord() || this.expected(what);
  }

  /** Everything up to the next space, punctuation included. */
  run(): string {
    this.skipSpace();
    return this.match(RUN);
  }

  number(word: string): number {
    if (!NUMBER.test(word)) this.fail(`${excerpt(word)} is not a decimal, 0x hexadecimal or 0b binary number`);
    const value = Number(word);
    if (value < -(2 ** 31) || value >= 2 ** 32) this.fail(`the number ${excerpt(word)} does not fit in 32 bits`);
    return value | 0;
  }

  text(): string {
    if (!this.accept('"')) this.expected("a text in double quotes");
    let text = "";
    for (;;) {
      text += this.match(PLAIN_TEXT);
      const stop = this.source[this.position++];
      if (stop === '"') return text;
      const escaped = this.source[this.position++];
      if (escaped === undefined) this.fail("this text has no closing quote");
      text += ESCAPES[escaped] ?? this.fail(`${excerpt(`\\${escaped}`)} is not one of the escapes \\n \\t \\" \\\\`);
    }
  }

  private skipSpace(): void {
    while (SPACES.has(this.source[this.position])) this.position++;
  }

  private match(pattern: RegExp): string {
    const start = this.position;
    pattern.lastIndex = start;
    pattern.test(this.source);
    this.position = pattern.lastIndex;
    return this.source.slice(start, this.position);
  }
}
