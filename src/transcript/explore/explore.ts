// Wanders through a story with made-up commands. It keeps a fork, a camp, at every state that the tests reach and
// wherever play reaches something new, and sets out again and again from the least-tried of those.

import { checkInteger } from "../../story/arguments.js";
import type { LoadedStory } from "../../story/loaded-story.js";
import type { Game } from "../../story/story.js";
import { formatInput } from "../input-line.js";
import type { ExploreOptions, Find } from "../options.js";
import { type Conditions, Play } from "../play.js";
import { ifKnown } from "../run-time-problem.js";
import { DEFAULT_CLOCK, DEFAULT_SEED, inputsOf, type WrittenInput } from "../test-case.js";
import { type Aim, aimsOf } from "./aims.js";
import { Atlas } from "./atlas.js";
import { type Camp, Camps, type Standing } from "./camps.js";
import { type Command, CommandMaker, playableLines } from "./commands.js";
import {
  type Defect,
  defectAfter,
  defectIn,
  defectInError,
  describeFind,
  type Sighting,
  shrinkDefect,
} from "./defect.js";
import { Dice } from "./dice.js";
import { Lookout, type Surroundings } from "./surroundings.js";

/** The commands in one outing. Most stay near their camp, and a few go on, to reach events that take time. */
const OUTING_LENGTHS = [3, 3, 3, 3, 3, 3, 3, 3, 3, 3, 3, 3, 10, 10, 10, 10, 10, 30, 30, 120];
/** A command that did something is given this often at least, and up to the most while it goes on changing things. */
const REPEATS = { least: 3, most: 12 };
/** How many outings go to fetch what a rule needs, while there is a rule that has not run. */
const ERRAND_SHARE = 0.12;
const MAX_ERRAND_STOPS = 4;
const RESTLESS_SHARE = 0.6;
const MAX_FINDS = 20;
/** Inform's final question, for a story that does not show its ending in any other way. */
const STORY_OVER = /Would you like to RESTART, RESTORE/i;

/** What a test played. */
export interface Route {
  readonly seed: number;
  readonly inputs: readonly WrittenInput[];
}

export interface Exploring extends Omit<ExploreOptions, "from">, Pick<Conditions, "files"> {
  readonly routes?: readonly Route[];
  /** The story's path, to write in the tests. */
  readonly game?: string;
  readonly observe?: (game: Game) => void;
  /** Called at every turn, those that only shrink a find too. */
  readonly onProgress?: (sofar: { commands: number; finds: number }) => void;
}

function digestOf({ game }: Play): string | undefined {
  return ifKnown(() => game.world.digest());
}

function isOver({ game: { turn } }: Play): boolean {
  return turn.ended || (turn.ending === undefined ? STORY_OVER.test(turn.text) : turn.ending !== null);
}

class Explorer {
  readonly finds: Find[] = [];
  private readonly camps = new Camps();
  private readonly atlas = new Atlas();
  /** By seed. */
  private readonly openings = new Map<number, Play>();
  private readonly known = new Set<string>();
  /** The inputs that have hung the story, which would be slow to try again. */
  private readonly shunned = new Set<string>();
  private readonly dice: Dice;
  private readonly maker: CommandMaker;
  private readonly lookout: Lookout;
  private readonly aims: readonly Aim[];
  private played = 0;
  /** How many of those commands have changed the world. */
  private changes = 0;

  constructor(
    private readonly story: LoadedStory,
    private readonly options: Exploring,
  ) {
    const { vocabulary, names } = story;
    this.dice = new Dice(options.seed ?? DEFAULT_SEED);
    this.maker = new CommandMaker(vocabulary, names, this.dice);
    this.lookout = new Lookout(vocabulary);
    this.aims = aimsOf(names, playableLines(vocabulary, names));
  }

  run(): void {
    const { seed = DEFAULT_SEED, routes = [] } = this.options;
    for (const route of [{ seed, inputs: [] }, ...routes]) this.follow(route);
    for (let camp = this.camps.next(); camp && !this.isDone; camp = this.camps.next()) this.outing(camp);
  }

