// Checks a command's arguments against its declaration.

import { parseArgs } from "node:util";
import { UsageError } from "../../src/base/errors.js";
import { type Command, type Flag, type FlagTable, type FlagValues, spellFlag } from "./command.js";

export type Invocation =
  | { readonly kind: "help" | "version" }
  | { readonly kind: "run"; readonly story: string; readonly flags: FlagValues<FlagTable>; readonly more: string[] };

interface GivenFlag {
  readonly rawName: string;
  readonly value: string | undefined;
  readonly inlineValue: boolean | undefined;
}

/** The flags that every command has. */
export const requests: ReadonlyMap<string, "help" | "version"> = new Map([
  ["--help", "help"],
  ["-h", "help"],
  ["--version", "version"],
]);

export function parseArguments(name: string, command: Command, args: readonly string[]): Invocation {
  const refuse = (problem: string): UsageError =>
    new UsageError("BAD_ARGUMENT", `${problem}\nTry "interplay ${name} --help".`);
  const declared = new Map(
    Object.entries(command.flags).map(([key, flag]) => [spellFlag(key).slice(2), { key, flag }]),
  );
  const options = Object.fromEntries(
    [...declared].map(([long, { flag }]) => [
      long,
      { type: flag.placeholder ? "string" : "boolean", ...(flag.short && { short: flag.short }) } as const,
    ]),
  );
  // Node's strict mode would refuse `--seed -1`, and its messages are written for programmers.
  const { tokens, positionals } = parseArgs({ args: [...args], options, strict: false, tokens: true });
  const given = tokens.filter((token) => token.kind === "option");
  const request = given.map((token) => requests.get(token.rawName)).find(Boolean);
  if (request) return { kind: request };

  const flags: Record<string, unknown> = {};
  for (const token of given) {
    const entry = declared.get(token.name);
    if (!entry) throw refuse(`${name} has no option ${token.rawName}`);
    const problem = checkValue(entry.flag, token);
    if (problem) throw refuse(problem);
    flags[entry.key] = entry.flag.parse(token.value ?? "", token.rawName, flags[entry.key]);
  }
  const [story = "", ...more] = positionals;
  if (command.operands) return { kind: "run", story, flags, more };
  if (!story) throw refuse(`${name} needs a story`);
  if (more.length > 0 && !command.moreOperands) throw refuse(`${name} takes one story, but "${more[0]}" follows it`);
  return { kind: "run", story, flags, more };
}

function checkValue({ placeholder }: Flag, { rawName, value, inlineValue }: GivenFlag): string | undefined {
  if (!placeholder) return value === undefined ? undefined : `${rawName} takes no value`;
  const missing = !value || (!inlineValue && value.startsWith("--"));
  return missing ? `${rawName} needs a value: ${rawName} ${placeholder}` : undefined;
}
