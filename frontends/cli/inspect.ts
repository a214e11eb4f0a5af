// `interplay inspect`: shows what a story holds, without running it.

import { inFile, UsageError } from "../../src/base/errors.js";
import { singleLine, stripControls } from "../../src/base/terminal-text.js";
import { listFunction } from "../../src/codegen/listing.js";
import { loadImageBytes } from "../../src/host/story-file.js";
import { type AuthorIndex, decodeAuthorIndex, functionNames } from "../../src/image/author-index.js";
import { functionValue, type Image } from "../../src/image/image.js";
import { readImage } from "../../src/image/read.js";
import { unpackNames } from "../../src/image/records.js";
import { defineCommand, EXIT_OK, switchFlag, textFlag } from "./command.js";
import { showProgress } from "./compile-progress.js";
import { compileFlags } from "./story-flags.js";

interface FunctionRow {
  readonly index: number;
  readonly identifier: string;
  readonly name: string;
}

/** How many functions a message lists, when several fit a name. */
const MAX_CANDIDATES = 10;
/** One long name must not push every row's next column off the screen. */
const MAX_COLUMN_WIDTH = 40;

export const command = defineCommand({
  description:
    "Shows STORY's title, author, IFID, Inter version, word size and sizes, or else\nwhat the options ask for.",
  flags: {
    objects: switchFlag("list the objects: id, name and kind"),
    functions: switchFlag("list the functions: number, identifier and author's name"),
    function: textFlag("NAME", "print the function with this number, identifier or name"),
    ...compileFlags,
  },
  async run(story, { objects, functions, function: wanted, ...options }) {
    const bytes = await loadImageBytes(story, { ...options, onProgress: showProgress });
    const sections = inFile(story, () => {
      const image = readImage(bytes);
      const names = decodeAuthorIndex(image.authorIndex);
      const asked = [
        objects && columns(names.objects.map(({ value, name, kind }) => [value, name, names.kinds[kind].name])),
        functions && functionTable(functionRows(image, names)),
        wanted !== undefined && listing(image, findFunction(functionRows(image, names), wanted)),
      ].filter((section) => typeof section === "string");
      return asked.length > 0 ? asked : [summary(image, names, bytes.length)];
    });
    process.stdout.write(sections.join("\n"));
    return EXIT_OK;
  },
});

function summary(image: Image, names: AuthorIndex, imageBytes: number): string {
  const { memorySize, ramStart } = image.layout;
  const size = (bytes: number): string => `${Math.ceil(bytes / 1024)} KB`;
  return columns([
    ["Title:", names.title ?? "(none)"],
    ["Author:", names.author ?? "(none)"],
    ["IFID:", names.ifid ?? "(none)"],
    ["Inter version:", image.interVersion || "(none)"],
    ["Word size:", `${image.wordSize * 8} bits`],
    ["Build:", image.debug ? "debug" : "release"],
    ["Image:", size(imageBytes)],
    ["Memory:", `${size(memorySize)}, of which ${size(memorySize - ramStart)} is writable`],
    ["Functions:", `${image.functionFlags.length}, in ${size(image.code.bytes.length)}`],
    ["Strings:", `${image.strings.ends.length}, in ${size(image.strings.bytes.length)}`],
    ["Objects:", names.objects.length],
    ["Rules:", names.code.filter(({ sort }) => sort === "rule").length],
  ]);
}

function functionRows(image: Image, names: AuthorIndex): FunctionRow[] {
  const authorNames = functionNames(names);
  return unpackNames(image.functionNames).map((identifier, index) => {
    const name = authorNames.get(functionValue(image, index));
    return { index, identifier, name: name === undefined || name === identifier ? "" : name };
  });
}

function functionTable(rows: readonly FunctionRow[]): string {
  return columns(rows.map(({ index, identifier, name }) => [index, identifier, name]));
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
      : `${matches.length} functions are called "${wanted}"; choose one by its number:\n${functionTable(matches.slice(0, MAX_CANDIDATES))}`;
  throw new UsageError("UNKNOWN_NAME", problem.trimEnd());
}

function listing(image: Image, { index, name }: FunctionRow): string {
  return `${name && `# ${singleLine(name)}\n`}${stripControls(listFunction(image, index)).trimEnd()}\n`;
}

function columns(rows: readonly (readonly (string | number)[])[]): string {
  const cells = rows.map((row) => row.map((cell) => singleLine(`${cell}`)));
  const widths = (cells[0] ?? []).map((_, column) =>
    cells.reduce((widest, row) => Math.max(widest, Math.min(row[column].length, MAX_COLUMN_WIDTH)), 0),
  );
  const line = (row: readonly string[]): string => row.map((cell, column) => cell.padEnd(widths[column])).join("  ");
  return cells.map((row) => `${line(row).trimEnd()}\n`).join("");
}
