// What --record takes from a list of commands, and from a log of play.

import { readFileSync } from "node:fs";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { recordCommands } from "../../src/transcript/command-list.js";
import { Recorder } from "../../src/transcript/record.js";
import { bundledStory } from "../support/paths.js";
import { fromInter, gadget, gadgetInter } from "./gadget.js";

/** The inputs and comments of the recording, divided by slashes, and what the user is told. */
function record(text: string, story = gadget): [string, string] {
  const recorder = new Recorder(story, {});
  const notes = recordCommands(recorder, text);
  return [recorder.transcript.match(/^(>|# ).*/gm)?.join("/") ?? "", notes.join(" ")];
}

const FILES: Readonly<Record<string, readonly [string, string]>> = {
  "a list": [
    "arm\n* why\n# so\n#random\nkey\nspace\nkey\n*",
    "> arm/# why/# so/> #random/> key/>{char} space/> key/>{char} *",
  ],
  "a list with test lines": ["> arm\nkey\n>{char} X\nECHO", "> arm/> key/>{char} X/> ECHO"],
  "a list with full stops": ["arm.\nkey\n>{char} X", "> arm./> key/>{char} X"],
  "a SCRIPT file": [
    "Start of a transcript of\nGadget\n\n>arm\nArmed.\n\n> * typo here\n\n>echo one\none\n\n>script off\nEnd of transcript.\n",
    "> arm/# typo here/> echo one",
  ],
  "a log that ends at a prompt": [">arm\nArmed.\n\n>\n\n>arm\nArmed.\n\n>\n", "> arm/>/> arm"],
  "a story's lines that look like commands": [
    ">echo Try:|> quit\nTry:\n> quit\n\n>arm\nArmed.",
    "> echo Try:|> quit/> arm",
  ],
  "an answer to a question": [">yes\nAre you quite sure\nof it? no\nSo be it.\n>arm\nArmed.", "> yes/> no/> arm"],
  "an answer on a line of its own": [">yes\nAre you quite\nsure of it?\n\nno\nSo be it.", "> yes/> no"],
  "pauses and file dialogs": [
    ">key\nPress a key.\nkey 32\n>file\nexisted 0",
    "> key/>{char} space/> file/>{fileref_prompt} test",
  ],
  "our player's commands": [
    ">/transcript\n[Transcript on.]\n>echo a\na\n>/save x\n>echo b\nb\n>/restore x\n>echo c\nc\n>* oops\n>/undo 2\n>//d",
    "> echo a/# oops/> /d",
  ],
};
for (const [name, [text, inputs]] of Object.entries(FILES)) {
  test(`records ${name}`, () => assert.is(record(text)[0], inputs));
}

const NOTES: readonly (readonly [string, RegExp])[] = [
  [">arm\nArmed.\n>echo a\na\n>", /^Read as a log of play, with 2 commands.$/],
  [">arm\nIt is armed already.\n>echo a\nb\n>arm", /first answers otherwise than the log just before line 3: "Armed/],
  [">arm\nArmed.\n>/restore elsewhere\n>arm", /1 command. Stopped at line 3: \/restore elsewhere cannot be played/],
  [">quit\nGoodbye.\n>arm", /Stopped at line 3: the story takes no more commands/],
];
for (const [text, note] of NOTES) test(`says ${note}`, () => assert.match(record(text)[1], note));

test("follows a story's own prompt", async () => {
  const story = await fromInter(gadgetInter().replace('"\\n>"', '"\\nWhat now? "'));
  assert.is(
    record("Welcome.\n\nWhat now? arm\nArmed.\n\nWhat now? echo a\na\n\nWhat now?", story)[0],
    "> arm/> echo a",
  );
});

test("finds its way out of a menu", async () => {
  const [inputs] = record(">help\nHelp\nPress a key.\n\n>north\nKitchen", await fromInter(readFileSync(bundledStory)));
  assert.match(inputs, /^> help\/(>\{char\} space\/){0,3}(>\{char\} q\/)?> north$/);
});

test.run();
