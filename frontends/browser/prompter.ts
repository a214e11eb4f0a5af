// Decides what a waiting story hears next: a new size, what the player has done, or its timer.

import type { GlkOteEvent, Metrics } from "../../src/glk/protocol.js";
import { type Input, InputQueue } from "./input-queue.js";
import type { ToWorker } from "./messages.js";
import type { Page } from "./view/page.js";

const LONGEST_TIMEOUT_MS = 2 ** 31 - 1;

export class Prompter {
  private readonly queue = new InputQueue((character) => (this.page.field.text += character));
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
    this.queue.clear();
    this.metrics = this.page.stage.metrics;
    return this.metrics;
  }

  add(input: Input): void {
    this.queue.add(input);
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
    const message = this.isWaiting && (this.resized() ?? this.queued() ?? this.timer());
    if (!message) return;
    this.isWaiting = false;
    this.send(message);
  }

  private resized(): ToWorker | undefined {
    const { metrics } = this.page.stage;
    if (JSON.stringify(metrics) === JSON.stringify(this.metrics)) return undefined;
    this.metrics = metrics;
    return this.withTyping({ type: "arrange", metrics });
  }

  private queued(): ToWorker | undefined {
    const input = this.queue.take(this.page.requests);
    if (!input) return undefined;
    if (input.type !== "sound" && input.type !== "volume") this.page.stage.markRead();
    return input.type === "command" ? input : this.withTyping(input);
  }

  /** The timer waits while the player pages through text. */
  private timer(): ToWorker | undefined {
    if (this.timerDue === undefined) return undefined;
    const wait = Math.min(this.timerDue - performance.now(), LONGEST_TIMEOUT_MS);
    if (wait <= 0) return this.page.stage.paging ? undefined : this.withTyping({ type: "timer" });
    this.timeout = setTimeout(() => this.advance(), Math.ceil(wait));
    return undefined;
  }

  /** A story that interrupts the player is told what they had typed. */
  private withTyping(event: GlkOteEvent): ToWorker {
    const { requests, field } = this.page;
    const { keyboard } = requests;
    const isInterrupting = keyboard?.type === "line" && event.type !== "line";
    return { type: "event", event: isInterrupting ? { ...event, partial: { [keyboard.id]: field.text } } : event };
  }
}
