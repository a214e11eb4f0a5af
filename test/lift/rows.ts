// What hand-made Glulx files print. Each row's `main` has four locals and a window, and `show` prints a number.

import type { FaultCode, LimitCode } from "../../src/base/errors.js";
import { assemble } from "./assemble.js";

export interface Code {
  readonly main: string;
  readonly rom?: string;
  readonly ram?: string;
}

export interface Row extends Code {
  readonly name: string;
  /** Typed at the prompts. */
  readonly input?: readonly string[];
  readonly prints?: string;
  readonly fault?: FaultCode | LimitCode;
}

const LIBRARY = `
  show: function 1; streamnum l0; streamchar 32; return l0
  ask: function 0; copy 0 sp; copy 8 sp; copy line sp; copy *window sp; glk 0xd0 4 0
    again: copy event sp; glk 0xc0 1 0; jne *event 3 ?again; aloadb line 0 sp; return sp
  open: function 1; copy 0 sp; copy l0 sp; copy 0 sp; copy fileName sp; copy 1 sp; glk 0x61 3 sp; glk 0x42 3 sp; return sp
  close: function 1; copy 0 sp; copy l0 sp; glk 0x44 2 0; return 0
  fileName: text game`;

export const SAVE_FILE = "game.glksave";

export function storyFile({ main, rom = "", ram = "" }: Code): Uint8Array {
  const openWindow = `setiosys 2 0; copy 0 sp; copy 3 sp; copy 0 sp; copy 0 sp; copy 0 sp; glk 0x23 5 *window
    copy *window sp; glk 0x2f 1 0`;
  return assemble({
    rom: `main: function 0; ${openWindow}; callf test 0; return 0; test: function 4; ${main}; return 0; ${LIBRARY}; ${rom}`,
    ram: `window: words 0; event: words 0 0 0 0; line: words 0 0; x: words 0; y: words 0; ${ram}`,
  });
}

const show = (...operands: string[]): string => operands.map((operand) => `callfi show ${operand} 0`).join(";");

/** Every leaf is reached by its position in ones, and then a zero. */
function decodingTable(leaves: readonly string[]): string {
  const nodes = leaves.map((leaf, i) => `node${i}: bytes 0; words leaf${i} node${i + 1}; leaf${i}: ${leaf}`);
  return `table: words tableEnd+-36 ${2 * leaves.length + 1} node0; ${nodes.join(";")}; node${leaves.length}: bytes 1; tableEnd:`;
}

/** A string of the leaves at these positions. */
function compressed(...leaves: number[]): string {
  const bits = [...leaves, 0].map((position) => `${"1".repeat(position)}0`).join("");
  const bytes = (bits.match(/.{1,8}/g) as string[]).map((byte) => Number.parseInt([...byte].reverse().join(""), 2));
  return `bytes 0xe1 ${bytes.join(" ")} 0`;
}

const TABLE = decodingTable([
  "bytes 1",
  "bytes 2 'a",
  "bytes 3 'b 'c 0",
  "bytes 4; words 0x3b1",
  "bytes 5; words 0x1f600 'd 0",
  "bytes 8; words inner",
  "bytes 9; words x",
  "bytes 10; words pair 2 5 6",
  "bytes 11; words y 1 7",
]);
const STRINGS = `inner: ${compressed(1, 2)}; all: ${compressed(1, 2, 3, 4, 5, 6, 7, 8, 1)}; plain: text e
  wide: bytes 0xe2 0 0 0; words 'f 0x3b2 0; pair: function 2; ${show("l0", "l1")}; return 9`;
const POINTERS = "copy plain *x; copy show *y";
/** A filter that prints each character twice. */
const DOUBLER = "doubler: function 1; copy l0 sp; glk 0x128 1 0; copy l0 sp; glk 0x128 1 0; return 0";
/** A filter that prints a character, and waits if that is a "c" or a "2". */
const WAITER = `waiter: function 1; copy l0 sp; glk 0x128 1 0; jeq l0 'c ?waits; jne l0 '2 0
  waits: callf ask sp; glk 0x80 1 0; return 0`;
const SAVE = "callfi open 1 l3; save l3 sp; stkpeek 0 sp; jlt sp 0 ?restored; callfi close l3 0; restored:";
const RESTORE = "callfi open 2 sp; restore sp sp";

