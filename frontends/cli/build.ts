// `interplay build`: writes a story as an image or as a web page.

import { readFileSync, statSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, extname, join } from "node:path";
import { inFile, UsageError } from "../../src/base/errors.js";
import { singleLine } from "../../src/base/terminal-text.js";
import { writeFileAtomic } from "../../src/host/atomic-write.js";
import { openStoryFile, type StoryFile } from "../../src/host/story-file.js";
import { isInformSource, storyName } from "../../src/host/story-path.js";
import { readImage } from "../../src/image/read.js";
import { defineCommand, EXIT_OK, switchFlag, textFlag } from "./command.js";
import { loadingReports } from "./compile-progress.js";
import { storyFlags } from "./story-flags.js";

const PAGE = /\.html?$/i;
/** Suffixes that would tell people and other programs to expect what we do not write. */
const OTHER_FORMAT = /\.(ulx|[gz]?blorb|[gzb]lb|z\d|zip|inter[bt]|ni|i[67]x?|inf|c|[cm]?js|json|wasm|exe)$/i;

export const command = defineCommand({
  description: [
    "Writes STORY's image, NAME.interplay, to the current folder. An image starts",
    "faster, and plays where Inform is not installed. With -o NAME.html, it writes",
    "one web page that plays the story, and compiles source as a release build.",
  ].join("\n"),
  flags: {
    output: { ...textFlag("FILE", "write to FILE instead"), short: "o" },
    ...storyFlags,
    debug: switchFlag("keep Inform's debugging commands in a web page"),
  },
  async run(story, { output = `${storyName(story)}.interplay`, debug, ...options }) {
    const isPage = PAGE.test(output);
    if (debug && options.release) throw new UsageError("BAD_ARGUMENT", "--debug and --release cannot be used together");
    checkOutput(story, output);
    const release = options.release || (isPage && !debug);
    const opened = await openStoryFile(story, { ...options, release, ...loadingReports() });
    const isDebugBuild = inFile(story, () => readImage(opened.image).debug);
    const contents = isPage
      ? await pageOf(story, opened)
      : Buffer.concat([opened.image, ...(opened.blorb ? [opened.blorb] : [])]);
    writeFileAtomic(output, contents, { followLinks: true });
    const lines = [
      `Wrote ${singleLine(output)} (${Math.ceil(contents.length / 1024)} KB)`,
      ...(isDebugBuild && !debug ? [debugNotice(story)] : []),
      ...(opened.files.size > 0 && !isPage ? [FILES_NOTICE] : []),
    ];
    process.stderr.write(`${lines.join("\n")}\n`);
    return EXIT_OK;
  },
});

const FILES_NOTICE = "An image does not hold the project's Files folder. Put those files where the story is run.";

function debugNotice(story: string): string {
  const remedy = isInformSource(story) ? "Add --release" : "Build from source with --release";
  return `This is a debug build, in which players can use PURLOIN and SHOWME. ${remedy} to leave those out.`;
}

function checkOutput(story: string, output: string): void {
  if (isSameFile(story, output)) {
    throw new UsageError("BAD_ARGUMENT", `the image would replace ${story} itself; name another file with -o`);
  }
  if (OTHER_FORMAT.test(output)) {
    const problem = `build writes an image (.interplay) or a web page (.html), and cannot write a ${extname(output)} file`;
    throw new UsageError("BAD_ARGUMENT", problem);
  }
}

async function pageOf(story: string, opened: StoryFile): Promise<Buffer> {
  const { makePage } = await import("../browser/make-page.js");
  // By the package's own name, which works from the source and from the bundle alike.
  const root = dirname(createRequire(import.meta.url).resolve("interplay/package.json"));
  const player = readFileSync(join(root, "dist/page.js"), "utf8");
  return Buffer.from(inFile(story, () => makePage({ ...opened, name: storyName(story), player })));
}

function isSameFile(first: string, second: string): boolean {
  const [a, b] = [first, second].map((path) => statSync(path, { bigint: true, throwIfNoEntry: false }));
  return a !== undefined && b !== undefined && a.dev === b.dev && a.ino === b.ino;
}
