// Loads a story for the player, and works out what it is called and where its games are kept.

import { join, resolve } from "node:path";
import { inFile } from "../../../src/base/errors.js";
import { openStoryFile, type StoryFile, type StoryFileOptions } from "../../../src/host/story-file.js";
import { storyName } from "../../../src/host/story-path.js";
import { LoadedStory } from "../../../src/story/loaded-story.js";
import { Program } from "../../../src/story/program.js";
import { storyFolderName } from "../../player/disk/places.js";
import type { Label, OpeningFlags } from "../../player/disk/shelf.js";
import { identityOf } from "../../player/identity.js";

/** What to play, and how to open it. */
export interface Choice {
  readonly path: string;
  readonly flags: OpeningFlags;
}

export interface Loaded extends Pick<StoryFile, "files"> {
  readonly story: LoadedStory;
  readonly label: Label;
  /** The story's own folder. */
  readonly folder: string;
}

/** So that the shelf can open the story from any folder. A bare name of an Inform is a command, not a path. */
function absolute({ inform, external, blorb, ...rest }: OpeningFlags): OpeningFlags {
  return {
    ...rest,
    inform: inform && /[\\/]/.test(inform) ? resolve(inform) : inform,
    external: external?.map((folder) => resolve(folder)),
    blorb: blorb && resolve(blorb),
  };
}

export async function load({ path, flags }: Choice, data: string, reports: StoryFileOptions = {}): Promise<Loaded> {
  const { image, resources, files } = await openStoryFile(path, { ...flags, ...reports });
  const story = inFile(path, () => new LoadedStory(Program.fromImage(image), resources));
  const { ifid, title, author } = inFile(path, () => ({ ifid: story.ifid, title: story.title, author: story.author }));
  const identity = identityOf({ ifid, title, author });
  const names = { title: title || storyName(path), author: author || undefined };
  const label = { path: resolve(path), ...names, identity, flags: absolute(flags) };
  return { story, files, label, folder: join(data, storyFolderName(path, identity)) };
}
