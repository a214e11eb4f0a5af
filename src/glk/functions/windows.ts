// Glk's window functions: the tree, its arrangement, and echo streams.

import { FileMode, MAX_STREAMS, MAX_WINDOW_CELLS, MAX_WINDOWS, Method, WINDOW_WORK, WindowType } from "../constants.js";
import { CHEAP_WINDOW, type GlkContext } from "../context.js";
import { axisOf, layOut, sizesFirst } from "../layout.js";
import {
  byId,
  Encoding,
  type Model,
  newWindow,
  nextId,
  type Pair,
  type Stream,
  StreamKind,
  streamById,
  type Window,
  windowOf,
} from "../model.js";
import { draw } from "./graphics.js";
import { type GlkRow, iterate } from "./row.js";
import { addStream, giveCounts, removeStream } from "./streams.js";

const OPENABLE_TYPES: readonly number[] = [WindowType.blank, WindowType.buffer, WindowType.grid];

export function isValidMethod(method: number): boolean {
  const division = method & Method.divisionMask;
  return (
    (method & Method.directionMask) <= Method.below && (division === Method.fixed || division === Method.proportional)
  );
}

export function rearrange(glk: GlkContext): void {
  layOut(glk.model);
  glk.news.windowsChanged = true;
  for (const { grid, columns, rows } of glk.model.windows) glk.work(WINDOW_WORK + (grid ? columns * rows : 0));
}

function addWindow(glk: GlkContext, type: number, rock: number): Window {
  const { model } = glk;
  const id = glk.cheap ? CHEAP_WINDOW : nextId(model.windows, model.lastWindow, byId);
  const stream = addStream(glk, StreamKind.window, 0, FileMode.write, Encoding.words, id);
  const hints = type === WindowType.grid ? model.gridHints : type === WindowType.buffer ? model.bufferHints : [];
  const window = newWindow(id, type, rock, stream.id, hints);
  model.lastWindow = id;
  model.windows.push(window);
  return window;
}

/** Puts `heir` where `old` is in the tree. */
function replace(model: Model, old: Window, heir: Window): void {
  const parent = byId(model.windows, old.parent);
  heir.parent = old.parent;
  if (!parent?.pair) model.root = heir.id;
  else parent.pair = { ...parent.pair, [parent.pair.first === old.id ? "first" : "second"]: heir.id };
}

function reasonNotToOpen({ model }: GlkContext, split: Window | undefined, method: number, type: number): string {
  if (!split && model.root !== 0) return "ref must not be NULL";
  if (split && !isValidMethod(method)) return "invalid method";
  if (type === WindowType.pair) return "cannot open pair window directly";
  const isFull = model.windows.length + 2 > MAX_WINDOWS || model.streams.length + 2 > MAX_STREAMS;
  return isFull ? "unable to create window." : "";
}

export function openWindow(
  glk: GlkContext,
  splitId: number,
  method: number,
  size: number,
  type: number,
  rock: number,
): number {
  const { model } = glk;
  const split = glk.windowOrNull(splitId);
  if (glk.cheap && (model.root !== 0 || type !== WindowType.buffer)) return 0;
  const reason = reasonNotToOpen(glk, split, method, type);
  if (reason) glk.warn(`window_open: ${reason}`);
  const isOpenable = type === WindowType.graphics ? glk.has("graphicswin") : OPENABLE_TYPES.includes(type);
  if (reason || !isOpenable) return 0;
  const window = addWindow(glk, type, rock);
  if (split) {
    const parent = addWindow(glk, WindowType.pair, 0);
    const [first, second] = sizesFirst(method) ? [window.id, split.id] : [split.id, window.id];
    parent.pair = { first, second, key: window.id, method, size };
    replace(model, split, parent);
    split.parent = window.parent = parent.id;
  } else {
    model.root = window.id;
  }
  rearrange(glk);
  return window.id;
}

function siblingOf(model: Model, window: Window): number {
  const pair = byId(model.windows, window.parent)?.pair;
  if (!pair) return 0;
  return pair.first === window.id ? pair.second : pair.first;
}

function removeWindow(glk: GlkContext, window: Window): void {
  const { model } = glk;
  removeStream(glk, streamById(model.streams, window.stream) as Stream);
  model.windows.splice(model.windows.indexOf(window), 1);
  for (const other of model.windows) if (other.pair?.key === window.id) other.pair = { ...other.pair, key: 0 };
  // What CheapGlk has printed stays on its screen.
  if (!glk.cheap) glk.printer.forget(window);
}

function removeTree(glk: GlkContext, window: Window): void {
  const children = window.pair ? [window.pair.first, window.pair.second] : [];
  for (const child of children) removeTree(glk, windowOf(glk.model, child));
  removeWindow(glk, window);
}

function closeWindow(glk: GlkContext, id: number, result: number): void {
  const { model } = glk;
  const window = glk.window(id);
  giveCounts(glk, result, window && streamById(model.streams, window.stream));
  if (!window) return;
  const parent = byId(model.windows, window.parent);
  if (parent) {
    replace(model, parent, windowOf(model, siblingOf(model, window)));
    removeWindow(glk, parent);
  } else {
    model.root = 0;
  }
  removeTree(glk, window);
  glk.printer.reroute();
  rearrange(glk);
}

function pairOf(glk: GlkContext, window: Window | undefined): Pair | undefined {
  if (window && !window.pair) glk.warn(`${glk.calling}: not a Pair window.`);
  return window?.pair;
}

