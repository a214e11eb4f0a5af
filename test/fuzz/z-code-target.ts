// Mutants of Z-code files, and of their saved games.

import { FileError, InterplayError } from "../../src/base/errors.js";
import { writeStoryImage } from "../../src/image/story-image.js";
import { Header, shortAt } from "../../src/image/z-layout.js";
import { assemble } from "../lift/z/assembler.js";
import { INFOCOM_STORY } from "../lift/z/infocom-story.js";
import { Z_ROWS } from "../lift/z/rows.js";
import { storyOf } from "../safety/stories.js";
import { mutateBytes, mutateNumber } from "./mutate.js";
import type { Random } from "./random.js";
import { goesToWebAssembly, playImage, playOn, SMALL_GAME, type Target, unlessRefused } from "./target.js";

/** Most of a small file is empty tables, so this aims at the header, the objects, or what follows dynamic memory. */
function mutateStory(random: Random, file: Uint8Array): Uint8Array {
  if (random.oneIn(10)) return mutateBytes(random, file);
  const [objects, globals, fixed] = [Header.objects, Header.globals, Header.staticMemory].map((at) =>
    shortAt(file, at),
  );
  const [from, to] = random.pick([
    [0, Header.end],
    [objects, globals],
    [fixed, file.length],
    [fixed, file.length],
  ]);
  const at = from + random.below(to - from);
  const copy = file.slice();
  copy[at] = random.oneIn(2) ? random.below(256) : mutateNumber(random, copy[at] ?? 0);
  return copy;
}

export function zCode(): Target {
  const seeds = Z_ROWS.flatMap((row) => row.versions.map((version) => assemble({ ...row, version })));
  const infocom = assemble(INFOCOM_STORY);
  return {
    mutant: (random) =>
      random.repeat(random.oneIn(5) ? infocom : random.pick(seeds), (file) => mutateStory(random, file)),
    check(mutant) {
      const image = unlessRefused(FileError, () => writeStoryImage(mutant));
      return image !== undefined && playImage(image, goesToWebAssembly(mutant));
    },
  };
}

export function zSave(): Target {
  const story = storyOf(writeStoryImage(assemble(INFOCOM_STORY)));
  const files = new Map<string, Uint8Array>();
  const saver = story.start({ ...SMALL_GAME, files });
  for (const command of ["take lamp", "save"]) saver.send(command);
  saver.chooseFile("one");
  const [[name, save]] = files;
  return {
    mutant: (random) => random.repeat(save, (bytes) => mutateBytes(random, bytes)),
    check(mutant) {
      const game = story.start({ ...SMALL_GAME, files: new Map([[name, mutant]]) });
      game.send("restore");
      const turn = unlessRefused(InterplayError, () => game.chooseFile("one"));
      playOn(game);
      return !turn?.text.includes("cannot be restored");
    },
  };
}
