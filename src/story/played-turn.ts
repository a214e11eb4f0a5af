// A turn that has been played, kept so that it can be played again with an observer.

import { FileError, InterplayError } from "../base/errors.js";
import { decodeGlkState, encodeGlkState } from "../glk/glk.js";
import type { GlkOteEvent } from "../glk/protocol.js";
import { object, optional, record } from "../glk/shape.js";
import { packWords } from "../image/bytes.js";
import type { Fields } from "../image/fields.js";
import type { Machine } from "../machine/machine.js";
import type { Observer } from "../machine/observer.js";
import type { MachineState, SavedState } from "../machine/state.js";
import { encodeSaved, StateDecoder } from "../machine/state-codec.js";
import type { Outside } from "./history.js";
import { checkOutside, parseStored } from "./history-check.js";
import { recordedClock, recordedExternals, ScratchFiles } from "./outside.js";
import { limitsFrom, type Position, Session, type SessionOptions } from "./session.js";

/** A program may keep all its turns, and so only one in this many keeps the state that it started from. */
const TURNS_PER_KEPT_STATE = 128;

/** The machines of one story, and what one game was lent. */
export interface Venue {
  readonly machine: Machine;
  observedMachine(): Machine;
  readonly options: SessionOptions;
}

/** All that it takes to play a turn, given the state before it. */
interface Cue {
  readonly event: GlkOteEvent;
  readonly outside: Outside | undefined;
}

interface Start extends Cue {
  readonly before: Position;
}

/** What an observer may look at while the turn runs. */
export interface Rerun {
  readonly machine: Machine;
  readonly before: Position;
  /** The line that the player entered, if the turn began with one. */
  readonly line: string | undefined;
  printedSoFar(): string;
}

export class PlayedTurn {
  private cue: Cue | undefined;
  private before: Position | undefined;
  /** The turn that led to `before`, from which that can be found again. */
  private previous: PlayedTurn | undefined;
  private distance = 0;
  private isShared = false;
  private decode: (() => Start) | undefined;

  /** As it is made, it knows only where the turn ended, which is all that an old snapshot tells. */
  constructor(
    private readonly venue: Venue,
    private after: Position | undefined,
  ) {}

  /** The turn that has just been played from `before`. This one is then no longer the game's latest. */
  next(venue: Venue, before: Position, event: GlkOteEvent, outside: Outside | undefined, after: Position): PlayedTurn {
    const played = new PlayedTurn(venue, after);
    played.cue = { event, outside };
    played.before = before;
    if (this.isShared || !this.cue) return played;
    if (this.after === before && this.distance < TURNS_PER_KEPT_STATE) {
      played.previous = this;
      played.distance = this.distance + 1;
    }
    this.after = undefined;
    if (this.previous) this.before = undefined;
    return played;
  }

  /** A fork may still be asking about this turn when another game has moved on. */
  share(): void {
    this.isShared = true;
  }

  /** A stored start that is damaged costs only the answers about this turn, since the game itself is whole. */
  get canRerun(): boolean {
    const { decode } = this;
    this.decode = undefined;
    try {
      if (decode) ({ before: this.before, ...this.cue } = decode());
    } catch (error) {
      if (!(error instanceof FileError)) throw error;
    }
    return this.cue !== undefined;
  }

  get positionAfter(): Position {
    if (this.after) return this.after;
    const { before, event, outside } = this.start();
    const session = Session.at(this.venue.machine, before, this.servicesFor(outside));
    session.accept(event);
    this.after = session.position;
    return this.after;
  }

  /** Plays the turn again. It writes no file, and calls no external. */
  rerun<Watcher extends Observer & { finish?(): void }>(observe: (rerun: Rerun) => Watcher): Watcher {
    const { before, event, outside } = this.start();
    const machine = this.venue.observedMachine();
    const session = Session.at(machine, before, this.servicesFor(outside));
    const line = event.type === "line" ? event.value : undefined;
    const watcher = observe({ machine, before, line, printedSoFar: () => session.printedSoFar() });
    machine.observer = watcher;
    try {
      session.accept(event, () => watcher.finish?.());
      this.after ??= session.position;
    } catch (error) {
      // Observed code needs more of the stack, and a resumed game may have lower limits or a forged event. What was
      // seen until then still holds.
      if (!(error instanceof InterplayError)) throw error;
    } finally {
      machine.observer = undefined;
    }
    return watcher;
  }

  /** The start of the turn, as its differences from the state that a snapshot holds. */
  store({ machine: state, glk }: Position): object | null {
    if (!this.canRerun) return null;
    const { before, event, outside } = this.start();
    const { machine } = this.venue;
    const base = baseOf(state);
    const undone = before.machine.undo.at(-1);
    const hasSameFiles = before.glk.files === glk.files;
    return {
      cue: JSON.stringify({ event, outside }),
      saved: encodeSaved(machine, before.machine.saved, base),
      undone: undone && !state.undo.includes(undone) ? encodeSaved(machine, undone, base) : null,
      random: packWords(before.machine.random),
      settings: packWords(before.machine.settings),
      glk: encodeGlkState(hasSameFiles ? { ...before.glk, files: new Map() } : before.glk),
      hasSameFiles,
    };
  }

  /** Nothing is decoded until a question needs it. */
  static restore(venue: Venue, after: Position, stored: Fields | undefined): PlayedTurn {
    const played = new PlayedTurn(venue, after);
    if (stored) played.decode = () => decodeStart(venue, after, stored);
    return played;
  }

  private start(): Start {
    return { ...(this.cue as Cue), before: this.before ?? (this.previous as PlayedTurn).handOver() };
  }

  /** An old turn keeps its state only until the next has asked for it, so reading turns in order is quick. */
  private handOver(): Position {
    const after = this.positionAfter;
    if (!this.isShared) this.after = undefined;
    return after;
  }

  private servicesFor(outside: Outside | undefined): SessionOptions {
    const { options } = this.venue;
    const files = options.files && new ScratchFiles(options.files).arrange(outside);
    return {
      ...options,
      files,
      clock: recordedClock(outside),
      externals: recordedExternals(outside),
      interrupted: undefined,
    };
  }
}

/** Inform saves for UNDO as a turn starts, so that state is the closest to the one before the turn. */
function baseOf({ saved, undo }: MachineState): SavedState {
  return undo.at(-1) ?? saved;
}

const cueShape = record({ event: object, outside: optional(checkOutside) });

function decodeStart({ machine, options }: Venue, after: Position, stored: Fields): Start {
  const decoder = new StateDecoder(machine, limitsFrom(options).memory);
  const base = baseOf(after.machine);
  const state: MachineState = {
    saved: decoder.saved(stored.group("saved"), base),
    undo: stored.has("undone") ? [decoder.saved(stored.group("undone"), base)] : [],
    random: stored.words("random", after.machine.random.length),
    settings: stored.words("settings", after.machine.settings.length),
  };
  const glk = decodeGlkState(stored.raw("glk"));
  const before = { machine: state, glk: stored.boolean("hasSameFiles") ? { ...glk, files: after.glk.files } : glk };
  // Glk checks the event when it is given.
  const cue = parseStored(stored.text("cue"), cueShape);
  return { before, event: cue.event as unknown as GlkOteEvent, outside: cue.outside };
}
