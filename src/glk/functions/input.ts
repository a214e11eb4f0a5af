// Glk's functions that request, cancel and wait for events.

import { isPrintable, textOf, toLatin1 } from "../characters.js";
import { EventType, NEWLINE, ON_STACK, Style, WindowType } from "../constants.js";
import type { GlkContext } from "../context.js";
import { canEndLine } from "../keys.js";
import type { LineRequest, Window } from "../model.js";
import { changePen, PLAIN_PEN } from "../styles.js";
import type { GlkRow, Implementation } from "./row.js";

/** The fields of an event_t. */
export type GlkEvent = readonly [type: number, window: number, value1: number, value2: number];

const NO_EVENT: GlkEvent = [EventType.none, 0, 0, 0];
const INPUT_PEN = changePen(PLAIN_PEN, { style: Style.input });
const TAB = 9;
const SPACE = 32;

/** The most characters that a line of input may have, whatever room the story gives it. */
export const MAX_LINE = 65536;

function inputWindow(glk: GlkContext, id: number): Window | undefined {
  return glk.window(id, id === 0 ? `${glk.calling}: invalid id` : undefined);
}

/** The window, if it can take a new keyboard request. */
function freeWindow(glk: GlkContext, id: number, call: string): Window | undefined {
  const window = glk.window(id, id === 0 ? `${call}: invalid id` : undefined);
  if (!window) return undefined;
  if (window.request) glk.warn(`${call}: window already has keyboard request`);
  else if (window.grid || window.type === WindowType.buffer) return window;
  else glk.warn(`${call}: window does not support keyboard input`);
  return undefined;
}

function requestChar(unicode: boolean): Implementation {
  return (glk, id) => {
    const window = freeWindow(glk, id, "request_char_event");
    if (window) window.request = { kind: "char", unicode, gen: glk.model.gen };
  };
}

function requestLine(unicode: boolean): Implementation {
  return (glk, id, address, maxLength, initialLength) => {
    let length = Math.min(glk.checkArray(address, maxLength, unicode), MAX_LINE);
    const window = freeWindow(glk, id, "request_line_event");
    if (!window) return;
    if (window.grid) {
      if (window.grid.x >= window.columns) window.grid.nextLine();
      length = Math.min(length, Math.max(0, window.columns - 1 - window.grid.x));
    }
    const typed = glk.cheap ? "" : textOf(glk.readArray(address, Math.min(initialLength >>> 0, length), unicode));
    const { echoesLines: echo, terminators } = window;
    window.request = { kind: "line", unicode, gen: glk.model.gen, address, length, typed, echo, terminators };
    glk.printer.reroute();
  };
}

function showLine(glk: GlkContext, window: Window, request: LineRequest, codes: readonly number[]): void {
  if (window.grid) {
    for (const code of codes) window.grid.put(code, INPUT_PEN);
    window.grid.nextLine();
  } else if (request.echo && !glk.cheap) {
    glk.printer.bufferOf(window.id, window.pen).addStyled(INPUT_PEN, `${textOf(codes)}\n`);
  }
}

/** Ends a line request: stores the text, cut to fit, and echoes it. */
export function finishLine(glk: GlkContext, window: Window, request: LineRequest, text: string, key: number): GlkEvent {
  const { address, length, unicode } = request;
  const codes: number[] = [];
  for (let index = 0; index < text.length && index < 2 * MAX_LINE && codes.length < length; index++) {
    let code = text.codePointAt(index) as number;
    if (code > 0xffff) index++;
    if (!glk.cheap && (code === TAB || code === NEWLINE)) code = SPACE;
    if (!glk.cheap && !isPrintable(code)) continue;
    if (!unicode) code = toLatin1(code);
    glk.writeElement(address, codes.length, code, unicode);
    codes.push(code);
  }
  window.request = undefined;
  glk.printer.reroute();
  showLine(glk, window, request, codes);
  // A story that turns the echo off prints the line itself, and that reaches the echo stream.
  const echo = request.echo || window.grid ? glk.printer.echoOf(window) : undefined;
  if (echo) for (const code of [...codes, NEWLINE]) glk.printer.write(echo, code);
  return [EventType.line, window.id, codes.length, key];
}

