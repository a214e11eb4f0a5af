// Writes the regtest file for something that a search has found.

import { formatInput } from "../input-line.js";
import { spellControls } from "../story-text.js";
import { DEFAULT_SEED, type WrittenInput } from "../test-case.js";

export interface FoundRegtest {
  readonly comments: readonly string[];
  /** The story's path, from the folder where the test will be kept. */
  readonly game: string | undefined;
  readonly seed: number;
  readonly name: string;
  /** Inputs, and lines of checks or comments as they are to stand. */
  readonly body: readonly (WrittenInput | string)[];
}

export function formatRegtest({ comments, game, seed, name, body }: FoundRegtest): string {
  const lines = [
    ...comments.map((comment) => `# ${comment}`),
    ...(game === undefined ? [] : [`** game: ${game}`]),
    ...(seed === DEFAULT_SEED ? [] : [`** seed: ${seed}`]),
    "",
    `* ${name}`,
    ...body.map((line) => (typeof line === "string" ? line : formatInput(line))),
  ];
  return `${lines.map(spellControls).join("\n")}\n`;
}
