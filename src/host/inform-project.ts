// The author's files: which of them make up a story, and a scratch copy for Inform, which litters what it compiles.

import { createHash } from "node:crypto";
import { cpSync, existsSync, mkdirSync, readdirSync, realpathSync, symlinkSync, writeFileSync } from "node:fs";
import { basename, dirname, join, parse, relative, resolve, sep } from "node:path";
import { FileError } from "../base/errors.js";
import { decodeText } from "../base/text.js";
import type { SourceFile } from "../link/source-outline.js";
import { writeFileAtomic } from "./atomic-write.js";
import { stampFiles } from "./file-stamps.js";
import { isFolder } from "./inform-install.js";
import { type ProjectSettings, readSettings } from "./inform-settings.js";
import { readLimited } from "./read-file.js";
import { projectFolder } from "./story-path.js";

export interface Project {
  /** The main source file. */
  readonly sourcePath: string;
  readonly source: string;
  /** The ".inform" folder, unless the source stands alone. */
  readonly folder: string | undefined;
  /** The project's name, without ".inform". */
  readonly name: string;
  /** The ".materials" folder, which need not exist. */
  readonly materials: string;
  readonly uuid: string;
  readonly settings: ProjectSettings;
}

/** Folders of the materials that may be large, and that Inform only reads. */
const ASSET_FOLDERS = new Set(["Figures", "Sounds", "Data"]);

const SOURCE_SUFFIX = /\.(i7x?|ni)$/i;

const readText = (path: string): string => decodeText(readLimited(path));

/** Source with no project gets an IFID from its titling line, which stays the same as the story grows. */
function uuidFromTitle(source: string): string {
  const hex = createHash("sha256").update(source.trimStart().split("\n", 1)[0]).digest("hex").toUpperCase();
  return hex.replace(/^(.{8})(.{4}).(.{3}).(.{3})(.{12}).*/, "$1-$2-8$3-8$4-$5");
}

/** Takes a Name.inform folder, the story.ni inside one, or a source file that stands alone. */
export function openProject(path: string): Project {
  const given = isFolder(path) ? join(path, "Source", "story.ni") : path;
  if (isFolder(path) && !existsSync(given)) {
    throw new FileError("FILE_WRONG_KIND", "is not an Inform project: it has no Source/story.ni", { file: path });
  }
  const source = readText(given);
  const sourcePath = resolve(given);
  const folder = projectFolder(sourcePath);
  const { dir, name } = parse(folder ?? sourcePath);
  const setting = (file: string) => (folder && existsSync(join(folder, file)) ? readText(join(folder, file)) : "");
  return {
    sourcePath,
    source,
    folder,
    name,
    materials: join(dir, `${name}.materials`),
    uuid: setting("uuid.txt").trim() || uuidFromTitle(source),
    settings: readSettings(setting("Settings.plist")),
  };
}

/** The entries of the materials folder that can affect a build: all but hidden files, releases and the story's files. */
export function materialsOf({ materials }: Project): string[] {
  const names = isFolder(materials) ? readdirSync(materials) : [];
  return names.filter((name) => !/^(\.|Release$|Files$)/.test(name)).map((name) => join(materials, name));
}

/** All the Inform source in the project, the main one first, each by its path from the folder that holds the project. */
export function sourceFiles(project: Project): SourceFile[] {
  const named = (path: string): string => relative(dirname(project.materials), path).replaceAll(sep, "/");
  const readable = materialsOf(project).filter((path) => !ASSET_FOLDERS.has(basename(path)));
  const others = stampFiles(readable).filter(([path]) => SOURCE_SUFFIX.test(path));
  return [
    { path: named(project.sourcePath), text: project.source },
    ...others.map(([path]) => ({ path: named(path), text: readText(path) })),
  ];
}

/** A link that leads nowhere, or back to a folder above itself, is no reason to fail. */
function isCopyable(path: string): boolean {
  return existsSync(path) && !(realpathSync(dirname(path)) + sep).startsWith(realpathSync(path) + sep);
}

/** Lays the project out under `scratch`, and returns its new ".inform" folder. */
export function stageProject(project: Project, scratch: string): string {
  const folder = join(scratch, `${project.name}.inform`);
  const materials = join(scratch, `${project.name}.materials`);
  for (const part of [join(folder, "Source"), join(folder, "Build"), join(folder, "Index"), materials]) {
    mkdirSync(part, { recursive: true });
  }
  // Inform drops an accent that is a character of its own, so here and below they are composed.
  writeFileSync(join(folder, "Source", "story.ni"), project.source.normalize("NFC"));
  writeFileSync(join(folder, "uuid.txt"), project.uuid);
  for (const from of materialsOf(project).filter(isCopyable)) {
    const to = join(materials, basename(from));
    if (ASSET_FOLDERS.has(basename(from)) && isFolder(from)) symlinkSync(realpathSync(from), to, "junction");
    // Inform compares times to decide whether a kit must be rebuilt.
    else cpSync(from, to, { recursive: true, dereference: true, preserveTimestamps: true, filter: isCopyable });
  }
  for (const { path, text } of sourceFiles(project).slice(1)) {
    if (text !== text.normalize("NFC")) writeFileAtomic(join(scratch, path), text.normalize("NFC"), { flush: false });
  }
  return folder;
}
