// Makes a golden transcript from commands as a player types them.

import type { LoadedStory } from "../story/loaded-story.js";
import type { InputKind } from "../story/turn.js";
import { type Exchange, formatGolden, type GoldenSettings } from "./golden.js";
import { isKeyName, parseInput } from "./input-line.js";
import type { RecordOptions } from "./options.js";
import { type Conditions, Play } from "./play.js";
import { DEFAULT_CLOCK, DEFAULT_SEED, type TestDisplay, type WrittenInput } from "./test-case.js";
import { testerComment } from "./tester-comment.js";

function keyFor(text: string): string {
  const name = text.toLowerCase();
  if (name === "space") return " ";
  return isKeyName(name) ? name : ([...text][0] ?? "return");
}

/** A line that begins with ">" is read as in a test file. Any other is whatever the story is waiting for. */
function inputFor(command: string, waitingFor: InputKind | null): WrittenInput {
  const text = command.trim();
  if (text.startsWith(">")) return parseInput(text.slice(1));
  if (waitingFor === "key") return { kind: "char", key: keyFor(text) };
  return waitingFor === "file" ? { kind: "fileref_prompt", name: text } : { kind: "line", text };
}

interface Entry extends Exchange {
  readonly comments: string[];
  /** The run-time problem in the reply, as a report words it. */
  readonly trouble: string | undefined;
}

export class Recorder {
  private readonly settings: GoldenSettings;
  private readonly conditions: Conditions;
  private readonly entries: Entry[] = [];
  private play: Play;

  constructor(
    story: LoadedStory,
    private readonly options: RecordOptions & TestDisplay & Pick<Conditions, "files">,
  ) {
    const { game, seed = DEFAULT_SEED, ending, screen, media, files } = options;
    this.settings = { game, seed, clock: DEFAULT_CLOCK, screen, media, ending };
    this.conditions = { story, files, seed, clock: DEFAULT_CLOCK, screen, media };
    this.play = Play.start(this.conditions);
    this.note(null);
  }

  get reply(): string {
    return this.entries[this.length].reply;
  }

  /** Null once the story has ended. */
  get waitingFor(): InputKind | null {
    return this.play.game.turn.waitingFor;
  }

  /** How many inputs have been recorded. */
  get length(): number {
    return this.entries.length - 1;
  }

  get inputs(): WrittenInput[] {
    return this.entries.flatMap(({ input }) => input ?? []);
  }

  /** The run-time problems that nobody has said are expected. */
  get problems(): { readonly input: WrittenInput | null; readonly problem: string }[] {
    return this.entries.flatMap(({ input, problem, trouble }) =>
      trouble && problem === "unexpected" ? [{ input, problem: trouble }] : [],
    );
  }

  get transcript(): string {
    return formatGolden(this.settings, this.entries);
  }

  /** Takes a line of a list, or one that was typed. If this throws, nothing is recorded, and play can go on. */
  enter(command: string): void {
    const input = inputFor(command, this.waitingFor);
    const comment = input.kind === "line" ? testerComment(input.text) : undefined;
    if (comment === undefined) this.give(input);
    else this.comment(comment);
  }

  give(input: WrittenInput): void {
    this.play.give(input);
    this.note(input);
  }

  comment(text: string): void {
    this.entries[this.length].comments.push(text);
  }

  /** Forgets all but the first `length` inputs. Their comments stay. */
  rewind(length: number): void {
    const dropped = this.entries.splice(length + 1);
    for (const text of dropped.flatMap(({ comments }) => comments)) this.comment(text);
    this.play = Play.start(this.conditions);
    for (const input of this.inputs) this.play.give(input);
  }

  private note(input: WrittenInput | null): void {
    const { text: reply, problem: trouble } = this.play.reply;
    const mark = this.options.expectProblems ? "expected" : "unexpected";
    this.entries.push({ input, reply, trouble, problem: trouble ? mark : undefined, comments: [] });
  }
}
