// The terminal device: raw mode, signals and job control. However play ends, the terminal is left as it was found.

import { closeSync, constants, openSync, readSync } from "node:fs";
import type { Readable, Writable } from "node:stream";
import { StringDecoder } from "node:string_decoder";
import { systemErrorCode } from "../../src/host/system-error.js";
import type { Size } from "../player/display.js";
import type { Settings } from "../player/settings.js";
import { hasJobControl, stopJob } from "../player/tty/job-control.js";
import { KeyQueue } from "../player/tty/key-queue.js";
import type { Canvas } from "./canvas.js";
import { Surface } from "./surface.js";

export interface TtyOptions {
  readonly input: Readable & { setRawMode(raw: boolean): unknown };
  readonly output: Writable & { columns: number; rows: number };
  readonly env: NodeJS.ProcessEnv;
  readonly settings: Settings;
  /** The device behind `input`, to look for Ctrl-C in while the story is running. */
  readonly device?: string;
}

const ENDING_SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP", "SIGQUIT"] as const;

type Listener = readonly [NodeJS.EventEmitter, string, (chunk: Buffer) => void];

export class Tty {
  readonly keys = new KeyQueue();
  private surface: Surface | undefined;
  private readonly decoder = new StringDecoder("utf8");
  private readonly device: number | undefined;
  private readonly scratch = Buffer.alloc(4096);
  private readonly listeners: readonly Listener[];
  private readonly onStop = (): void => this.suspend();

  constructor(private readonly options: TtyOptions) {
    const { input, output } = options;
    const hangUp = (): void => this.keys.leave("SIGHUP");
    this.listeners = [
      [input, "data", (chunk) => this.keys.feed(this.decoder.write(chunk))],
      [input, "end", hangUp],
      [output, "resize", () => this.keys.wake()],
      [process, "SIGTSTP", this.onStop],
      [process, "SIGCONT", () => this.reclaim()],
      [process, "exit", () => this.leave()],
      ...ENDING_SIGNALS.map((signal): Listener => [process, signal, () => this.keys.leave(signal)]),
    ];
    for (const [emitter, event, listener] of this.listeners) emitter.on(event, listener);
    // These stay, because giving back a terminal that has gone fails too.
    for (const stream of [input, output]) stream.on("error", hangUp);
    this.device = openDevice(options.device);
    this.enter();
    // The shelf may have had the terminal before, and paused it.
    input.resume();
  }

  get size(): Size {
    const { columns, rows } = this.options.output;
    return { width: columns, height: rows };
  }

  show(canvas: Canvas): void {
    this.surface?.show(canvas);
  }

  redraw(): void {
    this.surface?.invalidate();
  }

  /** Looks for Ctrl-C without the event loop. Other keys are kept for later. */
  interrupted(): boolean {
    try {
      const length = this.device === undefined ? -1 : readSync(this.device, this.scratch);
      if (length > 0) this.keys.feed(this.decoder.write(this.scratch.subarray(0, length)));
      // Nothing to read is an error, so reading nothing means that the terminal has gone.
      if (length === 0) return true;
    } catch (error) {
      if (systemErrorCode(error) !== "EAGAIN") return true;
    }
    return this.keys.takeInterrupt();
  }

  /** Stops as Ctrl-Z does, with whatever started us, and returns after `fg`. */
  suspend(): void {
    if (!hasJobControl()) return;
    this.leave();
    process.off("SIGTSTP", this.onStop);
    stopJob();
    process.on("SIGTSTP", this.onStop);
    this.enter();
    this.keys.wake();
  }

  close(): void {
    this.leave();
    for (const [emitter, event, listener] of this.listeners) emitter.off(event, listener);
    this.options.input.pause();
    if (this.device !== undefined) closeSync(this.device);
  }

  /** SIGSTOP gives no warning, so a shell may have had the terminal since, and changed its mode and its contents. */
  private reclaim(): void {
    // Node passes over a mode that it believes to be set.
    for (const raw of [false, true]) this.options.input.setRawMode(raw);
    this.redraw();
    // A stopped job is not told of resizes, and this makes Node ask.
    process.kill(process.pid, "SIGWINCH");
    this.keys.wake();
  }

  private enter(): void {
    this.options.input.setRawMode(true);
    this.surface = new Surface(this.options.output, this.options.env, this.options.settings);
  }

  private leave(): void {
    this.surface?.close();
    this.surface = undefined;
    this.options.input.setRawMode(false);
  }
}

/** Windows has no such device; there a story stuck in a loop runs into the limit on work instead. */
function openDevice(path: string | undefined): number | undefined {
  try {
    return path === undefined ? undefined : openSync(path, constants.O_RDONLY | constants.O_NONBLOCK);
  } catch {
    return undefined;
  }
}
