// Coverage and profiling. Both wrap each function as it is compiled, and so cost nothing when they are off.

import { functionValue, type Image, toWord } from "../image/image.js";
import type { Instrument } from "./compiled.js";

export class Coverage {
  /** The functions that have run and the strings that have been printed, as values. */
  readonly reached = new Set<number>();
  /** Off while the host is only looking at a game. */
  recording = true;

  constructor(private readonly image: Image) {}

  readonly cover = (index: number): void => {
    if (this.recording) this.reached.add(functionValue(this.image, index));
  };

  coverText(index: number): void {
    if (this.recording) this.reached.add(toWord(this.image.layout.firstString + index, this.image.wordSize));
  }

  readonly instrument: Instrument = (index, compiled, { marksCoverage }) => {
    if (marksCoverage) return compiled;
    return (...values) => {
      this.cover(index);
      return compiled(...values);
    };
  };
}

export class Profile {
  /** By function index. Times are in milliseconds, and `total` counts a recursive function once. */
  readonly calls: Float64Array;
  readonly own: Float64Array;
  readonly total: Float64Array;
  private readonly active: Int32Array;
  /** The time that the innermost call has spent in other calls. */
  private inCallees = 0;

  constructor({ functionFlags: { length } }: Image) {
    this.calls = new Float64Array(length);
    this.own = new Float64Array(length);
    this.total = new Float64Array(length);
    this.active = new Int32Array(length);
  }

  measure(index: number, run: () => number): number {
    const outer = this.inCallees;
    const start = performance.now();
    this.inCallees = 0;
    this.active[index]++;
    try {
      return run();
    } finally {
      const elapsed = performance.now() - start;
      this.own[index] += elapsed - this.inCallees;
      if (--this.active[index] === 0) this.total[index] += elapsed;
      this.inCallees = outer + elapsed;
    }
  }

  readonly instrument: Instrument = (index, compiled) => {
    return (...values) => {
      this.calls[index]++;
      return this.measure(index, () => compiled(...values));
    };
  };
}
