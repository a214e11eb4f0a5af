// Reads the JavaScript that we generate, which has no comments, no strings and spaces only after keywords.

/** Thrown at anything outside the subset that can be translated. The function then stays in JavaScript. */
export const UNTRANSLATABLE = Symbol("untranslatable");

const DOT = 46;

export function isDigit(code: number): boolean {
  return code >= 48 && code <= 57;
}

/** `$` counts as one. */
export function isLetter(code: number): boolean {
  return (code >= 97 && code <= 122) || (code >= 65 && code <= 90) || code === 36;
}

export class Scanner {
  text = "";
  at = 0;

  peek(ahead = 0): number {
    return this.text.charCodeAt(this.at + ahead);
  }

  /** Passes over `token` if it comes next. */
  take(token: string): boolean {
    if (!this.text.startsWith(token, this.at)) return false;
    this.at += token.length;
    return true;
  }

  expect(token: string): void {
    if (!this.take(token)) throw UNTRANSLATABLE;
  }

  /** A name may have a dot in it, like `Math.sqrt`. Empty if none comes next. */
  name(): string {
    const { text, at: start } = this;
    let end = start;
    for (let code = text.charCodeAt(end); isLetter(code) || isDigit(code) || code === DOT; )
      code = text.charCodeAt(++end);
    this.at = end;
    return text.slice(start, end);
  }

  number(): number {
    if (!isDigit(this.peek())) throw UNTRANSLATABLE;
    let value = 0;
    while (isDigit(this.peek())) value = value * 10 + this.text.charCodeAt(this.at++) - 48;
    return value;
  }
}
