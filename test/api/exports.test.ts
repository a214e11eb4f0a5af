// Pins the names that the package makes public. A name may be added here, but never changed or taken away.

import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "uvu";
import * as assert from "uvu/assert";
import * as api from "../../src/index.js";
import { bundledStory, projectRoot } from "../support/paths.js";

const read = (path: string): string => readFileSync(join(projectRoot, path), "utf8");
const words = (list: string): string[] => list.trim().split(/\s+/).sort();

const VALUES = words("FileError InterplayError LimitError PlayError StoryFault UsageError loadStory");
const TYPES = words(`
  Exit External FaultCode FileErrorCode FileRequest FileStore Game GameOptions InputKind InputOptions LimitCode Limits
  LoadOptions Relation ScreenSize Span StartOptions Story StoryWindow Style TraceEntry Turn UsageErrorCode World
  WorldObject WorldValue
  Canvas Change Difference Drawing Ending Explanation GrammarLine History HistoryInput HistoryStep LastChange Media
  ParserReport Printed Problem Questions Replayed RulePlace ShownPicture SoundChannel SourcePosition TableRow TriedAction
  Verb Vocabulary`);
const CODES = words(`
  FILE_UNREADABLE FILE_UNWRITABLE FILE_WRONG_KIND FILE_DAMAGED FILE_VERSION FILE_TOO_LARGE FILE_OTHER_STORY LINK_FAILED
  INFORM_NOT_FOUND INFORM_FAILED BAD_ARGUMENT WRONG_INPUT GAME_ENDED GAME_BUSY UNKNOWN_NAME DIVISION_BY_ZERO BAD_ADDRESS
  NOT_A_FUNCTION BAD_OPERATION UNSUPPORTED_OPCODE GLK_MISUSE MISSING_EXTERNAL EXTERNAL_FAILED LIMIT_WORK LIMIT_DEPTH
  LIMIT_MEMORY LIMIT_OUTPUT INTERRUPTED UNAVAILABLE`);

const game = (await api.loadStory(bundledStory)).start();
const MEMBERS: readonly (readonly [name: string, sample: object, members: string])[] = [
  ["Story", game.story, "id title author ifid headline blurb wordSize vocabulary picture sound start resume replay"],
  [
    "Game",
    game,
    "story turn world send press chooseFile tick follow click resize snapshot fork history ask notify validCommands",
  ],
  [
    "Turn",
    game.turn,
    "text spans status windows waitingFor timer file warnings ended reply prompt statusParts ending actions parser",
  ],
  ["StoryWindow", game.turn.windows[0], "id type text spans cleared accepts"],
  [
    "World",
    game.world,
    "player location inventory score turnCount rooms objects variables object find get set scope scenes relation table digest",
  ],
  [
    "WorldObject",
    game.world.player,
    "id name kind words holder relation contents location exits properties isA get set moveTo toJSON toString",
  ],
  ["Questions", game.ask, "why problems get set changes watch when"],
  ["Exit", game.world.location.exits[0], "direction to door"],
];

/** The players and the test runner use these members of a story. They are not in its type. */
const UNPUBLISHED = words("constructor program names isPublished answersQuestions begin reopen replaying");

function membersOf(sample: object): string[] {
  const prototype = Object.getPrototypeOf(sample);
  const inherited = prototype === Object.prototype ? [] : Object.getOwnPropertyNames(prototype);
  return [...Object.keys(sample), ...inherited].filter((name) => !UNPUBLISHED.includes(name)).sort();
}

test("the exported values and types", () => {
  assert.equal(Object.keys(api).sort(), VALUES);
  const lists = Array.from(read("src/story/public.ts").matchAll(/export type \{(.*?)\}/gs), ([, list]) => list);
  assert.equal(words(lists.join().replaceAll(",", " ")), TYPES);
});

test("the error codes", () => {
  assert.equal(Array.from(read("src/base/errors.ts").matchAll(/"([A-Z_]+)"/g), ([, code]) => code).sort(), CODES);
});

for (const [name, sample, members] of MEMBERS) {
  test(`the members of ${name}`, () => assert.equal(membersOf(sample), words(members)));
}

test("the manual names them all", () => {
  const manual = new Set((read("docs/embedding.md") + read("docs/understanding.md")).match(/\w+/g));
  const names = [...VALUES, ...TYPES, ...CODES, ...MEMBERS.flatMap(([, , members]) => words(members))];
  assert.equal(
    names.filter((name) => !manual.has(name)),
    [],
  );
});

test("playing sets no global, adds no listener, prints nothing and loads no terminal library", () => {
  const program = `
    import { createRequire } from "node:module";
    const traces = () => JSON.stringify([Reflect.ownKeys(globalThis).map(String), process.eventNames().map(String), Error.stackTraceLimit]);
    const before = traces();
    const { loadStory } = await import("interplay");
    const story = await loadStory(${JSON.stringify(bundledStory)});
    const game = story.resume(story.start().snapshot());
    game.send("quit");
    game.send("yes");
    const terminal = Object.keys(createRequire(import.meta.url).cache).filter((path) => /blessed|glkote/.test(path));
    console.log(JSON.stringify([game.turn.ended, traces() === before, terminal]));`;
  execFileSync(process.execPath, [join(projectRoot, "bin/build.js")]);
  const options = { cwd: projectRoot, env: { ...process.env, NODE_V8_COVERAGE: "" }, input: program };
  assert.is(`${execFileSync(process.execPath, ["--input-type=module"], options)}`, "[true,true,[]]\n");
});

test.run();
