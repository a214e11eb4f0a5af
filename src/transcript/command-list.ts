// Records a file of commands: a plain list, or the log of somebody's play.

import { stripVTControlCharacters } from "node:util";
import { FileError, InterplayError, PlayError } from "../base/errors.js";
import { plural } from "../base/plural.js";
import { splitLines } from "../base/text.js";
import { normaliseTyped } from "../base/typed-text.js";
import { isPlayLog, recordPlayLog } from "./play-log.js";
import type { Recorder } from "./record.js";

function recordList(recorder: Recorder, commands: readonly string[]): string[] {
  const last = commands.findLastIndex((command) => command.trim() !== "");
  for (const [index, command] of commands.entries()) {
    // Blank lines at the end of a file are seldom meant, unless they answer a pause.
    if (index > last && recorder.waitingFor !== "key") break;
    if (recorder.waitingFor === null) {
      const unused = commands.slice(index).filter((rest) => rest.trim() !== "").length;
      return [`The story ended with ${plural(unused, "command")} unused.`];
    }
    try {
      recorder.enter(command);
    } catch (error) {
      if (!(error instanceof InterplayError) || error instanceof PlayError) throw error;
      throw new FileError("FILE_DAMAGED", error.message, { line: index + 1 });
    }
  }
  return [];
}

/** Gives what the user should be told about how the file was read. */
export function recordCommands(recorder: Recorder, text: string): string[] {
  if (text.includes("\0"))
    throw new FileError("FILE_WRONG_KIND", "is not a list of commands: it has NUL characters, so it is not text");
  // A log that was copied from a terminal may have its colours still.
  const lines = splitLines(normaliseTyped(stripVTControlCharacters(text)));
  return isPlayLog(lines, recorder.reply) ? recordPlayLog(recorder, lines) : recordList(recorder, lines);
}