  private get isDone(): boolean {
    return this.played >= this.options.commands || this.finds.length >= MAX_FINDS;
  }

  private get reached(): ReadonlySet<number> {
    return this.story.program.coverage();
  }

  private readonly showProgress = (): void => {
    this.options.onProgress?.({ commands: this.played, finds: this.finds.length });
  };

  private open(seed: number): Play | undefined {
    const { limits, files, observe } = this.options;
    try {
      const opening =
        this.openings.get(seed) ?? Play.start({ story: this.story, seed, clock: DEFAULT_CLOCK, limits, files });
      this.openings.set(seed, opening);
      observe?.(opening.game);
      const defect = defectIn(opening);
      if (defect) this.report([defect, []], seed);
      return opening;
    } catch (error) {
      this.report([defectInError(error), []], seed);
      return undefined;
    }
  }

  private follow({ seed, inputs }: Route): void {
    const play = this.open(seed)?.fork();
    if (!play) return;
    const walker = { play, here: this.lookout.look(play.game), digest: digestOf(play) };
    this.atlas.learn(walker.here);
    let last = this.camps.pitch(walker);
    for (const input of inputs) {
      const defect = ifKnown(() => defectAfter(play, input));
      // The test itself has passed, failed or warned over this.
      if (defect) this.known.add(defect.identity);
      if (isOver(play)) break;
      this.lookAround(walker, input);
      last = this.camps.pitch(walker);
    }
    if (inputs.length > 0) this.camps.favour(last);
  }

  /** Says whether the world has changed. */
  private lookAround(walker: Standing, input: WrittenInput): boolean {
    const digest = digestOf(walker.play);
    const hasChanged = digest !== walker.digest;
    walker.digest = digest;
    if (hasChanged || digest === undefined) {
      const before = walker.here;
      walker.here = this.lookout.look(walker.play.game, before);
      this.atlas.learn(walker.here, before, input.kind === "line" ? input.text : undefined);
    }
    return hasChanged;
  }

  private outing(camp: Camp): void {
    const walker = { play: camp.play.fork(), here: camp.here, digest: camp.digest };
    const started = this.played;
    const aimed = walker.play.game.turn.waitingFor === "line" ? this.aim(walker.here, camp.aimed) : undefined;
    if (aimed) this.command(walker, aimed);
    else if (this.dice.chance(ERRAND_SHARE)) this.errand(walker);
    if (this.played === started) this.wander(walker, this.dice.pick(OUTING_LENGTHS) ?? 1);
    // An outing that could do nothing must still bring the end nearer.
    this.played = Math.max(this.played, started + 1);
    camp.effort += Math.min(this.played - started, REPEATS.most) / camp.weight;
  }

  private wander(walker: Standing, length: number): void {
    for (let count = 0; count < length && !this.isDone; count++) {
      const { turn } = walker.play.game;
      const reaction = this.maker.reaction(turn, walker.here);
      if (!reaction && turn.waitingFor !== "line") return;
      const aimed = this.dice.chance(0.1) ? this.aim(walker.here, new Map()) : undefined;
      const goesOn = reaction
        ? this.step(walker, reaction) !== "over"
        : this.command(walker, aimed ?? this.maker.any(walker.here));
      if (!goesOn) return;
    }
  }

  /** Goes to each thing that a rule which has never run speaks of, takes it along, and tries for the rule. */
  private errand(walker: Standing): void {
    const { atlas, dice } = this;
    const aim = dice.pick(this.aims.filter(({ rule }) => !this.reached.has(rule)));
    if (!aim) return;
    const say = (text: string): boolean =>
      !this.isDone &&
      walker.play.game.turn.waitingFor === "line" &&
      this.step(walker, { kind: "line", text }) !== "over";
    const places = atlas.find(({ names }) => aim.mentions(names[0] ?? ""));
    for (let count = 0; count < MAX_ERRAND_STOPS && places.length > 0; count++) {
      const [{ thing, room }] = places.splice(dice.below(places.length), 1);
      const isHeld = walker.here.things.some(({ words, isHeld }) => isHeld && words === thing.words);
      if (!isHeld && ![...atlas.way(walker.here.room, room), `take ${thing.words}`].every(say)) return;
      const things = aim.things(walker.here);
      if (things && !say(this.maker.aimed(aim, things, walker.here).text)) return;
    }
  }