const OPERANDS: readonly Row[] = [
  {
    name: "constants of each size keep their sign",
    main: show("-5", "-300", "-70000", "200"),
    prints: "-5 -300 -70000 200 ",
  },
  {
    name: "operands come off the stack from left to right",
    main: `copy 1 sp; copy 10 sp; sub sp sp sp; ${show("sp")}`,
    prints: "9 ",
  },
  {
    name: "a value on the stack is not changed by a later store to where it came from",
    main: `copy 1 l0; copy 2 *x; copy l0 sp; copy *x sp; add l0 *x sp; copy 7 l0; copy 8 *x; ${show("sp", "sp", "sp")}`,
    prints: "3 2 1 ",
  },
  {
    name: "an address may count from the start of RAM",
    main: `copy 6 *x; bytes 0x40 0x8d 28; bytes 0x40 0xe8 0 32; ${show("*y")}`,
    prints: "6 ",
  },
  {
    name: "short and byte copies reach only so much of memory",
    main: `copy 0x01020304 *x; copys *x l0; copyb *x l1; copyb 0x1ff *x+3; copys -1 sp; ${show("l0", "l1", "*x", "sp")}`,
    prints: "258 1 16909311 65535 ",
  },
  {
    name: "locals of one and two bytes cut their arguments",
    main: "callfiii narrow 0x1234 0x12345 -1 0",
    rom: `narrow: bytes 0xc1 1 1 2 1 4 1 0 0; copyb o0 sp; copys o2 sp; ${show("sp", "sp", "o4")}
      copyb 0x1ff o0; copyb o0 sp; ${show("sp")}; return 0`,
    prints: "9029 52 -1 255 ",
  },
  {
    name: "two results are stored in turn",
    main: `numtod 1 sp sp; ${show("sp", "sp")}; getiosys l0 sp; ${show("l0", "sp")}`,
    prints: "1072693248 0 2 0 ",
  },
];

const STACK: readonly Row[] = [
  {
    name: "the stack opcodes work on a stack of known height",
    main: `copy 1 sp; copy 2 sp; stkswap; stkcopy 2; stkpeek 1 sp; ${show("sp", "sp", "sp", "sp", "sp")}`,
    prints: "2 1 2 1 2 ",
  },
  {
    name: "a loop may fill the stack",
    main: `more: copy l0 sp; add l0 1 l0; jlt l0 3 ?more; stkroll 3 1; stkcount sp; ${show("sp", "sp", "sp", "sp")}`,
    prints: "3 1 0 2 ",
  },
  {
    name: "a function may take its arguments on the stack",
    main: `copy 9 sp; copy 4 sp; copy 3 sp; call all 2 0; callfi all 5 0; ${show("sp")}`,
    rom: `all: stackFunction 1; next: ${show("sp")}; stkcount l0; jnz l0 ?next; return 0`,
    prints: "2 3 4 1 5 9 ",
  },
  {
    name: "the number of a call's arguments may be worked out",
    main: "copy 1 l0; copy 4 sp; call show l0 0; copy 5 sp; tailcall show 1",
    prints: "4 5 ",
  },
  {
    name: "Glk may leave results on the stack",
    main: `copy 0 sp; copy -1 sp; copy 0 sp; glk 0x20 2 0; stkcount sp; ${show("sp")}`,
    prints: "2 ",
  },
  {
    name: "taking from an empty stack is a fault",
    main: "copy 1 sp; callf empty 0",
    rom: "empty: function 0; return sp",
    fault: "BAD_OPERATION",
  },
];

