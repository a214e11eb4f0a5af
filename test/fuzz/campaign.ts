// The targets, and one run of mutants against one of them.

import { glulx, glulxSave, glulxSnapshot } from "./glulx-targets.js";
import { commandList, jsonInput } from "./input-targets.js";
import { binaryInter, textualInter } from "./inter-targets.js";
import { journal } from "./journal-target.js";
import { Random } from "./random.js";
import { autosave, blorb, image, save, snapshot } from "./stored-targets.js";
import type { Target } from "./target.js";
import { golden, regtest, skein } from "./test-file-targets.js";
import { tiers } from "./tier-target.js";
import { zCode, zSave } from "./z-code-target.js";
import { zip } from "./zip-target.js";

export const TARGETS: Readonly<Record<string, () => Target>> = {
  interb: binaryInter,
  intert: textualInter,
  image,
  tiers,
  save,
  snapshot,
  autosave,
  journal,
  blorb,
  zip,
  glulx,
  "glulx-save": glulxSave,
  "glulx-snapshot": glulxSnapshot,
  zcode: zCode,
  "zcode-save": zSave,
  json: jsonInput,
  commands: commandList,
  regtest,
  golden,
  skein,
};

export interface Plan {
  readonly seed: number;
  /** Mutants are numbered, and each depends only on its number and the seed. */
  readonly from: number;
  readonly to: number;
}

/** Gives the number of mutants that were accepted. */
export function campaign(
  target: Target,
  { seed, from, to }: Plan,
  fault: (run: number, error: unknown) => void,
): number {
  let accepted = 0;
  for (let run = from; run < to; run++) {
    const mutant = target.mutant(new Random(seed, run));
    try {
      if (target.check(mutant)) accepted++;
    } catch (error) {
      fault(run, error);
    }
  }
  return accepted;
}
