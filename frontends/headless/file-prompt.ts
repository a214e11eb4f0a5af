// Asking for a file name on a line, in CheapGlk's words.

import type { FilePrompt, GlkOteEvent } from "../../src/glk/protocol.js";

/** Longer than any file system allows, so that the store still gets to say so. */
const MAX_NAME = 1000;

const KINDS = { save: "saved game", transcript: "transcript file", command: "command record file", data: "data file" };

export function questionFor({ filetype, filemode }: FilePrompt): string {
  return `Enter ${KINDS[filetype]} to ${filemode === "read" ? "load" : "store"}: `;
}

export function answerWith(name: string): GlkOteEvent {
  return { type: "specialresponse", response: "fileref_prompt", value: name.slice(0, MAX_NAME) };
}
