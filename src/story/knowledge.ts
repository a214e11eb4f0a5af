// What can be known of a story depends on whether it has its author's names, or is a published file.

import type { Questions } from "./answers.js";
import type { TrialRunner } from "./commands/trials.js";
import type { WorldChange } from "./history.js";
import type { Outcomes } from "./outcome.js";
import type { Playthrough } from "./playthrough.js";
import type { Position } from "./session.js";
import type { Vocabulary } from "./story.js";
import type { World } from "./world.js";

/** Each method throws a UsageError with the code UNAVAILABLE if the story cannot answer. */
export interface Knowledge {
  readonly outcomes: Outcomes;
  vocabulary(): Vocabulary;
  worldOf(play: Playthrough): World;
  questionsOf(play: Playthrough): Questions;
  change(play: Playthrough, change: WorldChange): void;
  /** `said` gives what the story printed on its way there. */
  digestAt(position: Position, said: () => string): string;
  /** The commands to try, the likeliest first. Finding them may take some trials too. */
  commandsFor(play: Playthrough, runner: TrialRunner): Iterable<string>;
}
