// The random numbers of a 16-bit story. They are Frotz's, so that a seed gives the same story on both.

import type { MachineCore } from "../core.js";
import { surprise, Z_GENERATOR } from "../random.js";
import { ZSetting } from "./settings.js";

const MULTIPLIER = 0x015a4e35;
/** As section 2.4 suggests, a story that seeds with less than this gets the numbers up to its seed, in a cycle. */
const LEAST_TRUE_SEED = 1000;

/** From 1 to `range`. Any other argument is a seed, negated, and 0 asks for one that the story cannot foresee. */
export function zRandom({ random, settings }: MachineCore): (range: number) => number {
  function draw(): number {
    if (settings[ZSetting.randomCycle] > 0) {
      const count = settings[ZSetting.randomCount] & 0x7fff;
      settings[ZSetting.randomCount] = (count + 1) % settings[ZSetting.randomCycle];
      return count;
    }
    random[Z_GENERATOR] = Math.imul(random[Z_GENERATOR], MULTIPLIER) + 1;
    return (random[Z_GENERATOR] >> 16) & 0x7fff;
  }

  return (range) => {
    if (range > 0) return (draw() % range) + 1;
    settings[ZSetting.randomCount] = 0;
    settings[ZSetting.randomCycle] = -range < LEAST_TRUE_SEED ? -range : 0;
    random[Z_GENERATOR] = range === 0 ? surprise(random) : -range;
    return 0;
  };
}
