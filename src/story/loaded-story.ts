// A story that is ready to play: starts and resumes games, and decodes the author's names when first asked.

import type { Resources } from "../glk/file-store.js";
import { type AuthorIndex, type Bibliography, decodeAuthorIndex, decodeBibliography } from "../image/author-index.js";
import { badArgument, screenMetrics, sessionOptions } from "./arguments.js";
import { advance, restoreTurn } from "./display.js";
import { type GameHome, LiveGame } from "./live-game.js";
import type { Program } from "./program.js";
import type { Game, GameOptions, ScreenSize, StartOptions, Story } from "./story.js";
import { Model } from "./world/model.js";

const DEFAULT_SCREEN: ScreenSize = { columns: 80, rows: 24 };

export class LoadedStory implements Story {
  readonly #program: Program;
  readonly #resources: Resources | undefined;
  readonly #home: GameHome;
  #names: AuthorIndex | undefined;

  constructor(program: Program, resources?: Resources) {
    this.#program = program;
    this.#resources = resources;
    let model: Model | undefined;
    this.#home = { story: this, model: () => (model ??= new Model(LoadedStory.namesOf(this))) };
  }

  static programOf(story: Story): Program {
    return (story as LoadedStory).#program;
  }

  static namesOf(story: Story): AuthorIndex {
    const loaded = story as LoadedStory;
    loaded.#names ??= decodeAuthorIndex(loaded.#program.image.authorIndex);
    return loaded.#names;
  }

  get #bibliography(): Bibliography {
    return decodeBibliography(this.#program.image.authorIndex);
  }

  get id(): string {
    return this.#program.id;
  }

  get title(): string | null {
    return this.#bibliography.title;
  }

  get author(): string | null {
    return this.#bibliography.author;
  }

  get ifid(): string | null {
    return this.#bibliography.ifid;
  }

  get wordSize(): 16 | 32 {
    return this.#program.image.wordSize === 2 ? 16 : 32;
  }

  start(options: StartOptions = {}): Game {
    const settings = { ...sessionOptions(options), resources: this.#resources };
    const metrics = screenMetrics(options.screen ?? DEFAULT_SCREEN);
    const session = this.#program.start(settings);
    const update = session.accept({ type: "init", metrics, support: ["timer", "hyperlinks", "mouse"] });
    return new LiveGame(this.#home, session, advance(undefined, update), update);
  }

  resume(snapshot: Uint8Array, options: GameOptions = {}): Game {
    if (!(snapshot instanceof Uint8Array)) throw badArgument("a snapshot", "a Uint8Array", snapshot);
    // The snapshot holds the random generator, so a seed among options shared with `start` must not reset it.
    const settings = { ...sessionOptions(options), seed: undefined, resources: this.#resources };
    const session = this.#program.resume(snapshot, settings);
    const update = session.redraw();
    return new LiveGame(this.#home, session, restoreTurn(update, session.attachment), update);
  }
}
