// What tests need to know about the text that Inform stories print.

import { normaliseTyped } from "../base/typed-text.js";
import { hiddenDifference } from "./look-alike.js";
import { type Check, excerpt } from "./test-case.js";

/** Controls, lone surrogates, and whatever else a terminal, an editor or an XML parser might not take for text. */
const UNSAFE = /(?!\t)[\p{Cc}\p{Cs}\u2028\u2029\ufeff\ufffd-\uffff]/gu;

/** Makes one line safe to store or show, with an escape as `\u{1b}`. Dropping it would hide a difference. */
export function spellControls(line: string): string {
  return line.replace(UNSAFE, (character) => `\\u{${character.charCodeAt(0).toString(16)}}`);
}

/** Not a regular expression, which would take quadratic time on a long run of spaces. */
export function trimLineEnd(line: string): string {
  let end = line.length;
  while (line[end - 1] === " " || line[end - 1] === "\t") end--;
  return line.slice(0, end);
}

/** Drops what an editor or a reader would not notice: spaces at the ends of lines, and blank lines at either end. */
export function tidy(text: string): string {
  const lines = text.split("\n").map(trimLineEnd);
  return lines.slice(Math.max(lines.findIndex(Boolean), 0), lines.findLastIndex(Boolean) + 1).join("\n");
}

/** A tidy reply, less the usual prompt. */
export function withoutPrompt(text: string): string {
  const tidied = tidy(text);
  return tidied === ">" || tidied.endsWith("\n>") ? tidy(tidied.slice(0, -1)) : tidied;
}

/** The banner's serial number is the day of compiling, and the rest of that line describes the compiler. */
export function withoutBuildDetails(text: string): string {
  return text.replace(/ \/ Serial number \d{6} \/ Inform .*/g, " / Serial number ...");
}

// Inform 10.2 gives a name, perhaps a folder of its own, and then the explanation on a second line.
const EXPLAINED_PROBLEM = /^(\*\*\* Run-time problem \w+).*\n\*\*\* /;
// The first form is Inform 7's, and the other is Inform 6's.
const PROBLEM = /\*\*\* Run-time problem.*(\n\*\*\* (?!Run-time problem).*)?|\[\*\* Programming error.*/;

export function findRuntimeProblem(text: string): string | undefined {
  const problem = PROBLEM.exec(text)?.[0].replace(EXPLAINED_PROBLEM, "$1: ");
  return problem && excerpt(problem, 200);
}

export const NO_RUNTIME_PROBLEM: Check = {
  judgesProblem: true,
  test: ({ problem }) => (problem === undefined ? undefined : { message: problem }),
};

/** The check that a reply is the blessed one, once `essence` has taken from each what does not count. */
export function blessedCheck(expected: string, where: string, essence: (text: string) => string): Check {
  const comparable = (text: string): string => essence(withoutBuildDetails(withoutPrompt(normaliseTyped(text))));
  return {
    test({ text }) {
      const [ours, theirs] = [comparable(expected), comparable(text)];
      if (ours === theirs) return undefined;
      const hidden = hiddenDifference(ours, theirs);
      return { message: `the reply differs from ${where}${hidden ? `; ${hidden}` : ""}`, expected };
    },
  };
}
