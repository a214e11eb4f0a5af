// Reads a regtest file, the format of regtest.py 1.13 in erkyrath/plotex.

import { FileError } from "../../base/errors.js";
import { normaliseTyped } from "../../base/typed-text.js";
import { parseInput } from "../input-line.js";
import { type Check, MAX_STEPS, malformed, parseSeed, type Step, type TestCase } from "../test-case.js";
import { parseCheck } from "./checks.js";

const MAX_INCLUDE_DEPTH = 100;

interface Include {
  readonly include: string;
  readonly line: number | null;
}

interface Settings {
  game?: string;
  seed?: number;
}

interface Block extends Settings {
  readonly line: number;
  readonly opening: Step;
  readonly commands: (Step | Include)[];
}

function parseCommand(source: string, line: number | null, checks: Check[] = []): Step | Include {
  if (source.startsWith("{include}")) return { include: source.slice("{include}".length).trim(), line };
  return { input: parseInput(source, line ?? undefined), line, checks };
}

class RegtestFile {
  private readonly settings: Settings = {};
  private readonly precommands: (Step | Include)[] = [];
  private readonly blocks = new Map<string, Block>();
  private block: Block | undefined;
  private checks: Check[] = [];
  /** For the whole file, since one test may open the window or ask the size of the picture that another checks. */
  private media: TestCase["media"];
  private stepsLeft = MAX_STEPS;

  read(written: string, line: number): void {
    const text = normaliseTyped(written).trim();
    if (text === "" || text.startsWith("#")) return;
    if (text.startsWith("**")) this.readParameter(written.slice(written.indexOf("**") + 2), line);
    else if (text.startsWith("*")) this.beginTest(text.slice(1).trim(), line);
    else if (!this.block) throw malformed('a regtest file needs a "* name" line before its commands and checks', line);
    else if (text.startsWith(">")) {
      this.checks = [];
      this.block.commands.push(parseCommand(text.slice(1), line, this.checks));
    } else {
      const check = parseCheck(text, line);
      this.checks.push(check);
      if (check.isGraphic) this.media = "graphics";
    }
  }

  private beginTest(name: string, line: number): void {
    const earlier = this.blocks.get(name);
    if (earlier) throw malformed(`there is already a test named "${name}", on line ${earlier.line}`, line);
    this.checks = [];
    this.block = { line, opening: { input: null, line, checks: this.checks }, commands: [] };
    this.blocks.set(name, this.block);
  }

  /** The text is as it was written, since a path must be. */
  private readParameter(text: string, line: number): void {
    const colon = text.indexOf(":");
    // regtest.py passes over these, and authors use rows of stars as dividers.
    if (colon < 0) return;
    const key = text.slice(0, colon).trim();
    const value = text.slice(colon + 1).trim();
    const settings = this.block ?? this.settings;
    if (key === "game") settings.game = value;
    else if (key === "seed") settings.seed = parseSeed(value, line);
    else if (key === "checkclass") throw malformed(`Python check classes (${value}) are not supported`, line);
    else if (key === "pre" || key === "precommand") {
      if (this.block) throw malformed(`"** ${key}:" must come before the first test`, line);
      this.precommands.push(parseCommand(normaliseTyped(value), line));
    } else if (key !== "interpreter" && key !== "remformat") throw malformed(`"** ${key}:" is not a parameter`, line);
  }

  private expand(commands: readonly (Step | Include)[], steps: Step[], within: readonly string[]): void {
    for (const command of commands) {
      const line = command.line ?? undefined;
      if (--this.stepsLeft < 0) {
        throw new FileError("FILE_TOO_LARGE", `the tests come to over ${MAX_STEPS} commands`, { line });
      }
      if (!("include" in command)) {
        steps.push(command);
        continue;
      }
      const { include } = command;
      const block = this.blocks.get(include);
      if (!block) throw malformed(`there is no test named "${include}" to include`, line);
      if (within.includes(include)) throw malformed(`the test "${include}" includes itself`, line);
      if (within.length >= MAX_INCLUDE_DEPTH) throw malformed(`includes go over ${MAX_INCLUDE_DEPTH} deep`, line);
      this.expand(block.commands, steps, [...within, include]);
    }
  }

  tests(extraPrecommands: readonly string[]): TestCase[] {
    const precommands = [...this.precommands, ...extraPrecommands.map((command) => parseCommand(command, null))];
    return [...this.blocks].map(([name, block]) => {
      const steps = [block.opening];
      this.expand([...precommands, ...block.commands], steps, []);
      const { game = this.settings.game, seed = this.settings.seed, line } = block;
      return { name, line, steps, game, seed, media: this.media, partial: /^[-_]/.test(name) };
    });
  }
}

export function parseRegtest(lines: readonly string[], precommands: readonly string[] = []): TestCase[] {
  const file = new RegtestFile();
  for (const [index, text] of lines.entries()) file.read(text, index + 1);
  return file.tests(precommands);
}
