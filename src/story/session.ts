// One game: joins the machine to a Glk of its own, and speaks the GlkOte protocol. A turn either completes or leaves
// the game at its last prompt.

import { PlayError, UsageError } from "../base/errors.js";
import type { FileStore, Resources } from "../glk/file-store.js";
import { decodeGlkState, encodeGlkState, Glk, type GlkState } from "../glk/glk.js";
import type { GlkOteEvent, GlkOteUpdate } from "../glk/protocol.js";
import { seal } from "../image/container.js";
import type { Fields } from "../image/fields.js";
import { type MachineAccess, machineAccess } from "../machine/access.js";
import { DEFAULT_LIMITS, type Externals, type Host, type Limits } from "../machine/host.js";
import type { Machine } from "../machine/machine.js";
import type { MemoryView } from "../machine/memory.js";
import type { MachineState } from "../machine/state.js";
import { checkOwner, encodeMachineState, encodeOwner, StateDecoder } from "../machine/state-codec.js";
import { captureOutput, glkMemory } from "./session-glk.js";

export { DEFAULT_LIMITS } from "../machine/host.js";

/** All that a story can learn from its host, or do to it. */
export interface Services {
  /** Without a store, files live in memory and are part of snapshots. */
  files?: FileStore | undefined;
  /** Milliseconds since 1970. */
  clock?: (() => number) | undefined;
  externals?: Externals | undefined;
}

export interface SessionOptions extends Services {
  seed?: number | undefined;
  resources?: Resources | undefined;
  limits?: { [Name in keyof Limits]?: number | undefined } | undefined;
  /** "cheap" has only CheapGlk's abilities. */
  display?: "full" | "cheap" | undefined;
  /** Asked every few milliseconds while the story runs. True stops the turn. */
  interrupted?: (() => boolean) | undefined;
}

export interface SessionSnapshotOptions {
  /** Include the story's undo history. */
  undo?: boolean | undefined;
  /** The caller's own bytes, to be kept with the game. */
  attachment?: Uint8Array | undefined;
  /** Further fields for the snapshot. */
  more?: object;
}

/** A game between two turns. It never changes, and runs on any machine of the same image. */
export interface Position {
  readonly machine: MachineState;
  readonly glk: GlkState;
}

export interface StoryAccess extends MachineAccess {
  readonly memory: MemoryView;
}

const DETACHED: Omit<Host, "io"> = { limits: DEFAULT_LIMITS, externals: undefined, interrupted: undefined };

/** Looks at a game with none of its host's services or limits. Whatever `look` changes is thrown away. */
export function inspectAt<T>(machine: Machine, position: Position, look: (machine: StoryAccess) => T): T {
  return between(machine, position.machine, DETACHED, {}, look);
}

/** For reading memory alone. */
export function peekAt<T>(machine: Machine, position: Position, look: (memory: MemoryView) => T): T {
  return machine.withGame(position.machine, { ...DETACHED, io: new Glk({ memory: glkMemory(machine) }) }, () =>
    look(machine.memory.view),
  );
}

/** Story code that runs between turns gets a Glk to itself, so that the game's windows and files see nothing. */
function between<T>(
  machine: Machine,
  state: MachineState,
  host: Omit<Host, "io">,
  { clock, resources }: SessionOptions,
  work: (machine: StoryAccess) => T,
): T {
  const glk = new Glk({ memory: glkMemory(machine), clock, resources, outputLimit: host.limits.output });
  return machine.withGame(state, { ...host, io: glk }, () => {
    if (machine.coverage) machine.coverage.recording = false;
    try {
      return work({ ...machineAccess(machine, captureOutput(glk)), memory: machine.memory.view });
    } finally {
      if (machine.coverage) machine.coverage.recording = true;
    }
  });
}

export function limitsFrom({ limits = {} }: SessionOptions): Limits {
  const limit = (name: keyof Limits): number => limits[name] ?? DEFAULT_LIMITS[name];
  return {
    work: limit("work"),
    depth: limit("depth"),
    memory: limit("memory"),
    output: limit("output"),
    undo: limit("undo"),
  };
}

export class Session {
  private readonly glk: Glk;
  private readonly host: Host;
  /** Where the game stands. */
  position: Position;
  /** Whether the last event made the story run. */
  hasRun = false;

