// Decides when a waiting story hears of a new size, of what the player has done, or of its timer.

import type { Metrics } from "../../src/glk/protocol.js";
import type { Input, ToWorker } from "./messages.js";
import type { Page } from "./view/page.js";

const LONGEST_TIMEOUT_MS = 2 ** 31 - 1;

export class Prompter {
  private held: Input[] = [];
  private isWaiting = false;
  /** The size that the worker was last told. */
  private metrics: Metrics | undefined;
  private timerDue: number | undefined;
  private timeout: ReturnType<typeof setTimeout> | undefined;

  constructor(
    private readonly page: Page,
    private readonly send: (message: ToWorker) => void,
  ) {}

  /** Forgets what was meant for the last worker, and gives the size to start the next one with. */
  reset(): Metrics {
    this.isWaiting = false;
    this.held = [];
    this.metrics = this.page.stage.metrics;
    return this.metrics;
  }

  add(input: Input): void {
    this.held.push(input);
    this.advance();
  }

  /** The story has reached a prompt. */
  wait(timerIn: number | undefined): void {
    this.isWaiting = true;
    this.timerDue = timerIn === undefined ? undefined : performance.now() + timerIn;
    this.advance();
  }

  advance(): void {
    clearTimeout(this.timeout);
    if (!this.isWaiting) return;
    const { stage, field } = this.page;
    const inputs = this.held.splice(0);
    if (inputs.some(({ type }) => type !== "sound" && type !== "volume")) stage.markRead();
    if (stage.metrics !== this.metrics) inputs.unshift({ type: "arrange", metrics: stage.metrics });
    this.metrics = stage.metrics;
    if (inputs.length === 0 && this.isTimerDue()) inputs.push({ type: "timer" });
    if (inputs.length === 0) return;
    this.isWaiting = false;
    this.send({ type: "inputs", inputs, typing: field.text });
  }

  /** If not, `advance` is called when it is. The timer waits while the player pages through text. */
  private isTimerDue(): boolean {
    if (this.timerDue === undefined) return false;
    const wait = Math.min(this.timerDue - performance.now(), LONGEST_TIMEOUT_MS);
    if (wait > 0) this.timeout = setTimeout(() => this.advance(), Math.ceil(wait));
    return wait <= 0 && !this.page.stage.paging;
  }
}
