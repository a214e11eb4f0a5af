// The states from which exploring sets out.

import type { Play } from "../play.js";
import type { Aim } from "./aims.js";
import type { Surroundings } from "./surroundings.js";

/** Each holds a game, so their number is what bounds the memory. */
const MAX_CAMPS = 2000;
/** How much more is tried where a test ends, since the author has seen least of what lies beyond. */
const FRONTIER_WEIGHT = 5;

/** A game, and what is known of its state. */
export interface Standing {
  readonly play: Play;
  here: Surroundings;
  /** Undefined if the story has none to give. */
  digest: string | undefined;
}

export interface Camp extends Readonly<Standing> {
  /** How often each rule has been aimed at from here. */
  readonly aimed: Map<Aim, number>;
  /** The commands that have been spent on it, over its weight. */
  effort: number;
  weight: number;
}

export class Camps {
  private readonly byState = new Map<string, Camp>();
  private readonly seen = new Set<string>();

  /** Keeps a fork, unless there is a camp in this state already. Gives that camp. */
  pitch({ play, here, digest }: Standing): Camp {
    this.seesMore(here);
    const { turn } = play.game;
    const state = `${digest ?? turn.status + turn.text} ${turn.waitingFor} ${turn.prompt}`;
    const camp = this.byState.get(state) ?? { play: play.fork(), here, digest, aimed: new Map(), effort: 0, weight: 1 };
    this.byState.set(state, camp);
    if (this.byState.size > MAX_CAMPS) this.thin();
    return camp;
  }

  favour(camp: Camp): void {
    camp.weight = FRONTIER_WEIGHT;
  }

  /** Whether this room, or something seen or held in it, has not been met before. */
  seesMore({ room, things }: Surroundings): boolean {
    const before = this.seen.size;
    this.seen.add(`${room} with ${things.filter(({ isHeld }) => isHeld).length}`);
    for (const { words, isHeld, names } of things) if (names.length > 0) this.seen.add(`${words} ${isHeld}`);
    return this.seen.size > before;
  }

  /** The least tried, and of those the newest. */
  next(): Camp | undefined {
    let best: Camp | undefined;
    for (const camp of this.byState.values()) if (camp.effort <= (best?.effort ?? camp.effort)) best = camp;
    return best;
  }

  /** Drops every other one, so that those left are still spread over the whole story. */
  private thin(): void {
    for (const [index, [state, { weight }]] of [...this.byState].entries()) {
      if (index % 2 === 1 && weight === 1) this.byState.delete(state);
    }
  }
}
