// A walkthrough as a course to steer by: its stops, its ending, and the states from which that ending has been reached.

import { InterplayError, LimitError } from "../../base/errors.js";
import type { Ending } from "../../story/turn.js";
import { placeInStatus } from "../explore/surroundings.js";
import { type Conditions, Play } from "../play.js";
import { ifKnown } from "../run-time-problem.js";
import type { WrittenInput } from "../test-case.js";

/** A game that is not played on: only its forks are. */
export interface State {
  readonly play: Play;
  /** The same for games whose worlds are the same, whatever their turn counts. */
  readonly key: string;
  readonly room: string;
}

/** A state of the walkthrough, and the input that it gives there. */
export interface Stop extends State {
  readonly input: WrittenInput;
}

/** Where following the walkthrough went astray. */
export interface Astray {
  readonly state: State;
  /** The position of the first stop that was not reached. */
  readonly position: number;
}

export function stateOf(play: Play): State {
  const { world, turn } = play.game;
  const room = ifKnown(() => String(world.location.id)) ?? placeInStatus(turn);
  return { play, key: `${world.digest()} ${turn.waitingFor} ${turn.prompt}`, room };
}

export class Course {
  readonly stops: Stop[] = [];
  readonly ending: Ending | undefined;
  /** How many turns have been played. */
  turns = 0;
  private readonly winnable = new Set<string>();
  /** Each is a state's key and a position, from which the rest of the walkthrough has failed. */
  private readonly failed = new Set<string>();
  /** The commands that have hung the story, which would be slow to try again. */
  private readonly shunned = new Set<string>();

  constructor(
    conditions: Conditions,
    inputs: readonly WrittenInput[],
    private readonly onTurn: () => void,
  ) {
    const play = Play.start(conditions);
    for (const input of inputs) {
      if (play.game.turn.ending) break;
      this.stops.push({ ...stateOf(play.fork()), input });
      this.give(play, input);
    }
    this.ending = play.game.turn.ending ?? undefined;
    for (const { key } of this.stops) this.winnable.add(key);
  }

  readonly count = (): void => {
    this.turns++;
    this.onTurn();
  };

  /** Whether the ending has been reached, or is known to be within reach. */
  isSafe({ play, key }: State): boolean {
    return play.game.turn.ending ? this.hasArrived(play) : this.winnable.has(key);
  }

  markSafe({ key }: State): void {
    this.winnable.add(key);
  }

  /** The state after a command, and any pauses that it brings. */
  after({ play }: State, text: string): State {
    const next = play.fork();
    this.give(next, { kind: "line", text });
    if (!next.game.turn.ending) ifKnown(() => next.passPauses(" "));
    return stateOf(next);
  }

  /** Plays the walkthrough from a position, for as long as it leads through the same rooms. */
  follow(start: State, from: number): "safe" | Astray | undefined {
    const play = start.play.fork();
    const passed: string[] = [];
    let state = start;
    let position = from;
    for (; position < this.stops.length && !isOver(state) && !this.isSafe(state); position++) {
      if (state.room !== this.stops[position].room || this.failed.has(`${state.key} ${position}`)) break;
      passed.push(state.key);
      this.give(play, this.stops[position].input);
      state = stateOf(play);
    }
    const isSafe = this.isSafe(state);
    for (const [offset, key] of passed.entries()) {
      if (isSafe) this.winnable.add(key);
      else this.failed.add(`${key} ${from + offset}`);
    }
    return isSafe ? "safe" : isOver(state) || passed.length === 0 ? undefined : { state, position };
  }

  /** Plays all the rest, with no short cuts. With a seed, the story has other luck. */
  finishes(start: State, from: number, seed?: number): boolean {
    const play = start.play.fork(seed);
    for (const { input } of this.stops.slice(from)) if (!play.game.turn.ending) this.give(play, input);
    return this.hasArrived(play);
  }

  private hasArrived({ game: { turn } }: Play): boolean {
    return turn.ending?.message === this.ending?.message && turn.ending?.final === this.ending?.final;
  }

  /** Off the walkthrough, pauses come and go. An input that the story cannot take is passed over. */
  private give(play: Play, input: WrittenInput): void {
    const text = input.kind === "line" ? input.text : undefined;
    this.count();
    if (text !== undefined && this.shunned.has(text)) return;
    try {
      if (text !== undefined) play.passPauses(" ");
      play.give(input);
    } catch (error) {
      if (!(error instanceof InterplayError)) throw error;
      const isWalked = this.stops.some((stop) => stop.input === input);
      if (error instanceof LimitError && text !== undefined && !isWalked) this.shunned.add(text);
    }
  }
}

export function isOver({ play }: State): boolean {
  const { ending, ended } = play.game.turn;
  return ended || Boolean(ending);
}
