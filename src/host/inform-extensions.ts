// Finds the folders where the Inform app looks for the extensions that its user has installed.

import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { FileError } from "../base/errors.js";
import { decodeText, splitLines } from "../base/text.js";
import { type Computer, type InformInstall, isFolder, onPath } from "./inform-install.js";
import { readLimited } from "./read-file.js";

const ASKING_MS = 10_000;
const DOCUMENTS_SCRIPT =
  "[Console]::OutputEncoding = [Text.Encoding]::UTF8; [Environment]::GetFolderPath('MyDocuments')";
const FLATPAK_PREFERENCES = ".var/app/com.inform7.IDE/config/glib-2.0/settings/keyfile";

const textIfThere = (path: string): string => (existsSync(path) ? decodeText(readLimited(path)) : "");

/** What a program prints, or nothing if it is missing or fails. */
function ask(program: string | undefined, args: readonly string[]): string {
  if (program === undefined) return "";
  const { status, stdout } = spawnSync(program, args, { timeout: ASKING_MS, windowsHide: true });
  return status === 0 ? decodeText(stdout).trim() : "";
}

/** A home.txt beside the app comes first. Otherwise it is Documents, which OneDrive and others move. */
function windowsHome({ compiler }: InformInstall, { home, env }: Computer): string {
  const [named = ""] = splitLines(textIfThere(join(dirname(dirname(compiler)), "home.txt")));
  const redirected = named.trim().replace(/^"|"$/g, "");
  if (isFolder(redirected)) return redirected;
  const shell = env.SystemRoot && join(env.SystemRoot, "System32/WindowsPowerShell/v1.0/powershell.exe");
  return ask(shell, ["-NoProfile", "-NonInteractive", "-Command", DOCUMENTS_SCRIPT]) || join(home, "Documents");
}

/** The "additional search directory" in the Linux app's preferences, whether it is a Flatpak or not. */
function addedNests(computer: Computer): string[] {
  const { home, env } = computer;
  const hasPreferences = existsSync(join(env.XDG_CONFIG_HOME || join(home, ".config"), "dconf/user"));
  const gsettings = hasPreferences ? onPath("gsettings", computer).find(existsSync) : undefined;
  const quoted = [
    /^added-nest=(.*)/m.exec(textIfThere(join(home, FLATPAK_PREFERENCES)))?.[1] ?? "",
    ask(gsettings, ["get", "com.inform7.IDE.preferences", "added-nest"]),
  ];
  return quoted.map((text) => text.trim().slice(1, -1).replace(/\\(.)/g, "$1"));
}

function usualFolders(inform: InformInstall, computer: Computer): string[] {
  if (computer.platform === "darwin") return [join(computer.home, "Library/Inform")];
  if (computer.platform === "win32") return [join(windowsHome(inform, computer), "Inform")];
  return [join(computer.home, "Inform"), ...addedNests(computer)];
}

/** Each may hold an Extensions folder. Those that the user gives replace the app's, and have to exist. */
export function externalFolders(
  given: readonly string[] | undefined,
  inform: InformInstall,
  computer: Computer,
): string[] {
  const missing = given?.find((folder) => !isFolder(folder));
  if (missing !== undefined) {
    const problem = "is not a folder. --external wants the one that holds an Extensions folder";
    throw new FileError("FILE_UNREADABLE", problem, { file: missing });
  }
  return [...new Set((given ?? usualFolders(inform, computer).filter(isFolder)).map((folder) => resolve(folder)))];
}
