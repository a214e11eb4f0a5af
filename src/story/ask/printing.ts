// Finds which rules printed each part of a reply.

import { formatPosition } from "../../base/terminal-text.js";
import { stringIndex } from "../../image/image.js";
import { textAt } from "../../image/records.js";
import type { Printed, Problem, RulePlace } from "../answers.js";
import type { PlayedTurn } from "../played-turn.js";
import type { Catalogue } from "../world/catalogue.js";
import { chiefRule, type InProgress, type Named, placesOf, RuleStack } from "./rule-stack.js";

/** How Inform 7 and Inform 6 report a mistake that the story carries on from. Inform 7 may explain it on a second line. */
const PROBLEM = /\*\*\* Run-time problem.*(?:\n+\*\*\*? (?!Run-time problem).*)*|\[\*\* Programming error.*/g;

/** Some text, and the rules that were in progress as it was printed. */
export interface Stretch {
  readonly text: string;
  readonly stack: InProgress;
}

export function stretchesOf(played: PlayedTurn, named: ReadonlyMap<number, Named>): Stretch[] {
  const stretches: Stretch[] = [];
  played.rerun((rerun) => {
    let done: number | undefined;
    return new RuleStack(named, rerun, (inProgress) => {
      const all = rerun.printedSoFar();
      // Glk echoes the player's line before any rule runs.
      done ??= rerun.line !== undefined && all.startsWith(`${rerun.line}\n`) ? rerun.line.length + 1 : 0;
      if (all.length > done) stretches.push({ text: all.slice(done), stack: inProgress() });
      done = all.length;
    });
  });
  return stretches;
}

/** Where the author wrote each plain text of a property, variable or table, which a standard rule may print. */
export function plainTexts({ image, index }: Catalogue): ReadonlyMap<string, RulePlace> {
  const places = new Map<string, RulePlace>();
  for (const { name, texts, spelledTexts, textPositions } of index.code.filter(
    ({ own, sort }) => own && sort === "data",
  )) {
    const strings = texts
      .map((text) => stringIndex(image, text))
      .map((at) => (at < 0 ? "" : textAt(image.strings, at)));
    for (const [at, text] of [...strings, ...spelledTexts].entries()) {
      const position = textPositions?.[at];
      places.set(text.trim(), { name, own: true, source: position ? formatPosition(position) : null });
    }
  }
  return places;
}

/** Neighbours with the same chief rule are joined, and spacing goes with what comes before it. */
export function printedParts(stretches: readonly Stretch[], texts: ReadonlyMap<string, RulePlace>): Printed[] {
  const parts: Printed[] = [];
  for (const { text, stack } of stretches) {
    const written = text.trim() === "" ? undefined : texts.get(text.trim());
    const rules = written ? [written, ...placesOf(stack)] : placesOf(stack);
    const rule = written ?? chiefRule(stack);
    const last = parts.at(-1);
    const isSame = last && last.rule?.name === rule?.name && last.rule?.source === rule?.source;
    if (last && (isSame || text.trim() === "")) parts[parts.length - 1] = { ...last, text: last.text + text };
    else if (text.trim() !== "") parts.push({ text, rule, rules });
  }
  return parts;
}

/** Those of `parts` in which some of `words` stand, whatever their case and spacing. */
export function partsWith<Part extends { readonly text: string }>(parts: readonly Part[], words: string): Part[] {
  const pattern = words
    .trim()
    .split(/\s+/)
    .map((word) => word.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&"));
  const found = new Set(matchesIn(parts, new RegExp(pattern.join("\\s+"), "gi")).flatMap(({ within }) => within));
  return [...found];
}

export function problemsIn(stretches: readonly Stretch[]): Problem[] {
  return matchesIn(stretches, PROBLEM).map(({ text, within }) => {
    const all = placesOf(within[0].stack);
    const own = all.filter((place) => place.own);
    return { message: text.replace(/\s+/g, " ").trim(), rules: own.length > 0 ? own : all };
  });
}

function matchesIn<Part extends { readonly text: string }>(parts: readonly Part[], pattern: RegExp) {
  let length = 0;
  const ends = parts.map(({ text }) => (length += text.length));
  return Array.from(
    parts
      .map(({ text }) => text)
      .join("")
      .matchAll(pattern),
    ({ 0: text, index }) => ({
      text,
      within: parts.filter((part, at) => ends[at] > index && ends[at] - part.text.length < index + text.length),
    }),
  );
}
