// Glk's functions that print, and those that set how the text will look.

import { textOf } from "../characters.js";
import { WindowType } from "../constants.js";
import type { GlkContext } from "../context.js";
import { type Stream, streamById, type Window } from "../model.js";
import { STYLE_NAMES } from "../protocol.js";
import { DEFAULT_COLOR, HINT_COUNT, type Hint, knownStyle, type Pen } from "../styles.js";
import type { GlkRow, Implementation } from "./row.js";

/** Reads the text that a call is to print from the call's last arguments. */
type Source = (glk: GlkContext, address: number, length: number) => number[];

const fromString: Source = (glk, address) => {
  const codes = glk.memory.readString(address);
  glk.work(codes.length);
  return codes;
};
const fromBytes: Source = (glk, address, length) => glk.readArray(address, length, false);
const fromWords: Source = (glk, address, length) => glk.readArray(address, length, true);

function putAll(glk: GlkContext, stream: Stream, codes: readonly number[], unicode: boolean): void {
  const { printer } = glk;
  if (!printer.isBlocked(stream)) {
    if (stream === printer.current) for (const code of codes) printer.putChar(code);
    else for (const code of codes) printer.write(stream, code);
  } else if (unicode) {
    for (const code of codes) printer.write(stream, code, "put_char_uni");
  } else {
    stream.writeCount += codes.length;
    glk.warn("put_buffer: window has pending line request");
  }
}

function put(source: Source, unicode: boolean): Implementation {
  return (glk, address, length) => putAll(glk, glk.printer.current, source(glk, address, length), unicode);
}

function putToStream(source: Source, unicode: boolean): Implementation {
  return (glk, id, address, length) => {
    const stream = glk.stream(id, "put_string_stream: invalid ref");
    if (stream) putAll(glk, stream, source(glk, address, length), unicode);
  };
}

/** Glulxe takes a stale id for null here. */
function putCharToStream(glk: GlkContext, id: number, code: number, call: string): void {
  const stream = streamById(glk.model.streams, id);
  if (stream) glk.printer.write(stream, code, call);
  else glk.warn("put_char_stream: invalid ref");
}

function putUnicodeChar(glk: GlkContext, code: number): void {
  const { printer } = glk;
  if (printer.isBlocked(printer.current)) printer.write(printer.current, code, "put_char_uni");
  else printer.putChar(code);
}

/** Only text that has yet to be shown can be taken back. */
function unput(glk: GlkContext, address: number): number {
  const codes = fromString(glk, address, 0);
  const { current } = glk.printer;
  const window = glk.model.windows.find(({ stream, type }) => stream === current.id && type === WindowType.buffer);
  if (!window || glk.cheap || codes.length === 0) return 0;
  return glk.printer.bufferOf(window.id, window.pen).takeBack(textOf(codes)) ? codes.length : 0;
}

/** The two rows for a change of pen: one for the current stream, and one for a given stream. */
function penRows(
  selector: number,
  name: string,
  arity: number,
  change: (a: number, b: number) => Partial<Pen>,
): GlkRow[] {
  const apply = (glk: GlkContext, id: number | undefined, a: number, b: number): void => {
    if (glk.cheap && name === "set_hyperlink") {
      glk.warn(`${glk.calling}: hyperlinks not supported.`);
      return;
    }
    const stream = id === undefined ? glk.printer.current : glk.stream(id);
    if (stream && !glk.cheap) glk.printer.changePen(stream, change(a, b));
  };
  return [
    [selector, name, arity, (glk, a, b) => apply(glk, undefined, a, b)],
    [selector + 1, `${name}_stream`, arity + 1, apply],
  ];
}

/** -1 is the default colour; other negative values leave the colour as it is. */
function zColor(value: number): number | undefined {
  if (value === DEFAULT_COLOR) return value;
  return value < 0 ? undefined : value & 0xffffff;
}

function setHint(glk: GlkContext, type: number, style: number, hint: number, value?: number): void {
  if (glk.cheap || style >>> 0 >= STYLE_NAMES.length || hint >>> 0 >= HINT_COUNT) return;
  const changed = (hints: readonly Hint[]): Hint[] => [
    ...hints.filter((other) => other.style !== style || other.hint !== hint),
    ...(value === undefined ? [] : [{ style, hint, value }]),
  ];
  const { model } = glk;
  if (type === WindowType.all || type === WindowType.buffer) model.bufferHints = changed(model.bufferHints);
  if (type === WindowType.all || type === WindowType.grid) model.gridHints = changed(model.gridHints);
}

