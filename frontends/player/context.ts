// What commands, saves and replays can reach of the player that runs them.

import type { GlkOteEvent } from "../../src/glk/protocol.js";
import type { Autosaves } from "./autosave.js";
import type { CurrentGame } from "./current-game.js";
import type { PlayerDisplay, Question } from "./display.js";
import type { ScreenState } from "./screen-state.js";
import type { PlayerStorage, UserFiles } from "./storage.js";
import type { Transcript } from "./transcript.js";

export interface SlashCommand {
  readonly operand?: string;
  /** Short enough that /help fits 40 columns. */
  readonly help: string;
  /** It gives a story away, and so needs a debug build. */
  readonly isForAuthors?: boolean;
  run(player: PlayerContext, operand: string): void | Promise<void>;
}

export interface PlayerContext {
  readonly screen: ScreenState;
  readonly display: PlayerDisplay;
  readonly storage: PlayerStorage;
  readonly userFiles: UserFiles;
  readonly commands: ReadonlyMap<string, SlashCommand>;
  readonly game: CurrentGame;
  readonly autosaves: Autosaves;
  readonly transcript: Transcript;
  /** The names that /watch reports on. */
  readonly watched: Set<string>;
  /** Gives the story an event. If that fails, tells the player and gives false. */
  send(event: GlkOteEvent): boolean;
  /** A command list answers for the player until it runs out. */
  ask(question: Question): Promise<string | undefined>;
  /** Starts a new game, and keeps the one in the autosave as a backup. */
  startOver(): void;
  /** Brings the autosave up to date, before another game takes this one's place. */
  settle(): void;
  /** Another game has taken the place of the one in the autosave, which with `backUp` becomes a save. */
  replaced(backUp: boolean): void;
}
