// Mutants of zip archives that hold a game.

import { zipSync } from "fflate";
import { FileError } from "../../src/base/errors.js";
import { writeBlorb } from "../../src/glk/write-blorb.js";
import { storyInZip } from "../../src/host/zip.js";
import { imageOf } from "../safety/stories.js";
import { toInter } from "../support/notation.js";
import { mutateBytes } from "./mutate.js";
import { type Target, unlessRefused } from "./target.js";

const LIMIT_BYTES = 1 << 20;

export function zip(): Target {
  const game = imageOf(toInter({ main: '(!print "Hello")' }));
  const resources = writeBlorb({ data: [{ number: 1, bytes: Buffer.from("data"), isText: true }] });
  const files = { "read me.txt": Buffer.from("Enjoy. ".repeat(40)), "games/": {}, "games/a": game, "a.blb": resources };
  const seeds = ([0, 6] as const).map((level) => zipSync(files, { level, mtime: "2000-01-01" }));
  return {
    mutant: (random) => mutateBytes(random, random.pick(seeds)),
    check(mutant) {
      const found = unlessRefused(FileError, () => storyInZip(mutant, LIMIT_BYTES));
      if (found && !Buffer.from(game).equals(found.story)) throw new Error("a damaged game passed for whole");
      return found !== undefined;
    },
  };
}
