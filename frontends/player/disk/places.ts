// Where on disk the player keeps things.

import { createHash } from "node:crypto";
import { homedir } from "node:os";
import { isAbsolute, join, parse, resolve } from "node:path";

export function defaultDataFolder(env: NodeJS.ProcessEnv, platform: NodeJS.Platform): string {
  if (env.XDG_DATA_HOME && isAbsolute(env.XDG_DATA_HOME)) return join(env.XDG_DATA_HOME, "interplay");
  if (platform === "win32") return join(env.LOCALAPPDATA ?? join(homedir(), "AppData", "Local"), "interplay");
  return join(homedir(), platform === "darwin" ? "Library/Application Support" : ".local/share", "interplay");
}

export function defaultSettingsFile(env: NodeJS.ProcessEnv, platform: NodeJS.Platform): string {
  const within = (folder: string): string => join(folder, "interplay", "config.toml");
  if (env.XDG_CONFIG_HOME && isAbsolute(env.XDG_CONFIG_HOME)) return within(env.XDG_CONFIG_HOME);
  if (platform === "win32") return within(env.APPDATA ?? join(homedir(), "AppData", "Roaming"));
  return within(join(homedir(), platform === "darwin" ? "Library/Application Support" : ".config"));
}

/**
 * Survives a rebuild, and a move too if the story has an `identity`. The file's name is part of it, so that a story
 * cannot reach another's files just by claiming its IFID.
 */
export function storyFolderName(storyPath: string, identity: string | undefined): string {
  const { dir, name } = parse(resolve(storyPath).replace(/(\.inform)[\\/]Source[\\/]story\.ni$/, "$1"));
  const readable = name.replace(/[^\p{L}\p{N}]+/gu, "-").replace(/^-|-$/g, "");
  const digest = createHash("sha256").update(`${name}\0${identity ?? dir}`);
  return `${[...readable].slice(0, 40).join("") || "story"}-${digest.digest("hex").slice(0, 12)}`;
}
