// Puts the player in an element of someone else's page.

import { storyFromBytes } from "../../src/host/story-bytes.js";
import { badArgument, checkOptions, checkSeed, checkString } from "../../src/story/arguments.js";
import { describeStory } from "./about.js";
import { Conductor } from "./conductor.js";
import { copyBytes } from "./load.js";

export interface MountOptions {
  /** A Blorb file with the story's pictures, sounds and data, in place of any that came with it. */
  readonly blorb?: Uint8Array;
  /** Files that the story finds until it writes its own, by name. */
  readonly files?: ReadonlyMap<string, Uint8Array>;
  /** What downloads are called, and the title if the story has none. Stored games are kept by it. The default is "story". */
  readonly name?: string;
  /** An integer that fixes a new game's random numbers. */
  readonly seed?: number;
}

const OPTIONS = ["blorb", "files", "name", "seed"] as const;

export interface MountedPlayer {
  /** Puts the cursor at the story's prompt. */
  focus(): void;
  /** Stops the story and removes the player. The game resumes when it is next mounted. */
  unmount(): Promise<void>;
}

/**
 * Fills `element`, which must have a height, with a player of any story that `loadStory` takes.
 * The promise settles when the player is first ready for input, or has said why it cannot be.
 */
export async function mount(
  element: HTMLElement,
  story: Uint8Array,
  options: MountOptions = {},
): Promise<MountedPlayer> {
  const { blorb, files = new Map(), name = "story", seed } = checkOptions("options", options, OPTIONS);
  if (!(element instanceof HTMLElement)) throw badArgument("the element", "an HTMLElement", element);
  if (!(files instanceof Map)) throw badArgument("files", "a Map", files);
  const own = await storyFromBytes(copyBytes("a story", story));
  const contents = {
    image: own.image,
    blorb: blorb === undefined ? own.blorb : copyBytes("blorb", blorb),
    files: new Map([...files].map(([file, bytes]) => [checkString("a file's name", file), copyBytes(file, bytes)])),
  };
  const about = describeStory(contents, checkString("name", name));
  const conductor = new Conductor(element, { about, contents, seed: checkSeed(seed) });
  await conductor.ready;
  return { focus: () => conductor.page.field.focus(), unmount: () => conductor.close() };
}
