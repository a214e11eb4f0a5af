// `interplay map`: a story's rooms and exits, as text, data or a picture.

import { extname } from "node:path";
import { inFile, UsageError } from "../../src/base/errors.js";
import { singleLine } from "../../src/base/terminal-text.js";
import { writeFileAtomic } from "../../src/host/atomic-write.js";
import { openStoryFile } from "../../src/host/story-file.js";
import { analyse } from "../../src/map/analyse.js";
import type { StoryMap } from "../../src/map/story-map.js";
import { surveyGame } from "../../src/map/survey.js";
import { mapAsSvg } from "../../src/map/svg.js";
import { mapAsText } from "../../src/map/text.js";
import { LoadedStory } from "../../src/story/loaded-story.js";
import { Program } from "../../src/story/program.js";
import { roomsVisited } from "../../src/transcript/rooms-visited.js";
import { defineCommand, EXIT_OK, switchFlag, textFlag } from "./command.js";
import { loadingReports } from "./compile-progress.js";
import { seedFlag, storyFlags } from "./story-flags.js";

const FORMATS: ReadonlyMap<string, (map: StoryMap) => string> = new Map([
  [".svg", mapAsSvg],
  [".json", (map: StoryMap) => `${JSON.stringify(map, undefined, 2)}\n`],
  [".txt", mapAsText],
]);

export const command = defineCommand({
  description: [
    "Lists STORY's rooms, exits and doors, and what starts where. Given tests, or",
    "folders of them, it marks the rooms that they never visit.",
  ].join("\n"),
  moreOperands: "[TEST...]",
  flags: {
    output: { ...textFlag("FILE", "write a picture (.svg), data (.json) or text (.txt)"), short: "o" },
    walk: switchFlag("also try each direction in each room, for exits that rules make"),
    seed: seedFlag,
    ...storyFlags,
  },
  async run(story, { output, walk = false, seed = 1, ...flags }, tests) {
    const format = output === undefined ? mapAsText : FORMATS.get(extname(output).toLowerCase());
    if (!format)
      throw new UsageError("BAD_ARGUMENT", `-o needs a name that ends in .svg, .json or .txt, not "${output}"`);
    const loading = { ...flags, ...loadingReports() };
    const { image, resources, files } = await openStoryFile(story, loading);
    const survey = inFile(story, () => {
      const settings = { seed, metrics: { width: 80, height: 24 }, support: [], startingFiles: files };
      return surveyGame(new LoadedStory(Program.fromImage(image), resources).begin(settings).game, walk);
    });
    const text = format(analyse(survey, tests.length > 0 ? await roomsVisited(tests, story, loading) : undefined));
    if (output === undefined) {
      process.stdout.write(text);
    } else {
      writeFileAtomic(output, Buffer.from(text), { followLinks: true });
      process.stderr.write(`Wrote ${singleLine(output)}\n`);
    }
    return EXIT_OK;
  },
});
