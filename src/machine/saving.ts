// SAVE, RESTORE, UNDO, RESTART and QUIT. A state that is brought back resumes its save operation with -1.

import { FileError } from "../base/errors.js";
import { seal, unseal } from "../image/container.js";
import type { MachineCore } from "./core.js";
import { type SavedState, Setting } from "./state.js";
import { checkOwner, encodeOwner, encodeSaved, StateDecoder } from "./state-codec.js";
import { withUndoState } from "./undo-history.js";

export const SUCCEEDED = 0;
export const FAILED = 1;
export const RESTORED = -1;

export interface Saving {
  /** `written` is told when the stream has served its turn. */
  save(stream: number, written?: () => void): number;
  restore(stream: number): number;
  /** Waits for the player to choose a file. */
  askForSavedGame(): number;
  restoreFromFile(fileref: number): number;
  saveUndo(): number;
  restoreUndo(): number;
  hasUndo(): number;
  discardUndo(): void;
  protect(start: number, length: number): void;
  restart(): void;
  quit(): void;
}

export function waitForPlayer({ chain }: MachineCore): number {
  return chain.suspendAll("wait for input", (frames) => ({ frames, result: 0, waits: true }));
}

export interface SaveFormat {
  /** Undefined if the format cannot hold this state. */
  write(state: SavedState): Uint8Array | undefined;
  /** Throws a FileError for what cannot be restored. */
  read(bytes: Uint8Array): SavedState;
}

function ownFormat(machine: MachineCore): SaveFormat {
  return {
    write: (state) => seal("save", { ...encodeOwner(machine), saved: encodeSaved(machine, state) }),
    read(bytes) {
      const fields = unseal("save", bytes);
      checkOwner(machine, fields);
      const state = new StateDecoder(machine, machine.host.limits.memory).saved(fields.group("saved"));
      return state.frames ? state : fields.refuse("frames");
    },
  };
}

export function saving(machine: MachineCore, format = ownFormat(machine)): Saving {
  const { chain, memory, settings } = machine;

  /** Copying memory takes as long as this many steps. */
  const copyWork = (): number => 2000 + (memory.size >> 2);

  function goBackTo(state: SavedState): never {
    machine.charge(copyWork());
    const start = Math.max(settings[Setting.protectStart] >>> 0, memory.ramStart);
    const end = (settings[Setting.protectStart] >>> 0) + (settings[Setting.protectLength] >>> 0);
    const length = Math.min(end, memory.size, state.memory.size) - start;
    const kept = length > 0 ? memory.read(start, length) : undefined;
    machine.reinstate(state);
    // What is protected but lay beyond the end of memory is new, and so zero.
    memory.fill(start, Math.min(end, memory.size) - start);
    if (kept) memory.write(start, kept);
    return chain.abandon({ frames: state.frames, result: RESTORED });
  }

  function restoreBytes(bytes: Uint8Array | undefined): number {
    if (!bytes) return FAILED;
    machine.charge(copyWork());
    let state: SavedState;
    try {
      state = format.read(bytes);
    } catch (error) {
      if (!(error instanceof FileError)) throw error;
      machine.host.io.notice(`[That game cannot be restored: ${error.problem}.]`);
      return FAILED;
    }
    return goBackTo(state);
  }

  return {
    save: (stream, written) =>
      chain.suspendAll("save", (frames) => {
        machine.charge(10 * copyWork());
        const bytes = format.write(machine.capture(frames));
        const result = bytes && machine.host.io.writeBytes(stream, bytes) ? SUCCEEDED : FAILED;
        written?.();
        return { frames, result };
      }),
    restore: (stream) => restoreBytes(machine.host.io.readBytes(stream)),
    askForSavedGame(): number {
      machine.host.io.askForSavedGame();
      return waitForPlayer(machine);
    },
    restoreFromFile: (fileref) => restoreBytes(machine.host.io.takeSavedGame(fileref)),
    saveUndo: () =>
      chain.suspendAll("save", (frames) => {
        const kept = machine.host.limits.undo;
        machine.charge(copyWork());
        machine.undo = withUndoState(machine.undo, machine.capture(frames), kept);
        return { frames, result: kept > 0 ? SUCCEEDED : FAILED };
      }),
    restoreUndo(): number {
      const state = machine.undo.at(-1);
      machine.undo = machine.undo.slice(0, -1);
      return state ? goBackTo(state) : FAILED;
    },
    hasUndo: () => (machine.undo.length > 0 ? SUCCEEDED : FAILED),
    discardUndo(): void {
      machine.undo = machine.undo.slice(0, -1);
    },
    protect(start: number, length: number): void {
      settings[Setting.protectStart] = start;
      settings[Setting.protectLength] = length;
    },
    restart(): void {
      settings[Setting.ioSystem] = 0;
      settings[Setting.ioRock] = 0;
      settings[Setting.stringTable] = 0;
      goBackTo(machine.beginning());
    },
    quit: () => chain.abandon({ frames: undefined, result: 0 }),
  };
}
