// Everything that Glk remembers from one prompt to the next. Records refer to one another by id.

import { FileMode, MAX_ID, WindowType } from "./constants.js";
import { BLANK_DRAWING, type Drawing } from "./drawing.js";
import { Grid } from "./grid.js";
import type { Channel } from "./sound.js";
import { type Colors, DEFAULT_COLORS, type Hint, type Pen, PLAIN_PEN } from "./styles.js";

export interface Pair {
  /** Their order is the screen's: `first` is the left or upper one. */
  readonly first: number;
  readonly second: number;
  /** 0 once the key window has been closed. */
  readonly key: number;
  readonly method: number;
  readonly size: number;
}

export interface KeyRequest {
  readonly kind: "char";
  readonly unicode: boolean;
  readonly gen: number;
}

export interface LineRequest {
  readonly kind: "line";
  readonly unicode: boolean;
  readonly gen: number;
  readonly address: number;
  readonly length: number;
  /** What the story offered, or what the player has typed so far. */
  readonly typed: string;
  readonly echo: boolean;
  readonly terminators: readonly number[];
}

export interface Box {
  readonly left: number;
  readonly top: number;
  readonly width: number;
  readonly height: number;
}

export interface Window {
  readonly id: number;
  readonly type: number;
  readonly rock: number;
  readonly stream: number;
  readonly hints: readonly Hint[];
  parent: number;
  pair: Pair | undefined;
  grid: Grid | undefined;
  /** As of the last update. */
  drawing: Drawing | undefined;
  box: Box;
  /** Pixels, in a graphics window. */
  columns: number;
  rows: number;
  echoStream: number;
  pen: Pen;
  /** The colours that it was last cleared with. */
  colors: Colors;
  request: KeyRequest | LineRequest | undefined;
  wantsMouse: boolean;
  wantsHyperlink: boolean;
  /** For later line requests. */
  echoesLines: boolean;
  terminators: readonly number[];
}

export function newWindow(id: number, type: number, rock: number, stream: number, hints: readonly Hint[]): Window {
  return {
    id,
    type,
    rock,
    stream,
    hints,
    parent: 0,
    pair: undefined,
    grid: type === WindowType.grid ? new Grid() : undefined,
    drawing: type === WindowType.graphics ? BLANK_DRAWING : undefined,
    box: { left: 0, top: 0, width: 0, height: 0 },
    columns: 0,
    rows: 0,
    echoStream: 0,
    pen: PLAIN_PEN,
    colors: DEFAULT_COLORS,
    request: undefined,
    wantsMouse: false,
    wantsHyperlink: false,
    echoesLines: true,
    terminators: [],
  };
}

export const StreamKind = { window: 0, memory: 1, file: 2, resource: 3 } as const;

/** How characters are stored. Memory streams use only the first two. */
export const Encoding = { latin1: 0, words: 1, utf8: 2 } as const;

/** All kinds have one shape, which keeps the printing code monomorphic. */
export interface Stream {
  readonly id: number;
  readonly kind: number;
  readonly rock: number;
  readonly mode: number;
  readonly encoding: number;
  /** The window's id, the buffer's address or the resource's number. */
  readonly source: number;
  /** The size of a memory stream's buffer. */
  length: number;
  fileName: string;
  /** Characters into a memory stream; bytes into a file or resource. */
  position: number;
  /** How far the contents reach. In a memory stream this lags behind `position` until the next seek. */
  end: number;
  readCount: number;
  writeCount: number;
  /** What has been written to a memory stream whose buffer another stream has since taken. It goes back on closing. */
  setAside: number[] | undefined;
}

export function newStream(
  id: number,
  kind: number,
  rock: number,
  mode: number,
  encoding: number,
  source: number,
): Stream {
  return {
    id,
    kind,
    rock,
    mode,
    encoding,
    source,
    length: 0,
    fileName: "",
    position: 0,
    end: 0,
    readCount: 0,
    writeCount: 0,
    setAside: undefined,
  };
}

/** Field by field, because a spread would give the copy another hidden class. */
export function copyStream(old: Stream): Stream {
  const stream = newStream(old.id, old.kind, old.rock, old.mode, old.encoding, old.source);
  stream.length = old.length;
  stream.fileName = old.fileName;
  stream.position = old.position;
  stream.end = old.end;
  stream.readCount = old.readCount;
  stream.writeCount = old.writeCount;
  stream.setAside = old.setAside?.slice();
  return stream;
}