function isInside(model: Model, window: Window, ancestor: Window): boolean {
  const parent = byId(model.windows, window.parent);
  return parent !== undefined && (parent === ancestor || isInside(model, parent, ancestor));
}

function setArrangement(glk: GlkContext, id: number, method: number, size: number, keyId: number): void {
  const key = glk.windowOrNull(keyId);
  const window = glk.window(id);
  const pair = pairOf(glk, window);
  if (!window || !pair) return;
  if (key && (key.pair || !isInside(glk.model, key, window))) {
    glk.warn("window_set_arrangement: keywin must be a descendant, and not a Pair window");
  } else if (!isValidMethod(method) || axisOf(method) !== axisOf(pair.method)) {
    glk.warn("window_set_arrangement: invalid method, or one that would turn the split");
  } else if (method !== pair.method || size !== pair.size || (key && key.id !== pair.key)) {
    window.pair = { ...pair, method, size, key: key?.id ?? pair.key };
    rearrange(glk);
  }
}

function getArrangement(glk: GlkContext, id: number, method: number, size: number, key: number): void {
  const pair = pairOf(glk, glk.window(id));
  glk.giveBack(method, pair?.method ?? 0);
  glk.giveBack(size, pair?.size ?? 0);
  glk.giveBack(key, pair?.key ?? 0);
}

function getSize(glk: GlkContext, id: number, width: number, height: number): void {
  const window = glk.window(id);
  glk.giveBack(width, window?.columns ?? 0);
  glk.giveBack(height, window?.rows ?? 0);
}

function clear(glk: GlkContext, id: number): void {
  const window = glk.window(id);
  if (window?.request?.kind === "line") {
    glk.warn("window_clear: window has pending line request");
  } else if (window && glk.cheap) {
    glk.printer.spend(window.rows);
    glk.printer.bufferOf(id, window.pen).text += "\n".repeat(window.rows);
  } else if (window?.drawing) {
    draw(glk, window, { special: "fill" });
  } else if (window) {
    if (window.type === WindowType.buffer) glk.printer.bufferOf(id, window.pen).clear();
    window.grid?.clear();
    takeColors(glk, window);
  }
}

/** As in Gargoyle, clearing a window gives all of it the colours that it is printing in. */
function takeColors({ news }: GlkContext, window: Window): void {
  const { fg, bg } = window.pen;
  if (fg === window.colors.fg && bg === window.colors.bg) return;
  window.colors = { fg, bg };
  if (!news.recolored.includes(window.id)) news.recolored.push(window.id);
}

function moveCursor(glk: GlkContext, id: number, x: number, y: number): void {
  const window = glk.window(id);
  if (window?.grid) {
    window.grid.x = Math.min(x >>> 0, MAX_WINDOW_CELLS);
    window.grid.y = Math.min(y >>> 0, MAX_WINDOW_CELLS);
  } else if (window) {
    glk.warn("window_move_cursor: cannot move cursor in a TextBuffer window.");
  }
}

/** Whether text sent to a stream would come back to a window. */
export function echoesInto(model: Readonly<Model>, streamId: number, window: Window): boolean {
  let stream = streamById(model.streams, streamId);
  for (let steps = 0; stream?.kind === StreamKind.window && steps <= MAX_WINDOWS; steps++) {
    if (stream.source === window.id) return true;
    stream = streamById(model.streams, windowOf(model, stream.source).echoStream);
  }
  return false;
}

function setEchoStream(glk: GlkContext, id: number, streamId: number): void {
  glk.streamOrNull(streamId);
  const window = glk.window(id, "window_set_echo_stream: invalid window id.");
  if (!window) return;
  if (echoesInto(glk.model, streamId, window)) glk.warn("window_set_echo_stream: window would echo into itself.");
  else window.echoStream = streamId;
  glk.printer.reroute();
}

function getSibling(glk: GlkContext, id: number): number {
  const window = glk.window(id);
  return window ? siblingOf(glk.model, window) : 0;
}

export const WINDOW_FUNCTIONS: readonly GlkRow[] = [
  [0x20, "window_iterate", 2, (glk, id, rock) => iterate(glk, glk.model.windows, glk.windowOrNull(id), rock)],
  [0x21, "window_get_rock", 1, (glk, id) => glk.window(id)?.rock],
  [0x22, "window_get_root", 0, (glk) => glk.model.root],
  [0x23, "window_open", 5, openWindow],
  [0x24, "window_close", 2, closeWindow],
  [0x25, "window_get_size", 3, getSize],
  [0x26, "window_set_arrangement", 4, setArrangement],
  [0x27, "window_get_arrangement", 4, getArrangement],
  [0x28, "window_get_type", 1, (glk, id) => glk.window(id)?.type],
  [0x29, "window_get_parent", 1, (glk, id) => glk.window(id)?.parent],
  [0x2a, "window_clear", 1, clear],
  [0x2b, "window_move_cursor", 3, moveCursor],
  [0x2c, "window_get_stream", 1, (glk, id) => glk.window(id)?.stream],
  [0x2d, "window_set_echo_stream", 2, setEchoStream],
  [0x2e, "window_get_echo_stream", 1, (glk, id) => glk.window(id)?.echoStream],
  [0x2f, "set_window", 1, (glk, id) => glk.printer.select(glk.streamOrNull(glk.windowOrNull(id)?.stream ?? 0))],
  [0x30, "window_get_sibling", 1, getSibling],
];
