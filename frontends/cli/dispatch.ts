// Chooses the command that a command line names, and runs it.

import { existsSync } from "node:fs";
import { UsageError } from "../../src/base/errors.js";
import { parseArguments, requests } from "./arguments.js";
import { EXIT_OK, EXIT_UNUSABLE, type ExitStatus } from "./command.js";
import { commands } from "./commands.js";

export async function dispatch(args: readonly string[]): Promise<ExitStatus> {
  const [first, ...rest] = args;
  if (first === undefined) {
    if (process.stdin.isTTY && process.stdout.isTTY) return dispatch(["play"]);
    process.stderr.write((await import("./help.js")).overallHelp());
    return EXIT_UNUSABLE;
  }
  if (first === "help") return dispatch([...rest.slice(0, 1), "--help"]);
  if (requests.get(first) === "help") return show((await import("./help.js")).overallHelp());
  if (requests.get(first) === "version") return showVersion();

  const entry = commands.get(first);
  if (!entry) return dispatch(["play", ...checkMeansPlay(first, args)]);
  const { command } = await entry.load();
  const invocation = parseArguments(first, command, rest);
  if (invocation.kind === "run") return command.run(invocation.story, invocation.flags, invocation.more);
  if (invocation.kind === "version") return showVersion();
  return show((await import("./help.js")).commandHelp(first, command));
}

/** A bare word that names no file is far more likely a mistyped command than a missing story. */
function checkMeansPlay(first: string, args: readonly string[]): readonly string[] {
  if (!/^\w+$/.test(first) || existsSync(first)) return args;
  const names = [...commands.keys()].join(", ");
  throw new UsageError("BAD_ARGUMENT", `"${first}" is neither a command nor a file. The commands are ${names}.`);
}

async function showVersion(): Promise<ExitStatus> {
  const { createRequire } = await import("node:module");
  // By the package's own name, which works from the source and from the bundle alike.
  const { version }: { version: string } = createRequire(import.meta.url)("interplay/package.json");
  return show(`interplay ${version}\n`);
}

function show(text: string): ExitStatus {
  process.stdout.write(text);
  return EXIT_OK;
}