export function canRead({ mode }: Stream): boolean {
  return mode === FileMode.read || mode === FileMode.readWrite;
}

export interface Fileref {
  readonly id: number;
  readonly rock: number;
  readonly usage: number;
  readonly name: string;
}

export interface Size {
  readonly x: number;
  readonly y: number;
}

export interface TextMetrics {
  readonly cell: Size;
  readonly margin: Size;
}

export interface Screen {
  readonly size: Size;
  readonly grid: TextMetrics;
  readonly buffer: TextMetrics;
  readonly innerSpacing: Size;
  readonly outerSpacing: Size;
  readonly graphicsMargin: Size;
}

const NO_SIZE: Size = { x: 0, y: 0 };
const CHARACTER_CELLS: TextMetrics = { cell: { x: 1, y: 1 }, margin: NO_SIZE };

/** CheapGlk's screen, and everyone's until a display describes its own. */
export const DEFAULT_SCREEN: Screen = {
  size: { x: 80, y: 24 },
  grid: CHARACTER_CELLS,
  buffer: CHARACTER_CELLS,
  innerSpacing: NO_SIZE,
  outerSpacing: NO_SIZE,
  graphicsMargin: NO_SIZE,
};

export const ABILITIES = [
  "timer",
  "hyperlinks",
  "mouse",
  "colors",
  "graphics",
  "graphicswin",
  "graphicsext",
  "sounds",
  "alttext",
] as const;
export type Ability = (typeof ABILITIES)[number];

export interface FileQuestion {
  readonly usage: number;
  readonly mode: number;
  readonly rock: number;
}

export const PHASES = ["unstarted", "running", "selecting", "prompting", "exited"] as const;

export interface Model {
  phase: (typeof PHASES)[number];
  /** Where glk_select wants its event. */
  eventAddress: number;
  question: FileQuestion | undefined;
  gen: number;
  screen: Screen;
  abilities: readonly Ability[];
  /** These four lists are in order of creation. */
  windows: Window[];
  streams: Stream[];
  filerefs: readonly Fileref[];
  channels: readonly Channel[];
  lastWindow: number;
  lastStream: number;
  lastFileref: number;
  lastChannel: number;
  root: number;
  currentStream: number;
  timer: number;
  bufferHints: readonly Hint[];
  gridHints: readonly Hint[];
  /** The files kept in memory. A write replaces the map. */
  files: ReadonlyMap<string, Uint8Array>;
}

export function newModel(): Model {
  return {
    phase: "unstarted",
    eventAddress: 0,
    question: undefined,
    gen: 0,
    screen: DEFAULT_SCREEN,
    abilities: [],
    windows: [],
    streams: [],
    filerefs: [],
    channels: [],
    lastWindow: 0,
    lastStream: 0,
    lastFileref: 0,
    lastChannel: 0,
    root: 0,
    currentStream: 0,
    timer: 0,
    bufferHints: [],
    gridHints: [],
    files: new Map(),
  };
}

function copyWindow(old: Window): Window {
  const window = { ...old };
  window.grid = old.grid?.copy();
  return window;
}

export function copyModel(old: Readonly<Model>): Model {
  const model = { ...old };
  model.windows = old.windows.map(copyWindow);
  model.streams = old.streams.map(copyStream);
  return model;
}

/** Searches from the end: the lists are short, and the newest objects are the busiest. */
export function byId<T extends { readonly id: number }>(objects: readonly T[], id: number): T | undefined {
  for (let index = objects.length - 1; index >= 0; index--) if (objects[index].id === id) return objects[index];
  return undefined;
}

/** `byId` for streams alone, so that the hottest lookup sees one shape. */
export function streamById(streams: readonly Stream[], id: number): Stream | undefined {
  for (let index = streams.length - 1; index >= 0; index--) if (streams[index].id === id) return streams[index];
  return undefined;
}

/** Ids are not reused until they wrap, so that a stale one is noticed. */
export function nextId<T>(
  objects: readonly T[],
  last: number,
  find: (list: readonly T[], id: number) => unknown,
): number {
  let id = last;
  do id = (id % MAX_ID) + 1;
  while (find(objects, id));
  return id;
}

/** For ids that the model itself holds, which always name a window. */
export function windowOf(model: Readonly<Model>, id: number): Window {
  return byId(model.windows, id) as Window;
}

/** The oldest buffer window. */
export function mainWindow(model: Readonly<Model>): Window | undefined {
  return model.windows.find((window) => window.type === WindowType.buffer);
}
