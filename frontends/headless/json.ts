// `run --json`: RemGlk's protocol. Every event gets one answer, an update or an error.

import { PlayError, UsageError } from "../../src/base/errors.js";
import { formatFault } from "../../src/base/terminal-text.js";
import type { GlkOteEvent } from "../../src/glk/protocol.js";
import type { Io, Playable } from "./io.js";
import { readJsonObjects } from "./json-reader.js";

/** The control characters that JSON allows as they are, and that a terminal might obey. */
const BARE_CONTROLS = /[\x7f-\x9f]/g;

function send(io: Io, message: object): void {
  const json = JSON.stringify(message).replace(
    BARE_CONTROLS,
    (control) => `\\u00${control.charCodeAt(0).toString(16)}`,
  );
  io.write(`${json}\n\n`);
}

/** Glk checks the rest of the event. */
function prepare(value: unknown, currentGen: number): GlkOteEvent {
  const event = value as GlkOteEvent;
  if (event.type === "init") {
    // RemGlk's clients do not list the mouse: it is taken for granted.
    const { support = [] } = event;
    return Array.isArray(support) ? { ...event, support: [...support, "mouse"] } : event;
  }
  const needsGen = event.type !== "refresh" && event.type !== "redraw";
  if (needsGen && currentGen > 0 && typeof event.gen === "number" && event.gen !== currentGen) {
    throw new UsageError("WRONG_INPUT", `the event is of generation ${event.gen}, but the story is at ${currentGen}`);
  }
  return event;
}

/** A refused event changes nothing, and play goes on. Malformed ones are thrown as one error at the end. */
export function runJson(session: Playable, io: Io): void {
  let gen = 0;
  let firstMalformed: UsageError | undefined;
  for (const item of readJsonObjects(io)) {
    try {
      if ("problem" in item) throw new UsageError("BAD_ARGUMENT", item.problem);
      const update = session.accept(prepare(item.value, gen));
      gen = update.gen;
      send(io, update);
      if (update.exit) break;
    } catch (error) {
      if (error instanceof PlayError) send(io, { type: "error", message: formatFault(error), output: error.output });
      if (!(error instanceof UsageError)) throw error;
      send(io, { type: "error", message: error.message });
      if (error.code === "BAD_ARGUMENT") firstMalformed ??= error;
    }
  }
  if (firstMalformed) throw new UsageError("BAD_ARGUMENT", `standard input: ${firstMalformed.message}`);
}
