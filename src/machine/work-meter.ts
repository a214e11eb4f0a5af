// Keeps a turn within its limits. Work is handed out in portions, between which the host may interrupt: one portion
// to generated code, which counts it down itself, and one to the helpers.

import { LimitError } from "../base/errors.js";
import type { Host } from "./host.js";

const LARGEST_PORTION = 1 << 20;
/** A portion is a small part of the limit, so that little of that is left unused in the other's hands. */
const PORTIONS = 64;

export class WorkMeter {
  private host!: Host;
  private reserve = 0;
  private helpersLeft = 0;

  startTurn(host: Host): void {
    this.host = host;
    this.reserve = host.limits.work;
    this.helpersLeft = 0;
  }

  readonly charge = (work: number): void => {
    this.helpersLeft -= work;
    if (this.helpersLeft < 0) this.helpersLeft = this.nextPortion(this.helpersLeft);
  };

  /** What generated code calls. */
  readonly guards = {
    guard: (overdrawn: number): number => this.nextPortion(overdrawn),
    tooDeep: (): never => {
      throw new LimitError("LIMIT_DEPTH", `calls are nested over ${this.host.limits.depth} deep: runaway recursion?`);
    },
  };

  private nextPortion(overdrawn: number): number {
    const { limits, interrupted } = this.host;
    const left = this.reserve + overdrawn;
    if (left < 0) throw new LimitError("LIMIT_WORK", `one turn took over ${limits.work} steps: an endless loop?`);
    if (interrupted?.()) throw new LimitError("INTERRUPTED", "the story was interrupted");
    const portion = Math.min(left, limits.work / PORTIONS, LARGEST_PORTION) | 0;
    this.reserve = left - portion;
    return portion;
  }
}
