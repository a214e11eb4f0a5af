// Runs an author's regular expression under a time limit, since one can backtrack for years.

import { type Context, createContext, Script } from "node:vm";

export const PATTERN_MILLISECONDS = 2000;

export class PatternMatcher {
  private sandbox: { readonly context: Context; readonly script: Script } | undefined;

  constructor(private readonly timeout = PATTERN_MILLISECONDS) {}

  /** Whether any line matches, or undefined if the search had to be abandoned. */
  search(pattern: RegExp, lines: readonly string[]): boolean | undefined {
    // A script's time-out is the only way to interrupt a search on this thread.
    this.sandbox ??= { context: createContext({}), script: new Script("search()") };
    const { context, script } = this.sandbox;
    context.search = () => lines.some((line) => pattern.test(line));
    try {
      return script.runInContext(context, { timeout: this.timeout }) === true;
    } catch {
      // Either the time ran out, or the backtracking stack did.
      return undefined;
    }
  }
}
