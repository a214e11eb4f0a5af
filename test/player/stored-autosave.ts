// What every release must be able to do with an autosave of the bundled story that an earlier release wrote.

import { readFileSync } from "node:fs";
import * as assert from "uvu/assert";
import { Program } from "../../src/story/program.js";
import { bundledWalkthrough, scratchFolder } from "../support/paths.js";
import { piped } from "./in-process.js";

const walkthrough = readFileSync(bundledWalkthrough, "utf8").trim().split("\n");

/** The autosave is made after these. */
export const AUTOSAVED_COMMANDS = walkthrough.slice(0, 10);

/** Resumes `autosave` in `image`, takes back a turn that was played before it was written, and wins. */
export async function assertAutosaveOpens(image: Uint8Array, autosave: Uint8Array): Promise<void> {
  const last = AUTOSAVED_COMMANDS.length - 1;
  const setup = { program: Program.fromImage(image), folder: scratchFolder({ "autosave.game": autosave }) };
  const text = await piped(["/undo", ...walkthrough.slice(last)], setup);
  assert.ok(text.startsWith(`>${walkthrough[last]}\n`), text);
  for (const part of ["[Resumed.", `[Undid "${walkthrough[last]}".]`, "You have won"]) assert.match(text, part);
}
