// Seeded choices, so that any mutant can be made again from its number.

export class Random {
  private state: number;

  constructor(seed: number, run: number) {
    this.state = Math.imul(seed, 0x2545f491) ^ Math.imul(run + 1, 0x85ebca6b);
  }

  /** From 0 to `count` - 1, or 0 if there is nothing to choose from. */
  below(count: number): number {
    this.state = (this.state + 0x9e3779b9) | 0;
    let mixed = Math.imul(this.state ^ (this.state >>> 16), 0x21f0aaad);
    mixed = Math.imul(mixed ^ (mixed >>> 15), 0x735a2d97);
    return Math.floor((((mixed ^ (mixed >>> 15)) >>> 0) / 2 ** 32) * count);
  }

  oneIn(count: number): boolean {
    return this.below(count) === 0;
  }

  pick<T>(choices: readonly T[]): T {
    return choices[this.below(choices.length)];
  }

  /** Changes a value once more often than not: a mutant with few changes gets further. */
  repeat<T>(value: T, change: (value: T) => T): T {
    let changed = change(value);
    while (this.oneIn(3)) changed = change(changed);
    return changed;
  }
}
