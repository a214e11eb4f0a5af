// Wanders through a story with made-up commands. It keeps a fork wherever play reaches something new, and sets out
// again from the least-tried of those, so that it gets deep into a story while the way back to the start stays short.

import { checkInteger } from "../../story/arguments.js";
import { LoadedStory } from "../../story/loaded-story.js";
import type { Game, Story } from "../../story/story.js";
import { formatInput } from "../input-line.js";
import type { ExploreOptions, Find } from "../options.js";
import { startGame } from "../play.js";
import { DEFAULT_CLOCK, DEFAULT_SEED, type WrittenInput } from "../test-case.js";
import { CommandMaker, type Surroundings, surroundings } from "./commands.js";
import {
  type Defect,
  defectAfter,
  defectInError,
  defectInText,
  describeFind,
  type Sighting,
  shrinkDefect,
} from "./defect.js";
import { Dice } from "./dice.js";

/** The commands in one outing. Every few outings go on for longer, to reach events that take time. */
const OUTING_LENGTHS = [20, 20, 20, 20, 20, 200];
const MAX_CAMPS = 1000;
export const MAX_FINDS = 20;
/** Inform's final question, which takes only RESTART, QUIT and the like. */
const STORY_OVER = /Would you like to RESTART, RESTORE/;

interface Camp {
  readonly game: Game;
  readonly route: readonly WrittenInput[];
  outings: number;
}

export interface Exploring extends ExploreOptions {
  /** The story's path, to write in the tests. */
  readonly game?: string;
  readonly observe?: (game: Game) => void;
}

class Explorer {
  private readonly camps: Camp[];
  private readonly seen = new Set<string>();
  private readonly defects = new Map<string, Sighting>();
  /** The inputs that have hung the story, which would be slow to try again. */
  private readonly shunned = new Set<string>();
  private readonly dice: Dice;
  private readonly maker: CommandMaker;
  private commandsLeft: number;

  constructor(
    private readonly opening: Game,
    seed: number,
    private readonly options: Exploring,
  ) {
    const { story } = opening;
    this.camps = [{ game: opening, route: [], outings: 0 }];
    this.dice = new Dice(seed);
    this.maker = new CommandMaker(
      LoadedStory.namesOf(story),
      LoadedStory.programOf(story).dictionaryWords(),
      this.dice,
    );
    this.commandsLeft = options.commands;
  }

  run(): Sighting[] {
    const atStart = defectInText(this.opening.turn.text);
    if (atStart) this.defects.set(atStart.identity, [atStart, []]);
    this.isNew(surroundings(this.opening));
    while (this.commandsLeft > 0 && this.defects.size < MAX_FINDS) {
      this.outing(this.camps.reduce((best, camp) => (camp.outings <= best.outings ? camp : best)));
    }
    return [...this.defects.values()];
  }

  /** Whether this room, or something seen or held in it, has not been met before. */
  private isNew({ room, things, held }: Surroundings): boolean {
    const before = this.seen.size;
    this.seen.add(`${room} with ${held.length}`);
    for (const thing of things) this.seen.add(`saw ${thing}`);
    for (const thing of held) this.seen.add(`held ${thing}`);
    return this.seen.size > before;
  }

  private note(defect: Defect, route: readonly WrittenInput[]): void {
    if (defect.kind === "hang") this.shunned.add(formatInput(route[route.length - 1]));
    if (this.defects.has(defect.identity)) return;
    this.defects.set(defect.identity, shrinkDefect(this.opening, [defect, route], this.options.limits));
  }

  private outing(camp: Camp): void {
    camp.outings++;
    const game = camp.game.fork();
    const route = [...camp.route];
    let here = surroundings(game);
    for (let length = this.dice.pick(OUTING_LENGTHS) ?? 0; length > 0 && this.commandsLeft > 0; length--) {
      this.commandsLeft--;
      const input = this.maker.next(game, here);
      if (!input) return;
      if (this.shunned.has(formatInput(input))) continue;
      route.push(input);
      const defect = defectAfter(game, input);
      this.options.observe?.(game);
      if (defect) {
        this.note(defect, route);
        return;
      }
      if (game.turn.ended || STORY_OVER.test(game.turn.text)) return;
      here = surroundings(game);
      if (this.isNew(here) && this.camps.length < MAX_CAMPS) {
        this.camps.push({ game: game.fork(), route: [...route], outings: 0 });
      }
    }
  }
}

export function exploreStory(story: Story, options: Exploring): Find[] {
  const { seed = DEFAULT_SEED, limits, game } = options;
  checkInteger("commands", options.commands, 1, Number.MAX_SAFE_INTEGER);
  let opening: Game;
  try {
    opening = startGame({ story, seed, clock: DEFAULT_CLOCK, limits });
  } catch (error) {
    return [describeFind(defectInError(error), [], { seed, game })];
  }
  options.observe?.(opening);
  return new Explorer(opening, seed, options)
    .run()
    .map(([defect, route]) => describeFind(defect, route, { seed, game }));
}
