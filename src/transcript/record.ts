// Makes a golden transcript from commands as a player types them.

import type { Story } from "../story/story.js";
import type { InputKind } from "../story/turn.js";
import { type Exchange, formatGolden, type GoldenSettings } from "./golden.js";
import { parseInput } from "./input-line.js";
import type { RecordOptions } from "./options.js";
import { Play } from "./play.js";
import { DEFAULT_CLOCK, DEFAULT_SEED, type WrittenInput } from "./test-case.js";

/** A line that begins with ">" is read as in a test file. Any other is whatever the story is waiting for. */
function inputFor(command: string, waitingFor: InputKind | null): WrittenInput {
  const text = command.trim();
  if (text.startsWith(">")) return parseInput(text.slice(1));
  if (waitingFor === "key") return { kind: "char", key: [...text][0] ?? "return" };
  return waitingFor === "file" ? { kind: "fileref_prompt", name: text } : { kind: "line", text };
}

export class Recorder {
  private readonly settings: GoldenSettings;
  private readonly play: Play;
  private readonly exchanges: Exchange[];

  constructor(story: Story, { game, seed = DEFAULT_SEED }: RecordOptions) {
    this.settings = { game, seed, clock: DEFAULT_CLOCK };
    this.play = Play.start({ story, seed, clock: DEFAULT_CLOCK });
    this.exchanges = [{ input: null, reply: this.reply }];
  }

  get reply(): string {
    return this.play.reply.text;
  }

  /** Null once the story has ended. */
  get waitingFor(): InputKind | null {
    return this.play.game.turn.waitingFor;
  }

  get transcript(): string {
    return formatGolden(this.settings, this.exchanges);
  }

  /** If this throws, nothing is recorded, and play can go on. */
  enter(command: string): void {
    const input = inputFor(command, this.waitingFor);
    this.play.give(input);
    this.exchanges.push({ input, reply: this.reply });
  }
}
