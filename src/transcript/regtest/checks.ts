// One check line of a regtest file: its modifiers, and the kinds of check.

import { normaliseTyped } from "../../base/typed-text.js";
import { UNKNOWN_ENDING } from "../ending.js";
import { hiddenDifferenceWithin } from "../look-alike.js";
import { MAX_QUOTED_LINES } from "../report/text.js";
import { type Check, excerpt, malformed, type Reply } from "../test-case.js";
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
  readonly isGraphic?: boolean;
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
    if (error instanceof UnsupportedPatternError) {
      return { sought, find: () => `/${source}/ cannot be checked: it has ${error.message}` };
    }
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

type Fields = readonly (readonly [string, unknown])[];

/** Looks for a run of text, a picture or a drawing operation that has these fields, and `text` within its own. */
function spanSearch(sought: string, wanted: Fields, text = ""): Search {
  const hasSpan = (line: ScreenLine): boolean => {
    for (const span of spansOf(line)) {
      const own = "text" in span ? normaliseTyped(span.text) : undefined;
      const fields = new Map<string, unknown>(Object.entries({ ...span, text: own }));
      if ((own ?? "").includes(text) && wanted.every(([key, value]) => (fields.get(key) ?? null) === value))
        return true;
    }
    return false;
  };
  return { sought, find: (lines) => lines.some(hasSpan), isGraphic: wanted.some(([key]) => key === "special") };
}

const IMAGE_FIELDS = [
  "width",
  "height",
  "widthratio",
  "aspectwidth",
  "aspectheight",
  "winmaxwidth",
  "alignment",
  "x",
  "y",
];

function imageSearch(source: string, line: number): Search {
  const [image, ...pairs] = source.trim().split(/\s+/);
  const fields = pairs.map((pair): [string, unknown] => {
    const [key, written = ""] = pair.split("=");
    const value = key === "alignment" ? written : written === "null" ? null : Number(written);
    if (IMAGE_FIELDS.includes(key) && written !== "" && !Number.isNaN(value)) return [key, value];
    throw malformed(`{image} takes pairs such as width=40, of ${IMAGE_FIELDS.join(", ")}; not ${pair}`, line);
  });
  return spanSearch(`picture ${source}`, [["special", "image"], ["image", Number(image)], ...fields]);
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
  return spanSearch(
    `a span with ${source}`,
    matches.map((match) => [match[1], jsonValue(match)]),
  );
}

/** The first whose pattern fits is used. The rest of the line is given trimmed. */
const KINDS: readonly (readonly [RegExp, (value: string, rest: string, line: number) => Search])[] = [
  [/^\//, (_, source, line) => patternSearch(source, line)],
  [/^\{count=(\d+)\}/, (count, text) => countSearch(Number(count), text)],
  [/^\{hyperlink=(\d+)\}/, (link, text) => spanSearch(`hyperlink ${link} on "${text}"`, [["hyperlink", +link]], text)],
  [/^\{image=(\d+(?: [^}]*)?)\}/, (source, _, line) => imageSearch(source, line)],
  [/^\{json (.*)\}$/, (pairs, _, line) => jsonSearch(pairs, line)],
];

function parseSearch(source: string, line: number): Search {
  for (const [pattern, build] of KINDS) {
    const match = pattern.exec(source);
    if (match) return build(match[1] ?? "", source.slice(match[0].length).trim(), line);
  }
  return countSearch(1, source);
}

/** A part of the reply that a check can look at. */
interface Place {
  /** To follow what was expected. */
  readonly name: string;
  /** Or else why they cannot be had. */
  lines(reply: Reply): readonly ScreenLine[] | string;
  /** What a report quotes, if not the reply's text. */
  show?(lines: readonly ScreenLine[]): string;
}

function textOf(lines: readonly ScreenLine[]): string {
  return lines.map(({ text }) => text).join("\n");
}

const STORY: Place = { name: "", lines: ({ screen }) => screen.story };
const STATUS: Place = { name: " in the status line", lines: ({ screen }) => screen.status, show: textOf };
const GRAPHICS: Place = {
  name: " in the graphics window",
  lines: ({ screen }) => (screen.drawing.length > 0 ? [{ text: "", spans: screen.drawing }] : []),
  show: (lines) => lines.flatMap(({ spans }) => spans.map((span) => JSON.stringify(span))).join("\n"),
};
const ENDING: Place = {
  name: " as the story's ending",
  lines({ turn: { ending } }) {
    if (ending === undefined) return UNKNOWN_ENDING;
    return ending ? [{ text: ending.message ?? "", spans: [] }] : [];
  },
};

const MODIFIERS = new Map<string, Place | "invert" | "vital">([
  ["!", "invert"],
  ["{invert}", "invert"],
  ["{status}", STATUS],
  ["{graphic}", GRAPHICS],
  ["{graphics}", GRAPHICS],
  ["{ending}", ENDING],
  ["{vital}", "vital"],
]);

export interface RegtestCheck extends Check {
  /** Whether it looks for a picture or a drawing. */
  readonly isGraphic: boolean;
}

export function parseCheck(source: string, line: number): RegtestCheck {
  const modifiers = new Set<unknown>();
  let start = 0;
  for (const [whole, written = ""] of source.matchAll(/(!|\{[a-z]*\})\s*/gy)) {
    const modifier = MODIFIERS.get(written);
    if (!modifier) throw malformed(`${written} is not one of ${[...MODIFIERS.keys()].join(" ")}`, line);
    modifiers.add(modifier);
    start += whole.length;
  }
  const place = [STATUS, GRAPHICS, ENDING].find((each) => modifiers.has(each)) ?? STORY;
  const search = parseSearch(source.slice(start), line);
  const wanted = !modifiers.has("invert");
  const message = `${wanted ? "expected" : "did not expect"} ${search.sought}${place.name}`;
  return {
    line,
    vital: modifiers.has("vital"),
    judgesProblem: wanted && /run-time problem|programming error/i.test(source),
    isGraphic: place === GRAPHICS || search.isGraphic === true,
    test(reply, patterns) {
      const lines = place.lines(reply);
      if (typeof lines === "string") return { message: lines };
      const found = search.find(lines, patterns);
      if (found === wanted) return undefined;
      const actual = place.show?.(lines);
      if (typeof found === "string") return { message: found, actual };
      const culprit =
        !wanted && lines.length > MAX_QUOTED_LINES && lines.find((each) => search.find([each], patterns) === true);
      if (culprit) return { message: `${message}, but one line is: ${excerpt(culprit.text, 200)}`, actual };
      const hidden = wanted && search.literal && hiddenDifferenceWithin(search.literal, normaliseTyped(textOf(lines)));
      return { message: hidden ? `${message}; ${hidden}` : message, actual };
    },
  };
}
