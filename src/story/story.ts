// The public face of a story and its games. Only types are here, so that the published declarations name no internals.

import type { Questions } from "./answers.js";
import type { Difference, History } from "./history.js";
import type { Turn } from "./turn.js";
import type { World } from "./world.js";

export interface LoadOptions {
  /** In bits, for handwritten Inter that has no `WORDSIZE`. The default is 32. */
  readonly wordSize?: 16 | 32;
  /** A Blorb file that holds the story's pictures, sounds and data. */
  readonly blorb?: string | URL | Uint8Array;
}

/** A loaded story. It never changes, and all its games share its compiled code. */
export interface Story {
  /** A digest of this build. A snapshot resumes only in a story with the same id. */
  readonly id: string;
  readonly title: string | null;
  readonly author: string | null;
  readonly ifid: string | null;
  /** These two come from the iFiction record of the story's Blorb. */
  readonly headline: string | null;
  readonly blurb: string | null;
  readonly wordSize: 16 | 32;
  readonly vocabulary: Vocabulary;
  /** From the story's Blorb, by the number that a turn gives. */
  picture(number: number): Media | undefined;
  sound(number: number): Media | undefined;
  /** Runs a new game to its first prompt. */
  start(options?: StartOptions): Game;
  /** Continues from a snapshot, with the turn that was showing when it was taken. */
  resume(snapshot: Uint8Array, options?: GameOptions): Game;
  /** Plays a history again, or the history in a snapshot. Either may come from an earlier build of this story. */
  replay(history: History | Uint8Array, options?: GameOptions): Replayed;
}

export interface Replayed {
  readonly game: Game;
  readonly differences: readonly Difference[];
}

export interface Media {
  /** A media type, such as "image/png". */
  readonly type: string;
  readonly bytes: Uint8Array;
}

export interface Vocabulary {
  /** The story's dictionary, which keeps only the start of a long word. */
  readonly words: readonly string[];
  /** Null if the story's grammar cannot be read. */
  readonly verbs: readonly Verb[] | null;
}

export interface Verb {
  /** Its synonyms. Empty for commands that start with no verb. */
  readonly words: readonly string[];
  readonly lines: readonly GrammarLine[];
}

export interface GrammarLine {
  /** Such as "put [other things] in/into [something]". */
  readonly text: string;
  /** Null in a published game, whose actions have no names. */
  readonly action: string | null;
  /** Whether the action is the author's own, and not an extension's. */
  readonly own: boolean;
  /** Whether it is one like SAVE or SCORE, which takes no time in the story. */
  readonly outOfWorld: boolean;
}

export interface Limits {
  /** Work in one turn, counted in loop passes and calls. */
  readonly work: number;
  /** Calls in progress at once. */
  readonly depth: number;
  /** Bytes by which the story may grow its memory. */
  readonly memory: number;
  /** Characters printed in one turn. */
  readonly output: number;
  /** Turns that UNDO can take back. */
  readonly undo: number;
}

/** Where a game keeps saves, transcripts and data files. A `Map<string, Uint8Array>` is one. */
export interface FileStore {
  get(name: string): Uint8Array | undefined;
  set(name: string, contents: Uint8Array): unknown;
  delete(name: string): unknown;
}

/** A host function that the story calls with one word. It gives back an integer, a boolean or nothing. */
export type External = (argument: number) => unknown;

/** What the host lends to a game. None of it is stored in snapshots, and a fork shares it. */
export interface GameOptions {
  /** The functions that `!externalcall` can reach, by name. */
  readonly externals?: Readonly<Record<string, External>>;
  /** Without a store, files live in the game's memory, and so in its snapshots and forks. */
  readonly files?: FileStore;
  readonly limits?: Partial<Limits>;
  /** The time in milliseconds since 1970. The default is `Date.now`. */
  readonly clock?: () => number;
}

/** In characters. */
export interface ScreenSize {
  readonly columns: number;
  readonly rows: number;
}

export interface StartOptions extends GameOptions {
  /** An integer that fixes the random numbers. Games with no seed differ from one another. */
  readonly seed?: number;
  /** The default is 80 by 24. Only grid windows depend on it: text is never wrapped. */
  readonly screen?: ScreenSize;
  /** Whether to keep `game.history`. */
  readonly history?: boolean;
  /** Whether the story is told that it can show pictures and play sounds, which then appear in its turns. */
  readonly media?: boolean;
}

export interface InputOptions {
  /** The id of the window to use, when several accept this input. The default is the first. */
  readonly window?: number;
}

/**
 * One playing of a story. Each input runs synchronously to the next prompt, and gives the new turn.
 * If it throws, the game is as it was before the call.
 */
export interface Game {
  readonly story: Story;
  /** The latest turn. */
  readonly turn: Turn;
  readonly world: World;
  /** Null unless the game was started with `history`. */
  readonly history: History | null;
  readonly ask: Questions;
  /** Enters one line of text. */
  send(line: string, options?: InputOptions): Turn;
  /** Presses a key: one character, or a name such as "return", "escape", "left" or "func1". */
  press(key: string, options?: InputOptions): Turn;
  /** Answers a request for a file name. Null cancels it. */
  chooseFile(name: string | null): Turn;
  /** Fires the story's timer once. No real time passes, and a timer never fires by itself. */
  tick(): Turn;
  /** Follows a hyperlink: the `link` of a span. */
  follow(link: number, options?: InputOptions): Turn;
  /** Clicks in a grid or a canvas, counting from 0 at its top left. */
  click(x: number, y: number, options?: InputOptions): Turn;
  resize(screen: ScreenSize): Turn;
  /** Tells the story that a sound, or else a change of volume, for which it gave `notify` has finished. */
  notify(notify: number, sound?: number): Turn;
  /** The commands that would change the world now, one for each distinct outcome. At most `tries` are tried. */
  validCommands(options?: { readonly tries?: number }): string[];
  /** Everything that decides the game's future, undo history included, for `story.resume`. */
  snapshot(): Uint8Array;
  /** An independent copy, undo history included. With a seed, it draws other random numbers. */
  fork(options?: { readonly seed?: number }): Game;
}
