// Plays the commands that several tests begin with only once, and forks the game where the tests part.

import { InterplayError } from "../base/errors.js";
import type { Game } from "../story/story.js";
import { type Conditions, Play } from "./play.js";
import type { Input, Reply, Step } from "./test-case.js";

/** One point in the tree of all the tests' inputs. */
export interface Junction {
  readonly input: Input | null;
  readonly onward: Map<string, Junction>;
  /** How many tests that pass through here have yet to finish. */
  users: number;
  outcome?: Reply | InterplayError;
  /** The game at this point, kept while a test has yet to branch off from here. */
  saved?: Play;
}

/** The tree for the tests of one story. */
export class SharedOpenings {
  private readonly roots = new Map<string, Junction>();

  /** @param observe Sees the game after each turn that is really played. */
  constructor(private readonly observe: (game: Game) => void) {}

  /** Announces a test. Every test should be announced before any is played. */
  reserve({ seed, clock, screen, media }: Conditions, steps: readonly Step[]): readonly Junction[] {
    let siblings = this.roots;
    return steps.map(({ input }) => {
      const key = JSON.stringify(input ?? { seed, clock, screen, media });
      const junction = siblings.get(key) ?? { input, onward: new Map(), users: 0 };
      siblings.set(key, junction);
      siblings = junction.onward;
      junction.users++;
      return junction;
    });
  }

  /** Gives the reply at each point of a reserved route, or the error that ends it, and then releases the route. */
  *play(conditions: Conditions, route: readonly Junction[]): Generator<Reply | InterplayError> {
    let play: Play | undefined;
    try {
      for (const [index, junction] of route.entries()) {
        let outcome = play ? undefined : junction.outcome;
        if (!outcome) {
          try {
            play = play ? this.advance(play, junction) : this.reach(conditions, route.slice(0, index + 1));
            outcome = play.reply;
            const othersPart = junction.users > (route[index + 1]?.users ?? 1);
            if (othersPart) junction.saved = play.fork();
          } catch (error) {
            if (!(error instanceof InterplayError)) throw error;
            outcome = error;
          }
          if (junction.users > 1) junction.outcome = outcome;
        }
        yield outcome;
        if (outcome instanceof InterplayError) return;
      }
    } finally {
      for (const junction of route) if (--junction.users === 0) junction.outcome = junction.saved = undefined;
    }
  }

  private advance(play: Play, { input }: Junction): Play {
    if (input) play.give(input);
    this.observe(play.game);
    return play;
  }

  /** Plays to the end of `route`, from the last game saved on the way. */
  private reach(conditions: Conditions, route: readonly Junction[]): Play {
    const last = route.findLastIndex(({ saved }) => saved);
    const play = route[last]?.saved?.fork() ?? Play.start(conditions);
    for (const junction of route.slice(last + 1)) this.advance(play, junction);
    return play;
  }
}
