// What the sections share: the settings, the stories in all their compiled forms, and the programs that play them.

import { existsSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { join, parse } from "node:path";
import { splitLines } from "../../src/base/text.js";
import { runProgram } from "../../src/host/run-program.js";
import {
  type Build,
  ensureBuilt,
  type Inform,
  inform7Output,
  planBuild,
  readBuilt,
  runInform7,
  storyFileOf,
} from "../conformance/reference.js";
import { projectRoot, scratchFolder } from "../support/paths.js";
import { type Command, type Repeats, runWhole } from "./measure.js";

export interface Settings extends Repeats {
  readonly inform: Inform;
  readonly cache: string;
  readonly git: string | undefined;
  readonly glulxe: string | undefined;
  readonly quixe: string | undefined;
  readonly against: string | undefined;
  readonly cc: string | undefined;
  readonly regtest: string | undefined;
}

export interface BenchStory {
  readonly name: string;
  readonly commands: readonly string[];
  readonly build: Build;
  readonly inter: string;
  readonly image: string;
}

export interface Contender {
  readonly name: string;
  readonly command: Command;
  /** Its transcript is not expected to match. */
  readonly differs?: boolean;
}

export const interplay = (...args: string[]): Command => [
  process.execPath,
  join(projectRoot, "bin/interplay"),
  ...args,
];

/** A release build, with the story's random numbers fixed. */
export async function compileStory(settings: Settings, name: string, source: string, commands: readonly string[]) {
  const story = { name, source, basic: false, script: commands, resources: [] };
  const build = planBuild(settings.cache, settings.inform, story, { release: true, wordSize: 32 });
  const refusal = await ensureBuilt(build);
  if (refusal !== undefined) throw new Error(`Inform refuses ${name}: ${refusal}`);
  const folder = scratchFolder();
  const [inter, image] = [join(folder, `${name}.interb`), join(folder, `${name}.interplay`)];
  writeFileSync(inter, await readBuilt(build.folder, "story.interb"));
  runWhole(interplay("build", inter, "-o", image));
  return { name, commands, build, inter, image } satisfies BenchStory;
}

/** Takes NAME.ni, which has its commands beside it in NAME.txt. */
export function openStory(settings: Settings, path: string): Promise<BenchStory> {
  const { dir, name } = parse(path);
  const commands = splitLines(readFileSync(join(dir, `${name}.txt`), "utf8"));
  return compileStory(settings, name, readFileSync(path, "utf8"), commands);
}

export const playCommand = ({ image }: BenchStory): Command => interplay("run", "--bare", image);

/** Interplay first, then each interpreter that was named. */
export function interpreters({ git, glulxe, quixe, against }: Settings, story: BenchStory): Contender[] {
  const ulx = storyFileOf(story.build);
  const contenders: Contender[] = [{ name: "Interplay", command: playCommand(story) }];
  contenders.push({ name: "Interplay, from the .ulx", command: interplay("run", "--bare", ulx) });
  if (against) {
    contenders.push({
      name: "The other checkout",
      command: [process.execPath, join(against, "bin/interplay"), "run", "--bare", story.image],
    });
  }
  if (git) contenders.push({ name: "Git", command: [git, "-u", "-q", ulx] });
  if (glulxe) contenders.push({ name: "Glulxe", command: [glulxe, "-u", "-q", ulx] });
  if (quixe) {
    const host = join(projectRoot, "test/bench/quixe-host.js");
    contenders.push({ name: "Quixe", command: [process.execPath, host, quixe, ulx] });
  }
  return contenders;
}

/** The API has a status line and windows, which CheapGlk does not. */
export function libraryLoop({ image }: BenchStory): Contender {
  const command: Command = [process.execPath, join(projectRoot, "test/bench/library-loop.js"), image];
  return { name: "A loop over game.send", command, differs: true };
}

/** The story as a native program, from Inform's C output. Compiling it takes minutes, so it is cached. */
export async function nativeProgram(cc: string, { build, name }: BenchStory): Promise<Contender> {
  const program = join(build.folder, `native-${parse(cc).name}`);
  if (!existsSync(program)) {
    console.error(`Compiling ${name} with ${cc}`);
    const scratch = scratchFolder();
    const inform7 = await runInform7(build, scratch, ["-format=C/32"]);
    if (inform7.status !== 0) throw new Error(inform7.output);
    const library = join(build.inform.internal, "Miscellany");
    const args = [
      "-O2",
      "-fwrapv",
      "-w",
      "-I",
      library,
      "-x",
      "c",
      inform7Output(scratch),
      "-lm",
      "-o",
      `${program}.new`,
    ];
    const compiled = await runProgram(cc, args);
    if (compiled.status !== 0) throw new Error(compiled.output);
    renameSync(`${program}.new`, program);
  }
  // It has other random numbers and little of Glk, so it is a limit to aim at, and no reference.
  return { name: "Inform's C", command: [program], differs: true };
}
