// Keeps a turn within its limits. Work is handed out in portions, which generated code counts down in a register.
// Between portions the host may interrupt.

import { LimitError } from "../base/errors.js";
import { Register } from "../codegen/shared-memory.js";
import type { Host } from "./host.js";

const PORTION = 1 << 19;

export class WorkMeter {
  private host!: Host;
  private reserve = 0;
  private portion = 0;

  constructor(
    private readonly registers: Int32Array,
    /** Told from time to time how much more work has been done. */
    private readonly noteWork: (work: number) => void,
  ) {}

  startTurn(host: Host): void {
    this.host = host;
    this.reserve = host.limits.work;
    this.handOut(0);
  }

  /** Counts what a helper does toward the turn's work. */
  readonly charge = (work: number): void => {
    const left = this.registers[Register.workLeft] - work;
    this.registers[Register.workLeft] = Math.max(left, -0x40000000);
    if (left < 0) this.guards.guard();
  };

  /** What generated code calls. */
  readonly guards = {
    guard: (): void => {
      const { limits, interrupted } = this.host;
      const left = this.reserve + this.registers[Register.workLeft];
      if (left < 0) throw new LimitError("LIMIT_WORK", `one turn took over ${limits.work} steps: an endless loop?`);
      if (interrupted?.()) throw new LimitError("INTERRUPTED", "the story was interrupted");
      this.reserve = left - Math.min(left, PORTION);
      this.handOut(Math.min(left, PORTION));
    },
    tooDeep: (): never => {
      throw new LimitError("LIMIT_DEPTH", `calls are nested over ${this.host.limits.depth} deep: runaway recursion?`);
    },
  };

  private handOut(portion: number): void {
    const done = this.portion - this.registers[Register.workLeft];
    this.portion = portion;
    this.registers[Register.workLeft] = portion;
    this.noteWork(done);
  }
}
