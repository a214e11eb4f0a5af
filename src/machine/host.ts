// What a machine needs from the game that it is running.

import { Register } from "../codegen/arena-layout.js";

export interface Limits {
  /** Calls and passes of loops in one turn, weighted by the size of their code. */
  readonly work: number;
  /** Calls in progress. */
  readonly depth: number;
  /** Bytes by which a story may grow its memory. */
  readonly memory: number;
  /** Characters shown in one turn. */
  readonly output: number;
  /** Turns of undo that are kept. */
  readonly undo: number;
}

export const DEFAULT_LIMITS: Limits = Object.freeze({
  work: 2_000_000_000,
  depth: 10_000,
  memory: 64 * 1024 * 1024,
  output: 4 * 1024 * 1024,
  undo: 24,
});

/** The part of Glk that the machine calls. */
export interface MachineIo {
  readonly waiting: boolean;
  readonly exited: boolean;
  call(selector: number, args: ArrayLike<number>): number;
  putChar(codePoint: number): void;
  putText(text: string): void;
  notice(text: string): void;
  openMainWindow(): void;
  showBox(lines: readonly string[]): void;
  askForSavedGame(): void;
  takeSavedGame(fileref: number): Uint8Array | undefined;
  writeBytes(stream: number, bytes: Uint8Array): boolean;
  readBytes(stream: number): Uint8Array | undefined;
}

export type Externals = Readonly<Record<string, (argument: number) => number>>;

export interface Host {
  readonly io: MachineIo;
  readonly limits: Limits;
  readonly externals: Externals | undefined;
  readonly interrupted: (() => boolean) | undefined;
}

export const SECOND_RESULT = Register.secondResult;
