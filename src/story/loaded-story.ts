// A story that is ready to play: starts, resumes and replays games.

import type { Resources } from "../glk/file-store.js";
import type { Metrics } from "../glk/protocol.js";
import { type AuthorIndex, type Bibliography, decodeBibliography } from "../image/author-index.js";
import { unseal } from "../image/container.js";
import { badArgument, checkFlag, screenMetrics, sessionOptions } from "./arguments.js";
import type { History } from "./history.js";
import { checkHistory } from "./history-check.js";
import { historyIn, Playthrough } from "./playthrough.js";
import type { Program } from "./program.js";
import { Replay } from "./replay.js";
import type { SessionOptions } from "./session.js";
import type { Game, GameOptions, Media, Replayed, ScreenSize, StartOptions, Story, Vocabulary } from "./story.js";
import { StoryHome } from "./story-home.js";
import { unavailable } from "./world/catalogue.js";

const DEFAULT_SCREEN: ScreenSize = { columns: 80, rows: 24 };
const SUPPORT = ["timer", "hyperlinks", "mouse"];
const MEDIA_SUPPORT = [...SUPPORT, "graphics", "graphicswin", "graphicsext", "sounds"];

/** What the host lends to a game. */
export type HostOptions = Omit<SessionOptions, "seed">;

export interface BeginOptions extends SessionOptions {
  readonly metrics: Metrics;
  readonly support: readonly string[];
  readonly history?: boolean | undefined;
  /** Put in the game's own memory, for a game that has no store. */
  readonly startingFiles?: ReadonlyMap<string, Uint8Array> | undefined;
}

/** What a Blorb's iFiction record says of its story. */
export type About = Pick<Story, "title" | "author" | "ifid" | "headline" | "blurb">;

export class LoadedStory implements Story {
  readonly #program: Program;
  readonly #resources: Resources | undefined;
  readonly #about: About | undefined;
  readonly #home: StoryHome;

  constructor(program: Program, resources?: Resources, about?: About) {
    this.#about = about;
    this.#program = program;
    this.#resources = resources;
    this.#home = new StoryHome(this, program.machine);
  }

  get program(): Program {
    return this.#program;
  }

  get names(): AuthorIndex {
    return this.#home.names();
  }

  get isPublished(): boolean {
    return this.#program.image.storyFile !== undefined;
  }

  /** Whether `ask` may give the story away. */
  get answersQuestions(): boolean {
    return this.#home.answersQuestions;
  }

  get #bibliography(): Bibliography {
    return decodeBibliography(this.#program.image.authorIndex);
  }

  get id(): string {
    return this.#program.id;
  }

  get title(): string | null {
    return this.#bibliography.title ?? this.#about?.title ?? null;
  }

  get author(): string | null {
    return this.#bibliography.author ?? this.#about?.author ?? null;
  }

  get ifid(): string | null {
    return this.#bibliography.ifid ?? this.#about?.ifid ?? null;
  }

  get headline(): string | null {
    return this.#about?.headline ?? null;
  }

  get blurb(): string | null {
    return this.#about?.blurb ?? null;
  }

  get wordSize(): 16 | 32 {
    return this.#program.image.wordSize === 2 ? 16 : 32;
  }

  get vocabulary(): Vocabulary {
    return this.#home.vocabulary();
  }

  picture(number: number): Media | undefined {
    return copyOf(this.#resources?.picture?.(number));
  }

  sound(number: number): Media | undefined {
    return copyOf(this.#resources?.sound?.(number));
  }

  start(options: StartOptions = {}): Game {
    const settings = sessionOptions(options);
    const hasMedia = checkFlag("media", options.media);
    const metrics = screenMetrics(options.screen ?? DEFAULT_SCREEN, hasMedia);
    const history = checkFlag("history", options.history);
    return this.begin({ ...settings, metrics, support: hasMedia ? MEDIA_SUPPORT : SUPPORT, history }).game;
  }

  resume(snapshot: Uint8Array, options: GameOptions = {}): Game {
    if (!(snapshot instanceof Uint8Array)) throw badArgument("a snapshot", "a Uint8Array", snapshot);
    return this.reopen(snapshot, sessionOptions(options)).game;
  }

  replay(source: History | Uint8Array, options: GameOptions = {}): Replayed {
    if (typeof source !== "object" || source === null)
      throw badArgument("a history", "an object or a snapshot", source);
    const history = source instanceof Uint8Array ? historyIn(unseal("snapshot", source)) : checkHistory(source);
    if (!history) throw unavailable("that snapshot holds no history: its game was not started with `history: true`");
    const differences = [];
    let latest: Playthrough | undefined;
    for (const { play, difference } of this.replaying(history, sessionOptions(options))) {
      if (difference) differences.push(difference);
      latest = play;
    }
    return { game: (latest as Playthrough).game, differences };
  }

  /** Runs a new game to its first prompt. */
  begin({ metrics, support, history = false, startingFiles, ...options }: BeginOptions): Playthrough {
    const play = Playthrough.unstarted(this.#home, this.#lend(options), history);
    if (startingFiles) play.putFiles(startingFiles);
    play.accept({ type: "init", metrics, support: [...support] });
    return play;
  }

  /** `history` is for a snapshot that was stored without its own. It must have been checked. */
  reopen(snapshot: Uint8Array, { history, ...options }: HostOptions & { history?: History } = {}): Playthrough {
    const play = Playthrough.resume(this.#home, unseal("snapshot", snapshot), this.#lend(options));
    if (history) play.adoptHistory(history);
    return play;
  }

  /** The history must have been checked. */
  replaying(history: History, options: HostOptions = {}): Replay {
    return Replay.of(this.#home, history, this.#lend(options));
  }

  #lend(options: SessionOptions): SessionOptions {
    return { ...options, resources: options.resources ?? this.#resources };
  }
}

/** The bytes are a view of the story's own, which every game shares. */
function copyOf(media: Media | undefined): Media | undefined {
  return media && { type: media.type, bytes: new Uint8Array(media.bytes) };
}
