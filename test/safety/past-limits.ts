// Input that goes past each stated limit. limits.test.ts runs this in a process with little memory.

import { truncateSync } from "node:fs";
import { join } from "node:path";
import { packWords } from "../../src/image/bytes.js";
import { sealBytes } from "../../src/image/container.js";
import { MAX_MEMORY } from "../../src/image/image.js";
import { loadStory } from "../../src/index.js";
import { readInter } from "../../src/inter/read.js";
import { FIRST_VALUE_CODE, VALUE_KINDS } from "../../src/inter/versions.js";
import { glk, glkString, INPUT_DATA, readLine } from "../glk/calls.js";
import { type Snippet, toInter } from "../support/notation.js";
import { scratchFolder } from "../support/paths.js";
import { compressInter, interWords } from "../support/write-binary-inter.js";
import { fieldsOf, forge } from "./forge.js";
import { imageOf, storyOf } from "./stories.js";

const MB = 2 ** 20;

function numbered(count: number, item: (index: number) => string, between = " "): string {
  return Array.from({ length: count }, (_, index) => item(index)).join(between);
}

/** Gives what the story prints. The limit on work is lowered, since the default takes seconds to reach. */
function play(story: Snippet | string, work = 5_000_000, eager = false): string {
  return storyOf(imageOf(typeof story === "string" ? { main: story } : story), { eager }).start({ limits: { work } })
    .turn.text;
}

/** The file takes no room on the disk. */
function fileOf(bytes: number): string {
  const path = join(scratchFolder({ large: "" }), "large");
  truncateSync(path, bytes);
  return path;
}

/** Gives how many times the call gave something other than null. */
function openUntilNull(call: string): string {
  return play(`(!while 1 { ${call} (!if (!not x) { (!break) }) (!postincrement &i) }) (!printnumber i)`);
}

function oneTextManyTimes(): unknown {
  const words = interWords(readInter(Buffer.from(toInter({ main: `"${"x".repeat(50_000)}"` }))));
  const use = words.frames.findLastIndex((frame) => frame.includes(FIRST_VALUE_CODE + VALUE_KINDS.indexOf("text")));
  const uses = new Array(20_000).fill(words.frames[use]);
  return imageOf(compressInter({ ...words, frames: words.frames.toSpliced(use, 0, ...uses) }));
}

function chainOfConstants(): string {
  const chain = numbered(20_000, (i) => `constant c${i} = sum{ c${i + 1}, 0 }`, "\n");
  return play({ data: `${chain}\nconstant c20000 = 1`, main: "(!printnumber c0)" });
}

function snapshotOfEmptyPages(): unknown {
  const story = storyOf(imageOf({ data: INPUT_DATA, main: readLine }));
  const snapshot = story.start().snapshot();
  const { saved } = fieldsOf(snapshot).machine as { saved: object };
  const undo = new Array(1000).fill({ ...saved, memorySize: 60 * MB });
  return story.resume(forge("snapshot", snapshot, { "machine.undo": undo }), { limits: { memory: 60 * MB } });
}

/** Gives how many states are kept. */
function endlessUndo(): string {
  const main = `(@malloc ${8 * MB} a) (!for 0 (!lt i 12) (!postincrement &i) {
      (!for (!store &j 0) (!lt j 8192) (!postincrement &j) { (@astoreb a (!times j 1024) (!plus i 1)) })
      (@saveundo b) })
    (!store &i 0) (!while 1 { (@hasundo b) (!if b { (!break) }) (@discardundo) (!postincrement &i) }) (!printnumber i)`;
  return play(main, 1e9);
}

function largeFile(): string {
  const open = `${glk("fileref_create_by_name", 0, "name", 0)} ${glk("stream_open_file_uni", "x", 1, 0)} (!store &a x)`;
  const write = numbered(9, () => glk("put_buffer_stream_uni", "a", "block", MB));
  const data = `${glkString("name", "f")}\nconstant block = list of ${MB} words`;
  return play({ data, main: `${open} ${write} ${glk("stream_close", "a", 0)}` }, 1e9);
}

const empty = (): Uint8Array => imageOf({ main: "" });
const nested = (depth: number): string => play(`(!printnumber ${"(!not ".repeat(depth)}x${")".repeat(depth)})`);
const manyLocals = (): string => play({ functions: { [`F ${numbered(1025, (i) => `l${i}`)}`]: "" }, main: "" });
const manyArguments = (): string => play({ functions: { F: "" }, main: `(!printnumber (F ${"x ".repeat(1025)}))` });
const manyBranches = (): string =>
  play(`${numbered(5000, (i) => `(!if (!lt x ${i}) { (!store &x ${i}) })`)} (!printnumber x)`);