const [SIZE, WEIGHT, OBLIQUE, PROPORTIONAL, TEXT_COLOR, BACK_COLOR] = [3, 4, 5, 6, 7, 8];
const BOLD_STYLES: readonly string[] = ["header", "subheader", "alert", "input"];
const OBLIQUE_STYLES: readonly string[] = ["emphasized", "note"];

/** Displays do not report how they draw, so this is the story's hint or else the customary look. */
function measure(window: Window, style: number, hint: number): number | undefined {
  if (hint === SIZE) return 1;
  const hinted = window.hints.find((other) => other.style === style && other.hint === hint);
  if (hinted) return hinted.value;
  const name = STYLE_NAMES[style];
  if (hint === WEIGHT) return Number(BOLD_STYLES.includes(name));
  if (hint === OBLIQUE) return Number(OBLIQUE_STYLES.includes(name));
  if (hint === PROPORTIONAL) return Number(!window.grid && name !== "preformatted");
  return hint === TEXT_COLOR || hint === BACK_COLOR || hint >>> 0 >= HINT_COUNT ? undefined : 0;
}

function styledWindow(glk: GlkContext, id: number): Window | undefined {
  const window = glk.windowOrNull(id);
  return !glk.cheap && (window?.grid || window?.type === WindowType.buffer) ? window : undefined;
}

function styleMeasure(glk: GlkContext, id: number, style: number, hint: number, result: number): boolean {
  const window = styledWindow(glk, id);
  const value = window && measure(window, knownStyle(style), hint);
  glk.giveBack(result, value ?? 0);
  return value !== undefined;
}

function styleDistinguish(glk: GlkContext, id: number, one: number, other: number): boolean {
  const window = styledWindow(glk, id);
  for (let hint = 0; window && hint < HINT_COUNT; hint++) {
    if (measure(window, knownStyle(one), hint) !== measure(window, knownStyle(other), hint)) return true;
  }
  return false;
}

export const OUTPUT_FUNCTIONS: readonly GlkRow[] = [
  [0x80, "put_char", 1, (glk, code) => glk.printer.putChar(code & 0xff)],
  [0x81, "put_char_stream", 2, (glk, id, code) => putCharToStream(glk, id, code & 0xff, "put_char")],
  [0x82, "put_string", 1, put(fromString, false)],
  [0x83, "put_string_stream", 2, putToStream(fromString, false)],
  [0x84, "put_buffer", 2, put(fromBytes, false)],
  [0x85, "put_buffer_stream", 3, putToStream(fromBytes, false)],
  [0x128, "put_char_uni", 1, putUnicodeChar],
  [0x129, "put_string_uni", 1, put(fromString, true)],
  [0x12a, "put_buffer_uni", 2, put(fromWords, true)],
  [0x12b, "put_char_stream_uni", 2, (glk, id, code) => putCharToStream(glk, id, code, "put_char_uni")],
  [0x12c, "put_string_stream_uni", 2, putToStream(fromString, true)],
  [0x12d, "put_buffer_stream_uni", 3, putToStream(fromWords, true)],
  ...penRows(0x86, "set_style", 1, (style) => ({ style: knownStyle(style) })),
  ...penRows(0x100, "set_hyperlink", 1, (hyperlink) => ({ hyperlink })),
  // Gargoyle's extension, which Inform 10.2 uses for colours.
  ...penRows(0x1100, "garglk_set_zcolors", 2, (fg, bg) => ({ fg: zColor(fg), bg: zColor(bg) })),
  ...penRows(0x1102, "garglk_set_reversevideo", 1, (reverse) => ({ reverse: reverse !== 0 })),
  // Gargoyle gives this one no selector. Z-code needs it, since such a story prints the start of a line itself.
  [0x1104, "garglk_unput_string_count_uni", 1, unput],
  [0xb0, "stylehint_set", 4, setHint],
  [0xb1, "stylehint_clear", 3, setHint],
  [0xb2, "style_distinguish", 3, styleDistinguish],
  [0xb3, "style_measure", 4, styleMeasure],
];
