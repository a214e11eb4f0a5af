// Words for what a replay found to be different.

import { plural } from "../../src/base/plural.js";
import { singleLine } from "../../src/base/terminal-text.js";
import type { Difference, History } from "../../src/story/history.js";
import { countCommands } from "./moves.js";

const MAX_DETAILS = 4;
const MAX_REWORDINGS = 6;
const MAX_EXCERPT = 140;

function placeOf({ step, input }: Difference, { steps }: History): string {
  const number = countCommands(steps.slice(0, step + 1));
  if (input.type === "line") return `command ${number}, "${singleLine(input.value)}"`;
  return number === 0 ? "the opening" : `a move after command ${number}`;
}

export function describeDeparture(difference: Difference, history: History): string {
  const { details } = difference;
  const rest = details.length > MAX_DETAILS ? [`and ${details.length - MAX_DETAILS} more`] : [];
  const lines = [...details.slice(0, MAX_DETAILS), ...rest].map((detail) => `\n  ${singleLine(detail)}`);
  return `The game went another way at ${placeOf(difference, history)}:${lines.join("")}`;
}

/** The first sentence that the old text does not have, or else the first of all. */
function excerptOf(reply: string, oldText: string): string {
  const sentences = reply.split(/(?<=[.!?]["'’”]?) +|\s*\n\s*/).filter((sentence) => sentence.trim() !== "");
  const excerpt = [...(sentences.find((sentence) => !oldText.includes(sentence)) ?? sentences[0] ?? "(nothing)")];
  return singleLine(excerpt.length > MAX_EXCERPT ? `${excerpt.slice(0, MAX_EXCERPT).join("")}…` : excerpt.join(""));
}

/** One edit often shows in many replies, which are listed as one. */
export function describeRewording(differences: readonly Difference[], history: History, oldText: string): string {
  const reworded = differences.filter(({ kind }) => kind === "wording");
  const groups = new Map<string, { first: Difference; count: number }>();
  let left = reworded.length;
  for (const difference of reworded) {
    const excerpt = excerptOf(difference.reply, oldText);
    const group = groups.get(excerpt) ?? { first: difference, count: 0 };
    if (group.count === 0 && groups.size === MAX_REWORDINGS) break;
    groups.set(excerpt, { ...group, count: group.count + 1 });
    left--;
  }
  const rows = [...groups].map(
    ([excerpt, { first, count }]) =>
      `  ${placeOf(first, history)}${count > 1 ? `, and ${count - 1} more` : ""}: ${excerpt}`,
  );
  if (left > 0) rows.push(`  and ${left} more`);
  const heading = `${plural(reworded.length, "reply reads", "replies read")} differently now:`;
  return reworded.length > 0 ? [heading, ...rows].join("\n") : "";
}