const manyValues = (): Uint8Array => Buffer.alloc(5 + 0x500000, 0x80).fill(Buffer.of(0xdd, 0, 0x50, 0, 0), 0, 5);
const withCode = (ends: number[], size: number): unknown =>
  storyOf(forge("image", empty(), { code: { ends: packWords(ends), bytes: new Uint8Array(size) } }));
const largeIndex = (): unknown => storyOf(forge("image", empty(), { authorIndex: new Uint8Array(33 * MB) })).title;

/** Each gives text, or throws an error, that must match the pattern. */
export const CASES: readonly (readonly [name: string, outcome: RegExp, run: () => unknown])[] = [
  ["a story file of 300 MB", /^FILE_TOO_LARGE .*256 MB/, () => loadStory(fileOf(300 * MB))],
  ["Inter of 129 MB", /^FILE_TOO_LARGE .*128 MB/, () => imageOf(new Uint8Array(129 * MB))],
  ["a Blorb of 2 GB", /^FILE_TOO_LARGE .*1024 MB/, () => loadStory(empty(), { blorb: fileOf(2048 * MB) })],
  ["deep code", /^FILE_TOO_LARGE .*400 levels/, () => nested(400)],
  ["code just within the depth", /^1$/, () => nested(393)],
  ["too many lines", /^FILE_TOO_LARGE .*lines/, () => imageOf(`package main _plain${"\n".repeat(9_000_000)}`)],
  ["a long line", /^FILE_TOO_LARGE .*a line has/, () => imageOf(`constant c = {${"1,".repeat(5_000_000)}}`)],
  ["one long text used many times", /^FILE_TOO_LARGE .*counting each use/, oneTextManyTimes],
  ["a huge array", /^FILE_TOO_LARGE .*MB/, () => play({ data: "constant c = list of 1000000000 words", main: "" })],
  ["too many locals", /^FILE_TOO_LARGE .*1024 locals/, manyLocals],
  ["a call with too many arguments", /^FILE_TOO_LARGE .*operands/, manyArguments],
  ["a chain of 20,000 constants", /^(FILE_TOO_LARGE|LINK_FAILED) /, chainOfConstants],
  ["a function of 5,000 branches", /^4999$/, manyBranches],
  ["an image of 5 million values", /^FILE_TOO_LARGE .*values/, () => loadStory(sealBytes("image", manyValues()))],
  ["a million functions", /^FILE_TOO_LARGE .*functions/, () => withCode(new Array(1e6).fill(0), 0)],
  ["a function of 3 MB", /^FILE_TOO_LARGE .*2 MB of code/, () => withCode([3 * MB], 3 * MB)],
  ["an index of names of 33 MB", /^FILE_TOO_LARGE .*32 MB/, largeIndex],
  ["a small snapshot of many large states", /^FILE_TOO_LARGE .*more memory/, snapshotOfEmptyPages],
  ["an endless loop", /^LIMIT_WORK /, () => play("(!while 1 { })")],
  ["an endless search", /^LIMIT_WORK /, () => play("(@linearsearch 1 4 0 0 -1 0 0 x)")],
  ["endless restarts", /^LIMIT_WORK /, () => play("(@restart)")],
  ["endless recursion", /^LIMIT_DEPTH /, () => play("(Main)")],
  ["an endless loop in WebAssembly", /^LIMIT_WORK /, () => play("(!while 1 { })", 1e6, true)],
  ["endless recursion in WebAssembly", /^LIMIT_DEPTH /, () => play("(Main)", 1e9, true)],
  ["endless pushing in WebAssembly", /^LIMIT_DEPTH /, () => play("(!while 1 { (!push 1) })", 1e9, true)],
  ["endless pushing", /^LIMIT_DEPTH /, () => play("(!while 1 { (!push 1) })")],
  ["endless output", /^LIMIT_OUTPUT /, () => play(`(!while 1 { (!print "${"x".repeat(999)}") })`, 1e9)],
  ["two billion spaces", /^LIMIT_(OUTPUT|WORK) /, () => play("(!spaces 2000000000)")],
  ["more memory than the limit", /^LIMIT_MEMORY /, () => play(`(@setmemsize ${MAX_MEMORY} x)`)],
  ["an endless heap", /^LIMIT_MEMORY /, () => play(`(!while 1 { (@malloc ${8 * MB} x) })`, 1e9)],
  ["endless undo of 8 MB", /^8$/, endlessUndo],
  ["endless windows", /^127$/, () => openUntilNull(glk("window_open", 1, 0x21, 50, 2, 0))],
  ["endless streams", /^1023$/, () => openUntilNull(glk("stream_open_memory", 0, 0, 1, 0))],
  ["endless file references", /^1024$/, () => openUntilNull(glk("fileref_create_temp", 0, 0))],
  ["a file of 36 MB", /may write 32 MB to a file/, largeFile],
];
