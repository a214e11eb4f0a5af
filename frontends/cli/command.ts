// How a command declares its operands and flags. Parsing and --help both read the one declaration.

import { UsageError } from "../../src/base/errors.js";

export const EXIT_OK = 0;
/** A fault in the story, or a test that failed. */
export const EXIT_FAULT = 1;
/** Bad usage, or a file that cannot be used. */
export const EXIT_UNUSABLE = 2;
export type ExitStatus = typeof EXIT_OK | typeof EXIT_FAULT | typeof EXIT_UNUSABLE;

export interface Flag<T = unknown> {
  readonly help: string;
  /** A one-letter alias. */
  readonly short?: string;
  /** What --help calls the value, such as "FILE". A flag without one takes no value. */
  readonly placeholder?: string;
  /** `earlier` is the result for the same flag further left, if it was given there too. */
  parse(text: string, spelling: string, earlier: T | undefined): T;
}

/** Keyed in camel case: `wordSize` is spelt `--word-size`. */
export type FlagTable = Readonly<Record<string, Flag>>;

/** A flag that was not given is absent. */
export type FlagValues<Table extends FlagTable> = {
  readonly [Key in keyof Table]?: Table[Key] extends Flag<infer T> ? T : never;
};

export interface Command<Table extends FlagTable = FlagTable> {
  /** Shown by --help under the usage line. Wrap it at 80 columns. */
  readonly description: string;
  /** What --help calls the operands that may follow STORY, such as "[TEST...]". Without it, none may. */
  readonly moreOperands?: string;
  /** What --help calls the operands, if they are not a story. Any number may be given; with none, `story` is "". */
  readonly operands?: string;
  readonly flags: Table;
  /** Throw an InterplayError to fail: the caller prints it and chooses the exit status. */
  run(story: string, flags: FlagValues<Table>, more: readonly string[]): Promise<ExitStatus>;
}

export function defineCommand<Table extends FlagTable>(command: Command<Table>): Command<Table> {
  return command;
}

export function spellFlag(key: string): string {
  return `--${key.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`)}`;
}

export function switchFlag(help: string): Flag<boolean> {
  return { help, parse: () => true };
}

export function textFlag(placeholder: string, help: string): Flag<string> {
  return { help, placeholder, parse: (text) => text };
}

/** A flag that may be given many times. */
export function listFlag(placeholder: string, help: string): Flag<readonly string[]> {
  return { help, placeholder, parse: (text, _spelling, earlier = []) => [...earlier, text] };
}

export function integerFlag(placeholder: string, help: string, least: number, most: number): Flag<number> {
  return {
    help,
    placeholder,
    parse(text, spelling) {
      const value = Number(text);
      if (/^[-+]?\d+$/.test(text) && value >= least && value <= most) return value;
      throw new UsageError("BAD_ARGUMENT", `${spelling} needs a whole number from ${least} to ${most}, not "${text}"`);
    },
  };
}

export function choiceFlag<const T extends string | number>(choices: readonly T[], help: string): Flag<T> {
  return {
    help,
    placeholder: choices.join("|"),
    parse(text, spelling) {
      const choice = choices.find((candidate) => String(candidate) === text);
      if (choice !== undefined) return choice;
      throw new UsageError("BAD_ARGUMENT", `${spelling} needs ${choices.join(" or ")}, not "${text}"`);
    },
  };
}
