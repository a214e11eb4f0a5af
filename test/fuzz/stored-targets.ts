// Mutants of the files that Interplay writes, with their checksums repaired, and of Blorb files.

import { createHash } from "node:crypto";
import { readSavedGame } from "../../frontends/player/saved-game.js";
import { FileError, PlayError } from "../../src/base/errors.js";
import { readBlorb } from "../../src/glk/blorb.js";
import { type FormatName, HEADER_BYTES, seal, sealBytes } from "../../src/image/container.js";
import { Program } from "../../src/story/program.js";
import type { Game, Story } from "../../src/story/story.js";
import { glk } from "../glk/calls.js";
import { makeBlorb } from "../glk/make-blorb.js";
import { fieldsOf } from "../safety/forge.js";
import { imageOf, storyOf } from "../safety/stories.js";
import { seedImages } from "./inter-targets.js";
import { mutateBytes, mutateData } from "./mutate.js";
import { sessionStory, zStory } from "./stories.js";
import { answer, goesToWebAssembly, playImage, playOn, SMALL_GAME, type Target, unlessRefused } from "./target.js";

const SAVE_FILE = "game.glksave";

/** Mostly changes a field, sometimes the msgpack around the fields, and now and then the file as it stands. */
export function sealedMutants(format: FormatName, files: readonly Uint8Array[]): Target["mutant"] {
  const seeds = files.map((file) => ({ file, fields: fieldsOf(file) as unknown }));
  return (random) => {
    const { file, fields } = random.pick(seeds);
    if (random.oneIn(20)) return mutateBytes(random, file);
    if (random.oneIn(5)) return sealBytes(format, mutateBytes(random, file.subarray(HEADER_BYTES)));
    return seal(format, random.repeat(fields, (old) => mutateData(random, old)) as object);
  };
}

function inBothTiers(inter: string): Story[] {
  return [false, true].map((eager) => storyOf(imageOf(inter), { eager }));
}

export function image(): Target {
  return {
    mutant: sealedMutants("image", seedImages()),
    check: (mutant) => playImage(mutant, goesToWebAssembly(mutant)),
  };
}

export function save(): Target {
  const files = new Map<string, Uint8Array>();
  const games = inBothTiers(sessionStory).map((story) => story.start({ ...SMALL_GAME, files }));
  games[0].send("s");
  return {
    mutant: sealedMutants("save", [...files.values()]),
    check(mutant) {
      files.set(SAVE_FILE, mutant);
      return restoresAndPlays(games[Number(goesToWebAssembly(mutant))]);
    },
  };
}

/** Types `r`, which restores the session story's save, in a fork. False if the save is refused. */
export function restoresAndPlays(game: Game): boolean {
  const fork = game.fork();
  if (unlessRefused(PlayError, () => fork.send("r"))?.text.includes("cannot be restored")) return false;
  playOn(fork);
  return true;
}

export function snapshot(): Target {
  const [stories, shortStories] = [sessionStory, zStory].map(inBothTiers);
  const game = stories[0].start(SMALL_GAME);
  const seeds = ["x", "s", "f"].map((command) => {
    game.send(command);
    return game.snapshot();
  });
  const shortGame = shortStories[0].start(SMALL_GAME);
  for (const command of ["s", "k"]) {
    seeds.push(shortGame.snapshot());
    answer(shortGame, command);
  }
  return {
    mutant: sealedMutants("snapshot", seeds),
    check(mutant) {
      const resume = (owner: Story): Game | undefined =>
        unlessRefused(FileError, () => owner.resume(mutant, SMALL_GAME));
      const tier = Number(goesToWebAssembly(mutant));
      const resumed = resume(stories[tier]) ?? resume(shortStories[tier]);
      if (resumed) playOn(resumed);
      return resumed !== undefined;
    },
  };
}

/** The terminal player's own format, which wraps snapshots in a JSON description. */
export function autosave(): Target {
  const story = storyOf(imageOf(sessionStory));
  const snapshot = story.start(SMALL_GAME).snapshot();
  const windows = [{ id: 1, lines: [[{ style: "normal", text: ">", hyperlink: 1, fg: "#fff" }]], pageStart: 0 }];
  const moments = [{ snapshot: snapshot.length, moveCount: 2, size: { width: 80, height: 24 }, windows }];
  const moves = [{ type: "line", value: "x", terminator: "escape" }, { type: "timer", count: 2 }, { type: "file" }];
  const seed: unknown = { build: story.id, seed: 1, summary: "", moves, moments };
  return {
    mutant(random) {
      const json = Buffer.from(JSON.stringify(random.repeat(seed, (old) => mutateData(random, old))));
      const length = Buffer.alloc(4);
      length.writeUInt32BE(json.length);
      const whole = Buffer.concat([length, json, snapshot]);
      const body = random.oneIn(4) ? mutateBytes(random, whole) : whole;
      const file = Buffer.concat([Buffer.from("IPLYGAME\0\x01"), createHash("sha256").update(body).digest(), body]);
      return random.oneIn(20) ? mutateBytes(random, file) : file;
    },
    check(mutant) {
      const resume = (): unknown[] => readSavedGame(mutant).moments.map((moment) => story.resume(moment.snapshot));
      return unlessRefused(FileError, resume) !== undefined;
    },
  };
}

export function blorb(): Target {
  const seed = makeBlorb([
    ["Data", 1, "TEXT", "é 😀"],
    ["Pict", 1, "PNG ", "x"],
    ["Data", 2, "BINA", "wordsand"],
    ["Data", 3, "FORM", "IFZS"],
  ]);
  const main = `(!for (!store &i 1) (!lt i 4) (!postincrement &i) {
    ${glk("stream_open_resource_uni", "i", 0)} (!store &a x)
    (!if a { ${glk("get_buffer_stream_uni", "a", "text", 20)} ${glk("put_buffer_uni", "text", "x")} }) })`;
  const program = Program.fromImage(imageOf({ main, data: "constant text = list of 20 words" }));
  return {
    mutant: (random) => random.repeat<Uint8Array>(seed, (old) => mutateBytes(random, old)),
    check(mutant) {
      const resources = unlessRefused(FileError, () => readBlorb(mutant));
      if (resources) program.start({ resources }).accept({ type: "init", metrics: { width: 80, height: 24 } });
      return resources !== undefined;
    },
  };
}
