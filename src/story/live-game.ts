// A game in progress: checks each input against what the story waits for, and passes it on.

import { UsageError } from "../base/errors.js";
import { keyCode } from "../glk/keys.js";
import { EDITING_KEYS, type GlkOteEvent } from "../glk/protocol.js";
import type { Questions } from "./answers.js";
import {
  badArgument,
  CELL,
  checkInteger,
  checkOptions,
  checkSeed,
  checkString,
  MAX_SCREEN_SIZE,
  screenMetrics,
} from "./arguments.js";
import type { History } from "./history.js";
import type { Playthrough } from "./playthrough.js";
import type { Game, InputOptions, ScreenSize, Story } from "./story.js";
import type { InputKind, Turn } from "./turn.js";
import type { World } from "./world.js";

const INPUTS: Readonly<Record<InputKind, { readonly noun: string; readonly method: string }>> = {
  line: { noun: "a line", method: "send" },
  key: { noun: "a key", method: "press" },
  file: { noun: "a file name", method: "chooseFile" },
  timer: { noun: "a timer", method: "tick" },
  link: { noun: "a hyperlink", method: "follow" },
  click: { noun: "a click", method: "click" },
  resize: { noun: "a new screen size", method: "resize" },
};

export class LiveGame implements Game {
  readonly #story: Story;
  readonly #play: Playthrough;

  constructor(story: Story, play: Playthrough) {
    this.#story = story;
    this.#play = play;
  }

  static playthroughOf(game: Game): Playthrough {
    return (game as LiveGame).#play;
  }

  get story(): Story {
    return this.#story;
  }

  get turn(): Turn {
    return this.#play.turn;
  }

  get world(): World {
    return this.#play.world;
  }

  get history(): History | null {
    return this.#play.history;
  }

  get ask(): Questions {
    return this.#play.ask;
  }

  send(line: string, options?: InputOptions): Turn {
    const window = this.#windowFor("line", options);
    const value = checkString("a line", line).replace(/\r?\n$/, "");
    if (/[\r\n]/.test(value)) throw badArgument("a line", "one line", line);
    return this.#accept({ type: "line", window, value });
  }

  press(key: string, options?: InputOptions): Turn {
    const window = this.#windowFor("key", options);
    const value = checkString("a key", key) === "\n" || key === "\r" ? "return" : key;
    if (!/^.$/su.test(value) && keyCode(value) === undefined) {
      throw badArgument("a key", `one character, func1 to func12, or one of ${EDITING_KEYS.join(", ")}`, key);
    }
    return this.#accept({ type: "char", window, value });
  }

  chooseFile(name: string | null): Turn {
    this.#expect("file", this.turn.file !== null);
    const value = name === null ? null : checkString("a file name", name);
    return this.#accept({ type: "specialresponse", response: "fileref_prompt", value });
  }

  tick(): Turn {
    this.#expect("timer", this.turn.timer !== null && this.turn.file === null);
    return this.#accept({ type: "timer" });
  }

  follow(link: number, options?: InputOptions): Turn {
    const showsLink = this.turn.windows.find(
      ({ accepts, spans }) => accepts.includes("link") && spans.some((span) => span.link === link),
    );
    const window = this.#windowFor("link", { window: options?.window ?? showsLink?.id });
    return this.#accept({ type: "hyperlink", window, value: checkInteger("a link", link, -(2 ** 31), 2 ** 32 - 1) });
  }

  click(x: number, y: number, options?: InputOptions): Turn {
    const window = this.#windowFor("click", options);
    const isCanvas = this.turn.canvases?.some(({ id }) => id === window);
    checkInteger("x", x, 0, MAX_SCREEN_SIZE * (isCanvas ? CELL.charwidth : 1) - 1);
    checkInteger("y", y, 0, MAX_SCREEN_SIZE * (isCanvas ? CELL.charheight : 1) - 1);
    return this.#accept({ type: "mouse", window, x, y });
  }

  resize(screen: ScreenSize): Turn {
    this.#expect("resize", this.turn.file === null);
    const abilities: readonly string[] = this.#play.position.glk.abilities;
    return this.#accept({ type: "arrange", metrics: screenMetrics(screen, abilities.includes("graphics")) });
  }

  notify(notify: number, sound?: number): Turn {
    this.#expect("timer", this.turn.file === null);
    return this.#accept(sound === undefined ? { type: "volume", notify } : { type: "sound", snd: sound, notify });
  }

  validCommands(options: { readonly tries?: number } = {}): string[] {
    const { tries } = checkOptions("options", options, ["tries"]);
    if (tries !== undefined && tries !== Infinity) checkInteger("tries", tries, 1, Number.MAX_SAFE_INTEGER);
    return this.#play.trials({ tries }).map(({ command }) => command);
  }

  snapshot(): Uint8Array {
    return this.#play.snapshot({ undo: true, turn: true, history: true });
  }

  fork(options?: { readonly seed?: number }): Game {
    const isGiven = typeof options === "object" && options !== null;
    return this.#play.fork({ seed: isGiven ? checkSeed(checkOptions("options", options, ["seed"]).seed) : undefined })
      .game;
  }

  #windowFor(kind: InputKind, options: InputOptions | undefined): number {
    const { windows, canvases } = this.turn;
    const candidates = (canvases ? [...windows, ...canvases] : windows).filter(({ accepts }) => accepts.includes(kind));
    this.#expect(kind, candidates.length > 0);
    const wanted = options?.window ?? candidates[0].id;
    if (candidates.some(({ id }) => id === wanted)) return wanted;
    throw new UsageError("WRONG_INPUT", `window ${wanted} is not waiting for ${INPUTS[kind].noun}`);
  }

  #expect(kind: InputKind, isAccepted: boolean): void {
    const { waitingFor } = this.turn;
    if (waitingFor === null) throw new UsageError("GAME_ENDED", "the game has ended");
    if (isAccepted) return;
    const { noun, method } = INPUTS[waitingFor];
    throw new UsageError("WRONG_INPUT", `the story is waiting for ${noun}, not ${INPUTS[kind].noun}: call ${method}()`);
  }

  #accept(event: GlkOteEvent): Turn {
    this.#play.accept(event);
    return this.turn;
  }
}
