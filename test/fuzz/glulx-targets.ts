// Mutants of Glulx files, of their saved games, and of their snapshots.

import { FileError } from "../../src/base/errors.js";
import { writeStoryImage } from "../../src/image/story-image.js";
import { readQuetzal, writeQuetzal } from "../../src/lift/quetzal.js";
import type { Story } from "../../src/story/story.js";
import { publishedStory } from "../lift/play.js";
import { ROWS, SAVE_FILE, SESSION, storyFile } from "../lift/rows.js";
import { mutateBytes, mutateNumber } from "./mutate.js";
import type { Random } from "./random.js";
import { restoresAndPlays, sealedMutants } from "./stored-targets.js";
import { goesToWebAssembly, playImage, playOn, SMALL_GAME, type Target, unlessRefused } from "./target.js";

/** Most changes keep the length, which the header gives, and avoid the padding. */
function mutateStory(random: Random, file: Uint8Array): Uint8Array {
  if (random.oneIn(10)) return mutateBytes(random, file);
  const copy = file.slice();
  let at = random.below(copy.length);
  for (let tries = 3; tries > 0 && copy[at] === 0; tries--) at = random.below(copy.length);
  copy[at] = random.oneIn(2) ? random.below(256) : mutateNumber(random, copy[at] ?? 0);
  return copy;
}

export function glulx(): Target {
  const seeds = [...ROWS, SESSION].map(storyFile);
  return {
    mutant: (random) => random.repeat(random.pick(seeds), (file) => mutateStory(random, file)),
    check(mutant) {
      const image = unlessRefused(FileError, () => writeStoryImage(mutant));
      return image !== undefined && playImage(image, goesToWebAssembly(mutant));
    },
  };
}

function inBothTiers(): Story[] {
  return [false, true].map((eager) => publishedStory(storyFile(SESSION), { eager }));
}

export function glulxSave(): Target {
  const files = new Map<string, Uint8Array>();
  const games = inBothTiers().map((story) => story.start({ ...SMALL_GAME, files }));
  games[0].send("s");
  const save = files.get(SAVE_FILE) as Uint8Array;
  const chunks = [...readQuetzal(save)];
  return {
    mutant(random) {
      if (random.oneIn(5)) return mutateBytes(random, save);
      const at = random.oneIn(2) ? chunks.length - 1 : random.below(chunks.length);
      const [id, contents] = chunks[at];
      return writeQuetzal(chunks.with(at, [id, random.repeat(contents, (bytes) => mutateBytes(random, bytes))]));
    },
    check(mutant) {
      files.set(SAVE_FILE, mutant);
      return restoresAndPlays(games[Number(goesToWebAssembly(mutant))]);
    },
  };
}

export function glulxSnapshot(): Target {
  const stories = inBothTiers();
  const game = stories[0].start(SMALL_GAME);
  game.send("x");
  return {
    mutant: sealedMutants("snapshot", [game.snapshot()]),
    check(mutant) {
      const resumed = unlessRefused(FileError, () =>
        stories[Number(goesToWebAssembly(mutant))].resume(mutant, SMALL_GAME),
      );
      if (resumed) playOn(resumed);
      return resumed !== undefined;
    },
  };
}
