// What makes two builds the same story.

import type { Story } from "../../src/story/story.js";

/** Inform gives every story that has no IFID the same one, of zeros. */
export function identityOf({ ifid, title, author }: Pick<Story, "ifid" | "title" | "author">): string | undefined {
  if (ifid && /[^0-]/.test(ifid)) return ifid;
  return title ? `${title}\0${author}` : undefined;
}
