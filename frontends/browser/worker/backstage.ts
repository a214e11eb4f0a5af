// Everything in the worker: the story, the player that the terminal uses too, and their stand-ins for a disk.

import { FileError, PlayError } from "../../../src/base/errors.js";
import { formatFault, stripControls } from "../../../src/base/terminal-text.js";
import { readBlorb } from "../../../src/glk/blorb.js";
import type { FileStore } from "../../../src/glk/file-store.js";
import { withStartingFiles } from "../../../src/host/starting-files.js";
import { LoadedStory } from "../../../src/story/loaded-story.js";
import { Program } from "../../../src/story/program.js";
import { Player } from "../../player/player.js";
import { ScreenState } from "../../player/screen-state.js";
import { FILES_FOLDER, type PlayerStorage, textBytes, type UserFiles } from "../../player/storage.js";
import type { FromWorker, Opening, ToWorker } from "../messages.js";
import { applyChange } from "../storage/file-table.js";
import { MemoryStorage } from "../storage/memory-storage.js";
import { pageCommands } from "./page-commands.js";
import { PageDisplay } from "./page-display.js";
import { testerTranscript } from "./tester-transcript.js";

const WORDING = {
  welcome: "Your game is saved as you play.",
  newGame: "New game. Restore, in the menu, has your last one.",
  resumed: "Resumed where you left off.",
  keptEarlier: "Restore, in the menu, still has your earlier game.",
};
const TAKEN_BACK = "That turn was taken back.";

function storyFiles(storage: PlayerStorage): FileStore {
  const inFolder = (name: string): string => `${FILES_FOLDER}/${name}`;
  return {
    read: (name) => storage.read(inFolder(name)),
    write: (name, bytes) => storage.write(inFolder(name), bytes),
    append: (name, bytes) => storage.append(inFolder(name), bytes),
    remove: (name) => storage.remove(inFolder(name)),
    exists: (name) => storage.modifiedAt(inFolder(name)) > 0,
  };
}

export function describeFailure(error: unknown): string {
  if (error instanceof PlayError) return `${formatFault(error)}\n${stripControls(error.output).slice(-500)}`.trim();
  return error instanceof Error ? error.message : String(error);
}

export class Backstage {
  private readonly story: LoadedStory;
  private readonly display: PageDisplay;
  private readonly player: Player;

  /** Throws a FileError. */
  constructor(
    private readonly opening: Opening,
    private readonly post: (message: FromWorker) => void,
  ) {
    const { contents, metrics, name, wasStopped } = opening;
    const resources = contents.blorb && readBlorb(contents.blorb);
    const storage = this.makeStorage();
    const screen = new ScreenState();
    this.story = new LoadedStory(Program.fromImage(contents.image), resources);
    this.display = new PageDisplay(screen, metrics, post);
    this.player = new Player({
      engine: { story: this.story, options: { files: withStartingFiles(storyFiles(storage), contents.files) } },
      screen,
      display: this.display,
      storage,
      userFiles: this.makeUserFiles(),
      commands: pageCommands(name, () => this.downloadTranscript()),
      wording: wasStopped ? { ...WORDING, resumed: TAKEN_BACK } : WORDING,
    });
  }

  async play(): Promise<void> {
    await this.player.play({ seed: this.opening.seed, lingers: true });
  }

  receive(message: Exclude<ToWorker, { type: "open" }>): void {
    if (message.type === "files") for (const change of message.changes) applyChange(this.opening.stored, change);
    else if (message.type === "answer") this.display.receiveAnswer(message.value);
    else if (message.type === "transcript") this.downloadTranscript();
    else this.display.receiveInputs(message.inputs, message.typing);
  }

  private downloadTranscript(): void {
    const bytes = textBytes(testerTranscript(this.story, this.player.game));
    this.post({ type: "download", name: `${this.opening.name}.transcript`, bytes });
  }

  private makeStorage(): PlayerStorage {
    const { stored, slots } = this.opening;
    return new MemoryStorage(
      stored,
      (change) => {
        applyChange(stored, change);
        this.post({ type: "files", changes: [change] });
      },
      (slot) => {
        const isFree = "ours" in slots ? slot === slots.ours : !slots.taken.includes(slot);
        if (isFree) this.post({ type: "claimed", slot });
        return isFree;
      },
    );
  }

  private makeUserFiles(): UserFiles {
    const download = (name: string, bytes: Uint8Array): void => this.post({ type: "download", name, bytes });
    return {
      write: download,
      append: download,
      placeOf: (name) => name,
      read: () => {
        const picked = this.display.command?.file;
        if (picked) return picked;
        throw new FileError(
          "FILE_UNREADABLE",
          'A page can open only a file that you pick: use "Load a save file" in the menu.',
        );
      },
    };
  }
}
