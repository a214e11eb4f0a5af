// Starts the worker. Its code is part of this script, since a page on a disk can load no other.

import type { FromWorker, ToWorker } from "./messages.js";
import { unpack } from "./unpack.js";

/** worker/main.ts, bundled and packed. bin/browser-bundle.js defines it. */
declare const PACKED_WORKER: string;

const NOT_ALLOWED = "this page is not allowed to start a worker";

/** It starts loading at once, and can be spoken to at once. */
export class StoryWorker {
  private url = "";
  private receive: ((messages: readonly FromWorker[]) => void) | undefined;
  private failure: FromWorker[] = [];
  private readonly worker = this.start().catch(() => this.fail(NOT_ALLOWED));

  /** `receive` is given all that the worker said in one go. */
  listen(receive: (messages: readonly FromWorker[]) => void): void {
    this.receive = receive;
    receive(this.failure);
  }

  post(message: ToWorker): void {
    void this.worker.then((worker) => worker?.postMessage(message));
  }

  stop(): void {
    this.receive = undefined;
    void this.worker.then((worker) => {
      worker?.terminate();
      URL.revokeObjectURL(this.url);
    });
  }

  private async start(): Promise<Worker> {
    this.url = URL.createObjectURL(new Blob([await unpack(PACKED_WORKER)], { type: "text/javascript" }));
    const worker = new Worker(this.url, { name: "Interplay" });
    worker.onmessage = ({ data }: MessageEvent<FromWorker[]>) => this.receive?.(data);
    worker.onerror = ({ message }) => this.fail(message ?? NOT_ALLOWED);
    return worker;
  }

  private fail(message: string): undefined {
    this.failure = [{ type: "failed", message }];
    this.receive?.(this.failure);
  }
}
