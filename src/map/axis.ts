// Whole-number positions along one axis, kept true to demands such as "b is at least one beyond a".

interface Demand {
  readonly other: number;
  readonly gap: number;
}

/** Each pass can only shorten the links, and few maps need more than three. */
const TIGHTENING_PASSES = 20;

export class Axis {
  readonly at: number[];
  private readonly after: Demand[][];
  private readonly before: Demand[][];
  /** What would take back each change, from the oldest. */
  private readonly undo: (() => void)[] = [];

  constructor(size: number) {
    this.at = new Array<number>(size).fill(0);
    this.after = Array.from({ length: size }, () => []);
    this.before = Array.from({ length: size }, () => []);
  }

  /** Gives a function that takes back the demands made since. */
  mark(): () => void {
    const { length } = this.undo;
    return () => {
      while (this.undo.length > length) this.undo.pop()?.();
    };
  }

  /** Puts `b` beyond `a`, level with it or before it, as `sign` is 1, 0 or -1. After false, go back to a mark. */
  order(a: number, b: number, sign: number): boolean {
    if (sign === 0) return this.demand(a, b, 0) && this.demand(b, a, 0);
    return sign > 0 ? this.demand(a, b, 1) : this.demand(b, a, 1);
  }

  /** Pushing leaves slack behind it. This slides each row or column towards most of its neighbours. */
  tighten(members: readonly number[], isBetter: () => boolean): void {
    for (let pass = 0, hasMoved = true; hasMoved && pass < TIGHTENING_PASSES; pass++) {
      hasMoved = false;
      for (const member of members)
        for (const step of [1, -1]) hasMoved = this.slide(member, step, isBetter) || hasMoved;
    }
  }

  /** Moves a member, and all that must move with it, if that closes a gap and the result is better. */
  private slide(member: number, step: number, isBetter: () => boolean): boolean {
    const { at } = this;
    const ahead = step > 0 ? this.after : this.before;
    const slack = (from: number, { other, gap }: Demand): number => (at[other] - at[from]) * step - gap;
    if (!ahead[member].some((demand) => slack(member, demand) > 0)) return false;
    const moving = new Set([member]);
    for (const one of moving) for (const demand of ahead[one]) if (slack(one, demand) === 0) moving.add(demand.other);
    for (const one of moving) at[one] += step;
    if (isBetter()) return true;
    for (const one of moving) at[one] -= step;
    return false;
  }

  /** Pushes `b` and what lies beyond it. If the push comes round to `a`, the demands contradict one another. */
  private demand(a: number, b: number, gap: number): boolean {
    const { at, after, before, undo } = this;
    const pushes = [[b, at[a] + gap]];
    for (const [member, least] of pushes) {
      const old = at[member];
      if (old >= least) continue;
      if (member === a) return false;
      at[member] = least;
      undo.push(() => (at[member] = old));
      for (const demand of after[member]) pushes.push([demand.other, least + demand.gap]);
    }
    after[a].push({ other: b, gap });
    before[b].push({ other: a, gap });
    undo.push(() => [after[a].pop(), before[b].pop()]);
    return true;
  }
}
