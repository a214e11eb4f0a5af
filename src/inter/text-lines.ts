// Splits textual Inter into its significant lines, and turns indentation into levels.

import { FileError } from "../base/errors.js";
import { checkCount, checkDepth, MAX_INTER_LINE, tooLarge } from "./limits.js";

export interface SourceLine {
  readonly number: number;
  readonly level: number;
  /** Without its indentation. */
  readonly text: string;
}

const TAB = 9;
const SPACE = 32;

/**
 * Inform indents with tabs, but spaces serve too. No width is assumed for a tab: a line is one level deeper when its
 * indentation extends the line above's, and otherwise it must repeat that of an enclosing line exactly.
 */
export function* significantLines(source: string): Generator<SourceLine> {
  const indents: string[] = [];
  let number = 0;
  for (const line of linesOf(source)) {
    checkCount(++number, "lines");
    if (line.length > MAX_INTER_LINE) throw tooLarge(`a line has over ${MAX_INTER_LINE} characters`, number);
    let start = 0;
    while (line.charCodeAt(start) === TAB || line.charCodeAt(start) === SPACE) start++;
    const text = line.slice(start).trimEnd();
    if (text === "" || text[0] === "#") continue;
    if (text[0].trim() === "") {
      const code = text.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0");
      throw new FileError("FILE_DAMAGED", `the indentation contains U+${code}; use tabs or spaces`, { line: number });
    }
    yield { number, level: levelOf(line.slice(0, start), indents, number), text };
  }
}

/** One at a time, so that a file of nothing but line ends is refused before it fills memory. */
function* linesOf(source: string): Generator<string> {
  const text = source.includes("\r") ? source.replace(/\r\n?/g, "\n") : source;
  for (let start = 0; start < text.length; ) {
    const found = text.indexOf("\n", start);
    const end = found < 0 ? text.length : found;
    yield text.slice(start, end);
    start = end + 1;
  }
}

function levelOf(indent: string, indents: string[], line: number): number {
  const above = indents.at(-1);
  if (above === undefined || (indent.length > above.length && indent.startsWith(above))) {
    checkDepth(indents.length, line);
    return indents.push(indent) - 1;
  }
  while (indents.length > 0 && indents[indents.length - 1].length > indent.length) indents.pop();
  if (indents.at(-1) === indent) return indents.length - 1;
  const cause = above.startsWith(indent)
    ? "it lines up with none of the lines that enclose it"
    : "tabs and spaces are mixed, so its depth depends on the width of a tab";
  const facts = `this line starts with ${describe(indent)} and the one above with ${describe(above)}`;
  throw new FileError("FILE_DAMAGED", `the indentation is ambiguous: ${cause} (${facts})`, { line });
}

function describe(indent: string): string {
  const tabs = indent.replaceAll(" ", "").length;
  const counts = [[tabs, "tab"] as const, [indent.length - tabs, "space"] as const].filter(([count]) => count > 0);
  return counts.map(([count, noun]) => `${count} ${noun}${count === 1 ? "" : "s"}`).join(" and ") || "no indentation";
}
