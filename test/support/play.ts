// Builds a story from a snippet of Inter, and plays it with a list of answers.

import { PlayError } from "../../src/base/errors.js";
import type { GlkOteEvent, GlkOteUpdate, TextRun } from "../../src/glk/protocol.js";
import { writeImage } from "../../src/image/write.js";
import { readInter } from "../../src/inter/read.js";
import { link } from "../../src/link/link.js";
import type { MachineOptions } from "../../src/machine/machine.js";
import { Program } from "../../src/story/program.js";
import type { Session, SessionOptions } from "../../src/story/session.js";
import { type Snippet, toInter } from "./notation.js";

export interface Played {
  /** What appeared in buffer windows, without the echo of the player's lines. */
  readonly text: string;
  readonly runs: readonly TextRun[];
  readonly ended: boolean;
  readonly error: PlayError | undefined;
  /** At the last prompt. */
  readonly session: Session;
}

export interface PlayOptions extends SessionOptions {
  /** At every prompt, throw the session away and go on from its snapshot. */
  readonly throughSnapshots?: boolean;
}

/** `story` is a snippet, or a whole program in textual Inter. */
export function buildImage(story: Snippet | string, wordSize: 2 | 4): Uint8Array {
  const text = typeof story === "string" ? story : toInter(story);
  return writeImage(link(readInter(new TextEncoder().encode(text)), { wordSize }));
}

export function buildProgram(story: Snippet | string, wordSize: 2 | 4 = 4, options: MachineOptions = {}): Program {
  return Program.fromImage(buildImage(story, wordSize), options);
}

/** Each answer goes to whatever the story is waiting for: a line, a key or a file name. */
export function play(program: Program, answers: readonly string[] = [], options: PlayOptions = {}): Played {
  const { throughSnapshots, ...sessionOptions } = options;
  const runs: TextRun[] = [];
  let session = program.start(sessionOptions);
  let error: PlayError | undefined;
  try {
    let update = session.accept({ type: "init", metrics: { width: 80, height: 24 } });
    runs.push(...printedRuns(update));
    for (const answer of answers) {
      if (session.ended) throw new Error(`the story ended before the answer "${answer}": ${textOf(runs)}`);
      if (throughSnapshots) {
        session = program.resume(session.snapshot({ undo: true }), sessionOptions);
        update = session.redraw();
      }
      update = session.accept(eventFor(update, answer));
      runs.push(...printedRuns(update));
    }
  } catch (thrown) {
    if (!(thrown instanceof PlayError)) throw thrown;
    error = thrown;
  }
  return { text: textOf(runs) + (error?.output ?? ""), runs, ended: session.ended, error, session };
}

function eventFor(update: GlkOteUpdate, value: string): GlkOteEvent {
  if (update.specialinput) return { type: "specialresponse", response: "fileref_prompt", value };
  const request = update.input?.find(({ type }) => type !== undefined);
  if (!request?.type) throw new Error(`the story is not waiting for "${value}"`);
  return { type: request.type, window: request.id, value };
}

function printedRuns({ content = [] }: GlkOteUpdate): TextRun[] {
  const paragraphs = content.flatMap((window) => ("text" in window && window.text) || []);
  const runs = paragraphs.flatMap(({ append, content = [] }): TextRun[] =>
    append ? content : [{ style: "normal", text: "\n" }, ...content],
  );
  return runs.filter(
    ({ style, text }, index) => style !== "input" && !(text === "\n" && runs[index - 1]?.style === "input"),
  );
}

function textOf(runs: readonly TextRun[]): string {
  return runs.map(({ text }) => text).join("");
}
