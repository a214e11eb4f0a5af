// Glk's functions for leaving, and for asking what this library can do.

import { isPrintable } from "../characters.js";
import { NEWLINE, WindowType } from "../constants.js";
import type { GlkContext } from "../context.js";
import { canEndLine, KEY_RETURN, KEY_UNKNOWN, keyName } from "../keys.js";
import { StreamKind } from "../model.js";
import type { GlkRow } from "./row.js";
import { removeStream } from "./streams.js";

const GLK_VERSION = 0x00000706;
const CHAR_OUTPUT = 3;
const EXACT_PRINT = 2;

function canDraw(glk: GlkContext, type: number): boolean {
  return type === WindowType.buffer ? glk.has("graphics") : type === WindowType.graphics && glk.has("graphicswin");
}

function canPress(glk: GlkContext, code: number): boolean {
  if (isPrintable(code) || code === KEY_RETURN) return true;
  return !glk.cheap && code !== KEY_UNKNOWN && keyName(code) !== undefined;
}

type Gestalt = (glk: GlkContext, argument: number) => number | boolean;

const hasGraphics: Gestalt = (glk) => glk.has("graphics");
const hasSound: Gestalt = (glk) => glk.has("sounds");

/** Whatever is not listed is 0. */
const GESTALTS: ReadonlyMap<number, Gestalt> = new Map<number, Gestalt>([
  [0 /* Version */, () => GLK_VERSION],
  [1 /* CharInput */, canPress],
  [2 /* LineInput */, (glk, code) => isPrintable(code) && (!glk.cheap || code < 127)],
  [CHAR_OUTPUT, (glk, code) => (isPrintable(code) || (code === NEWLINE && !glk.cheap) ? EXACT_PRINT : 0)],
  [
    4 /* MouseInput */,
    (glk, type) =>
      glk.has("mouse") && (type === WindowType.grid || (type === WindowType.graphics && glk.has("graphicswin"))),
  ],
  [5 /* Timer */, (glk) => glk.has("timer")],
  [6 /* Graphics */, hasGraphics],
  [7 /* DrawImage */, canDraw],
  [8 /* Sound */, hasSound],
  [9 /* SoundVolume */, hasSound],
  [10 /* SoundNotify */, hasSound],
  [11 /* Hyperlinks */, (glk) => glk.has("hyperlinks")],
  [
    12 /* HyperlinkInput */,
    (glk, type) => glk.has("hyperlinks") && (type === WindowType.buffer || type === WindowType.grid),
  ],
  [13 /* SoundMusic */, hasSound],
  [14 /* GraphicsTransparency */, hasGraphics],
  [15 /* Unicode */, () => true],
  [16 /* UnicodeNorm */, () => true],
  [17 /* LineInputEcho */, (glk) => !glk.cheap],
  [18 /* LineTerminators */, (glk) => !glk.cheap],
  [19 /* LineTerminatorKey */, (glk, code) => !glk.cheap && canEndLine(code)],
  [20 /* DateTime */, () => true],
  [21 /* Sound2 */, hasSound],
  [22 /* ResourceStream */, () => true],
  [24 /* DrawImageScale */, (glk, type) => glk.has("graphicsext") && canDraw(glk, type)],
  [0x1100 /* GarglkText */, (glk) => glk.has("colors")],
]);

function gestalt(glk: GlkContext, selector: number, argument: number, array = 0, length = 0): number {
  const answer = Number(GESTALTS.get(selector)?.(glk, argument) ?? 0);
  if (selector === CHAR_OUTPUT && array !== 0 && length !== 0) glk.memory.writeWord(array, answer || glk.cheap ? 1 : 0);
  return answer;
}

/** Closes the story's files, so that all it wrote is stored, and drops its requests. */
export function exit(glk: GlkContext): void {
  const { model } = glk;
  model.phase = "exited";
  model.question = undefined;
  for (const window of model.windows) {
    window.request = undefined;
    window.wantsMouse = window.wantsHyperlink = false;
  }
  glk.news.timerChanged ||= model.timer > 0;
  model.timer = 0;
  for (const stream of model.streams.filter(({ kind }) => kind === StreamKind.file)) removeStream(glk, stream);
  glk.printer.reroute();
}

export const SYSTEM_FUNCTIONS: readonly GlkRow[] = [
  [0x01, "exit", 0, exit],
  // A story has no way to pass the C function that this call takes.
  [0x02, "set_interrupt_handler", 1, () => 0],
  [0x03, "tick", 0, () => 0],
  [0x04, "gestalt", 2, gestalt],
  [0x05, "gestalt_ext", 4, gestalt],
];
