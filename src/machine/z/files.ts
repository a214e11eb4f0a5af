// The Z-machine's output streams (section 7) and its files: transcripts, commands, saved games and saved tables.

import { StoryFault } from "../../base/errors.js";
import { toWord } from "../../image/image.js";
import { ADDRESS_MASK, Header } from "../../image/z-layout.js";
import type { MachineCore } from "../core.js";
import { RESTORED, type Saving, SUCCEEDED, waitForPlayer } from "../saving.js";
import { ARRAY, type ZGlk } from "./glk.js";
import type { ZOutput } from "./output.js";
import { Flag, type Screen } from "./screen.js";
import { MAX_TABLES, ZSetting } from "./settings.js";

const Stream = { screen: 1, transcript: 2, table: 3, recording: 4 } as const;
const Usage = { data: 0, savedGame: 1, transcript: 0x102, commands: 0x103 } as const;
const Mode = { write: 1, read: 2, append: 5 } as const;
const Outcome = { unavailable: -1, failed: 0, saved: 1, restored: 2 } as const;
const NEWLINE = 10;

/** Each method that is given a file reference destroys it. 0 means that the player chose no file. */
export class Files {
  private readonly settings: Int32Array;

  constructor(
    private readonly machine: MachineCore,
    private readonly glk: ZGlk,
    private readonly screen: Screen,
  ) {
    this.settings = machine.settings;
  }

  ask(usage: number, mode: number): number {
    this.glk.call("fileref_create_by_prompt", usage, mode, 0);
    return waitForPlayer(this.machine);
  }

  open(fileref: number, mode: number, call: "stream_open_file" | "stream_open_file_uni" = "stream_open_file"): number {
    if (fileref === 0) return 0;
    const stream = this.glk.call(call, fileref, mode, 0);
    this.glk.call("fileref_destroy", fileref);
    return stream;
  }

  close(stream: number): void {
    if (stream !== 0) this.glk.call("stream_close", stream, 0);
  }

  askForOutputFile(stream: number): number {
    if (stream === Stream.transcript && this.settings[ZSetting.transcript] === 0)
      return this.ask(Usage.transcript, Mode.append);
    const isWanted = stream === Stream.recording && this.settings[ZSetting.recording] === 0;
    return isWanted ? this.ask(Usage.commands, Mode.write) : 0;
  }

  /** A negative number deselects the stream. */
  selectOutput(fileref: number, stream: number, table = 0): void {
    const { settings } = this;
    const number = Math.abs(stream);
    if (number === Stream.table) this.selectTable(stream > 0 ? table : undefined);
    else if (number === Stream.recording) this.attach(ZSetting.recording, stream > 0, fileref, Mode.write);
    else if (number === Stream.transcript) this.selectTranscript(stream > 0, fileref);
    else if (number === Stream.screen) {
      settings[ZSetting.screenOff] = Number(stream < 0);
      this.screen.route();
    }
  }

  /** A story may also switch the transcript by changing its flag. Gives true if the player has to choose a file. */
  followTranscriptFlag(): boolean {
    const wanted = (this.machine.access.byte(Header.flags) & Flag.transcript) !== 0;
    const isOpen = this.settings[ZSetting.transcript] !== 0;
    if (isOpen && !wanted) this.selectTranscript(false, 0);
    return wanted && !isOpen;
  }

  /** For when the story has just written its flags. It may have had the player choose a transcript. */
  followFlags(fileref: number): void {
    if (this.followTranscriptFlag()) this.selectTranscript(true, fileref);
    this.screen.applyStyle();
  }

  askForTranscript(): number {
    return this.askForOutputFile(Stream.transcript);
  }

  selectTranscript(wanted: boolean, fileref: number): void {
    this.attach(ZSetting.transcript, wanted, fileref, Mode.append);
    this.glk.call("window_set_echo_stream", this.screen.lower, this.settings[ZSetting.transcript]);
    this.screen.describe();
    this.screen.route();
  }

  askForInputFile(stream: number): number {
    return stream === 1 && this.settings[ZSetting.playback] === 0 ? this.ask(Usage.commands, Mode.read) : 0;
  }

  selectInput(fileref: number, stream: number): void {
    this.attach(ZSetting.playback, stream === 1, fileref, Mode.read);
  }

