// Mutants of an autosave of format 2: two entries, of which one is changed and has its checksum repaired.

import { createHash } from "node:crypto";
import { HEADER_BYTES, historyOf, type SavedGame } from "../../frontends/player/format/contents.js";
import { Journal } from "../../frontends/player/format/journal.js";
import { readSavedGame, writeSavedGame } from "../../frontends/player/saved-game.js";
import { FileError, InterplayError } from "../../src/base/errors.js";
import { packWords } from "../../src/image/bytes.js";
import { LoadedStory } from "../../src/story/loaded-story.js";
import { Program } from "../../src/story/program.js";
import type { StepList } from "../../src/story/step-list.js";
import { imageOf } from "../safety/stories.js";
import { mutateBytes, mutateData } from "./mutate.js";
import type { Random } from "./random.js";
import { sessionStory } from "./stories.js";
import { SMALL_GAME, type Target, unlessRefused } from "./target.js";

const JSON_AT = 16;

function mutateEntry(random: Random, entry: Uint8Array): Uint8Array {
  const deltasAt = JSON_AT + Buffer.from(entry).readUInt32BE(8);
  let [json, deltas] = [entry.subarray(JSON_AT, deltasAt), entry.subarray(deltasAt)];
  if (random.oneIn(4)) deltas = mutateBytes(random, deltas);
  else {
    const fields: unknown = JSON.parse(Buffer.from(json).toString());
    json = Buffer.from(JSON.stringify(random.repeat(fields, (old) => mutateData(random, old))) ?? "");
  }
  const rest = Buffer.concat([packWords([json.length, deltas.length]), json, deltas]);
  return Buffer.concat([createHash("sha256").update(rest).digest().subarray(0, 8), rest]);
}

export function journal(): Target {
  const story = new LoadedStory(Program.fromImage(imageOf(sessionStory)));
  const size = { width: 80, height: 24 };
  const play = story.begin({ ...SMALL_GAME, metrics: size, support: ["timer"], history: true });
  const lines = [[{ style: "normal", text: ">", hyperlink: 1, fg: "#fff" } as const]];
  const writer = new Journal();
  let moments: SavedGame["moments"] = [];
  const [first, second] = ["x", "x"].map((command) => {
    play.game.send(command);
    const steps = play.steps as StepList;
    const windows = [{ id: 1, lines, pageStart: 0 }];
    moments = [...moments, { snapshot: play.snapshot(), stepCount: steps.length, size, windows }];
    const comments = [{ stepCount: 1, text: "typo" }];
    return writer.record({ build: story.id, seed: 1, summary: "", steps, comments, moments }).bytes;
  });
  return {
    mutant(random) {
      const parts = [first.subarray(0, HEADER_BYTES), first.subarray(HEADER_BYTES), second];
      const changed = random.pick([1, 2]);
      parts[changed] = mutateEntry(random, parts[changed]);
      return random.oneIn(20) ? mutateBytes(random, Buffer.concat(parts)) : Buffer.concat(parts);
    },
    check(mutant) {
      const saved = unlessRefused(FileError, () => readSavedGame(mutant));
      if (!saved) return false;
      // Whatever was accepted goes into the next autosave, which must be accepted too.
      const history = historyOf(readSavedGame(writeSavedGame(saved)));
      for (const { snapshot } of saved.moments) unlessRefused(FileError, () => story.reopen(snapshot, { history }));
      unlessRefused(InterplayError, () => [...story.replaying(history, SMALL_GAME)]);
      return true;
    },
  };
}
