// Interplay's side, in a process that lives for many stories: links each one and plays it as `run --bare` does.

import { readFileSync } from "node:fs";
import { runBare } from "../../frontends/headless/bare.js";
import type { Io } from "../../frontends/headless/io.js";
import { PlayError, StoryFault } from "../../src/base/errors.js";
import { formatFault } from "../../src/base/terminal-text.js";
import type { Resources } from "../../src/glk/file-store.js";
import { writeStoryImage } from "../../src/image/story-image.js";
import { Program } from "../../src/story/program.js";
import { imageFor } from "./images.js";
import type { Job, Played } from "./player.js";
import { SEED } from "./reference.js";

function resourcesOf({ resources }: Job): Resources {
  const paths = new Map(resources.map(({ number, path }) => [number, path]));
  return {
    data(number) {
      const path = paths.get(number);
      return path === undefined ? undefined : { bytes: readFileSync(path), isText: true };
    },
  };
}

async function play(job: Job): Promise<Played> {
  const input = [Buffer.from(job.input)];
  let transcript = "";
  const warnings = new Set<string>();
  const io: Io = {
    showsTyping: false,
    read: () => input.pop(),
    write(text) {
      transcript += text;
    },
    warn: (message) => warnings.add(message),
  };
  try {
    const image = job.storyFile ? writeStoryImage(readFileSync(job.storyFile)) : await imageFor(job.folder);
    const program = Program.fromImage(image, { eager: job.eager });
    // Each session has files of its own, in memory, so no story sees what another wrote.
    runBare(program.start({ seed: SEED, display: "cheap", resources: resourcesOf(job) }), io);
    return { transcript, warnings: [...warnings] };
  } catch (error) {
    const failure = error instanceof PlayError ? formatFault(error) : ((error as Error).stack ?? String(error));
    return { transcript, warnings: [...warnings], failure, isFault: error instanceof StoryFault };
  }
}

process.on("message", async (job: Job) => process.send?.(await play(job)));
