// The flags that commands share.

import { choiceFlag, integerFlag, listFlag, switchFlag, textFlag } from "./command.js";

/** How STORY is turned into an image. */
export const compileFlags = {
  inform: textFlag("PATH", "the Inform that compiles a story.ni or Name.inform"),
  external: listFlag("DIR", "look for extensions in DIR/Extensions (may be repeated)"),
  wordSize: choiceFlag([16, 32], "bits in a word, for source and for Inter with no WORDSIZE"),
  release: switchFlag("compile source without Inform's debugging commands"),
  basic: switchFlag("compile source as Basic Inform"),
};

/** For the commands that play STORY. */
export const storyFlags = {
  ...compileFlags,
  blorb: textFlag("FILE", "take the story's resources from a Blorb file"),
};

export const seedFlag = integerFlag("N", "make random numbers repeatable", -(2 ** 31), 2 ** 32 - 1);
