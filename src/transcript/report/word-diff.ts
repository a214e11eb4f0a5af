// Shows how a reply differs from its blessed text, word by word.

import { diffWordsWithSpace } from "diff";
import { spellControls, withoutBuildDetails } from "../story-text.js";
import type { Paint } from "./paint.js";

/** Past this many changed words the search is slow, and the two texts are better read whole. */
const MAX_EDITS = 500;
/** Unchanged lines shown on either side of a change. */
const CONTEXT = 2;

/** A change to one of these would look like no change. */
const INVISIBLE = /(?! )[\p{Zs}\p{Cf}]/gu;

interface Piece {
  readonly kind: "same" | "removed" | "added";
  readonly text: string;
}

/** A run of changed words reads better as one removal and one addition than as a pair for each word. */
function pieces(expected: string, actual: string): Piece[] {
  const changes = diffWordsWithSpace(expected, actual, { maxEditLength: MAX_EDITS });
  const result: Piece[] = [];
  let [removed, added] = changes ? ["", ""] : [expected, actual];
  const flush = (): void => {
    result.push({ kind: "removed", text: removed }, { kind: "added", text: added });
    removed = added = "";
  };
  for (const [index, change] of (changes ?? []).entries()) {
    const isGap = change.value === " " && removed + added !== "" && changes?.[index + 1] !== undefined;
    if (!change.added && !change.removed && !isGap) {
      flush();
      result.push({ kind: "same", text: change.value });
      continue;
    }
    if (!change.added) removed += change.value;
    if (!change.removed) added += change.value;
  }
  flush();
  return result.filter(({ text }) => text !== "");
}

function mark({ kind }: Piece, text: string, paint: Paint): string {
  if (kind === "same" || text === "") return text;
  const shown = text.replace(INVISIBLE, (character) => `\\u{${character.codePointAt(0)?.toString(16)}}`);
  return kind === "removed" ? paint("red", `[-${shown}-]`) : paint("green", `{+${shown}+}`);
}

/** Lines with `[-what went-]` and `{+what came+}`. A pilcrow stands for a line break that went or came. */
export function wordDiff(expected: string, actual: string, paint: Paint): string[] {
  const lines = [""];
  const changed = new Set<number>();
  for (const piece of pieces(withoutBuildDetails(expected), withoutBuildDetails(actual))) {
    const parts = piece.text.split("\n");
    for (const [index, part] of parts.entries()) {
      if (index > 0) lines.push("");
      const isBreak = piece.kind !== "same" && index < parts.length - 1;
      lines[lines.length - 1] += mark(piece, spellControls(part) + (isBreak ? "¶" : ""), paint);
      if (piece.kind !== "same") changed.add(lines.length - 1);
    }
  }
  const shown = new Set<number>();
  for (const line of changed) for (let near = line - CONTEXT; near <= line + CONTEXT; near++) shown.add(near);
  return lines.flatMap((line, index) =>
    shown.has(index) ? [line] : index === 0 || shown.has(index - 1) ? ["..."] : [],
  );
}