const JUMPS: readonly Row[] = [
  {
    name: "a branch by 0 or 1 returns that",
    main: `callfi f 0 sp; callfi f 1 sp; ${show("sp", "sp")}`,
    rom: "f: function 1; jz l0 1; jump 0",
    prints: "0 1 ",
  },
  {
    name: "a branch's offset may be worked out",
    main: `callfi f 1 sp; callfi f 2 sp; callfi f 5 sp; ${show("sp", "sp", "sp")}`,
    rom: "f: function 1; copy 8 sp; jump l0; return 7; return sp",
    prints: "8 7 1 ",
  },
  {
    name: "@jumpabs takes the frame into another function",
    main: `copy 5 l1; copy 6 sp; jumpabs there`,
    rom: `function 0; there: ${show("l1", "sp")}; return 0`,
    prints: "5 6 ",
  },
  {
    name: "instructions may overlap",
    main: `jnz l0 ?middle+2; middle: bytes 0x40 0x03 0x71 0x01 7 0 0; streamchar 32; add l0 1 l0; jeq l0 1 ?middle+2`,
    prints: " 7 ",
  },
  {
    name: "a loop's increment may come before its test",
    main: `jump ?outerTest; outerNext: add l0 1 l0; outerTest: jge l0 3 ?done; copy 0 l1; jump ?innerTest
      innerNext: add l1 1 l1; innerTest: jgt l1 l0 ?outerNext; jeq l1 1 ?innerNext; streamnum l1; jump ?innerNext; done:`,
    prints: "0002",
  },
  {
    name: "a catch token is an offset in Glulx's stack",
    main: `copy 3 sp; catch l0 ?try; ${show("l0", "l1", "sp")}; return 0; try: ${show("l0")}; copy 4 l1; copy 8 sp; callfi f l0 0`,
    rom: "f: function 1; copy 1 sp; throw 77 l0",
    prints: "76 77 4 3 ",
  },
  {
    name: "a catch's offset may be worked out",
    main: `callfi f 5 sp; ${show("sp")}`,
    rom: "f: function 2; catch l1 l0; return 3; throw 0 l1",
    prints: "3 ",
  },
  { name: "a throw to no catch is a fault", main: "throw 1 4000", fault: "BAD_OPERATION" },
  {
    name: "a function in RAM is lifted again when its bytes change",
    main: "callf f 0; astoreb digit 2 2; callf f 0; astoreb digit 2 1; callf f 0",
    ram: "f: function 0; digit: streamnum 1; return 0",
    prints: "121",
  },
  {
    name: "code may run on from ROM into RAM",
    main: "copy 4 sp; jump ?there",
    ram: `there: ${show("sp")}; return 0`,
    prints: "4 ",
  },
  {
    name: "bytes that are no instruction do no harm until reached",
    main: "jz 0 ?past; bytes 0x7f; past: streamnum 1",
    prints: "1",
  },
  { name: "an unknown opcode is a fault", main: "bytes 0x7f", fault: "UNSUPPORTED_OPCODE" },
  { name: "a local that the function lacks is a fault", main: "copy 1 l4", fault: "UNSUPPORTED_OPCODE" },
  { name: "a jump out of memory is a fault", main: "jump 0x7000000", fault: "BAD_ADDRESS" },
  { name: "a call of what is no function is a fault", main: "callf x 0", fault: "NOT_A_FUNCTION" },
  { name: "a copy to address 0 is thrown away", main: "copy 1 sp; copy 2 sp; copy sp *0; streamnum sp", prints: "1" },
  { name: "a write to ROM is a fault", main: "copy 1 *main", fault: "BAD_ADDRESS" },
  { name: "an endless loop meets the limit on work", main: "spin: jump ?spin", fault: "LIMIT_WORK" },
  { name: "so does one made of @jumpabs", main: "spin: jumpabs spin", fault: "LIMIT_WORK" },
  { name: "endless recursion meets the limit on depth", main: "callf test 0", fault: "LIMIT_DEPTH" },
];

const PRINTING: readonly Row[] = [
  {
    name: "a compressed string may have every type of node",
    main: `${POINTERS}; streamstr all; streamstr wide`,
    rom: `${TABLE}; ${STRINGS}`,
    prints: "abcα😀dabce5 6 7 afβ",
  },
  {
    name: "a filter is given every character",
    main: `${POINTERS}; setiosys 1 doubler; streamstr all; streamstr wide; streamnum -12; streamchar 0x141`,
    rom: `${TABLE}; ${STRINGS}; ${DOUBLER}`,
    prints: "aabbccαα😀😀ddaabbccee55  66  77  aaffββ--1122AA",
  },
  {
    name: "a filter may wait in the middle of a string or a number",
    main: `${POINTERS}; copy 4 sp; setiosys 1 waiter; streamstr all; streamnum 123; streamchar 'c; streamnum sp`,
    rom: `${TABLE}; ${STRINGS}; ${WAITER}`,
    input: ["P", "Q", "R", "S"],
    prints: "abcPα😀dabcQe5 6 7 a12R3cS4",
  },
  {
    name: "with no I/O system, a string still calls its functions",
    main: `${POINTERS}; copy mark *y; setiosys 0 0; streamstr all`,
    rom: `${TABLE}; ${STRINGS}; mark: function 1; setiosys 2 0; streamnum l0; return 0`,
    prints: "7a",
  },
  {
    name: "a table in RAM may be changed",
    main: "streamstr inner; astoreb leaf1 1 'z; streamstr inner",
    rom: STRINGS,
    ram: TABLE,
    prints: "abczbc",
  },
  {
    name: "@setstringtbl changes what a string in ROM says",
    main: "streamstr inner; getstringtbl l0; setstringtbl other; streamstr inner; setstringtbl l0; streamstr inner",
    rom: `${TABLE}; ${STRINGS}; other: words 40 3 root; root: bytes 0; words leaf0 leaf3`,
    prints: "abcαabc",
  },
  { name: "printing what is no string is a fault", main: "streamstr show", fault: "BAD_OPERATION" },
  {
    name: "a string with no end meets a limit",
    main: "setiosys 0 0; streamstr endless",
    rom: "table: words 14 1 root; root: bytes 2 'a; endless: bytes 0xe1 0",
    fault: "LIMIT_WORK",
  },
];

