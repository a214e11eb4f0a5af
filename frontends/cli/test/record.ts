// `interplay test --record`: writes a golden transcript from a list of commands, or from play at the keyboard.

import { existsSync } from "node:fs";
import { createInterface } from "node:readline";
import { buffer } from "node:stream/consumers";
import { FileError, InterplayError, inFile, UsageError } from "../../../src/base/errors.js";
import { plural } from "../../../src/base/plural.js";
import { stripControls } from "../../../src/base/terminal-text.js";
import { decodeText } from "../../../src/base/text.js";
import { writeFileAtomic } from "../../../src/host/atomic-write.js";
import { readLimited } from "../../../src/host/read-file.js";
import { recordCommands } from "../../../src/transcript/command-list.js";
import { formatInput } from "../../../src/transcript/input-line.js";
import { seedOfLog } from "../../../src/transcript/play-log.js";
import { Recorder } from "../../../src/transcript/record.js";
import { safeLines } from "../../../src/transcript/report/text.js";
import { openSubject } from "../../../src/transcript/subject.js";
import { PROBLEM_ADVICE } from "../../../src/transcript/update.js";
import { EXIT_FAULT, EXIT_OK, type ExitStatus } from "../command.js";
import { describeFailure } from "../failure.js";
import { loadingOptions, storyPathFrom, type TestFlags } from "./flags.js";

const HINTS: ReadonlyMap<string | null, string> = new Map([
  ["key", "[a key, then Return] "],
  ["file", "[a file name] "],
]);

function tell(notes: readonly string[]): void {
  for (const line of notes.flatMap(safeLines)) process.stderr.write(`${line}\n`);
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
        const { length } = recorder;
        recorder.enter(command);
        show(recorder.length > length ? recorder.reply : "[Noted.]\n\n>");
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
  const { game, ending, expectProblems } = flags;
  if (game === undefined) throw new UsageError("BAD_ARGUMENT", "--record needs --game STORY");
  if (lists.length > 1) throw new UsageError("BAD_ARGUMENT", "--record takes one list of commands");
  if (existsSync(file)) {
    throw new FileError("FILE_UNWRITABLE", "already exists: delete it first, or refresh it with --update", { file });
  }
  const [list] = lists;
  const bytes = list !== undefined ? readLimited(list) : process.stdin.isTTY ? undefined : await buffer(process.stdin);
  const text = bytes && decodeText(bytes);
  const seed = flags.seed ?? seedOfLog(text ?? "");
  const { story, files } = await openSubject(game, loadingOptions(flags));
  const recorder = new Recorder(story, { game: storyPathFrom(file, game), files, seed, ending, expectProblems });
  const save = (): void => writeFileAtomic(file, recorder.transcript);
  if (text !== undefined) {
    tell(inFile(list ?? "the input", () => recordCommands(recorder, text)));
  } else {
    save();
    tell(["Recording. Press Ctrl-D to finish."]);
    await recordLive(recorder, save, process.stdin, process.stdout);
  }
  save();
  const { problems } = recorder;
  tell([`Wrote ${file}, with ${plural(recorder.length, "input")}.`]);
  for (const { input, problem } of problems) tell([input ? formatInput(input) : "(the opening)", problem]);
  if (problems.length === 0) return EXIT_OK;
  tell([`The transcript fails while it has a run-time problem: ${PROBLEM_ADVICE}.`]);
  return EXIT_FAULT;
}
