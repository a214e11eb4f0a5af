// Glulxe's generator, xoshiro128** seeded by SplitMix32, so that a seed gives the same story on both.

/**
 * Two generators of four words. The story draws from the first; the second reseeds it when asked for a surprise.
 * The last word is the generator of a 16-bit story (see z/random.ts).
 */
export const RANDOM_WORDS = 9;
const SPARE = 4;
export const Z_GENERATOR = 8;

function rotate(value: number, places: number): number {
  return (value << places) | (value >>> (32 - places));
}

function fill(state: Int32Array, at: number, seed: number): void {
  for (let i = 0; i < 4; i++) {
    let mixed = (seed + Math.imul(i + 1, 0x9e3779b9)) | 0;
    mixed = Math.imul(mixed ^ (mixed >>> 15), 0x85ebca6b);
    mixed = Math.imul(mixed ^ (mixed >>> 13), 0xc2b2ae35);
    state[at + i] = mixed ^ (mixed >>> 16);
  }
}

function next(state: Int32Array, at: number): number {
  const result = Math.imul(rotate(Math.imul(state[at + 1], 5), 7), 9);
  const shifted = state[at + 1] << 9;
  state[at + 2] ^= state[at];
  state[at + 3] ^= state[at + 1];
  state[at + 1] ^= state[at + 2];
  state[at] ^= state[at + 3];
  state[at + 2] ^= shifted;
  state[at + 3] = rotate(state[at + 3], 11);
  return result;
}

export function newRandomState(seed: number | undefined): Int32Array {
  if (seed === undefined) return Int32Array.from({ length: RANDOM_WORDS }, () => Math.random() * 2 ** 32);
  const state = new Int32Array(RANDOM_WORDS);
  fill(state, 0, seed);
  fill(state, SPARE, ~seed);
  state[Z_GENERATOR] = seed;
  return state;
}

/** A seed that the story cannot foresee, though it follows from the game's own. */
export function surprise(state: Int32Array): number {
  return next(state, SPARE);
}

export interface RandomNumbers {
  /** From 0 up to `range`, not including it, whatever its sign. Any word at all, for a range of 0. */
  random(range: number): number;
  setRandom(seed: number): void;
  randomFromOne(range: number): number;
  randomOrSeed(range: number): number;
}

export function randomNumbers(state: Int32Array): RandomNumbers {
  function random(range: number): number {
    const bits = next(state, 0);
    return range === 0 ? bits : (Math.sign(range) * ((bits >>> 0) % Math.abs(range))) | 0;
  }

  function setRandom(seed: number): void {
    fill(state, 0, seed === 0 ? surprise(state) : seed);
  }

  return {
    random,
    setRandom,
    randomFromOne: (range) => (random(range) + 1) | 0,
    randomOrSeed(range: number): number {
      if (range > 0) return random(range) + 1;
      setRandom(-range | 0);
      return 0;
    },
  };
}