  private constructor(
    private readonly machine: Machine,
    private readonly options: SessionOptions,
    start: Position | MachineState,
    /** What was attached to the snapshot that this game came from. */
    readonly attachment?: Uint8Array,
  ) {
    const { files, resources, clock, display, externals, interrupted } = options;
    const limits = limitsFrom(options);
    this.glk = new Glk({ memory: glkMemory(machine), files, resources, clock, display, outputLimit: limits.output });
    if ("glk" in start) this.glk.rollback(start.glk);
    this.position = "glk" in start ? start : { machine: start, glk: this.glk.checkpoint() };
    this.host = { io: this.glk, limits, externals, interrupted };
  }

  static start(machine: Machine, options: SessionOptions): Session {
    return new Session(machine, options, machine.newGame(options.seed));
  }

  static at(machine: Machine, position: Position, options: SessionOptions): Session {
    return new Session(machine, options, position);
  }

  static resume(machine: Machine, snapshot: Fields, options: SessionOptions): Session {
    checkOwner(machine, snapshot);
    const state = new StateDecoder(machine, limitsFrom(options).memory).machineState(snapshot.group("machine"));
    const attachment = snapshot.has("attachment") ? snapshot.bytes("attachment") : undefined;
    return new Session(machine, options, { machine: state, glk: decodeGlkState(snapshot.raw("glk")) }, attachment);
  }

  get ended(): boolean {
    return this.glk.exited;
  }

  /** Runs to the next prompt, or to the end. `atEnd` is called there, while the story's output is still to be shown. */
  accept(event: GlkOteEvent, atEnd?: () => void): GlkOteUpdate {
    const { machine, glk } = this;
    machine.checkIdle();
    const { frames: waiting } = this.position.machine.saved;
    let state: MachineState;
    try {
      state = machine.withGame(this.position.machine, this.host, () => {
        const answer = glk.accept(event);
        this.hasRun = answer !== undefined;
        if (!answer) return machine.checkpoint(waiting);
        const { frames } = machine.chain.run({ frames: waiting, result: answer.result });
        atEnd?.();
        if (!frames && !glk.exited) glk.exit();
        return machine.checkpoint(frames);
      });
    } catch (error) {
      if (error instanceof PlayError) {
        error.output = glk.pendingText();
        error.command = event.type === "line" ? event.value : undefined;
      }
      // Glk refuses a wrong event before it changes anything.
      if (!(error instanceof UsageError)) glk.rollback(this.position.glk);
      throw error;
    }
    return this.settle(state, glk.update());
  }

  /** What the main window has been sent so far, for those who watch a turn in progress. */
  printedSoFar(): string {
    return this.glk.pendingText();
  }

  /** An update for a display that has seen nothing. Buffer windows come without their old text. */
  redraw(): GlkOteUpdate {
    this.machine.checkIdle();
    return this.settle(this.position.machine, this.glk.redraw());
  }

  snapshot({ undo = false, attachment, more }: SessionSnapshotOptions = {}): Uint8Array {
    const { machine } = this;
    machine.checkIdle();
    return seal("snapshot", {
      ...encodeOwner(machine),
      machine: encodeMachineState(machine, this.position.machine, undo),
      glk: encodeGlkState(this.position.glk),
      attachment: attachment ?? null,
      ...more,
    });
  }

  rewind(position: Position): void {
    this.glk.rollback(position.glk);
    this.position = position;
  }

  fork(): Session {
    this.machine.checkIdle();
    return new Session(this.machine, this.options, this.position);
  }

  /** Whatever `look` changes is thrown away. */
  inspect<T>(look: (machine: StoryAccess) => T): T {
    return between(this.machine, this.position.machine, this.host, this.options, look);
  }

  /** What `change` does to the story's memory is kept, unless it throws. */
  modify<T>(change: (machine: StoryAccess) => T): T {
    return between(this.machine, this.position.machine, this.host, this.options, (access) => {
      const result = change(access);
      this.position = { ...this.position, machine: this.machine.checkpoint(this.position.machine.saved.frames) };
      return result;
    });
  }

  private settle(machine: MachineState, update: GlkOteUpdate): GlkOteUpdate {
    this.position = { machine, glk: this.glk.checkpoint() };
    return update;
  }
}
