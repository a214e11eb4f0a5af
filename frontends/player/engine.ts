// All that the player knows of the engine.

import type { FileStore } from "../../src/glk/file-store.js";
import type { GlkOteEvent, GlkOteUpdate } from "../../src/glk/protocol.js";
import type { Program } from "../../src/story/program.js";
import type { SessionOptions } from "../../src/story/session.js";

export interface Engine {
  /** Differs between builds of a story. */
  readonly build: string;
  start(seed: number): GameSession;
  /** Throws a FileError. */
  resume(snapshot: Uint8Array, files?: FileStore): GameSession;
}

export interface GameSession {
  accept(event: GlkOteEvent): GlkOteUpdate;
  snapshot(options?: { undo?: boolean }): Uint8Array;
  fork(): GameSession;
}

export function engineFor(program: Program, options: SessionOptions): Engine {
  return {
    build: program.id,
    start: (seed) => program.start({ ...options, seed }),
    resume: (snapshot, files = options.files) => program.resume(snapshot, { ...options, files }),
  };
}
