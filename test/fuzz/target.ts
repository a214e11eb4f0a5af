// What every fuzzing target has in common: how a mutant is judged, and how one that loads is played.

import { FileError, InterplayError } from "../../src/base/errors.js";
import { digest } from "../../src/image/digest.js";
import type { Game, GameOptions } from "../../src/story/story.js";
import { storyOf } from "../safety/stories.js";
import type { Random } from "./random.js";
import { COMMANDS } from "./stories.js";

export interface Target {
  mutant(random: Random): Uint8Array;
  /** Whether the mutant was accepted. Anything thrown is a fault in Interplay. */
  check(mutant: Uint8Array): boolean;
}

export const SMALL_GAME = {
  seed: 1,
  clock: () => 0,
  limits: { work: 1_000_000, depth: 100, memory: 1 << 16, output: 10_000, undo: 2 },
} satisfies GameOptions & { seed: number };

/** Undefined if the work was refused with an error of this class. */
export function unlessRefused<T>(kind: abstract new (...args: never[]) => Error, work: () => T): T | undefined {
  try {
    return work();
  } catch (error) {
    if (error instanceof kind) return undefined;
    throw error;
  }
}

export function answer(game: Game, text: string): void {
  const { waitingFor } = game.turn;
  if (waitingFor === "key") game.press(text);
  else if (waitingFor === "file") game.chooseFile(text);
  else if (waitingFor === "timer") game.tick();
  else game.send(text);
}

/** A game may fail in any stated way. But whatever state it reaches, its snapshot must open and show the same. */
export function playOn(game: Game): void {
  for (const command of COMMANDS) if (!game.turn.ended) unlessRefused(InterplayError, () => answer(game, command));
  const resumed = game.story.resume(game.snapshot(), SMALL_GAME);
  const [before, after] = [game, resumed].map(({ turn }) => JSON.stringify([turn.status, turn.waitingFor]));
  if (before !== after) throw new Error(`a snapshot of ${before} was resumed as ${after}`);
}

/** Sends about half of all mutants to WebAssembly, and any one mutant always the same way. */
export function goesToWebAssembly(mutant: Uint8Array): boolean {
  return digest(mutant)[0] % 2 === 1;
}

/** Whether the image loads. */
export function playImage(image: Uint8Array, eager = false): boolean {
  const story = unlessRefused(FileError, () => storyOf(image, { eager }));
  const game = story && unlessRefused(InterplayError, () => story.start(SMALL_GAME));
  if (!game) return story !== undefined;
  playOn(game);
  unlessRefused(InterplayError, () => game.world.objects.map(({ holder, properties }) => [holder, properties]));
  unlessRefused(InterplayError, () => game.world.variables);
  return true;
}