  /** A command for a rule that could run here, one that never has if possible. `aimed` counts the earlier tries. */
  private aim(here: Surroundings, aimed: Map<Aim, number>): Command | undefined {
    const { dice, reached } = this;
    const open = this.aims.flatMap((aim) => {
      const isNew = !reached.has(aim.rule);
      const things = (aimed.get(aim) ?? 0) < (isNew ? 3 : 1) ? aim.things(here) : undefined;
      return things ? [{ aim, things, isNew }] : [];
    });
    const choice = dice.chance(0.8) ? dice.pick(open.filter(({ isNew }) => isNew)) : undefined;
    const { aim, things } = choice ?? (dice.chance(0.6) ? dice.pick(open) : undefined) ?? {};
    if (!aim || !things) return undefined;
    aimed.set(aim, (aimed.get(aim) ?? 0) + 1);
    return this.maker.aimed(aim, things, here);
  }

  /** Some faults come only with the second slice of cake. False if the outing is over. */
  private command(walker: Standing, command: Command): boolean {
    const input = { kind: "line", text: command.text } as const;
    const isFirst = this.maker.note(command);
    const { room } = walker.here;
    let effect = this.step(walker, input);
    const isWorthRepeating = effect === "new" || (effect === "change" && (isFirst || this.dice.chance(0.3)));
    const least = isWorthRepeating ? REPEATS.least : this.dice.chance(0.05) ? 2 : 1;
    for (let times = 1; times < least || (isWorthRepeating && effect !== "none" && times < REPEATS.most); times++) {
      const canRepeat = walker.here.room === room && walker.play.game.turn.waitingFor === "line";
      if (effect === "over" || this.isDone || !canRepeat) break;
      effect = this.step(walker, input);
    }
    return effect !== "over";
  }

  /** "new" is a turn that ran code which had never run. */
  private step(walker: Standing, input: WrittenInput): "over" | "new" | "change" | "none" {
    const { play } = walker;
    this.played++;
    this.showProgress();
    if (this.shunned.has(formatInput(input))) return "none";
    const [{ trail }, reachedBefore] = [play.reply, this.reached.size];
    const defect = defectAfter(play, input);
    this.options.observe?.(play.game);
    if (defect) this.note(defect, [...inputsOf(trail ?? null), input], play.conditions.seed);
    if (defect || isOver(play)) return "over";
    const isNew = this.reached.size > reachedBefore;
    const hasChanged = this.lookAround(walker, input);
    if (hasChanged) this.changes++;
    // In a story whose world changes at every turn, a change says nothing of the command.
    const isTelling = hasChanged && this.changes < RESTLESS_SHARE * this.played + 20;
    if (this.camps.seesMore(walker.here) || (isNew && isTelling)) this.camps.pitch(walker);
    return isNew ? "new" : isTelling ? "change" : "none";
  }

  private note(defect: Defect, route: readonly WrittenInput[], seed: number): void {
    if (defect.kind === "hang") this.shunned.add(formatInput(route[route.length - 1]));
    const opening = this.openings.get(seed);
    if (!opening || this.known.has(defect.identity)) return;
    this.report(shrinkDefect(opening, [defect, route], this.showProgress), seed);
  }

  private report(sighting: Sighting, seed: number): void {
    const [{ identity }] = sighting;
    if (!this.known.has(identity)) this.finds.push(describeFind(sighting, seed, this.options.game));
    this.known.add(identity);
  }
}

export function exploreStory(story: LoadedStory, options: Exploring): Find[] {
  checkInteger("commands", options.commands, 1, Number.MAX_SAFE_INTEGER);
  const explorer = new Explorer(story, options);
  explorer.run();
  return explorer.finds;
}
