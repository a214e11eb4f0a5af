// The player's moves as lines of text, and lines of text as moves.

import { keyCode } from "../../src/glk/keys.js";
import type { GlkOteEvent, SpecialKey } from "../../src/glk/protocol.js";
import type { HistoryStep } from "../../src/story/history.js";

export function isSpecialKey(name: string): name is SpecialKey {
  return keyCode(name) !== undefined;
}

export function countCommands(steps: readonly HistoryStep[]): number {
  return steps.filter(({ input }) => input.type === "line").length;
}

/** A new size of screen is a step of the history too, but none of the player's doing. */
export function isMove({ input }: HistoryStep): boolean {
  return input.type !== "init" && input.type !== "arrange";
}

export function answerFilePrompt(name: string | undefined): GlkOteEvent {
  return { type: "specialresponse", response: "fileref_prompt", value: name ?? null };
}

/** The key that a line of a command list presses: the one it names, or its first character. */
export function keyForLine(line: string): string {
  const name = line.trim().toLowerCase();
  if (name === "space") return " ";
  if (isSpecialKey(name)) return name;
  return [...line][0] ?? "return";
}

/** Commands and keys, one a line, as `--replay` reads them. File prompts are cancelled, so nothing is overwritten. */
export function commandList(steps: readonly HistoryStep[]): string {
  const lines = steps.flatMap(({ input }) => {
    if (input.type === "line") return input.value.replace(/^\s*\//, "//");
    if (input.type === "file") return "";
    return input.type === "char" ? input.value.replace(" ", "space") : [];
  });
  return lines.map((line) => `${line}\n`).join("");
}
