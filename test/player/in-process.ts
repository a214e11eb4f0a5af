// Runs the player in this process: full screen on an emulated terminal, or plain on a pair of streams.

import { PassThrough, Writable } from "node:stream";
import { Reloader } from "../../frontends/cli/play/reloader.js";
import { PlainDisplay } from "../../frontends/plain/plain-display.js";
import { SLASH_COMMANDS } from "../../frontends/player/commands.js";
import { userFiles } from "../../frontends/player/disk/files.js";
import { StoryFolder } from "../../frontends/player/disk/story-folder.js";
import type { PlayerDisplay } from "../../frontends/player/display.js";
import { type Outcome, Player, type PlayOptions } from "../../frontends/player/player.js";
import { ScreenState } from "../../frontends/player/screen-state.js";
import type { Settings } from "../../frontends/player/settings.js";
import type { PlayerStorage } from "../../frontends/player/storage.js";
import { TypedLines } from "../../frontends/player/typed-lines.js";
import { TerminalDisplay } from "../../frontends/terminal/terminal-display.js";
import type { Resources } from "../../src/glk/file-store.js";
import { FolderStore } from "../../src/host/folder-store.js";
import { imageBytesFrom } from "../../src/host/story-file.js";
import { LoadedStory } from "../../src/story/loaded-story.js";
import { Program } from "../../src/story/program.js";
import { scratchFolder } from "../support/paths.js";
import { gallery } from "./gallery.js";
import { newTerminal, Pane, waitFor, writeTo } from "./pane.js";

export async function programOf(inter: string | Uint8Array): Promise<Program> {
  return Program.fromImage(await imageBytesFrom(Buffer.from(inter)));
}

const galleryProgram = await programOf(gallery());

export interface Setup extends PlayOptions {
  /** The story's own folder. A new one unless given. */
  readonly folder?: string;
  /** In place of a folder. */
  readonly storage?: PlayerStorage;
  readonly program?: Program;
  /** What each /reload gives in turn. */
  readonly builds?: (Program | Error)[];
  readonly resources?: Resources;
  readonly isRelease?: boolean;
  readonly width?: number;
  readonly settings?: Settings;
  readonly env?: NodeJS.ProcessEnv;
}

function play(setup: Setup, open: (screen: ScreenState, folder: StoryFolder) => PlayerDisplay): Promise<Outcome> {
  const folder = new StoryFolder(setup.folder ?? scratchFolder());
  const screen = new ScreenState();
  const display = open(screen, folder);
  const options = { files: new FolderStore(folder.placeOf("files")), interrupted: () => display.interrupted() };
  const engine = { story: new LoadedStory(setup.program ?? galleryProgram, setup.resources), options };
  if (setup.isRelease) Object.defineProperty(engine.story, "answersQuestions", { value: false });
  const reloader = new Reloader(async () => {
    const build = setup.builds?.shift() ?? new Error("no more builds");
    if (build instanceof Error) throw build;
    return { story: new LoadedStory(build), options };
  }, false);
  const commands = new Map([...SLASH_COMMANDS, ...reloader.commands(() => player)]);
  const player: Player = new Player({ engine, screen, display, storage: setup.storage ?? folder, userFiles, commands });
  return player.play(setup).finally(() => display.close());
}

function sink(take: (text: string) => void): Writable {
  return new Writable({
    write(chunk, _encoding, done) {
      take(String(chunk));
      done();
    },
  });
}

export class EmulatedPane extends Pane {
  readonly outcome: Promise<Outcome>;
  /** Everything that the terminal has been sent. */
  sent = "";
  private readonly terminal = newTerminal(80, 24);
  private readonly input = Object.assign(new PassThrough(), { setRawMode() {} });
  private readonly output = Object.assign(
    sink((text) => {
      this.sent += text;
      this.terminal.write(text);
    }),
    { columns: 80, rows: 24, isTTY: true },
  );

  constructor(setup: Setup = {}) {
    super();
    const { input, output } = this;
    const { width, env = {}, settings = { width } } = setup;
    const commands = () => [...SLASH_COMMANDS.keys()];
    this.outcome = play(setup, (screen, folder) => {
      return new TerminalDisplay(screen, { input, output, env, settings, commands, history: new TypedLines(folder) });
    });
  }

  send(bytes: string): void {
    this.input.emit("data", Buffer.from(bytes));
  }

  resize(columns: number, rows: number): void {
    this.terminal.resize(columns, rows);
    Object.assign(this.output, { columns, rows }).emit("resize");
  }

  async cells() {
    await writeTo(this.terminal, "");
    return this.terminal.buffer.active;
  }

  async text(): Promise<string> {
    const buffer = await this.cells();
    const rowAt = (y: number): string => buffer.getLine(y)?.translateToString(false, 0, this.terminal.cols) ?? "";
    return Array.from({ length: this.terminal.rows }, (_, y) => rowAt(y).trimEnd()).join("\n");
  }

  async cursor(): Promise<[number, number]> {
    const { cursorX, cursorY } = await this.cells();
    return [cursorX, cursorY];
  }

  hangUp(): Promise<Outcome> {
    this.input.emit("end");
    return this.outcome;
  }
}

/** The plain player, with its input kept open. */
export class PlainRun {
  readonly outcome: Promise<Outcome>;
  readonly input;
  text = "";
  isRaw = false;

  constructor(setup: Setup = {}, isTTY = false) {
    const setRawMode = (raw: boolean): void => {
      this.isRaw = raw;
    };
    this.input = Object.assign(new PassThrough(), { isTTY, setRawMode });
    const output = sink((text) => {
      this.text += text;
    });
    const options = { input: this.input, output: Object.assign(output, { isTTY }), settings: { width: setup.width } };
    this.outcome = play(setup, (screen) => new PlainDisplay(screen, options));
  }

  type(text: string, wanted: RegExp): Promise<void> {
    this.input.write(text);
    return waitFor(
      () => wanted.test(this.text),
      () => `${wanted} in:\n${this.text}`,
    );
  }

  async finish(text: string | Uint8Array = ""): Promise<string> {
    this.input.end(text);
    await this.outcome;
    return this.text;
  }
}

/** What the plain player prints for lines from a pipe. */
export function piped(lines: readonly string[], setup: Setup = {}): Promise<string> {
  return new PlainRun(setup).finish(lines.map((line) => `${line}\n`).join(""));
}
