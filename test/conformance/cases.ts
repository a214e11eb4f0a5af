// Finds the stories in a folder, in the forms that Inform's own test suites use, and the commands to play them with.

import { existsSync, readdirSync, readFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";

export interface DataResource {
  readonly number: number;
  readonly path: string;
}

export interface Case {
  /** The folder's name and the story's, such as "Test Cases/Parser". */
  readonly name: string;
  readonly source: string;
  readonly basic: boolean;
  /** Commands from a script file, which replace the story's "Test me". */
  readonly script: readonly string[] | undefined;
  /** Text files that the story reads as Glk data resources. */
  readonly resources: readonly DataResource[];
}

/** Where a checkout of Inform keeps its runnable stories. */
export const INFORM_SUITES = [
  "inform7/Tests/Test Cases",
  "inform7/Tests/Test Basic",
  "resources/Documentation/Examples",
];

function readLines(path: string): string[] {
  return readFileSync(path, "utf8")
    .replace(/^\ufeff/, "")
    .replace(/\r?\n$/, "")
    .split(/\r\n|\r|\n/);
}

/** A documentation example's story is the indented block at its first {*}, and those at {**} that continue it. */
function exampleSource(lines: readonly string[]): string[] {
  const source: string[] = [];
  let inside = false;
  for (const line of lines) {
    const marker = /^\t\{\*\*?\}/.exec(line)?.[0];
    if (marker === "\t{*}" && source.length > 0) break;
    if (marker) inside = marker === "\t{*}" || source.length > 0;
    else if (/^\S/.test(line)) inside = false;
    if (inside && (line.startsWith("\t") || line.trim() === "")) source.push(line.slice(marker?.length ?? 1));
  }
  return source;
}

/** The "Key: value" lines that open a test case or an example in Inform 10.2. */
function readHeader(lines: readonly string[]): Map<string, string> {
  if (!/^(Test|Example): /.test(lines[0] ?? "")) return new Map();
  const header = lines.slice(
    0,
    lines.findIndex((line) => line.trim() === ""),
  );
  return new Map(header.map((line) => [line.split(":", 1)[0], line.slice(line.indexOf(":") + 1).trim()]));
}

function readCase(path: string): Case | undefined {
  const folder = dirname(path);
  const stem = basename(path).replace(/\.\w+$/, "");
  const lines = readLines(path);
  const header = readHeader(lines);
  const isExample = header.has("Example") || /^\*+ /.test(lines[0] ?? "");
  const source = isExample ? exampleSource(lines) : lines.slice(header.size && header.size + 1);
  if (source.length === 0 || header.get("For") === "Untestable") return undefined;
  const script = [join(folder, `${stem}--S.txt`), join(folder, "_Command_Scripts", `${stem}.txt`)].find(existsSync);
  const resources = (header.get("IntOptions") ?? "").matchAll(/-dataresourcetext '(\d+):\$PATH\/([^']+)'/g);
  return {
    name: `${basename(folder)}/${stem}`,
    source: `${source.join("\n")}\n`,
    basic: header.get("Language") === "Basic" || (header.size === 0 && basename(folder) === "Test Basic"),
    script: script === undefined ? undefined : readLines(script),
    resources: [...resources].map(([, number, file]) => ({ number: Number(number), path: join(folder, file) })),
  };
}

export function findCases(folder: string): Case[] {
  return readdirSync(folder)
    .filter((file) => /\.(txt|ni|i7)$/.test(file) && !file.includes("--") && !file.startsWith("("))
    .sort()
    .flatMap((file) => readCase(join(folder, file)) ?? []);
}

/** A release build has no TEST command, so its scripts are typed out. */
function expandTest(source: string, name: string, enclosing: readonly string[]): string[] {
  const scripts = [...source.matchAll(/\btest\s+(\S+)\s+with\s+"([^"]*)"/gi)];
  const script = scripts.find((match) => match[1].toLowerCase() === name)?.[2];
  if (script === undefined || enclosing.includes(name)) return [];
  return script
    .split(/(?<!\[)\/(?!\])/)
    .map((command) =>
      command
        .replace(/\[(['/])\]/g, "$1")
        .replace(/\s+/g, " ")
        .trim(),
    )
    .flatMap((command) => expandCommand(source, command, [...enclosing, name]));
}

function expandCommand(source: string, command: string, enclosing: readonly string[]): string[] {
  const name = /^test (\S+)$/i.exec(command)?.[1];
  return name ? expandTest(source, name.toLowerCase(), enclosing) : [command];
}

/** What Inform's own test recipes type. */
export function commandsFor(story: Case, release: boolean): string[] {
  const commands = story.script ?? [...(story.source.includes('Test me with "') ? ["test me"] : []), "quit", "y"];
  return commands.flatMap((command) => (release ? expandCommand(story.source, command, []) : [command]));
}

export function asInput(commands: readonly string[]): string {
  return commands.map((command) => `${command}\n`).join("");
}