function cancelLine(glk: GlkContext, id: number, result: number): void {
  const window = inputWindow(glk, id);
  const request = window?.request;
  if (!window || request?.kind !== "line") glk.giveStruct(result, NO_EVENT);
  // CheapGlk adds nothing to the echo stream when a line is cancelled.
  else if (glk.cheap) glk.giveStruct(result, finishLine(glk, window, { ...request, echo: false }, "", 0));
  else glk.giveStruct(result, finishLine(glk, window, request, request.typed, 0));
}

function cancelChar(glk: GlkContext, id: number): void {
  const window = inputWindow(glk, id);
  if (window?.request?.kind === "char") window.request = undefined;
}

function wantMouse(wanted: boolean): Implementation {
  return (glk, id) => {
    const window = inputWindow(glk, id);
    if (window?.grid || window?.drawing) window.wantsMouse = wanted;
  };
}

/** For the calls that CheapGlk has only as a warning. */
function unlessCheap(
  warning: string,
  run: (glk: GlkContext, window: Window, a: number, b: number) => void,
): Implementation {
  return (glk, id, a, b) => {
    const window = glk.cheap ? glk.windowOrNull(id) : inputWindow(glk, id);
    if (glk.cheap) glk.warn(`${glk.calling}: ${warning}`);
    else if (window) run(glk, window, a, b);
  };
}

function wantHyperlink(wanted: boolean): Implementation {
  return unlessCheap("hyperlinks not supported.", (_, window) => {
    if (window.grid || window.type === WindowType.buffer) window.wantsHyperlink = wanted;
  });
}

const setEcho = unlessCheap("not supported.", (_, window, echo) => {
  window.echoesLines = echo !== 0;
});

const setTerminators = unlessCheap("not supported.", (glk, window, address, count) => {
  window.terminators = address === 0 ? [] : [...new Set(glk.readArray(address, count, true))].filter(canEndLine);
});

function requestTimer(glk: GlkContext, interval: number): void {
  if (glk.cheap) return;
  glk.model.timer = Math.min(interval >>> 0, 0x7fffffff);
  glk.news.timerChanged = true;
  glk.timerStart = undefined;
}

function select(glk: GlkContext, address: number): void {
  if (address !== ON_STACK) glk.checkArray(address, 4, true);
  glk.model.phase = "selecting";
  glk.model.eventAddress = address;
  glk.files.storeAll();
}

/** The interval runs from the first poll, so that stories that never poll never read the clock. */
function poll(glk: GlkContext, address: number): void {
  const { timer } = glk.model;
  const now = timer > 0 ? glk.clock() : 0;
  if (timer > 0) glk.timerStart ??= now;
  const isDue = timer > 0 && now - (glk.timerStart ?? now) >= timer;
  if (isDue) glk.timerStart = now;
  glk.giveStruct(glk.required(address), isDue ? [EventType.timer, 0, 0, 0] : NO_EVENT);
}

export const INPUT_FUNCTIONS: readonly GlkRow[] = [
  [0xc0, "select", 1, select],
  [0xc1, "select_poll", 1, poll],
  [0xd0, "request_line_event", 4, requestLine(false)],
  [0xd1, "cancel_line_event", 2, cancelLine],
  [0xd2, "request_char_event", 1, requestChar(false)],
  [0xd3, "cancel_char_event", 1, cancelChar],
  [0xd4, "request_mouse_event", 1, wantMouse(true)],
  [0xd5, "cancel_mouse_event", 1, wantMouse(false)],
  [0xd6, "request_timer_events", 1, requestTimer],
  [0x102, "request_hyperlink_event", 1, wantHyperlink(true)],
  [0x103, "cancel_hyperlink_event", 1, wantHyperlink(false)],
  [0x140, "request_char_event_uni", 1, requestChar(true)],
  [0x141, "request_line_event_uni", 4, requestLine(true)],
  [0x150, "set_echo_line_event", 2, setEcho],
  [0x151, "set_terminators_line_event", 3, setTerminators],
];
