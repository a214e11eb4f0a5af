// Types the story's own SAVE or RESTORE in a copy of the game. Only the story can make or read a save that another
// interpreter would take, since that holds the story in the middle of its own saving.

import { PlayError } from "../../src/base/errors.js";
import type { FileStore } from "../../src/glk/file-store.js";
import type { GlkOteEvent } from "../../src/glk/protocol.js";
import { eventFor } from "../../src/story/inputs.js";
import type { PlayerContext } from "./context.js";
import { answerFilePrompt } from "./moves.js";

export interface Trial {
  /** What makes the story ask for the save's name. */
  readonly event: GlkOteEvent;
  /** What it then wrote. */
  readonly written: Uint8Array | undefined;
}

/** Undefined if the story does not answer by asking for a save's name. */
export function tryCommand({ game: { play } }: PlayerContext, command: "save" | "restore"): Trial | undefined {
  const event = eventFor({ type: "line", value: command }, play.awaited);
  if (!event) return undefined;
  const files = new Map<string, Uint8Array>();
  const store: FileStore = {
    read: (name) => files.get(name),
    write: (name, bytes) => files.set(name, bytes),
    remove: (name) => files.delete(name),
  };
  const copy = play.fork({ services: { files: store }, history: false });
  try {
    const prompt = copy.accept(event).specialinput;
    if (prompt?.filetype !== "save" || (prompt.filemode === "read") !== (command === "restore")) return undefined;
    copy.accept(answerFilePrompt("trial.glksave"));
    return { event, written: files.get("trial.glksave") };
  } catch (error) {
    if (error instanceof PlayError) return undefined;
    throw error;
  }
}
