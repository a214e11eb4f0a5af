// Keys waiting to be used. Nothing typed or piped is lost while the story is busy.

import { Leaving } from "../display.js";
import { type Key, KeyDecoder } from "./keys.js";

/** How long a lone escape character waits for the rest of a sequence. */
const ESCAPE_WAIT_MS = 40;
const LONGEST_TIMEOUT_MS = 2 ** 31 - 1;

/** A promise that can be woken early, or left to time out. */
export class Waiter {
  private resolve: (() => void) | undefined;

  /** `due` is on the `performance.now()` clock. */
  async wait(due?: number): Promise<void> {
    let timeout: NodeJS.Timeout | undefined;
    await new Promise<void>((resolve) => {
      this.resolve = resolve;
      if (due !== undefined) timeout = setTimeout(resolve, Math.min(due - performance.now() + 1, LONGEST_TIMEOUT_MS));
    });
    clearTimeout(timeout);
  }

  wake(): void {
    this.resolve?.();
  }
}

export class KeyQueue extends Waiter {
  private readonly keys: Key[] = [];
  private readonly decoder = new KeyDecoder();
  private escapeTimeout: NodeJS.Timeout | undefined;
  private leaving: Leaving | undefined;

  feed(text: string): void {
    clearTimeout(this.escapeTimeout);
    this.push(this.decoder.feed(text));
    if (this.decoder.undecided) this.escapeTimeout = setTimeout(() => this.push(this.decoder.flush()), ESCAPE_WAIT_MS);
  }

  /** From now on, asking for a key throws Leaving. */
  leave(signal?: NodeJS.Signals): void {
    this.leaving ??= new Leaving(signal);
    this.wake();
  }

  peek(): Key | undefined {
    if (this.leaving) throw this.leaving;
    return this.keys[0];
  }

  shift(): Key | undefined {
    return this.peek() && this.keys.shift();
  }

  /** Whether Ctrl-C is waiting. If so it is used up, and so is everything typed before it. */
  takeInterrupt(): boolean {
    return this.keys.splice(0, this.keys.findIndex(({ name }) => name === "ctrl-c") + 1).length > 0;
  }

  private push(keys: readonly Key[]): void {
    for (const key of keys) this.keys.push(key);
    this.wake();
  }
}
