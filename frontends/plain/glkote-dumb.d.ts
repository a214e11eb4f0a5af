// The part of glkote-term that we use. It has no types of its own.

declare module "glkote-term/src/glkote-dumb.js" {
  import type { EventEmitter } from "node:events";

  export default class DumbGlkOte {
    constructor(options: {
      rl: EventEmitter & { resume(): void; close(): void };
      stdin: EventEmitter;
      stdout: { write(text: string): void; mute(): void; unmute(): void };
    });
    init(game: { accept(event: { type: string; value?: string }): void; Glk: object }): void;
    update(update: object): void;
  }
}
