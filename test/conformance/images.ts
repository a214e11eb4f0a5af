// Linking takes longer than most stories take to play, so each image is kept until the code that made it changes.

import { existsSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { writeFileAtomic } from "../../src/host/atomic-write.js";
import { imageBytesFrom } from "../../src/host/story-file.js";
import { digest, readBuilt } from "./reference.js";

const EXTENSION = ".interplay";
const LINKER_FOLDERS = ["base", "inter", "link", "image"];

function sourcesIn(name: string): string[] {
  const folder = fileURLToPath(new URL(`../../src/${name}`, import.meta.url));
  const files = readdirSync(folder, { recursive: true, encoding: "utf8" }).filter((file) => file.endsWith(".ts"));
  return files.sort().map((file) => readFileSync(join(folder, file), "utf8"));
}

const IMAGE_NAME = digest(LINKER_FOLDERS.map(sourcesIn)) + EXTENSION;

/** `folder` is a story's cache entry. */
export async function imageFor(folder: string): Promise<Uint8Array> {
  const path = join(folder, IMAGE_NAME);
  if (existsSync(path)) return readFileSync(path);
  const image = await imageBytesFrom(await readBuilt(folder, "story.interb"));
  for (const file of readdirSync(folder)) if (file.endsWith(EXTENSION)) rmSync(join(folder, file), { force: true });
  writeFileAtomic(path, image, { flush: false });
  return image;
}
