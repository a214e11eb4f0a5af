// The text of --help, made from the commands' declarations.

import { type Command, spellFlag } from "./command.js";
import { commands } from "./commands.js";

const STORY_HELP = `STORY is a game (Glulx, Z-code or Blorb, or a zip that holds one), Inform source
(story.ni or Name.inform), Inter (.interb or .intert) or an image (.interplay).`;

export function overallHelp(): string {
  return `Usage: interplay COMMAND STORY [OPTIONS]
       interplay STORY [OPTIONS]    the same as "interplay play"
       interplay FOLDER             choose one of the games in a folder
       interplay                    go back to a game that you have played

Plays, tests and inspects interactive fiction.

${STORY_HELP}

Commands:
${columns([...commands].map(([name, { summary }]) => [name, summary]))}

Options:
${columns([
  ["-h, --help", `show this help; "interplay COMMAND --help" lists a command's options`],
  ["    --version", "show the version"],
])}

Exit status: 0 for a normal end, 1 for a fault in the story or a failed test,
2 for bad usage or an unusable file.
`;
}

export function commandHelp(name: string, { description, operands = "STORY", moreOperands, flags }: Command): string {
  const rows = Object.entries(flags).map(([key, { short, placeholder, help }]): [string, string] => [
    `${short ? `-${short},` : "   "} ${spellFlag(key)}${placeholder ? ` ${placeholder}` : ""}`,
    help,
  ]);
  return `Usage: interplay ${name} ${operands}${moreOperands ? ` ${moreOperands}` : ""} [OPTIONS]

${description}

${STORY_HELP}

Options:
${columns([...rows, ["-h, --help", "show this help"]])}
`;
}

function columns(rows: readonly (readonly [string, string])[]): string {
  const width = Math.max(...rows.map(([left]) => left.length));
  return rows.map(([left, right]) => `  ${left.padEnd(width)}  ${right}`).join("\n");
}
