// Mutants of binary and textual Inter, which go through the linker and into play.

import { FileError } from "../../src/base/errors.js";
import { glulxCore } from "../../src/codegen/opcodes/glulx.js";
import { zCore } from "../../src/codegen/opcodes/z.js";
import { zInputOutput } from "../../src/codegen/opcodes/z-io.js";
import { readImage } from "../../src/image/read.js";
import { readInter } from "../../src/inter/read.js";
import { standardSignatures } from "../../src/inter/signatures.js";
import { DIALECTS } from "../../src/inter/versions.js";
import { everything } from "../inter/support.js";
import { imageOf } from "../safety/stories.js";
import { compressInter, type InterWords, interWords } from "../support/write-binary-inter.js";
import { mutateBytes, mutateList, mutateNumber, mutateText } from "./mutate.js";
import type { Random } from "./random.js";
import { opcodeStory, sessionStory, worldStory, zStory } from "./stories.js";
import { playImage, type Target, unlessRefused } from "./target.js";

const SEEDS = [worldStory, worldStory.replace("\n", "\n\tconstant WORDSIZE = 2\n"), sessionStory, opcodeStory, zStory];

/** Names to which the linker gives a meaning. */
const SPECIAL_NAMES = "Object Class Routine String #dictionary_table #grammar_table WORDSIZE DEBUG PrintShortName";

export const seedImages = (): Uint8Array[] => SEEDS.map(imageOf);

function check(inter: Uint8Array): boolean {
  const image = unlessRefused(FileError, () => imageOf(inter));
  if (!image) return false;
  // Reading throws if the linker has made an image that the verifier refuses.
  readImage(image);
  return playImage(image);
}

export function textualInter(): Target {
  const words = [
    ...standardSignatures().keys(),
    ...Object.keys({ ...glulxCore, ...zCore, ...zInputOutput }),
    ...SPECIAL_NAMES.split(" "),
  ];
  const seeds = [...SEEDS, everything];
  return {
    mutant(random) {
      const text = random.repeat(random.pick(seeds), (old) => mutateText(random, old, words));
      return random.oneIn(50) ? mutateBytes(random, Buffer.from(text, "utf16le")) : Buffer.from(text);
    },
    check,
  };
}

function mutateRun(random: Random, words: number[]): number[] {
  if (random.oneIn(8)) return mutateList(random, words);
  const at = random.below(words.length);
  return words.toSpliced(at, 1, random.oneIn(4) ? random.pick(words) : mutateNumber(random, words[at]));
}

/** Changes words before they are compressed, so that the rest of the file stays in step. */
function mutateWords(random: Random, words: InterWords): InterWords {
  const { frames } = words;
  const choice = random.below(10);
  if (choice < 2) return { ...words, frames: mutateList(random, frames) };
  if (choice < 4) {
    const part = random.pick(["annotations", "resources", "resources", "wiring"] as const);
    return { ...words, [part]: mutateRun(random, words[part]) };
  }
  const at = random.below(frames.length);
  const alike = frames.filter((frame) => frame[1] === frames[at][1]);
  // The fields of another construct of the same kind, at this one's level.
  const grafted = [...frames[at].slice(0, 3), ...random.pick(alike).slice(3)];
  return { ...words, frames: frames.with(at, choice < 7 ? grafted : mutateRun(random, frames[at])) };
}

export function binaryInter(): Target {
  const trees = [...SEEDS, everything].map((text) => readInter(Buffer.from(text)));
  const seeds = DIALECTS.flatMap(({ version }) => trees.map((tree) => interWords(tree, version)));
  const files = seeds.map(compressInter);
  return {
    mutant: (random) =>
      random.oneIn(3)
        ? random.repeat(random.pick(files), (old) => mutateBytes(random, old))
        : compressInter(random.repeat(random.pick(seeds), (old) => mutateWords(random, old))),
    check,
  };
}
