// Compiles our own Inform 6 sources, where the compiler is installed.

import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { scratchFolder } from "../support/paths.js";

export const hasInform6: boolean = spawnSync("inform6", ["-V"]).error === undefined;

/** `flags` chooses the target, such as ["-G"] or ["-v5"]. */
export function compileInform6(source: string, flags: readonly string[]): Uint8Array {
  const output = join(scratchFolder(), "story.out");
  const { status, stdout } = spawnSync("inform6", [...flags, source, output], { encoding: "utf8" });
  if (status !== 0) throw new Error(`inform6 could not compile ${source}:\n${stdout}`);
  return new Uint8Array(readFileSync(output));
}
