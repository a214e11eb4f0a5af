// The steps of a history, as a list that never changes, so that forks share it and a step costs the same at any length.

import type { HistoryStep } from "./history.js";
import { type KnownFiles, knownAfter } from "./outside.js";

export class StepList {
  readonly length: number;
  readonly knownFiles: KnownFiles;

  /** The step must be frozen. */
  constructor(
    readonly last: HistoryStep,
    private readonly earlier?: StepList,
  ) {
    this.length = (earlier?.length ?? 0) + 1;
    this.knownFiles = knownAfter(earlier?.knownFiles ?? new Map(), last.outside);
  }

  static of([first, ...rest]: readonly HistoryStep[]): StepList {
    return rest.reduce((list, step) => new StepList(step, list), new StepList(first));
  }

  slice(from = 0): HistoryStep[] {
    const steps: HistoryStep[] = [];
    for (let list: StepList | undefined = this; list && list.length > from; list = list.earlier) steps.push(list.last);
    return steps.reverse();
  }
}
