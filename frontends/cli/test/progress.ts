// Shows that a long run is alive: on one rewritten line of a terminal, or now and then in a log.

import { singleLine } from "../../../src/base/terminal-text.js";

const TERMINAL_INTERVAL = 250;
const LOG_INTERVAL = 15_000;
const CLEAR_LINE = "\r\x1b[K";

export interface ProgressStream {
  readonly isTTY?: boolean;
  readonly columns?: number;
  write(text: string): unknown;
}

export class Progress {
  private readonly rewrites: boolean;
  private describe = (turns: number): string => `Turn ${turns}`;
  private turns = 0;
  private isShowing = false;
  private shownAt: number;

  constructor(
    private readonly stream: ProgressStream = process.stderr,
    private readonly now: () => number = () => performance.now(),
  ) {
    this.rewrites = stream.isTTY === true && process.env.TERM !== "dumb";
    this.shownAt = now();
  }

  /** `describe` is given the number of turns since this call. */
  begin(describe: (turns: number) => string): void {
    this.turns = 0;
    this.describe = describe;
  }

  /** Play is synchronous, so no timer could do this. */
  turn(): void {
    this.turns++;
    if (this.now() - this.shownAt < (this.rewrites ? TERMINAL_INTERVAL : LOG_INTERVAL)) return;
    this.shownAt = this.now();
    const line = singleLine(this.describe(this.turns));
    this.stream.write(this.rewrites ? CLEAR_LINE + line.slice(0, (this.stream.columns || 80) - 1) : `${line}\n`);
    this.isShowing = this.rewrites;
  }

  /** Call before printing anything else. */
  clear(): void {
    if (this.isShowing) this.stream.write(CLEAR_LINE);
    this.isShowing = false;
  }
}
