// The settings file. It is TOML, read a line at a time, so that a mistake is named by its line and spoils no other.

import { existsSync } from "node:fs";
import { parse, stringify, TomlError } from "smol-toml";
import { FileError, UsageError } from "../../../src/base/errors.js";
import { decodeText, splitLines } from "../../../src/base/text.js";
import { normaliseTyped } from "../../../src/base/typed-text.js";
import { LEAST_WIDTH, MOST_WIDTH, type Settings, THEME_NAMES } from "../settings.js";
import { textBytes } from "../storage.js";
import { readPlainFile, writeFile } from "./files.js";

const MAX_FILE_BYTES = 64 * 1024;
const MAX_MISTAKES = 10;

interface Setting {
  readonly key: keyof Settings;
  readonly takes: string;
  accepts(value: unknown): boolean;
}

const SETTINGS = new Map<string, Setting>([
  [
    "width",
    {
      key: "width",
      takes: `a number from ${LEAST_WIDTH} to ${MOST_WIDTH}, or "full"`,
      accepts: (value) =>
        value === "full" || (Number.isInteger(value) && Number(value) >= LEAST_WIDTH && Number(value) <= MOST_WIDTH),
    },
  ],
  [
    "theme",
    {
      key: "theme",
      takes: `one of ${THEME_NAMES.map((name) => `"${name}"`).join(", ")}`,
      accepts: (value) => THEME_NAMES.some((name) => name === value),
    },
  ],
  ["story-colors", { key: "storyColors", takes: "true or false", accepts: (value) => typeof value === "boolean" }],
]);

function spelling(name: string): string {
  return name.toLowerCase().replace("_", "-").replace("colour", "color");
}

/** Throws a UsageError. */
function checked(name: string, given: unknown): Settings {
  const setting = SETTINGS.get(spelling(name));
  const value = typeof given === "string" ? spelling(given.trim()) : given;
  if (setting?.accepts(value)) return { [setting.key]: value };
  const problem = setting
    ? `${spelling(name)} must be ${setting.takes}`
    : `there is no setting "${name}". There are ${[...SETTINGS.keys()].join(", ")}`;
  throw new UsageError("BAD_ARGUMENT", problem);
}

function nameIn(line: string): string {
  return spelling(/^\s*["']?([\w-]*)/.exec(normaliseTyped(line))?.[1] ?? "");
}

/** Throws a UsageError. */
function settingsIn(line: string): Settings {
  try {
    // Some editors curl quotes as they are typed.
    const [entry] = Object.entries(parse(normaliseTyped(line).replace(/[“”]/g, '"').replace(/[‘’]/g, "'")));
    return entry ? checked(...entry) : {};
  } catch (error) {
    if (!(error instanceof TomlError)) throw error;
    const takes = SETTINGS.get(nameIn(line))?.takes;
    throw new UsageError(
      "BAD_ARGUMENT",
      takes ? `write ${nameIn(line)} = and ${takes}` : "write a name, = and a value",
    );
  }
}

export class SettingsFile {
  constructor(readonly path: string) {}

  read(): { settings: Settings; mistakes: string[] } {
    const settings: Settings = {};
    const mistakes: string[] = [];
    try {
      for (const [index, line] of this.lines().entries()) {
        try {
          Object.assign(settings, settingsIn(line));
        } catch (error) {
          if (!(error instanceof UsageError)) throw error;
          mistakes.push(`${this.path}, line ${index + 1}: ${error.message}.`);
        }
      }
    } catch (error) {
      if (!(error instanceof FileError)) throw error;
      mistakes.push(error.message);
    }
    return { settings, mistakes: mistakes.slice(0, MAX_MISTAKES) };
  }

  /** Takes a value as it is typed in play, and keeps the rest of the file. Throws a UsageError or a FileError. */
  change(name: string, typed: string): Settings {
    const word = typed.toLowerCase().replace(/^"(.*)"$/, "$1");
    const isYes = /^(true|on|yes)$/.test(word);
    const change = checked(name, /^\d+$/.test(word) ? Number(word) : isYes || (!/^(false|off|no)$/.test(word) && word));
    const line = stringify({ [spelling(name)]: Object.values(change)[0] }).trim();
    const lines = this.lines();
    const at = lines.findLastIndex((old) => nameIn(old) === spelling(name));
    lines[at < 0 ? lines.length : at] = line;
    writeFile(this.path, textBytes(`${lines.join("\n")}\n`), { followLinks: true });
    return change;
  }

  private lines(): string[] {
    if (!existsSync(this.path)) return [];
    const bytes = readPlainFile(this.path);
    if (bytes.length <= MAX_FILE_BYTES) return splitLines(decodeText(bytes));
    throw new FileError("FILE_TOO_LARGE", "this is too large to be settings", { file: this.path });
  }
}
