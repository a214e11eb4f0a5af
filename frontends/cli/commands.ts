// The table of commands. Each is loaded only when it is used, so that none slows the start of another.

import type { Command } from "./command.js";

export interface CommandEntry {
  readonly summary: string;
  load(): Promise<{ readonly command: Command }>;
}

export const commands: ReadonlyMap<string, CommandEntry> = new Map<string, CommandEntry>([
  ["play", { summary: "play a story in the terminal", load: () => import("./play.js") }],
  ["run", { summary: "play commands from standard input and print the transcript", load: () => import("./run.js") }],
  ["test", { summary: "check a story against transcript tests", load: () => import("./test.js") }],
  [
    "build",
    { summary: "write a story as an image, which starts faster, or as a web page", load: () => import("./build.js") },
  ],
  ["inspect", { summary: "show what a story holds", load: () => import("./inspect.js") }],
  ["map", { summary: "list or draw the rooms and exits of a story", load: () => import("./map.js") }],
]);
