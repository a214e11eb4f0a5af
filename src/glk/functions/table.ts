// The table of Glk functions, and calling one by its selector.

import { StoryFault } from "../../base/errors.js";
import type { GlkContext } from "../context.js";
import { FILEREF_FUNCTIONS } from "./filerefs.js";
import { GRAPHICS_FUNCTIONS } from "./graphics.js";
import { INPUT_FUNCTIONS } from "./input.js";
import { OUTPUT_FUNCTIONS } from "./output.js";
import type { GlkRow, Implementation } from "./row.js";
import { SOUND_FUNCTIONS } from "./sounds.js";
import { STREAM_FUNCTIONS } from "./streams.js";
import { SYSTEM_FUNCTIONS } from "./system.js";
import { TIME_FUNCTIONS } from "./time.js";
import { UNICODE_FUNCTIONS } from "./unicode.js";
import { WINDOW_FUNCTIONS } from "./windows.js";

export const GLK_FUNCTIONS: readonly GlkRow[] = [
  ...SYSTEM_FUNCTIONS,
  ...WINDOW_FUNCTIONS,
  ...STREAM_FUNCTIONS,
  ...FILEREF_FUNCTIONS,
  ...OUTPUT_FUNCTIONS,
  ...INPUT_FUNCTIONS,
  ...UNICODE_FUNCTIONS,
  ...TIME_FUNCTIONS,
  ...GRAPHICS_FUNCTIONS,
  ...SOUND_FUNCTIONS,
];

function indexBySelector(): readonly (GlkRow | undefined)[] {
  const rows = new Array<GlkRow | undefined>(1 + Math.max(...GLK_FUNCTIONS.map((row) => row[0]))).fill(undefined);
  for (const row of GLK_FUNCTIONS) rows[row[0]] = row;
  return rows;
}

const BY_SELECTOR = indexBySelector();

/** Spelt out for the short calls, which are the busy ones: spreading an array costs more than they do. */
function apply(run: Implementation, glk: GlkContext, args: ArrayLike<number>): unknown {
  switch (args.length) {
    case 0:
      return run(glk);
    case 1:
      return run(glk, args[0] | 0);
    case 2:
      return run(glk, args[0] | 0, args[1] | 0);
    case 3:
      return run(glk, args[0] | 0, args[1] | 0, args[2] | 0);
    case 4:
      return run(glk, args[0] | 0, args[1] | 0, args[2] | 0, args[3] | 0);
    default:
      return run(glk, ...Array.from(args, (argument) => argument | 0));
  }
}

export function callFunction(glk: GlkContext, selector: number, args: ArrayLike<number>): number {
  const row = BY_SELECTOR[selector];
  if (!row) throw new StoryFault("GLK_MISUSE", `there is no Glk function 0x${(selector >>> 0).toString(16)}`);
  glk.calling = row[1];
  if (args.length !== row[2])
    glk.fault(`takes ${row[2]} argument${row[2] === 1 ? "" : "s"}, but was given ${args.length}`);
  const result = apply(row[3], glk, args);
  return typeof result === "number" ? result | 0 : result === true ? 1 : 0;
}
