// The files that go into a story, for noticing when any of them changes.

import { join } from "node:path";
import { librariesIn, stampFiles } from "./file-stamps.js";
import { externalFolders } from "./inform-extensions.js";
import { findInform, thisComputer } from "./inform-install.js";
import { materialsOf, openProject } from "./inform-project.js";
import type { StoryFileOptions } from "./story-options.js";
import { isInformSource } from "./story-path.js";

/** A file may be missing or half written at the moment when it is looked at, and must be watched all the same. */
function orElse<T>(fallback: T, look: () => T): T {
  try {
    return look();
  } catch {
    return fallback;
  }
}

function projectInputs(path: string): string[] {
  const project = openProject(path);
  const { sourcePath, folder, materials } = project;
  const settings = folder ? ["Settings.plist", "uuid.txt"].map((name) => join(folder, name)) : [];
  return [sourcePath, ...settings, ...materialsOf(project), join(materials, "Files")];
}

/**
 * Gives a function that is quick enough to poll, and never throws. Its text changes when anything that an author
 * edits does: the story's file, or a project's source, settings and materials, and the installed extensions.
 */
export function watchInputs(path: string, options: StoryFileOptions = {}, computer = thisComputer()): () => string {
  const isSource = isInformSource(path);
  const installed = isSource
    ? orElse([], () => librariesIn(externalFolders(options.external, findInform(options.inform, computer), computer)))
    : [];
  const blorb = options.blorb === undefined ? [] : [options.blorb];
  return () => {
    const own = isSource ? orElse([], () => projectInputs(path)) : [path];
    return JSON.stringify([...own, ...installed, ...blorb].map((input) => orElse([], () => stampFiles([input]))));
  };
}
