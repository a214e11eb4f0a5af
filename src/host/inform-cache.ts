// Keeps the image of an author's source until anything that went into it changes.

import { createHash } from "node:crypto";
import { mkdirSync, readFileSync } from "node:fs";
import { dirname, isAbsolute, join } from "node:path";
import { fileURLToPath } from "node:url";
import { IMAGE_VERSION } from "../image/image.js";
import { writeFileAtomic } from "./atomic-write.js";
import { librariesIn, stampFiles } from "./file-stamps.js";
import { type BuildNotes, type Compilation, targetSwitches } from "./inform-compile.js";
import type { Computer } from "./inform-install.js";
import { materialsOf } from "./inform-project.js";

export interface Build {
  readonly image: Uint8Array;
  readonly notes: BuildNotes;
}

const SEAL_BYTES = 32;

export function cacheFolder({ platform, home, env }: Computer): string {
  if (env.XDG_CACHE_HOME && isAbsolute(env.XDG_CACHE_HOME)) return join(env.XDG_CACHE_HOME, "interplay");
  if (platform === "darwin") return join(home, "Library/Caches/interplay");
  if (platform === "win32") return join(env.LOCALAPPDATA ?? join(home, "AppData/Local"), "interplay/Cache");
  return join(home, ".cache/interplay");
}

function fingerprint({ project, inform, externals }: Compilation): string {
  const stamps = stampFiles([
    // This folder stands for the build of Interplay, whose linker may improve with no change of format.
    fileURLToPath(new URL(".", import.meta.url)),
    inform.compiler,
    ...materialsOf(project),
    ...librariesIn([inform.internal, ...externals]),
  ]);
  return JSON.stringify([IMAGE_VERSION, project.source, project.uuid, stamps]);
}

/** An entry is this digest, a line of notes and the image, so that a stale one and a damaged one are both passed over. */
function seal(inputs: string, body: Uint8Array): Buffer {
  return createHash("sha256").update(inputs).update(body).digest();
}

function readEntry(path: string, inputs: string): Build | undefined {
  try {
    const entry = readFileSync(path);
    const body = entry.subarray(SEAL_BYTES);
    if (!seal(inputs, body).equals(entry.subarray(0, SEAL_BYTES))) return undefined;
    const lineEnd = body.indexOf("\n");
    return { notes: JSON.parse(body.toString("utf8", 0, lineEnd)), image: body.subarray(lineEnd + 1) };
  } catch {
    return undefined;
  }
}

function writeEntry(path: string, inputs: string, { image, notes }: Build): void {
  const body = Buffer.concat([Buffer.from(`${JSON.stringify(notes)}\n`), image]);
  try {
    mkdirSync(dirname(path), { recursive: true, mode: 0o700 });
    writeFileAtomic(path, Buffer.concat([seal(inputs, body), body]), { flush: false });
  } catch {
    // With no cache the story still plays, and is compiled again next time.
  }
}

export async function cachedBuild(compilation: Compilation, cache: string, make: () => Promise<Build>): Promise<Build> {
  // One entry for each story and target, so that editing a story does not fill the disk.
  const slot = JSON.stringify([
    compilation.project.sourcePath,
    compilation.inform.compiler,
    targetSwitches(compilation),
  ]);
  const entry = join(cache, createHash("sha256").update(slot).digest("hex").slice(0, 32));
  const inputs = fingerprint(compilation);
  const cached = readEntry(entry, inputs);
  if (cached) return cached;
  const build = await make();
  writeEntry(entry, inputs, build);
  return build;
}
