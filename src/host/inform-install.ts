// Finds the user's Inform: its compiler, and the folders of kits and extensions that the compiler reads.

import { realpathSync, statSync } from "node:fs";
import { homedir } from "node:os";
import { delimiter, dirname, isAbsolute, join, resolve } from "node:path";
import { FileError } from "../base/errors.js";

export interface InformInstall {
  /** The `inform7` executable. */
  readonly compiler: string;
  /** Inform's own kits and extensions. */
  readonly internal: string;
  /** The Inform 6 compiler that came with it, if any. */
  readonly inform6: string | undefined;
}

/** The facts about a computer that decide where things are kept. */
export interface Computer {
  readonly platform: string;
  readonly home: string;
  readonly env: Readonly<Record<string, string | undefined>>;
}

export function thisComputer(): Computer {
  return { platform: process.platform, home: homedir(), env: process.env };
}

/** Where each kind of installation keeps its parts, from its top folder. */
const LAYOUTS = [
  // A source checkout.
  { compiler: "inform7/Tangled/inform7", inform6: "inform6/Tangled/inform6", internal: "inform7/Internal" },
  // The macOS app, which may still use the compiler's old name.
  { compiler: "Contents/MacOS/inform7", inform6: "Contents/MacOS/inform6", internal: "Contents/Resources/Internal" },
  { compiler: "Contents/MacOS/ni", inform6: "Contents/MacOS/inform6", internal: "Contents/Resources/Internal" },
  // The Windows app.
  { compiler: "Compilers/inform7", inform6: "Compilers/inform6", internal: "Internal" },
  // The Linux app under a prefix such as /usr, and a plain command-line installation.
  ...["libexec", "lib", "lib/x86_64-linux-gnu", "lib/aarch64-linux-gnu"].map((folder) => ({
    compiler: `${folder}/inform7-ide/inform7`,
    inform6: `${folder}/inform7-ide/inform6`,
    internal: "share/inform7-ide",
  })),
  { compiler: "bin/inform7", inform6: "bin/inform6", internal: "share/inform7/Internal" },
  { compiler: "inform7", inform6: "inform6", internal: "Internal" },
];

/** The most folders that any layout puts between its top and its compiler. */
const LAYOUT_DEPTH = 4;

const HOW_TO_GET_IT =
  "Install Inform 10.1 or later from https://github.com/ganelson/inform/releases, " +
  "then give its folder with --inform PATH or $INFORM_HOME";

export function isFolder(path: string): boolean {
  return entryAt(path)?.isDirectory() ?? false;
}

function entryAt(path: string): ReturnType<typeof statSync> {
  try {
    return statSync(path);
  } catch {
    return undefined;
  }
}

function executableAt(path: string): string | undefined {
  return [path, `${path}.exe`].find((candidate) => entryAt(candidate)?.isFile());
}

function installUnder(top: string, knownCompiler?: string): InformInstall | undefined {
  for (const layout of LAYOUTS) {
    const compiler = knownCompiler ?? executableAt(join(top, layout.compiler));
    const internal = join(top, layout.internal);
    // Releases before 10.1 have no Pipelines folder, and cannot write Inter.
    if (compiler && isFolder(join(internal, "Pipelines"))) {
      return { compiler, internal, inform6: executableAt(join(top, layout.inform6)) };
    }
  }
  return undefined;
}

/** Takes an installation's top folder, or its compiler (which may be a link from somewhere on the PATH). */
function installAt(path: string): InformInstall | undefined {
  if (isFolder(path)) return installUnder(path) ?? installUnder(join(path, "inform"));
  const executable = executableAt(path);
  if (!executable) return undefined;
  const compiler = realpathSync(executable);
  let top = dirname(compiler);
  for (let depth = 0; depth < LAYOUT_DEPTH; depth++, top = dirname(top)) {
    const install = installUnder(top, compiler);
    if (install) return install;
  }
  return undefined;
}

function usualPlaces({ platform, home, env }: Computer): string[] {
  if (platform === "darwin") return ["/Applications/Inform.app", join(home, "Applications/Inform.app"), home];
  if (platform === "win32") {
    const localPrograms = env.LOCALAPPDATA && join(env.LOCALAPPDATA, "Programs");
    return [env.ProgramFiles, env["ProgramFiles(x86)"], localPrograms].flatMap((programs) =>
      programs ? [join(programs, "Inform"), join(programs, "Inform 7")] : [],
    );
  }
  const flatpak = "flatpak/app/com.inform7.IDE/current/active/files";
  const own = [join(home, ".local"), join(home, ".local/share", flatpak), join(home, "inform")];
  return [...own, "/usr/local", "/usr", join("/var/lib", flatpak), "/opt/inform"];
}

/** Where a program may be. An empty or relative PATH entry means the current folder, which may be a stranger's story. */
export function onPath(program: string, { env }: Computer): string[] {
  const folders = (env.PATH ?? "").split(delimiter).filter((folder) => isAbsolute(folder));
  return folders.map((folder) => join(folder, program));
}

/** Looks at `given`, then $INFORM_HOME, the PATH and the usual places. A named place that is wrong is an error. */
export function findInform(given?: string, computer: Computer = thisComputer()): InformInstall {
  const named = given || computer.env.INFORM_HOME;
  if (named) {
    const install = installAt(resolve(named));
    if (install) return install;
    const problem = given ? "this is not Inform 10.1 or later" : "$INFORM_HOME is not Inform 10.1 or later";
    const wanted = `It should be the inform7 compiler, the Inform app or a built checkout. ${HOW_TO_GET_IT}`;
    throw new FileError("INFORM_NOT_FOUND", `${problem}. ${wanted}`, { file: named });
  }
  for (const place of [...onPath("inform7", computer), ...usualPlaces(computer)]) {
    const install = installAt(place);
    if (install) return install;
  }
  throw new FileError(
    "INFORM_NOT_FOUND",
    `Inform is needed to compile source text, and was not found. ${HOW_TO_GET_IT}`,
  );
}
