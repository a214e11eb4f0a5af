// Glk calls for stories that are written in the tests' bracket notation.

import { GLK_FUNCTIONS } from "../../src/glk/functions/table.js";

/** Code that calls a Glk function, named without its "glk_", and leaves the result in the local x. */
export function glk(name: string, ...args: (number | string)[]): string {
  const row = GLK_FUNCTIONS.find((candidate) => candidate[1] === name);
  if (!row) throw new Error(`there is no glk_${name}`);
  const pushes = args.toReversed().map((argument) => `(!push ${argument})`);
  return `${pushes.join(" ")} (@glk ${row[0]} ${args.length} x)`;
}

/** The declaration of a name that Glk can take: Glulx's plain form of string. */
export function glkString(constant: string, text: string): string {
  return `constant ${constant} = bytes{ 0xE0, ${[...Buffer.from(text, "latin1"), 0].join(", ")} }`;
}

/** The window that `!enableprinting` opens. */
export const MAIN_WINDOW = 1;

/** Declares what `readLine` needs. */
export const INPUT_DATA = "constant event = list of 4 words\nconstant line = list of 40 bytes";

/** Waits for a line in the main window, and leaves its length in x. */
export const readLine = [
  glk("request_line_event", MAIN_WINDOW, "line", 40, 0),
  glk("select", "event"),
  "(!store &x (!lookup event 2))",
].join(" ");
