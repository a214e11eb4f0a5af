// The record of what the player did, and how to do it again, perhaps in a story that has changed since.

import { keyCode } from "../../src/glk/keys.js";
import type { GlkOteEvent, SpecialKey } from "../../src/glk/protocol.js";
import { anyText, count, expect, integer, object, oneOf, optional, record, type Shape } from "../../src/glk/shape.js";
import type { ScreenState } from "./screen-state.js";

export type Move =
  | { readonly type: "line"; readonly value: string; readonly terminator?: SpecialKey }
  | { readonly type: "char"; readonly value: string }
  | { readonly type: "hyperlink"; readonly value: number }
  | { readonly type: "mouse"; readonly x: number; readonly y: number }
  | { readonly type: "timer"; readonly count: number }
  /** An answer to a file prompt. It is cancelled when replayed, so that a replay overwrites nothing. */
  | { readonly type: "file" };

export function isSpecialKey(name: string): name is SpecialKey {
  return keyCode(name) !== undefined;
}

function specialKey(value: unknown): SpecialKey {
  const name = anyText(value);
  expect(isSpecialKey(name), "the name of a key");
  return name;
}

const place = integer(0, 2 ** 31);
const MOVES: { readonly [Type in Move["type"]]: Shape<Move & { type: Type }> } = {
  line: record({ type: oneOf(["line"]), value: anyText, terminator: optional(specialKey) }),
  char: record({ type: oneOf(["char"]), value: (value) => keyForLine(anyText(value)) }),
  hyperlink: record({ type: oneOf(["hyperlink"]), value: integer(-(2 ** 31), 2 ** 32 - 1) }),
  mouse: record({ type: oneOf(["mouse"]), x: place, y: place }),
  timer: record({ type: oneOf(["timer"]), count }),
  file: record({ type: oneOf(["file"]) }),
};
const moveType = oneOf(Object.keys(MOVES) as Move["type"][]);

export const move: Shape<Move> = (value) => MOVES[moveType(object(value).type)](value);

export function recordMove(moves: Move[], event: GlkOteEvent): void {
  const last = moves.at(-1);
  if (event.type === "line") moves.push({ type: "line", value: event.value, terminator: event.terminator });
  else if (event.type === "char") moves.push({ type: "char", value: event.value });
  else if (event.type === "hyperlink") moves.push({ type: "hyperlink", value: event.value });
  else if (event.type === "mouse") moves.push({ type: "mouse", x: event.x, y: event.y });
  else if (event.type === "specialresponse") moves.push({ type: "file" });
  else if (event.type !== "timer") return;
  else if (last?.type === "timer") moves[moves.length - 1] = { type: "timer", count: last.count + 1 };
  else moves.push({ type: "timer", count: 1 });
}

export function countCommands(moves: readonly Move[]): string {
  const { length } = moves.filter(({ type }) => type === "line");
  return `${length} command${length === 1 ? "" : "s"}`;
}

export function answerFilePrompt(name: string | undefined): GlkOteEvent {
  return { type: "specialresponse", response: "fileref_prompt", value: name ?? null };
}

/** The event that makes `move` now, or undefined if the story is not waiting for such a thing. */
export function eventFor(move: Move, screen: ScreenState): GlkOteEvent | undefined {
  if (move.type === "file") return screen.filePrompt && answerFilePrompt(undefined);
  if (move.type === "timer") return screen.timer === undefined ? undefined : { type: "timer" };
  const { type } = move;
  const request = screen.inputs.find((input) =>
    type === "line" || type === "char" ? input.type === type : input[type],
  );
  return request && { ...move, window: request.id };
}

/** The key that a line of a command list presses: the one it names, or its first character. */
export function keyForLine(line: string): string {
  const name = line.trim().toLowerCase();
  if (name === "space") return " ";
  if (isSpecialKey(name)) return name;
  return [...line][0] ?? "return";
}

/** Commands and keys, one a line, as `--replay` reads them. */
export function commandList(moves: readonly Move[]): string {
  const lines = moves.flatMap((move) => {
    if (move.type === "line") return move.value.replace(/^\s*\//, "//");
    if (move.type === "file") return "";
    return move.type === "char" ? move.value.replace(" ", "space") : [];
  });
  return lines.map((line) => `${line}\n`).join("");
}
