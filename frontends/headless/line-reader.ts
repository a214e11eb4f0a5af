// Commands from standard input, one a line. Each is given as soon as it is whole.

import { LineSplitter } from "../../src/host/line-splitter.js";
import type { Io } from "./io.js";

export class LineReader {
  private readonly splitter = new LineSplitter();
  private lines: string[] = [];
  private index = 0;
  private ended = false;

  constructor(private readonly io: Pick<Io, "read">) {}

  /** Undefined at the end of input. */
  next(): string | undefined {
    while (this.index === this.lines.length && !this.ended) {
      const chunk = this.io.read();
      this.ended = !chunk;
      this.lines = chunk ? this.splitter.feed(chunk) : this.splitter.flush();
      this.index = 0;
    }
    return this.index < this.lines.length ? this.lines[this.index++] : undefined;
  }
}
