// What all the games of one story share. Whatever takes time to make is made when a game first needs it.

import type { AuthorIndex } from "../image/author-index.js";
import { Machine } from "../machine/machine.js";
import type { Questions } from "./answers.js";
import type { HistoryStep, WorldChange } from "./history.js";
import { LiveGame } from "./live-game.js";
import { turnMaker } from "./make-turn.js";
import { frozenCopy } from "./plain-data.js";
import type { PlayedTurn } from "./played-turn.js";
import type { Home, Playthrough, Trial } from "./playthrough.js";
import type { Program } from "./program.js";
import type { Game, Story, Vocabulary } from "./story.js";
import { Catalogue, unavailable } from "./world/catalogue.js";
import { LiveWorld } from "./world/live-world.js";

export class StoryHome implements Home {
  readonly machine: Machine;
  readonly makeTurn = turnMaker<PlayedTurn>({});
  private observed: Machine | undefined;
  private catalogue: Catalogue | undefined;

  constructor(
    private readonly story: Story,
    private readonly program: Program,
    private readonly names: () => AuthorIndex,
  ) {
    this.machine = program.machine;
  }

  readonly observedMachine = (): Machine => {
    this.observed ??= new Machine(this.machine.image, { instrument: "observe" });
    return this.observed;
  };

  get answersQuestions(): boolean {
    return this.machine.image.debug;
  }

  get vocabulary(): Vocabulary {
    return frozenCopy({ words: this.program.dictionaryWords(), verbs: null });
  }

  outcome(): HistoryStep["outcome"] {
    return undefined;
  }

  compare(): string[] {
    return [];
  }

  change(play: Playthrough, change: WorldChange): void {
    this.worldOf(play).apply(change);
  }

  gameOf(play: Playthrough): Game {
    return new LiveGame(this.story, play);
  }

  worldOf(play: Playthrough): LiveWorld {
    this.catalogue ??= new Catalogue(this.names());
    return new LiveWorld(this.catalogue, play);
  }

  questionsOf(): Questions {
    throw unavailable("this story cannot be asked");
  }

  trialsOf(): Trial[] {
    throw unavailable("this story's grammar cannot be read");
  }
}
