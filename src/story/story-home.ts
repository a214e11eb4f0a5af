// What all the games of one story share. Whatever takes time to make is made when a game first needs it.

import { FileError } from "../base/errors.js";
import { type AuthorIndex, decodeAuthorIndex } from "../image/author-index.js";
import { decodeWorldIndex } from "../image/world-index.js";
import { machineFor } from "../lift/machine.js";
import type { Machine } from "../machine/machine.js";
import type { Questions } from "./answers.js";
import { TrialRunner } from "./commands/trials.js";
import type { Outcome, WorldChange } from "./history.js";
import type { Knowledge } from "./knowledge.js";
import { LiveGame } from "./live-game.js";
import { type Finders, turnMaker } from "./make-turn.js";
import { NamedStory } from "./named-story.js";
import { once } from "./once.js";
import { frozenCopy } from "./plain-data.js";
import type { PlayedTurn } from "./played-turn.js";
import type { Home, Playthrough, Trial, TrialOptions } from "./playthrough.js";
import { announcedEnding, PublishedStory } from "./published/published-story.js";
import type { Position } from "./session.js";
import type { Shown } from "./showing.js";
import type { Game, Story } from "./story.js";
import type { Turn } from "./turn.js";
import type { World } from "./world.js";

export class StoryHome implements Home {
  readonly names = once((): AuthorIndex => decodeAuthorIndex(this.machine.image.authorIndex));
  readonly vocabulary = once(() => frozenCopy(this.knowledge().vocabulary()));
  readonly observedMachine = once(() => machineFor(this.machine.image, { instrument: "observe" }));
  private readonly worldIndex = once(() => decodeWorldIndex(this.machine.image.authorIndex));
  private readonly named = once(() => new NamedStory(this.machine, this.names(), this.worldIndex()));
  private readonly knowledge = once(
    (): Knowledge => (this.machine.image.storyFile ? new PublishedStory(this.machine) : this.named()),
  );
  private readonly turnMaker = once(() => turnMaker(this.finders()));

  constructor(
    private readonly story: Story,
    readonly machine: Machine,
  ) {}

  /** Handwritten Inter is its own source, and so has nothing to give away. */
  get answersQuestions(): boolean {
    const { debug, interVersion, storyFile } = this.machine.image;
    return !storyFile && (debug || interVersion === "");
  }

  makeTurn(shown: Shown, played: PlayedTurn): Turn {
    return this.turnMaker()(shown, played);
  }

  outcome(before: Position, after: Position): Outcome {
    return this.knowledge().outcomes.between(before, after);
  }

  compare(was: Outcome, now: Outcome): string[] {
    return this.knowledge().outcomes.compare(was, now);
  }

  change(play: Playthrough, change: WorldChange): void {
    this.knowledge().change(play, change);
  }

  gameOf(play: Playthrough): Game {
    return new LiveGame(this.story, play);
  }

  worldOf(play: Playthrough): World {
    return this.knowledge().worldOf(play);
  }

  questionsOf(play: Playthrough): Questions {
    return this.knowledge().questionsOf(play);
  }

  trialsOf(play: Playthrough, options: TrialOptions): Trial[] {
    if (!play.awaited.inputs.some(({ type }) => type === "line") || play.awaited.filePrompt) return [];
    const knowledge = this.knowledge();
    const runner = new TrialRunner(play, options);
    return runner.distinct(knowledge.commandsFor(play, runner), (position, said) => knowledge.digestAt(position, said));
  }

  /** A damaged index is no reason to lose a turn. It is reported when a field that needs it is read. */
  private mayHaveKitName(names: readonly string[]): boolean {
    try {
      return this.worldIndex()?.kit.some(({ name }) => names.includes(name)) ?? false;
    } catch (error) {
      if (error instanceof FileError) return true;
      throw error;
    }
  }

  private finders(): Finders<PlayedTurn> {
    if (this.machine.image.storyFile) return { ending: (_, { text }) => announcedEnding(text) };
    const has = (...names: string[]): boolean => this.mayHaveKitName(names);
    return {
      ...(has("deadflag", "^ending") && { ending: (played) => this.named().ending(played) }),
      ...(has("ActionPrimitive", "^perform") && { actions: (played) => this.named().report(played)?.actions }),
      ...(has("Parser__parse", "^parse") && { parser: (played) => this.named().report(played)?.parser }),
    };
  }
}
