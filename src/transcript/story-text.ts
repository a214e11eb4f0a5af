// What tests need to know about the text that Inform stories print.

import { normaliseTyped } from "../base/typed-text.js";
import type { Turn } from "../story/turn.js";
import { hiddenDifference } from "./look-alike.js";
import type { Check } from "./test-case.js";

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

/** What is left in the windows. Version 1.0 recorded this, and so left out any text that the story had wiped. */
function unwiped({ windows }: Turn): string {
  const texts = windows.filter(({ type, text }) => type === "buffer" && text !== "").map(({ text }) => text);
  return texts.map((text) => text.replace(/\n$/, "")).join("\n");
}

/** The check that a reply is the blessed one, once `essence` has taken from each what does not count. */
export function blessedCheck(expected: string, where: string, essence: (text: string) => string): Check {
  const comparable = (text: string): string => essence(withoutBuildDetails(withoutPrompt(normaliseTyped(text))));
  return {
    test({ text, turn }) {
      const [ours, theirs] = [comparable(expected), comparable(text)];
      if (ours === theirs || (turn.windows.some(({ cleared }) => cleared) && ours === comparable(unwiped(turn))))
        return undefined;
      const hidden = hiddenDifference(ours, theirs);
      return { message: `the reply differs from ${where}${hidden ? `; ${hidden}` : ""}`, expected };
    },
  };
}
