// The author's files: which of them make up a story, and a scratch copy for Inform, which litters what it compiles.

import { createHash } from "node:crypto";
import { cpSync, existsSync, mkdirSync, readdirSync, realpathSync, symlinkSync, writeFileSync } from "node:fs";
import { basename, dirname, join, parse, resolve, sep } from "node:path";
import { FileError } from "../base/errors.js";
import { decodeText } from "../base/text.js";
import { isFolder } from "./inform-install.js";
import { readLimited } from "./story-file.js";

export interface Project {
  /** The main source file. */
  readonly sourcePath: string;
  readonly source: string;
  /** The project's name, without ".inform". */
  readonly name: string;
  /** The ".materials" folder, which need not exist. */
  readonly materials: string;
  readonly uuid: string;
  /** Whether the Inform app has this project set to Basic Inform. */
  readonly basic: boolean;
}

/** Folders of the materials that may be large, and that Inform only reads. */
const ASSET_FOLDERS = new Set(["Figures", "Sounds", "Data"]);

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
  const above = dirname(dirname(sourcePath));
  const folder = basename(sourcePath) === "story.ni" && /\.inform$/i.test(above) ? above : undefined;
  const { dir, name } = parse(folder ?? sourcePath);
  const setting = (file: string) => (folder && existsSync(join(folder, file)) ? readText(join(folder, file)) : "");
  return {
    sourcePath,
    source,
    name,
    materials: join(dir, `${name}.materials`),
    uuid: setting("uuid.txt").trim() || uuidFromTitle(source),
    basic: /<key>IFSettingBasicInform<\/key>\s*<true\s*\/>/.test(setting("Settings.plist")),
  };
}

/** The entries of the materials folder that can affect the story: all but hidden files and past releases. */
export function materialsOf({ materials }: Project): string[] {
  const names = isFolder(materials) ? readdirSync(materials) : [];
  return names.filter((name) => name !== "Release" && !name.startsWith(".")).map((name) => join(materials, name));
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
  writeFileSync(join(folder, "Source", "story.ni"), project.source);
  writeFileSync(join(folder, "uuid.txt"), project.uuid);
  for (const from of materialsOf(project).filter(isCopyable)) {
    const to = join(materials, basename(from));
    if (ASSET_FOLDERS.has(basename(from)) && isFolder(from)) symlinkSync(realpathSync(from), to, "junction");
    // Inform compares times to decide whether a kit must be rebuilt.
    else cpSync(from, to, { recursive: true, dereference: true, preserveTimestamps: true, filter: isCopyable });
  }
  return folder;
}
