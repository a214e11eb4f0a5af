// Gives a test's inputs to a game.

import { UsageError } from "../base/errors.js";
import { normaliseTyped } from "../base/typed-text.js";
import type { Metrics } from "../glk/protocol.js";
import { screenMetrics, sessionOptions } from "../story/arguments.js";
import type { LoadedStory } from "../story/loaded-story.js";
import type { Playthrough } from "../story/playthrough.js";
import type { Game, Limits } from "../story/story.js";
import type { InputKind } from "../story/turn.js";
import type { WorldObject } from "../story/world.js";
import { DISPLAY } from "./input-line.js";
import { BLANK_SCREEN, refreshScreen, type Screen, updateScreen } from "./regtest/screen.js";
import { describeProblem } from "./run-time-problem.js";
import type { Input, Reply, TestDisplay, Trail, WrittenInput } from "./test-case.js";
import { TestClock } from "./test-clock.js";

/** What decides a game's course, apart from its inputs. */
export interface Conditions extends TestDisplay {
  readonly story: LoadedStory;
  readonly seed: number;
  readonly clock: number;
  readonly limits?: Partial<Limits> | undefined;
  /** What the story finds in its folder. */
  readonly files?: ReadonlyMap<string, Uint8Array> | undefined;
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

function supportFor({ media }: TestDisplay): string[] {
  const graphics = media ? ["graphics", "graphicswin", "graphicsext"] : [];
  return ["timer", "hyperlinks", "mouse", ...graphics, ...(media === true ? ["sounds"] : [])];
}

/** The size is in pixels, but only a display with pictures is measured in them. */
function metricsFor({ media }: TestDisplay, width: number, height: number): Metrics {
  const { characterWidth: charwidth, characterHeight: charheight } = DISPLAY;
  if (media) return { width, height, charwidth, charheight };
  return screenMetrics({ columns: Math.floor(width / charwidth), rows: Math.floor(height / charheight) }, false);
}

/** What a play has gathered beside its game. A fork starts with a copy. */
interface Gathered {
  time: number;
  screen: Screen;
  /** These two are of the turns since the last input of the test. */
  text: string;
  problem: string | undefined;
  /** Undefined once the world has been changed by anything but an input. */
  trail: Trail | undefined;
}

/** A game, with the picture of its display that checks look at. */
export class Play {
  private constructor(
    readonly conditions: Conditions,
    private readonly playthrough: Playthrough,
    private readonly clock: TestClock,
    private readonly gathered: Gathered,
  ) {}

  static start(conditions: Conditions): Play {
    const { story, seed, limits, screen, files: startingFiles } = conditions;
    const clock = new TestClock(conditions.clock);
    const width = screen ? screen.columns * DISPLAY.characterWidth : DISPLAY.width;
    const height = screen ? screen.rows * DISPLAY.characterHeight : DISPLAY.height;
    const display = { metrics: metricsFor(conditions, width, height), support: supportFor(conditions) };
    const playthrough = story.begin({
      ...sessionOptions({ seed, clock: clock.read, limits }),
      ...display,
      startingFiles,
    });
    const gathered = { time: clock.time, screen: BLANK_SCREEN, text: "", problem: undefined, trail: null };
    const play = new Play(conditions, playthrough, clock, gathered);
    play.absorb();
    return play;
  }

  get game(): Game {
    return this.playthrough.game;
  }

  get reply(): Reply {
    const { text, screen, problem, trail } = this.gathered;
    return { text, screen, problem, trail, turn: this.game.turn };
  }

  /** The commands that would change the world now. `onTurn` is called at each turn that is tried. */
  validCommands(onTurn: () => void): string[] {
    this.clock.beginTurn(this.gathered.time);
    return this.playthrough.trials({ onTry: onTurn }).map(({ command }) => command);
  }

  /** With a seed, the copy has other random numbers. */
  fork(seed?: number): Play {
    return new Play(this.conditions, this.playthrough.fork({ seed }), this.clock, { ...this.gathered });
  }

  /** Throws a PlayError if the story fails, and a UsageError if it cannot take this input. */
  give(input: Input): void {
    const { waitingFor } = this.game.turn;
    if (waitingFor === null) throw new UsageError("GAME_ENDED", "the story has already ended");
    this.gathered.text = "";
    this.gathered.problem = undefined;
    try {
      this.perform(input);
    } catch (error) {
      if (!(error instanceof UsageError) || error.code !== "WRONG_INPUT") throw error;
      throw new UsageError("WRONG_INPUT", `the story is waiting for ${WAITING[waitingFor]}`);
    }
  }

  private absorb(): void {
    const { gathered, playthrough } = this;
    gathered.screen = updateScreen(gathered.screen, playthrough.update);
    gathered.text += playthrough.turn.text;
    gathered.problem ??= describeProblem(this.game);
    gathered.time = this.clock.time;
  }

  private perform(input: Input): void {
    const { gathered } = this;
    if (input.kind === "knot") this.playKnot(input.text, input.key);
    else if (input.kind === "unpause") this.unpause();
    else if (input.kind === "scripted") this.playScripted(input.text);
    else if (input.kind === "setup") this.setUp(input.place, input.holding);
    else if (input.kind === "refresh") {
      gathered.screen = refreshScreen(gathered.screen, this.playthrough.fork().accept({ type: "refresh" }));
    } else {
      this.clock.beginTurn(gathered.time);
      this.send(input);
      if (gathered.trail !== undefined) gathered.trail = { input, earlier: gathered.trail };
      this.absorb();
    }
  }

  private send(input: Exclude<WrittenInput, { kind: "refresh" }>): unknown {
    const { game, playthrough } = this;
    switch (input.kind) {
      case "line":
        return game.send(normaliseTyped(input.text));
      case "char":
        return game.press(input.key);
      case "timer":
        // As in regtest.py, even if no timer is running.
        return playthrough.accept({ type: "timer" });
      case "hyperlink":
        return game.follow(input.link);
      case "mouse":
        return game.click(input.x, input.y);
      case "fileref_prompt":
        return game.chooseFile(input.name || null);
      case "arrange":
        return playthrough.accept({ type: "arrange", metrics: metricsFor(this.conditions, input.width, input.height) });
      case "debug":
        throw new UsageError("BAD_ARGUMENT", "{debug} is not supported: Interplay has no debugger to send it to");
    }
  }

  /** Answers what a list of commands cannot: file dialogs, and pauses too if given a key. */
  passPauses(key: string | null): void {
    for (let pause = 0; pause < MAX_PAUSES; pause++) {
      const { waitingFor } = this.game.turn;
      if (waitingFor === "file") this.perform({ kind: "fileref_prompt", name: DIALOG_FILE });
      else if (waitingFor === "key" && key !== null) this.perform({ kind: "char", key });
      else return;
    }
  }

  private unpause(): void {
    this.passPauses("return");
    this.gathered.text = this.game.turn.text;
  }

  private playKnot(text: string, key: string | null): void {
    const isKey = key !== null && this.game.turn.waitingFor === "key";
    // The Linux app records neither a press of Return nor the text that follows it.
    if (!isKey) this.passPauses("return");
    this.gathered.text = "";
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
    const move = (object: WorldObject, holder: WorldObject): void => {
      object.moveTo(holder);
      this.gathered.trail = undefined;
    };
    if (place !== null && world.location.id !== place) move(world.player, world.object(place));
    for (const thing of holding.map((id) => world.object(id))) {
      if (thing.holder !== world.player) move(thing, world.player);
    }
  }
}
