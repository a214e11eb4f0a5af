// The evaluator's outside world: output, keys and undo.
//
// The evaluator cannot save its call chain, so an undo starts the program again, and replays in silence what `Key` and
// `Mark` gave up to the mark that is being returned to.

import type { Dice } from "./dice.js";
import { UNDO_KEY } from "./generate.js";

const MOST_UNDO_KEYS = 3;

export class Rewind {}

export class Player {
  printed = "";
  readonly keys: number[] = [];
  private readonly history: number[] = [];
  /** The places in the history of the marks that can still be returned to. */
  private readonly marks: number[] = [];
  private position = 0;

  constructor(private readonly dice: Dice) {}

  say(value: number): number {
    if (!this.replaying) this.printed += `${value} `;
    return value;
  }

  key(): number {
    if (!this.replaying) {
      const mayUndo = this.keys.filter((key) => key === UNDO_KEY).length < MOST_UNDO_KEYS;
      const key = mayUndo && this.marks.length > 0 && this.dice.oneIn(3) ? UNDO_KEY : this.dice.below(4);
      this.keys.push(key);
      this.history.push(key);
    }
    return this.history[this.position++];
  }

  mark(): number {
    if (!this.replaying) this.marks.push(this.history.push(0) - 1);
    return this.history[this.position++];
  }

  undo(): number {
    const mark = this.replaying ? undefined : this.marks.pop();
    if (mark === undefined) return 1;
    this.history.splice(mark, Infinity, 1);
    this.position = 0;
    throw new Rewind();
  }

  private get replaying(): boolean {
    return this.position < this.history.length;
  }
}
