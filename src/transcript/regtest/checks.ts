// One check line of a regtest file: its modifiers, and the kinds of check.

import { normaliseTyped } from "../../base/typed-text.js";
import type { TextRun } from "../../glk/protocol.js";
import { hiddenDifferenceWithin } from "../look-alike.js";
import { type Check, malformed } from "../test-case.js";
import type { PatternMatcher } from "./pattern-matcher.js";
import { PatternSyntaxError, UnsupportedPatternError } from "./python-characters.js";
import { translatePattern } from "./python-regex.js";
import { type ScreenLine, spansOf } from "./screen.js";

interface Search {
  /** What is looked for, to follow the word "expected". */
  readonly sought: string;
  /** Whether it is there, or else why that cannot be known. */
  find(lines: readonly ScreenLine[], patterns: PatternMatcher): boolean | string;
  /** The plain text that is sought, if it is one. */
  readonly literal?: string;
}

const NO_GRAPHICS = "Interplay shows no pictures or graphics windows";

function unsupported(what: string, why: string): Search {
  return { sought: what, find: () => `${what} cannot be checked: ${why}` };
}

function patternSearch(source: string, line: number): Search {
  const sought = `a line that matches /${source}/`;
  try {
    const pattern = translatePattern(source);
    // A pattern can spell a no-break space or a bare accent as an escape, so it sees the line as printed too.
    const texts = (lines: readonly ScreenLine[]): string[] => [
      ...new Set(lines.flatMap(({ text }) => [text, normaliseTyped(text)])),
    ];
    const abandoned = `/${source}/ took too long to match; look for a repeat inside a repeat`;
    return { sought, find: (lines, patterns) => patterns.search(pattern, texts(lines)) ?? abandoned };
  } catch (error) {
    if (error instanceof UnsupportedPatternError) return unsupported(`/${source}/`, `it has ${error.message}`);
    if (!(error instanceof PatternSyntaxError)) throw error;
    throw malformed(`/${source}/ is not a regular expression: ${error.message}`, line);
  }
}

/** Overlapping occurrences count, and even {count=0} needs one. */
function countSearch(count: number, text: string): Search {
  const find = (lines: readonly ScreenLine[]): boolean => {
    let found = 0;
    for (const line of lines.map((each) => normaliseTyped(each.text))) {
      for (let from = 0; from <= line.length; found++) {
        from = line.indexOf(text, from) + 1;
        if (from === 0) break;
      }
    }
    return found >= Math.max(count, 1);
  };
  return { sought: `"${text}"${count > 1 ? ` at least ${count} times` : ""}`, find, literal: text };
}

function spanSearch(sought: string, fits: (span: TextRun) => boolean): Search {
  const hasSpan = (line: ScreenLine): boolean => {
    for (const span of spansOf(line)) if (fits({ ...span, text: normaliseTyped(span.text) })) return true;
    return false;
  };
  return { sought, find: (lines) => lines.some(hasSpan) };
}

const JSON_PAIR = /\s*([a-z]+)\s*:\s*(?:"([^"]*)"|'([^']*)'|(-?[\d.]+)|([tT]rue|[fF]alse|null|None)\b)\s*/gy;
const STRING_ESCAPES: Readonly<Record<string, string>> = { n: "\n", t: "\t", "\\": "\\" };

function unescapeString(text: string): string {
  return text.replace(/\\(?:x([\da-fA-F]{2})|u([\da-fA-F]{4})|([nt\\]))/g, (whole, byte, unit, letter) =>
    letter ? (STRING_ESCAPES[letter] ?? whole) : String.fromCharCode(Number.parseInt(byte ?? unit, 16)),
  );
}

function jsonValue([, , double, single, number, word]: RegExpMatchArray): unknown {
  if (number !== undefined) return Number(number);
  if (word !== undefined) return /^n/i.test(word) ? null : /^t/i.test(word);
  return normaliseTyped(unescapeString(double ?? single ?? ""));
}

function jsonSearch(source: string, line: number): Search {
  const matches = [...source.matchAll(JSON_PAIR)];
  const rest = source.slice(matches.reduce((length, [pair]) => length + pair.length, 0)).trim();
  if (rest) throw malformed(`{json} needs pairs such as style:'header', not ${rest}`, line);
  if (matches.some(([, key]) => key === "special")) return unsupported("{json special:...}", NO_GRAPHICS);
  return spanSearch(`a span with ${source}`, (span) => {
    const fields = new Map<string | undefined, unknown>(Object.entries(span));
    return matches.every((match) => fields.get(match[1]) === jsonValue(match));
  });
}

/** The first whose pattern fits is used. The rest of the line is given trimmed. */
const KINDS: readonly (readonly [RegExp, (value: string, rest: string, line: number) => Search])[] = [
  [/^\//, (_, source, line) => patternSearch(source, line)],
  [/^\{count=(\d+)\}/, (count, text) => countSearch(Number(count), text)],
  [
    /^\{hyperlink=(\d+)\}/,
    (link, text) =>
      spanSearch(`hyperlink ${link} on "${text}"`, (span) => span.hyperlink === +link && span.text.includes(text)),
  ],
  [/^\{image=(\d+)[^}]*\}/, (image) => unsupported(`{image=${image}}`, NO_GRAPHICS)],
  [/^\{json (.*)\}$/, (pairs, _, line) => jsonSearch(pairs, line)],
];

function parseSearch(source: string, line: number): Search {
  for (const [pattern, build] of KINDS) {
    const match = pattern.exec(source);
    if (match) return build(match[1] ?? "", source.slice(match[0].length).trim(), line);
  }
  return countSearch(1, source);
}

type Modifier = "invert" | "status" | "graphics" | "vital";

const MODIFIERS: ReadonlyMap<string, Modifier> = new Map([
  ["!", "invert"],
  ["{invert}", "invert"],
  ["{status}", "status"],
  ["{graphic}", "graphics"],
  ["{graphics}", "graphics"],
  ["{vital}", "vital"],
]);

export function parseCheck(source: string, line: number): Check {
  const modifiers = new Set<Modifier>();
  let start = 0;
  for (const [whole, written = ""] of source.matchAll(/(!|\{[a-z]*\})\s*/gy)) {
    const modifier = MODIFIERS.get(written);
    if (!modifier) throw malformed(`${written} is not one of ${[...MODIFIERS.keys()].join(" ")}`, line);
    modifiers.add(modifier);
    start += whole.length;
  }
  const inStatus = modifiers.has("status");
  const inGraphics = modifiers.has("graphics") && !inStatus;
  const search = inGraphics ? unsupported("{graphics}", NO_GRAPHICS) : parseSearch(source.slice(start), line);
  const wanted = !modifiers.has("invert");
  const message = `${wanted ? "expected" : "did not expect"} ${search.sought}${inStatus ? " in the status line" : ""}`;
  return {
    line,
    vital: modifiers.has("vital"),
    judgesProblem: wanted && /run-time problem|programming error/i.test(source),
    test({ screen }, patterns) {
      const lines = inStatus ? screen.status : screen.story;
      const found = search.find(lines, patterns);
      if (found === wanted) return undefined;
      const actual = inStatus ? lines.map(({ text }) => text).join("\n") : undefined;
      if (typeof found === "string") return { message: found, actual };
      const shown = normaliseTyped(lines.map(({ text }) => text).join("\n"));
      const hidden = wanted && search.literal && hiddenDifferenceWithin(search.literal, shown);
      return { message: hidden ? `${message}; ${hidden}` : message, actual };
    },
  };
}
