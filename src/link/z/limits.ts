// How the linker refuses a story that has outgrown the Z-machine.

import { tooLarge } from "../link-error.js";

/** `what` is plural, such as "verbs". */
export function checkFits(count: number, most: number, what: string): void {
  if (count <= most) return;
  throw tooLarge(
    `the story is too large for 16 bits: it has ${count} ${what}, and the limit is ${most}; build it for 32 bits`,
  );
}
