// `interplay inspect`: shows what a story holds, without running it.

import { inFile, UsageError } from "../../src/base/errors.js";
import { readIfiction } from "../../src/glk/ifiction.js";
import { openStoryFile } from "../../src/host/story-file.js";
import { type AuthorIndex, decodeAuthorIndex } from "../../src/image/author-index.js";
import type { Image } from "../../src/image/image.js";
import { readImage } from "../../src/image/read.js";
import { publishedFacts } from "../../src/lift/facts.js";
import { defineCommand, EXIT_OK, switchFlag, textFlag } from "./command.js";
import { loadingReports } from "./compile-progress.js";
import { functionListing, functionTable, sourceTable } from "./inspect/code.js";
import { columns } from "./inspect/columns.js";
import { summary } from "./inspect/summary.js";
import { storyFlags } from "./story-flags.js";

export const command = defineCommand({
  description: "Shows STORY's title, author, IFID, format, sizes and resources, or else what the\noptions ask for.",
  flags: {
    objects: switchFlag("list the objects: id, name and kind"),
    functions: switchFlag("list the functions: number, identifier, name and path:line"),
    function: textFlag("NAME", "print the function with this number, identifier or name"),
    source: switchFlag("list the project's rules, phrases and texts by path:line"),
    ...storyFlags,
  },
  async run(story, { objects, functions, function: wanted, source, ...options }) {
    const opened = await openStoryFile(story, { ...options, ...loadingReports() });
    const sections = inFile(story, () => {
      const image = readImage(opened.image);
      const names = decodeAuthorIndex(image.authorIndex);
      if (image.storyFile && (functions || source || wanted !== undefined)) {
        const problem =
          "a published game does not hold the names or lines of its code. Inspect its source or its Inter";
        throw new UsageError("UNAVAILABLE", problem);
      }
      const asked = [
        objects && objectTable(image, names),
        functions && functionTable(image, names),
        wanted !== undefined && functionListing(image, names, wanted),
        source && sourceTable(image, names),
      ].filter((section) => typeof section === "string");
      return asked.length > 0 ? asked : [summary(opened, image, names, readIfiction(opened.resources?.metadata))];
    });
    process.stdout.write(sections.join("\n"));
    return EXIT_OK;
  },
});

function objectTable(image: Image, names: AuthorIndex): string {
  if (!image.storyFile)
    return columns(names.objects.map(({ value, name, kind }) => [value, name, names.kinds[kind].name]));
  const { objectTable: place, objects } = publishedFacts(image);
  if (!place) throw new UsageError("UNAVAILABLE", "this game does not keep its objects as Inform or Infocom does");
  return columns(objects.map(({ value, name }) => [value, name]));
}
