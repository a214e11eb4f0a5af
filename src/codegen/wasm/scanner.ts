// Reads the JavaScript that we generate, which has no comments, no strings and spaces only after keywords.

/** Thrown at anything outside the subset that can be translated. The function then stays in JavaScript. */
export const UNTRANSLATABLE = Symbol("untranslatable");

const DOT = 46;

export function isDigit(code: number): boolean {
  return code >= 48 && code <= 57;
}

/** Letters, digits, `$` and the dot of a name such as `Math.sqrt`. */
function isInName(code: number): boolean {
  return (code >= 97 && code <= 122) || isDigit(code) || (code >= 65 && code <= 90) || code === 36 || code === DOT;
}

export class Scanner {
  text = "";
  at = 0;

  peek(ahead = 0): number {
    return this.text.charCodeAt(this.at + ahead);
  }

  /** Passes over `token` if it comes next. */
  take(token: string): boolean {
    for (let i = 0; i < token.length; i++) if (this.text.charCodeAt(this.at + i) !== token.charCodeAt(i)) return false;
    this.at += token.length;
    return true;
  }

  expect(token: string): void {
    if (!this.take(token)) throw UNTRANSLATABLE;
  }

  /** Empty if no name comes next. */
  name(): string {
    const start = this.at;
    if (this.peek() === DOT) throw UNTRANSLATABLE;
    while (isInName(this.text.charCodeAt(this.at))) this.at++;
    return this.text.slice(start, this.at);
  }

  number(): number {
    if (!isDigit(this.peek())) throw UNTRANSLATABLE;
    let value = 0;
    while (isDigit(this.peek())) value = value * 10 + this.text.charCodeAt(this.at++) - 48;
    return value;
  }
}
