// Helpers for the tests of the embedding API.

import { fileURLToPath } from "node:url";
import { openStoryFile, type StoryFileOptions } from "../../src/host/story-file.js";
import { InterplayError, loadStory, type Story } from "../../src/index.js";
import { informHome } from "../support/tools.js";

/** The error that `action` throws, if it is one of ours. */
export function errorOf(action: () => unknown): InterplayError | undefined {
  try {
    action();
    return undefined;
  } catch (error) {
    if (error instanceof InterplayError) return error;
    throw error;
  }
}

export function codeOf(action: () => unknown): string | undefined {
  return errorOf(action)?.code;
}

/** Compiles one of the stories beside this file with the Inform at $INFORM_HOME. */
export async function informStory(name: string, options: StoryFileOptions = {}): Promise<Story> {
  const source = fileURLToPath(new URL(`stories/${name}.ni`, import.meta.url));
  return loadStory((await openStoryFile(source, { inform: informHome, ...options })).image);
}
