// Gives a test's inputs to a game.

import { UsageError } from "../base/errors.js";
import { normaliseTyped } from "../base/typed-text.js";
import { LiveGame } from "../story/live-game.js";
import type { Game, Limits, Story } from "../story/story.js";
import type { InputKind, Turn } from "../story/turn.js";
import { DISPLAY } from "./input-line.js";
import { BLANK_SCREEN, refreshScreen, type Screen, updateScreen } from "./regtest/screen.js";
import { findRuntimeProblem } from "./story-text.js";
import type { Input, Reply, TestDisplay, WrittenInput } from "./test-case.js";
import { TestClock } from "./test-clock.js";

/** What decides a game's course, apart from its inputs. */
export interface Conditions extends TestDisplay {
  readonly story: Story;
  readonly seed: number;
  readonly clock: number;
  readonly limits?: Partial<Limits> | undefined;
}

/** A menu that no key closes must not hold up a script for ever. */
export const MAX_PAUSES = 50;
/** Skeins and scripts do not record the answer to a file dialog, so SAVE and RESTORE all use this file. */
export const DIALOG_FILE = "test";

const WAITING: Readonly<Record<InputKind, string>> = {
  line: "a line",
  key: "a key: write >{char} and the key",
  file: "a file name: write >{fileref_prompt} and the name",
  timer: "its timer: write >{timer}",
  link: "a hyperlink: write >{hyperlink} and its number",
  click: "a click: write >{mouse} and the place",
  resize: "a change of size: write >{arrange} and the size",
};

function inCharacters(width: number, height: number): { columns: number; rows: number } {
  return { columns: Math.floor(width / DISPLAY.characterWidth), rows: Math.floor(height / DISPLAY.characterHeight) };
}

export function startGame({ story, seed, clock, limits, screen }: Conditions, read = () => clock): Game {
  return story.start({ seed, clock: read, limits, screen: screen ?? inCharacters(DISPLAY.width, DISPLAY.height) });
}

/** A game, with the picture of its display that checks look at. */
export class Play {
  private constructor(
    readonly game: Game,
    private readonly clock: TestClock,
    private time: number,
    private screen: Screen,
    private text: string,
  ) {}

  static start(conditions: Conditions): Play {
    const clock = new TestClock(conditions.clock);
    const play = new Play(startGame(conditions, clock.read), clock, clock.time, BLANK_SCREEN, "");
    play.absorb();
    return play;
  }

  get reply(): Reply {
    const { text, screen, game } = this;
    return { text, screen, turn: game.turn, problem: findRuntimeProblem(text) };
  }

  fork(): Play {
    return new Play(this.game.fork(), this.clock, this.time, this.screen, this.text);
  }

  /** Throws a PlayError if the story fails, and a UsageError if it cannot take this input. */
  give(input: Input): void {
    const { waitingFor } = this.game.turn;
    if (waitingFor === null) throw new UsageError("GAME_ENDED", "the story has already ended");
    this.text = "";
    try {
      this.perform(input);
    } catch (error) {
      if (!(error instanceof UsageError) || error.code !== "WRONG_INPUT") throw error;
      throw new UsageError("WRONG_INPUT", `the story is waiting for ${WAITING[waitingFor]}`);
    }
  }

  private absorb(): void {
    this.screen = updateScreen(this.screen, LiveGame.updateOf(this.game));
    this.text += this.game.turn.text;
    this.time = this.clock.time;
  }

  private perform(input: Input): void {
    const { game } = this;
    if (input.kind === "knot") this.playKnot(input.text, input.key);
    else if (input.kind === "unpause") this.unpause();
    else if (input.kind === "scripted") this.playScripted(input.text);
    else if (input.kind === "setup") this.setUp(input.place, input.holding);
    else if (input.kind === "refresh") this.screen = refreshScreen(this.screen);
    else {
      this.clock.beginTurn(this.time);
      sendEvent(game, input);
      this.absorb();
    }
  }

  /** Answers what a list of commands cannot: file dialogs, and pauses too if given a key. */
  private passPauses(key: string | null): void {
    for (let pause = 0; pause < MAX_PAUSES; pause++) {
      const { waitingFor } = this.game.turn;
      if (waitingFor === "file") this.perform({ kind: "fileref_prompt", name: DIALOG_FILE });
      else if (waitingFor === "key" && key !== null) this.perform({ kind: "char", key });
      else return;
    }
  }

  private unpause(): void {
    this.passPauses("return");
    this.text = this.game.turn.text;
  }

  private playKnot(text: string, key: string | null): void {
    const isKey = key !== null && this.game.turn.waitingFor === "key";
    // The Linux app records neither a press of Return nor the text that follows it.
    if (!isKey) this.passPauses("return");
    this.text = "";
    this.perform(isKey ? { kind: "char", key } : { kind: "line", text });
    this.passPauses(null);
  }

  private playScripted(text: string): void {
    this.passPauses(" ");
    this.perform({ kind: "line", text });
    this.passPauses(" ");
  }

  private setUp(place: number | null, holding: readonly number[]): void {
    this.passPauses(" ");
    const { world } = this.game;
    if (place !== null && world.location.id !== place) world.player.moveTo(world.object(place));
    for (const thing of holding.map((id) => world.object(id))) {
      if (thing.holder !== world.player) thing.moveTo(world.player);
    }
  }
}

export function sendEvent(game: Game, input: WrittenInput): Turn {
  switch (input.kind) {
    case "line":
      return game.send(normaliseTyped(input.text));
    case "char":
      return game.press(input.key);
    case "timer":
      return LiveGame.forceTick(game);
    case "hyperlink":
      return game.follow(input.link);
    case "mouse":
      return game.click(input.x, input.y);
    case "fileref_prompt":
      return game.chooseFile(input.name || null);
    case "arrange":
      return game.resize(inCharacters(input.width, input.height));
    case "refresh":
      return game.turn;
    case "debug":
      throw new UsageError("BAD_ARGUMENT", "{debug} is not supported: Interplay has no debugger to send it to");
  }
}
