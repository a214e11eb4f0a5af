// A small story with one command for each thing that a test can send or see. A command's first letter chooses it.

import { join } from "node:path";
import { loadFromBytes } from "../../src/story/from-bytes.js";
import type { LoadedStory } from "../../src/story/loaded-story.js";
import { type RunOptions, runTests, type TestRun } from "../../src/transcript/index.js";
import { toInter } from "../support/notation.js";
import { scratchFolder } from "../support/paths.js";

const say = (text: string): string => `(!print "${text}")`;
const sayNumber = (text: string, value: string): string => `${say(text)} (!printnumber ${value}) ${say("\\n")}`;
const eventField = (field: number): string => `(!lookup event ${field})`;

const COMMANDS: Readonly<Record<string, string>> = {
  // "echo TEXT" prints TEXT, with a line break for each "|" and an escape character for each "~".
  echo: `(!for (!store &i 5) (!lt i ${eventField(2)}) (!postincrement &i) {
        (!store &j (!lookup buffer i)) (!if (!eq j 124) { (!store &j 10) }) (!if (!eq j 126) { (!store &j 27) })
        (@streamunichar j) }) ${say("\\n")}`,
  key: `${say("Press a key.\\n")} (Glk 0xD2 story_window) (Glk 0xC0 event) ${sayNumber("key ", eventField(2))}`,
  link: `${say("Try the ")} (Glk 0x100 7) ${say("brass door")} (Glk 0x100 0) ${say(".\\n")} (Glk 0x102 story_window)`,
  timer: `(Glk 0xD6 100000) ${say("Ticking.\\n")}`,
  mouse: `(Glk 0xD4 status_window) ${say("Click.\\n")}`,
  file: `(!store &i (Glk 0x62 1 1 0)) (!ifelse i {
        ${sayNumber("existed ", "(Glk 0x67 i)")} (Glk 0x44 (Glk 0x42 i 1 0) 0) } { ${say("cancelled\\n")} })`,
  style: `(Glk 0x86 3) ${say("Big Title")} (Glk 0x86 0) ${say("\\n")}`,
  wipe: `(Glk 0x2A story_window) ${say("Wiped.\\n")}`,
  random: sayNumber("rolled ", "(!random 30000)"),
  clock: sayNumber("hour ", "(Glk 0x161 3600)"),
  arm: `(!store &armed 1) ${say("Armed.\\n")}`,
  problem: `(!if armed { ${say("*** Run-time problem P17: You can't divide by zero.\\n")} })`,
  divide: `(!if armed { ${sayNumber("Dividing.\\n", "(!divide 1 (!minus armed 1))")} })`,
  // "x" polls for three ticks of a timer, and "z" waits for the clock's next second.
  xpoll: `(Glk 0xD6 20) (!while (!lt i 3) { (Glk 0xC1 event) (!if (!eq ${eventField(0)} 1) { (!postincrement &i) }) })
        (Glk 0xD6 0) ${say("Three ticks.\\n")}`,
  zzz: `(!store &i (Glk 0x161 1)) (!while (!eq i (Glk 0x161 1)) { (!postincrement &j) }) ${sayNumber("second ", "(Glk 0x161 1)")}`,
  yes: `${say("Are you quite\\nsure of it? ")} (Glk 0x141 story_window buffer 200 0) (Glk 0xC0 event) ${say("So be it.\\n")}`,
  // Only a test knows how to "go", which is in no grammar. The third "bite" is one too many.
  go: `(!store &opened 1) ${say("Opened.\\n")}`,
  jump: `(!if opened { ${say("*** Run-time problem P50: The list is empty.\\n")} })`,
  bite: sayNumber("slice ", "(!divide 12 (!predecrement &slices))"),
  // "view" draws a picture in the text, and fills a graphics window.
  view: `(!ifelse (Glk 4 6 0) { (Glk 0xE1 story_window 2 1 0) (!store &i (Glk 0x23 story_window 0x12 50 5 0))
        (Glk 0xEA i 0xFF0000 1 2 3 4) } { ${say("No graphics.\\n")} })`,
  hang: "(!while armed { (!postincrement &i) })",
  quit: `${say("Goodbye.\\n")} (!quit)`,
};

const EVENTS: Readonly<Record<number, string>> = {
  1: say("tick\\n"),
  4: `${say("click ")} (!printnumber ${eventField(2)}) ${sayNumber(" ", eventField(3))}`,
  5: `(Glk 0x25 status_window event 0) ${sayNumber("width ", eventField(0))}`,
  8: sayNumber("link ", eventField(2)),
};

const cases = (rows: readonly (readonly [number | string, string])[]): string =>
  rows.map(([value, body]) => `(!if (!eq x ${value}) { ${body} })`).join("\n");

/** `declarations` is more textual Inter for package main. `opening` is a command to obey before the first prompt. */
export function gadgetInter(declarations = "", opening = ""): string {
  return toInter({
    data: `variable story_window = 0
variable status_window = 0
variable armed = 0
variable opened = 0
variable slices = 3
constant event = list of 4 words
constant buffer = list of 200 words
${declarations}`,
    functions: {
      "Glk _vararg_count x y": "(!pull &x) (!postdecrement &_vararg_count) (@glk x _vararg_count y) (!return y)",
      "Obey x i j": cases(Object.entries(COMMANDS).map(([name, body]) => [name.charCodeAt(0), body])),
      "Notice x": cases(Object.entries(EVENTS)),
    },
    main: `(!store &story_window (Glk 0x22)) (!store &status_window (Glk 0x23 story_window 0x12 1 4 0))
      ${say("Welcome to the gadget.\\n")} ${COMMANDS[opening] ?? ""}
      (!while 1 {
        (Glk 0x2F status_window) (Glk 0x2A status_window) ${say("Turn ")} (!printnumber (!preincrement &a))
        (Glk 0x2F story_window) ${say("\\n>")}
        (!store &(!lookup buffer 0) 0) (Glk 0x141 story_window buffer 200 0) (Glk 0xC0 event)
        (!ifelse (!eq ${eventField(0)} 3) { (Obey (!lookup buffer 0)) }
          { (Glk 0xD1 story_window 0) (Notice ${eventField(0)}) }) })`,
  });
}

export function fromInter(inter: string | Uint8Array): Promise<LoadedStory> {
  return loadFromBytes(Buffer.from(inter));
}

export const gadget = await fromInter(gadgetInter());

/** Low enough for a hang to be caught at once. */
export const QUICK_LIMITS = { work: 2_000_000 } as const;

/** Runs one test file against the gadget. */
export function runFile(name: string, contents: string | Uint8Array, options: RunOptions = {}): Promise<TestRun> {
  return runTests(join(scratchFolder({ [name]: contents }), name), { game: gadget, limits: QUICK_LIMITS, ...options });
}

/** Declares lines of command grammar, as Inform does. */
export function grammarInter(lines: readonly string[]): string {
  const action =
    'package act _action\n\tconstant number = 1\n\tconstant ^name = "acting"\n\tconstant ^double_sharp = number\n';
  const declare = (line: string, index: number): string =>
    `package line${index} _cg_line\n\tconstant ^text = "${line}"\n\tconstant ^action = /main/act/number\n`;
  return action + lines.map(declare).join("");
}
