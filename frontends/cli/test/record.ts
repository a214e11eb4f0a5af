// `interplay test --record`: writes a golden transcript from a list of commands, or from play at the keyboard.

import { existsSync } from "node:fs";
import { createInterface } from "node:readline";
import { buffer } from "node:stream/consumers";
import { FileError, InterplayError, PlayError, UsageError } from "../../../src/base/errors.js";
import { singleLine, stripControls } from "../../../src/base/terminal-text.js";
import { decodeText, splitLines } from "../../../src/base/text.js";
import { writeFileAtomic } from "../../../src/host/atomic-write.js";
import { readLimited } from "../../../src/host/story-file.js";
import { Recorder } from "../../../src/transcript/record.js";
import { plural } from "../../../src/transcript/report/text.js";
import { openSubject } from "../../../src/transcript/subject.js";
import { EXIT_OK, type ExitStatus } from "../command.js";
import { describeFailure } from "../failure.js";
import { loadingOptions, storyPathFrom, type TestFlags } from "./flags.js";

const HINTS: ReadonlyMap<string | null, string> = new Map([
  ["key", "[a key, then Return] "],
  ["file", "[a file name] "],
]);

function recordList(recorder: Recorder, bytes: Uint8Array, file: string): void {
  const commands = splitLines(decodeText(bytes));
  const last = commands.findLastIndex((command) => command.trim() !== "");
  for (const [index, command] of commands.entries()) {
    // Blank lines at the end of a file are seldom meant, unless they answer a pause.
    if (index > last && recorder.waitingFor !== "key") return;
    if (recorder.waitingFor === null) {
      const unused = commands.slice(index).filter((rest) => rest.trim() !== "").length;
      if (unused > 0) process.stderr.write(`The story ended with ${plural(unused, "command")} unused.\n`);
      return;
    }
    try {
      recorder.enter(command);
    } catch (error) {
      if (!(error instanceof InterplayError) || error instanceof PlayError) throw error;
      throw new FileError("FILE_DAMAGED", error.message, { file, line: index + 1 });
    }
  }
}

/** Saves after every turn, so that no way of leaving loses any play. */
export async function recordLive(
  recorder: Recorder,
  save: () => void,
  input: NodeJS.ReadableStream,
  output: NodeJS.WritableStream,
): Promise<void> {
  const keyboard = createInterface({ input, output });
  const show = (text: string): void => {
    const safe = stripControls(text);
    const lastLine = safe.lastIndexOf("\n") + 1;
    output.write(safe.slice(0, lastLine));
    keyboard.setPrompt(safe.slice(lastLine) + (HINTS.get(recorder.waitingFor) ?? ""));
    keyboard.prompt();
  };
  keyboard.on("SIGINT", () => keyboard.close());
  try {
    show(recorder.reply);
    if (recorder.waitingFor === null) return;
    for await (const command of keyboard) {
      try {
        recorder.enter(command);
        show(recorder.reply);
        save();
      } catch (error) {
        if (!(error instanceof InterplayError)) throw error;
        show(`\n[${describeFailure(error).message}]\n\n>`);
      }
      if (recorder.waitingFor === null) return;
    }
  } finally {
    keyboard.close();
    output.write("\n");
  }
}

export async function record(file: string, lists: readonly string[], flags: TestFlags): Promise<ExitStatus> {
  const { game, seed } = flags;
  if (game === undefined) throw new UsageError("BAD_ARGUMENT", "--record needs --game STORY");
  if (lists.length > 1) throw new UsageError("BAD_ARGUMENT", "--record takes one list of commands");
  if (existsSync(file)) {
    throw new FileError("FILE_UNWRITABLE", "already exists: delete it first, or refresh it with --update", { file });
  }
  const [list] = lists;
  const listed = list === undefined ? undefined : readLimited(list);
  const { story } = await openSubject(game, loadingOptions(flags));
  const recorder = new Recorder(story, { game: storyPathFrom(file, game), seed });
  const save = (): void => writeFileAtomic(file, recorder.transcript);
  if (listed || !process.stdin.isTTY)
    recordList(recorder, listed ?? (await buffer(process.stdin)), list ?? "the input");
  else {
    save();
    process.stderr.write("Recording. Press Ctrl-D to finish.\n");
    await recordLive(recorder, save, process.stdin, process.stdout);
  }
  save();
  process.stderr.write(`Wrote ${singleLine(file)}\n`);
  return EXIT_OK;
}
