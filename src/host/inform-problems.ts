// Rewords Inform's problem messages so that each is one line that starts with path:line, which editors can follow.

import { splitLines } from "../base/text.js";

/** The lines that Inform prints whether or not anything is wrong. */
const CHATTER = /^(\+\+ |Inform 7 .*has (started|finished)|I've (now|also) read |\(ignoring -)/;
/** The closing advice, which is for users of the app. */
const CLICK_ON_GO = / Because of (this problem|these problems), the source could not be translated .*/;
const PLACE = /\((source text|(?:[A-Za-z]:)?[\\/].*?), line (\d+)\)/g;
const PROBLEM_MARK = /^ *>--> /;

/** `locate` is given a path as Inform knows it, or undefined for the main source, and says what to show. */
export function formatProblems(output: string, locate: (path: string | undefined) => string): string {
  const unwrapped = splitLines(output)
    .filter((line) => !CHATTER.test(line))
    .join("\n")
    .replace(/(?<=\S) *\n {4}(?=\S)/g, " ");
  const reword = (line: string): string => {
    const places: string[] = [];
    const text = line.replace(CLICK_ON_GO, "").replace(PLACE, (_, file: string, number: string) => {
      places.push(`${locate(file === "source text" ? undefined : file)}:${number}`);
      return `(${places.at(-1)})`;
    });
    if (places.length === 0 || !PROBLEM_MARK.test(text)) return text;
    return `${places[0]}: ${text.replace(PROBLEM_MARK, "").replace(` (${places[0]})`, "")}`;
  };
  return unwrapped.split("\n").map(reword).join("\n").trimEnd();
}
