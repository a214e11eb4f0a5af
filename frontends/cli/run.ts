// `interplay run`: the headless front end.

import { inFile, UsageError } from "../../src/base/errors.js";
import { MAX_WINDOW_CELLS } from "../../src/glk/constants.js";
import { FolderStore } from "../../src/host/folder-store.js";
import { withStartingFiles } from "../../src/host/starting-files.js";
import { openStoryFile } from "../../src/host/story-file.js";
import { Program } from "../../src/story/program.js";
import { runBare } from "../headless/bare.js";
import { StandardIo } from "../headless/io.js";
import { runJson } from "../headless/json.js";
import { runTranscript } from "../headless/transcript.js";
import { defineCommand, EXIT_OK, integerFlag, listFlag, switchFlag, textFlag } from "./command.js";
import { loadingReports } from "./compile-progress.js";
import { seedFlag, storyFlags } from "./story-flags.js";

function firstGiven(flags: Readonly<Record<string, unknown>>): string | undefined {
  return Object.keys(flags).find((name) => flags[name] !== undefined);
}

export const command = defineCommand({
  description: [
    "Plays STORY with commands from standard input, one a line, and prints the",
    "transcript. A file prompt takes the next line as a name in the current folder.",
    "The end of input ends the run.",
  ].join("\n"),
  flags: {
    seed: seedFlag,
    bare: switchFlag("print just what `glulxe -u -q` on CheapGlk would"),
    json: switchFlag("speak RemGlk's JSON protocol instead"),
    width: integerFlag("N", "the screen's width, in characters", 0, MAX_WINDOW_CELLS),
    height: integerFlag("N", "the screen's height, in lines", 0, MAX_WINDOW_CELLS),
    fixmetrics: switchFlag("with --json, start without waiting for an init event"),
    support: listFlag("NAME", "with --json and no init event, a feature that the client has"),
    resourceurl: textFlag("URL", "with --json, the folder where the client finds pictures"),
    profile: switchFlag("report on standard error where the time went"),
    ...storyFlags,
  },
  async run(story, { seed, bare, json, width, height, fixmetrics, support, resourceurl, profile, ...options }) {
    const clash = bare && firstGiven({ json, width, height });
    if (clash) throw new UsageError("BAD_ARGUMENT", `--bare and --${clash} cannot be used together`);
    const stray = !json && firstGiven({ fixmetrics, support, resourceurl });
    if (stray) throw new UsageError("BAD_ARGUMENT", `--${stray} needs --json`);
    const { image, resources, files } = await openStoryFile(story, { ...options, ...loadingReports() });
    const instrument = profile ? "profile" : undefined;
    const program = inFile(story, () => Program.fromImage(image, { instrument }));
    const reporter = profile ? await import("../../src/story/profile-report.js") : undefined;
    const store = withStartingFiles(new FolderStore("."), files);
    const session = program.start({ seed, resources, files: store, display: bare ? "cheap" : "full" });
    const drive = bare ? runBare : json ? runJson : runTranscript;
    const settings = { width, height, fixmetrics, support, resourceurl, resources };
    const io = new StandardIo();
    try {
      // Functions are checked when first called, so damage to the image can come to light during play.
      inFile(story, () => drive(session, io, settings));
    } finally {
      io.flush();
      if (reporter && program.profile) io.report(reporter.formatProfile(program.profile));
    }
    return EXIT_OK;
  },
});