const STATE: readonly Row[] = [
  {
    name: "a restored game has its memory, heap, locals and stack",
    main: `copy 1 *x; malloc 300 l0; astore l0 70 2; copy 3 l1; copy 4 sp; ${SAVE}; copy sp l2; aload l0 70 sp
      ${show("l2", "*x", "sp", "l1", "sp")}; jnz l2 0; copy 9 *x; mfree l0; copy 9 l1; ${RESTORE}`,
    prints: "0 1 2 3 4 -1 1 2 3 4 ",
  },
  {
    name: "a game may be saved in the middle of a string, and from RAM",
    main: `copy plain *x; copy saver *y; streamstr all; jnz *flag 0; ${RESTORE}`,
    rom: `${TABLE}; ${STRINGS}`,
    ram: `saver: function 4; ${SAVE}; copy sp *flag; ${show("*flag")}; return 0; flag: words 0`,
    prints: "abcα😀dabce5 6 0 a-1 a",
  },
  {
    name: "undo leaves protected memory alone",
    main: `protect y 4; saveundo l0; ${show("l0", "*x", "*y")}; jnz l0 0; copy 1 *x; copy 2 *y; restoreundo 0`,
    prints: "0 0 0 -1 0 2 ",
  },
  {
    name: "protected memory that undo brings back is zero",
    main: `getmemsize l1; add l1 256 sp; setmemsize sp 0; astore l1 0 5; protect l1 4; saveundo l0; aload l1 0 sp
      ${show("sp")}; jnz l0 0; setmemsize l1 0; restoreundo 0`,
    prints: "5 0 ",
  },
  { name: "the file verifies", main: `verify sp; ${show("sp")}`, prints: "0 " },
  {
    name: "an accelerated function is ours until that is cancelled",
    main: `callfi f show sp; accelfunc 1 f; callfi f show sp; callf ask 0; callfi f fileName sp; accelfunc 0 f; callfi f show sp
      ${show("sp", "sp", "sp", "sp")}`,
    rom: "f: function 1; return 9",
    input: ["a"],
    prints: "9 3 2 9 ",
  },
];

export const ROWS: readonly Row[] = [...OPERANDS, ...STACK, ...JUMPS, ...PRINTING, ...STATE];

/**
 * Holds some of every kind of state at its prompts, where it is in a function in RAM that a string has called. A line
 * that starts with "s" saves, "r" restores and "u" undoes. Each turn ends by showing how many others there have been.
 */
export const SESSION: Code = {
  main: `accelfunc 1 region; malloc 20 l0; copy turn *y; copy 7 sp; catch l1 ?play; return 0
    play: saveundo 0; streamstr prompt; aload l0 0 sp; add sp *x sp; stkpeek 0 sp; astore l0 0 sp; copy 0 *x
    callfi region show sp; stkcount sp; ${show("sp", "sp", "sp")}; jump ?play`,
  rom: `${TABLE}; ${STRINGS}; prompt: ${compressed(1, 8, 2)}; region: function 1; return 9`,
  ram: `turn: function 4; copy 5 sp; callf ask l1; jeq l1 's ?save; jeq l1 'r ?restore; jeq l1 'u ?undo; copy 1 *x; return 0
    save: ${SAVE}; ${show("sp", "sp")}; return 0
    restore: ${RESTORE}; return 0
    undo: discardundo; restoreundo 0; return 0`,
};
