// Keeps a turn within its limit on work. That is handed out in portions, which generated code counts down in a
// register. Between portions the host may interrupt.

import { LimitError } from "../base/errors.js";
import { Register } from "../codegen/arena-layout.js";
import type { Arena } from "./arena.js";
import type { Host } from "./host.js";

const PORTION = 1 << 19;

export class WorkMeter {
  private host!: Host;
  private reserve = 0;

  constructor(private readonly arena: Arena) {}

  startTurn(host: Host): void {
    this.host = host;
    this.reserve = host.limits.work;
    this.arena.words[Register.workLeft] = 0;
  }

  /** Counts what a helper does toward the turn's work. */
  readonly charge = (work: number): void => {
    const { words } = this.arena;
    const left = words[Register.workLeft] - work;
    words[Register.workLeft] = Math.max(left, -0x40000000);
    if (left < 0) this.guard();
  };

  /** Hands out another portion, if the last is used up. */
  readonly guard = (): void => {
    const { words } = this.arena;
    if (words[Register.workLeft] >= 0) return;
    const { limits, interrupted } = this.host;
    const left = this.reserve + words[Register.workLeft];
    if (left < 0) throw new LimitError("LIMIT_WORK", `one turn took over ${limits.work} steps: an endless loop?`);
    if (interrupted?.()) {
      throw new LimitError("INTERRUPTED", "the story was interrupted");
    }
    const portion = Math.min(left, PORTION);
    words[Register.workLeft] = portion;
    this.reserve = left - portion;
  };
}
