// `interplay build`: links a story and writes its image.

import { statSync } from "node:fs";
import { basename, dirname, parse, resolve } from "node:path";
import { UsageError } from "../../src/base/errors.js";
import { singleLine } from "../../src/base/terminal-text.js";
import { writeFileAtomic } from "../../src/host/atomic-write.js";
import { loadImageBytes } from "../../src/host/story-file.js";
import { defineCommand, EXIT_OK, textFlag } from "./command.js";
import { compileFlags } from "./story-flags.js";

export const command = defineCommand({
  description:
    "Links STORY and writes its image, NAME.interplay, to the current folder. An image\nstarts faster, and plays where Inform is not installed.",
  flags: { output: { ...textFlag("FILE", "write the image to FILE instead"), short: "o" }, ...compileFlags },
  async run(story, { output = `${storyName(story)}.interplay`, ...options }) {
    const bytes = await loadImageBytes(story, options);
    if (isSameFile(story, output)) {
      throw new UsageError("BAD_ARGUMENT", `the image would replace ${story} itself; name another file with -o`);
    }
    writeFileAtomic(output, bytes, { followLinks: true });
    process.stderr.write(`Wrote ${singleLine(output)} (${Math.ceil(bytes.length / 1024)} KB)\n`);
    return EXIT_OK;
  },
});

/** Every project's source is called Name.inform/Source/story.ni, so that one takes its project's name. */
function storyName(story: string): string {
  const path = resolve(story);
  const project = dirname(dirname(path));
  const inProject = basename(path) === "story.ni" && project.endsWith(".inform");
  return parse(inProject ? project : path).name;
}

function isSameFile(first: string, second: string): boolean {
  const [a, b] = [first, second].map((path) => statSync(path, { bigint: true, throwIfNoEntry: false }));
  return a !== undefined && b !== undefined && a.dev === b.dev && a.ino === b.ino;
}
