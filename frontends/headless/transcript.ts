// `run`: plays commands from standard input, and prints the transcript with each command in its place.

import { LimitError, PlayError } from "../../src/base/errors.js";
import { normaliseTyped } from "../../src/base/typed-text.js";
import { keyCode } from "../../src/glk/keys.js";
import type { GlkOteEvent, GlkOteUpdate, InputRequest, Metrics } from "../../src/glk/protocol.js";
import { answerWith, questionFor } from "./file-prompt.js";
import type { Io, Playable, ScreenFlags } from "./io.js";
import { LineReader } from "./line-reader.js";
import { TranscriptWriter } from "./transcript-writer.js";

/** Timer events in a row, while the story asks for no input, before it is taken to be in an endless loop. */
export const MAX_TICKS = 100_000;

/** A line stands for its first character, unless it is empty or is the name of a key. */
function keyFor(line: string): string {
  if (keyCode(line) !== undefined) return line;
  const [key = "return"] = line === "space" ? " " : line;
  return key;
}

/** With requests in several windows, a line comes before a key. */
function chooseRequest({ input = [] }: GlkOteUpdate): InputRequest | undefined {
  return input.find(({ type }) => type === "line") ?? input.find(({ type }) => type === "char");
}

function readEvent(update: GlkOteUpdate, lines: LineReader, writer: TranscriptWriter): GlkOteEvent | undefined {
  if (update.specialinput) {
    writer.endLine();
    writer.print(questionFor(update.specialinput));
  }
  const line = lines.next();
  if (line === undefined) return undefined;
  writer.noteTyped(line);
  const request = chooseRequest(update);
  // Glk echoes a line itself.
  if (request?.type === "line") return { type: "line", window: request.id, value: normaliseTyped(line) };
  writer.print(`${line}\n`);
  return request ? { type: "char", window: request.id, value: keyFor(normaliseTyped(line)) } : answerWith(line);
}

function play(session: Playable, io: Io, writer: TranscriptWriter, metrics: Metrics): void {
  const lines = new LineReader(io);
  let event: GlkOteEvent | undefined = { type: "init", metrics, support: ["timer", "alttext"] };
  let hasTimer = false;
  let ticks = 0;
  while (event) {
    const update = session.accept(event);
    writer.show(update);
    for (const warning of update.warnings ?? []) io.warn(warning);
    if (update.timer !== undefined) hasTimer = update.timer !== null;
    if (update.exit) return;
    if (update.specialinput || chooseRequest(update)) {
      // Commands take no time, so a timer never comes before one.
      event = readEvent(update, lines, writer);
      ticks = 0;
    } else if (!hasTimer) {
      writer.endLine();
      io.warn("the story is waiting, but not for a line, a key or a timer, so the run ends here");
      return;
    } else if (++ticks > MAX_TICKS) {
      throw new LimitError("LIMIT_WORK", `the story took ${MAX_TICKS} timer events without asking for input`);
    } else {
      event = { type: "timer" };
    }
  }
}

export function runTranscript(session: Playable, io: Io, { width = 80, height = 24 }: ScreenFlags = {}): void {
  const writer = new TranscriptWriter(io);
  try {
    play(session, io, writer, { width, height });
  } catch (error) {
    if (!(error instanceof PlayError)) throw error;
    writer.print(error.output);
    writer.endLine();
    throw error;
  }
  writer.endLine();
}
