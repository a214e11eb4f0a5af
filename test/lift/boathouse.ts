// The game of ours that is built on Inform 6's library.

import { fileURLToPath } from "node:url";
import { GLK_FUNCTIONS } from "../../src/glk/functions/table.js";
import { scratchFolder } from "../support/paths.js";
import { compileInform6 } from "./inform6.js";

const STYLES = "Normal Emphasized Preformatted Header Subheader Alert Note BlockQuote Input".split(" ");

/** Debian's copy of the library lacks the file that names Glk's functions and constants. */
const GLK_NAMES = [
  ...GLK_FUNCTIONS.filter(([, name]) => !name.startsWith("garglk")).map(
    ([selector, name]) => `[ glk_${name} _vararg_count r; @glk ${selector} _vararg_count r; return r; ];`,
  ),
  ...STYLES.map((name, number) => `Constant style_${name} = ${number};`),
  "Constant gestalt_Sound = 8; Constant gestalt_GarglkText = $1100;",
].join("\n");

export function compileBoathouse(...flags: string[]): Uint8Array {
  const includes = `++include_path=${scratchFolder({ "infglk.h": GLK_NAMES })}`;
  return compileInform6(fileURLToPath(new URL("stories/boathouse.inf", import.meta.url)), ["-Gw", includes, ...flags]);
}