  record(codePoints: readonly number[]): void {
    const stream = this.settings[ZSetting.recording];
    if (stream !== 0) for (const code of [...codePoints, NEWLINE]) this.glk.call("put_char_stream_uni", stream, code);
  }

  /** The next line of the file of commands. At its end, input comes from the player again. */
  playBack(): number[] | undefined {
    const stream = this.settings[ZSetting.playback];
    if (stream === 0) return undefined;
    const codePoints: number[] = [];
    let code = this.glk.call("get_char_stream_uni", stream);
    for (; code >= 0 && code !== NEWLINE; code = this.glk.call("get_char_stream_uni", stream)) {
      if (code >= 32) codePoints.push(code);
    }
    if (code >= 0 || codePoints.length > 0) return codePoints;
    this.selectInput(0, 0);
    return undefined;
  }

  private attach(setting: number, wanted: boolean, fileref: number, mode: number): void {
    if (wanted) this.settings[setting] ||= this.open(fileref, mode, "stream_open_file_uni");
    else {
      this.close(this.settings[setting]);
      this.settings[setting] = 0;
    }
  }

  private selectTable(table: number | undefined): void {
    const { settings } = this;
    const count = Math.max(0, settings[ZSetting.tableCount]);
    if (table === undefined) {
      settings[ZSetting.tableCount] = Math.max(0, count - 1);
      return;
    }
    if (count >= MAX_TABLES) throw new StoryFault("BAD_OPERATION", `cannot print to over ${MAX_TABLES} tables at once`);
    this.machine.access.setShort(table & ADDRESS_MASK, 0);
    settings[ZSetting.tables + count] = table;
    settings[ZSetting.tableCount] = count + 1;
  }
}

export function savedGames(machine: MachineCore, saves: Saving, files: Files, screen: Screen): object {
  const { save, restoreFromFile, restart } = saves;

  function savedOrRestored(result: number): number {
    if (result !== RESTORED) return result === SUCCEEDED ? Outcome.saved : Outcome.failed;
    if (screen.hasStatusLine) screen.split(0);
    screen.describe();
    return Outcome.restored;
  }

  return {
    savedOrRestored,
    askWhereToSave: () => files.ask(Usage.savedGame, Mode.write),
    saveToFile(fileref: number): number {
      const stream = files.open(fileref, Mode.write);
      return save(stream, () => files.close(stream));
    },
    restoreGame: (fileref: number) => savedOrRestored(restoreFromFile(fileref)),
    keptOrUndone: (result: number) => (machine.host.limits.undo > 0 ? savedOrRestored(result) : Outcome.unavailable),
    restart(): void {
      screen.reset();
      restart();
    },
  };
}

/** `@save` and `@restore` with operands, which keep a part of memory in a file of its own (section 7.6). */
export function savedTables(machine: MachineCore, glk: ZGlk, files: Files, { codePointFor }: ZOutput): object {
  const { memory } = machine;
  const { byte } = machine.access;

  function chooser(mode: number): (table: number, size: number, name?: number, prompt?: number) => number {
    return (_table, _size, name = 0, prompt = 0) => {
      if (name === 0 || prompt !== 0) return files.ask(Usage.data, mode);
      const start = name & ADDRESS_MASK;
      glk.setArray(Array.from({ length: byte(start) }, (_, i) => codePointFor(byte(start + 1 + i))));
      return glk.call("fileref_create_by_name", Usage.data, ARRAY, 0);
    };
  }

  return {
    askWhereToSaveTable: chooser(Mode.write),
    askForSavedTable: chooser(Mode.read),
    saveTable(fileref: number, table: number, size: number): number {
      const bytes = memory.read(table & ADDRESS_MASK, size & ADDRESS_MASK);
      const stream = files.open(fileref, Mode.write);
      const written = machine.host.io.writeBytes(stream, bytes);
      files.close(stream);
      return Number(written);
    },
    /** Gives the number of bytes read. */
    restoreTable(fileref: number, table: number, size: number): number {
      const bytes = machine.host.io.takeSavedGame(fileref)?.subarray(0, size & ADDRESS_MASK);
      if (bytes) memory.write(table & ADDRESS_MASK, bytes);
      return toWord(bytes?.length ?? 0, 2);
    },
  };
}
