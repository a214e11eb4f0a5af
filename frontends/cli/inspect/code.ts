// A story's functions, and where its rules, phrases and texts are written.

import { type SourcePosition, UsageError } from "../../../src/base/errors.js";
import { formatPosition, singleLine, stripControls } from "../../../src/base/terminal-text.js";
import { listFunction } from "../../../src/codegen/listing.js";
import { type AuthorIndex, functionNames, functionPositions } from "../../../src/image/author-index.js";
import { functionValue, type Image, stringIndex } from "../../../src/image/image.js";
import { textAt, unpackNames } from "../../../src/image/records.js";
import { columns } from "./columns.js";

interface FunctionRow {
  readonly index: number;
  readonly identifier: string;
  readonly name: string;
  /** "path:line", or "". */
  readonly place: string;
}

/** How many functions a message lists, when several fit a name. */
const MAX_CANDIDATES = 10;
const MAX_TEXT_SHOWN = 60;

function functionRows(image: Image, names: AuthorIndex): FunctionRow[] {
  const [authorNames, positions] = [functionNames(names), functionPositions(names)];
  return unpackNames(image.functionNames).map((identifier, index) => {
    const value = functionValue(image, index);
    const [name = identifier, position] = [authorNames.get(value), positions.get(value)];
    return {
      index,
      identifier,
      name: name === identifier ? "" : name,
      place: position ? formatPosition(position) : "",
    };
  });
}

function tabulate(rows: readonly FunctionRow[]): string {
  return columns(rows.map(({ index, identifier, name, place }) => [index, identifier, name, place]));
}

export function functionTable(image: Image, names: AuthorIndex): string {
  return tabulate(functionRows(image, names));
}

function findFunction(rows: readonly FunctionRow[], wanted: string): FunctionRow {
  const fold = (name: string): string => name.toLowerCase().replace(/^the /, "");
  const exact = rows.filter(({ index, identifier }) => wanted === `${index}` || wanted === identifier);
  const matches =
    exact.length > 0 ? exact : rows.filter((row) => [row.identifier, row.name].map(fold).includes(fold(wanted)));
  if (matches.length === 1) return matches[0];
  const problem =
    matches.length === 0
      ? `the story has no function called "${wanted}"; --functions lists them`
      : `${matches.length} functions are called "${wanted}"; choose one by its number:\n${tabulate(matches.slice(0, MAX_CANDIDATES))}`;
  throw new UsageError("UNKNOWN_NAME", problem.trimEnd());
}

export function functionListing(image: Image, names: AuthorIndex, wanted: string): string {
  const { index, name, place } = findFunction(functionRows(image, names), wanted);
  const heading = [name, place].map((line) => line && `# ${singleLine(line)}\n`).join("");
  return `${heading}${stripControls(listFunction(image, index)).trimEnd()}\n`;
}

export function sourceTable(image: Image, { code }: AuthorIndex): string {
  const stringOf = (value: number): string => {
    const index = stringIndex(image, value);
    return index < 0 ? "" : textAt(image.strings, index);
  };
  const quote = (text: string) => `"${text.length > MAX_TEXT_SHOWN ? `${text.slice(0, MAX_TEXT_SHOWN)}...` : text}"`;
  const rows: (SourcePosition & { readonly sort: string; readonly name: string })[] = [];
  for (const { position, sort, name, texts, spelledTexts, textPositions = [] } of code) {
    if (position) rows.push({ ...position, sort, name });
    for (const [at, place] of textPositions.entries()) {
      const text = at < texts.length ? stringOf(texts[at]) : (spelledTexts[at - texts.length] ?? "");
      if (place) rows.push({ ...place, sort: "text", name: quote(text) });
    }
  }
  if (rows.length === 0) {
    throw new UsageError("UNAVAILABLE", "this story holds no source positions: only a debug build from source does");
  }
  rows.sort((a, b) => (a.path === b.path ? a.line - b.line : a.path < b.path ? -1 : 1));
  return columns(rows.map((row) => [formatPosition(row), row.sort, row.name]));
}
