// `run --bare`: prints what Glulxe on CheapGlk prints for the same input. The session must have the cheap display.

import { PlayError } from "../../src/base/errors.js";
import { stripControls } from "../../src/base/terminal-text.js";
import { plainText } from "../../src/glk/buffer-text.js";
import type { GlkOteEvent, GlkOteUpdate } from "../../src/glk/protocol.js";
import { answerWith, questionFor } from "./file-prompt.js";
import type { Io, Playable } from "./io.js";
import { LineReader } from "./line-reader.js";

/** CheapGlk reads this many bytes at a time, the newline included, and takes what is left for the next command. */
const PIECE_BYTES = 254;
const MAX_CHARACTER_BYTES = 3;

function* piecesOf(lines: LineReader): Generator<string, undefined> {
  for (let line = lines.next(); line !== undefined; line = lines.next()) {
    while (
      line.length * MAX_CHARACTER_BYTES >= PIECE_BYTES &&
      Buffer.byteLength(line.slice(0, PIECE_BYTES)) >= PIECE_BYTES
    ) {
      const { read } = new TextEncoder().encodeInto(line, new Uint8Array(PIECE_BYTES));
      yield line.slice(0, read);
      line = line.slice(read);
    }
    yield line;
  }
  return undefined;
}

function eventFor({ specialinput, input }: GlkOteUpdate, line: string): GlkOteEvent {
  if (specialinput) return answerWith(line);
  const [{ id: window, type }] = input ?? [];
  if (type === "line") return { type, window, value: line };
  const [key = "return"] = line;
  return { type: "char", window, value: key };
}

function play(session: Playable, io: Io): void {
  const pieces = piecesOf(new LineReader(io));
  let update = session.accept({ type: "init", metrics: { width: 80, height: 24 } });
  for (;;) {
    for (const content of update.content ?? [])
      if ("text" in content) io.write(stripControls(plainText(content.text ?? [])));
    for (const warning of update.warnings ?? []) io.warn(warning);
    if (update.exit) return;
    if (update.specialinput) io.write(questionFor(update.specialinput));
    // CheapGlk would wait for ever.
    else if (!update.input?.length) break;
    const line = pieces.next().value;
    if (line === undefined) {
      io.write("\n<end of input>\n");
      return;
    }
    update = session.accept(eventFor(update, line));
  }
  io.warn("the story is waiting, but not for a line or a key, so the run ends here");
}

export function runBare(session: Playable, io: Io): void {
  try {
    play(session, io);
  } catch (error) {
    if (error instanceof PlayError) io.write(stripControls(error.output));
    throw error;
  }
}
