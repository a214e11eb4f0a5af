// Mutant images, which must play the same in every tier.

import { deepStrictEqual } from "node:assert";
import { FileError, InterplayError, LimitError, PlayError } from "../../src/base/errors.js";
import { TIER_OPTIONS, type Tier } from "../engine/row.js";
import { imageOf, storyOf } from "../safety/stories.js";
import { textualInter } from "./inter-targets.js";
import { image } from "./stored-targets.js";
import { COMMANDS } from "./stories.js";
import { answer, SMALL_GAME, type Target, unlessRefused } from "./target.js";

/**
 * What was seen up to the first fault, and the state at the end. Undefined where the two may differ: at a limit, and
 * at damaged code, which is found when it is compiled.
 */
function courseOf(mutant: Uint8Array, tier: Tier): unknown[] | undefined {
  const seen: unknown[] = [];
  try {
    const game = storyOf(mutant, TIER_OPTIONS[tier]).start(SMALL_GAME);
    seen.push(game.turn);
    for (const command of COMMANDS) {
      if (game.turn.ended) break;
      answer(game, command);
      seen.push(game.turn);
    }
    seen.push(game.snapshot());
  } catch (error) {
    if (error instanceof LimitError || error instanceof FileError) return undefined;
    if (!(error instanceof InterplayError)) throw error;
    seen.push(error.code, error instanceof PlayError && error.output);
  }
  return seen;
}

export function tiers(): Target {
  const [images, texts] = [image(), textualInter()];
  return {
    mutant: (random) =>
      (random.oneIn(2) && unlessRefused(FileError, () => imageOf(texts.mutant(random)))) || images.mutant(random),
    check(mutant) {
      const plain = courseOf(mutant, "JavaScript");
      if (!plain) return false;
      for (const tier of ["interpreter", "handover", "WebAssembly"] as const) {
        const course = courseOf(mutant, tier);
        if (course) deepStrictEqual(course, plain);
      }
      return true;
    },
  };
}
