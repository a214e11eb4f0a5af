// Glk's state as plain data for a snapshot, and back. What comes back is untrusted.

import { codePointsOf } from "../base/code-points.js";
import { FileError } from "../base/errors.js";
import {
  FileMode,
  MAX_CHANNELS,
  MAX_FILE_NAME,
  MAX_FILEREFS,
  MAX_FILES,
  MAX_ID,
  MAX_MARKS,
  MAX_STORED_BYTES,
  MAX_STREAMS,
  MAX_WINDOW_CELLS,
  MAX_WINDOWS,
  WindowType,
} from "./constants.js";
import type { Drawing, Mark } from "./drawing.js";
import { MAX_LINE } from "./functions/input.js";
import { FILE_MODES, MAX_MEMORY_STREAM, MAX_SET_ASIDE } from "./functions/streams.js";
import { echoesInto, isValidMethod } from "./functions/windows.js";
import { layOut } from "./layout.js";
import { cellExtent, extent } from "./metrics.js";
import {
  ABILITIES,
  byId,
  copyStream,
  DEFAULT_SCREEN,
  Encoding,
  type Model,
  newWindow,
  PHASES,
  type Stream,
  StreamKind,
  type Window,
} from "./model.js";
import { type Color, STYLE_NAMES } from "./protocol.js";
import {
  bytes,
  count,
  expect,
  flag,
  integer,
  list,
  matching,
  object,
  oneOf,
  optional,
  orElse,
  record,
  type Shape,
  ShapeError,
  text,
  word,
} from "./shape.js";
import { type Channel, FOR_EVER } from "./sound.js";
import { DEFAULT_COLOR, DEFAULT_COLORS, HINT_COUNT, type Pen } from "./styles.js";

/** Version 1 had no graphics, sound or window colours, so it reads as a version 2 that leaves them out. */
const STATE_VERSION = 2;

const id = integer(1, MAX_ID);
const idOrNull = integer(0, MAX_ID);
const style = integer(0, STYLE_NAMES.length - 1);
const color = integer(DEFAULT_COLOR, 0xffffff);
const cellIndex = integer(0, MAX_WINDOW_CELLS);
const fileName = text(MAX_FILE_NAME);
const terminators = list(word, 32);
const pen = record({ style, hyperlink: word, fg: color, bg: color, reverse: flag });
const hints = list(record({ style, hint: integer(0, HINT_COUNT - 1), value: word }), STYLE_NAMES.length * HINT_COUNT);
const size = record({ x: extent, y: extent });
const textMetrics = record({ cell: record({ x: cellExtent, y: cellExtent }), margin: size });

const keyRequest = record({ kind: oneOf(["char"]), unicode: flag, gen: count });
const lineRequest = record({
  kind: oneOf(["line"]),
  unicode: flag,
  gen: count,
  address: word,
  length: integer(0, MAX_LINE),
  typed: text(2 * MAX_LINE),
  echo: flag,
  terminators,
});
const request: Shape<Window["request"]> = (value) => (object(value).kind === "line" ? lineRequest : keyRequest)(value);

const gridRow = list(record({ pen, text: text(2 * MAX_WINDOW_CELLS) }), MAX_WINDOW_CELLS);

const cssColor = matching<Color>("a colour", (value) => typeof value === "string" && /^#[0-9A-F]{6}$/.test(value));
const pixels = integer(0, 2 ** 31 - 1);
const rectangle = { x: word, y: word, width: pixels, height: pixels };
const fillMark = record({ special: oneOf(["fill"]), ...rectangle, color: cssColor });
const imageMark = record({ special: oneOf(["image"]), ...rectangle, image: integer(0, 2 ** 32 - 1) });
const mark: Shape<Mark> = (value) => (object(value).special === "image" ? imageMark : fillMark)(value);
const drawing = record<Drawing>({ background: cssColor, paper: cssColor, marks: list(mark, MAX_MARKS) });

const channel = record<Channel>({
  id,
  rock: word,
  volume: word,
  volumeNotify: word,
  paused: flag,
  playing: optional(record({ sound: word, repeats: integer(FOR_EVER, 2 ** 31 - 1), notify: word })),
});

const storedWindow = record({
  id,
  type: integer(WindowType.pair, WindowType.graphics),
  rock: word,
  stream: id,
  hints,
  parent: idOrNull,
  pair: optional(record({ first: id, second: id, key: idOrNull, method: word, size: word })),
  contents: optional(record({ x: cellIndex, y: cellIndex, rows: list(gridRow, MAX_WINDOW_CELLS) })),
  drawing: optional(drawing),
  echoStream: idOrNull,
  pen,
  colors: orElse(record({ fg: color, bg: color }), DEFAULT_COLORS),
  request: optional(request),
  wantsMouse: flag,
  wantsHyperlink: flag,
  echoesLines: flag,
  terminators,
});
type StoredWindow = ReturnType<typeof storedWindow>;

const storedStream = record<Stream>({
  id,
  kind: oneOf(Object.values(StreamKind)),
  rock: word,
  mode: oneOf(FILE_MODES),
  encoding: oneOf(Object.values(Encoding)),
  source: word,
  length: integer(0, MAX_MEMORY_STREAM),
  fileName,
  position: integer(0, 2 ** 31),
  end: integer(0, 2 ** 31),
  readCount: count,
  writeCount: count,
  setAside: optional(list(word, MAX_SET_ASIDE)),
});

const storedState = record({
  version: count,
  phase: oneOf(PHASES),
  eventAddress: word,
  question: optional(record({ usage: word, mode: word, rock: word })),
  gen: count,
  screen: record({
    size,
    grid: textMetrics,
    buffer: textMetrics,
    innerSpacing: size,
    outerSpacing: size,
    graphicsMargin: orElse(size, DEFAULT_SCREEN.graphicsMargin),
  }),
  abilities: list(oneOf(ABILITIES), ABILITIES.length) as Shape<Model["abilities"]>,
  windows: list(storedWindow, MAX_WINDOWS),
  streams: list(storedStream, MAX_STREAMS),
  filerefs: list(record({ id, rock: word, usage: word, name: fileName }), MAX_FILEREFS) as Shape<Model["filerefs"]>,
  channels: orElse<Model["channels"]>(list(channel, MAX_CHANNELS), []),
  lastWindow: idOrNull,
  lastStream: idOrNull,
  lastFileref: idOrNull,
  lastChannel: orElse(idOrNull, 0),
  root: idOrNull,
  currentStream: idOrNull,
  timer: integer(0, 0x7fffffff),
  bufferHints: hints,
  gridHints: hints,
  files: list(record({ name: fileName, bytes }), MAX_FILES),
});

/** msgpack has no undefined of its own. */
function withoutUndefined(fields: object): object {
  return Object.fromEntries(Object.entries(fields).filter(([, value]) => value !== undefined));
}

/** Positions and sizes are left out, since the layout gives them again. */
function encodeWindow({ grid, box: _box, columns: _columns, rows, ...window }: Window): object {
  const run = (runPen: Pen, runText: string) => ({ pen: runPen, text: runText });
  const contents = grid && { x: grid.x, y: grid.y, rows: Array.from({ length: rows }, (_, y) => grid.runs(y, run)) };
  return withoutUndefined({ ...window, contents });
}

export function encodeGlkState(state: Readonly<Model>): unknown {
  const files = Array.from(state.files, ([name, contents]) => ({ name, bytes: contents }));
  const [windows, channels] = [state.windows.map(encodeWindow), state.channels.map(withoutUndefined)];
  return withoutUndefined({ version: STATE_VERSION, ...state, windows, channels, files });
}

function decodeWindow({ contents: _contents, ...stored }: StoredWindow): Window {
  return Object.assign(newWindow(stored.id, stored.type, stored.rock, stored.stream, stored.hints), stored);
}

function fillGrid({ grid, columns }: Window, { contents }: StoredWindow): void {
  if (!grid || !contents) return;
  for (const [y, runs] of contents.rows.entries()) {
    grid.x = 0;
    grid.y = y;
    for (const run of runs) for (const code of codePointsOf(run.text)) if (grid.x < columns) grid.put(code, run.pen);
  }
  grid.x = contents.x;
  grid.y = contents.y;
}

/** Returns the number of windows under `id`. Each must name its parent, so none is reached twice. */
function checkTree(model: Model, windowId: number, parent: number): number {
  const window = byId(model.windows, windowId);
  expect(window?.parent === parent, "a tree of windows");
  const { pair } = window;
  expect(
    (window.type === WindowType.pair) === (pair !== undefined),
    "one in which just the pair windows have children",
  );
  if (!pair) return 1;
  expect(pair.first !== pair.second && isValidMethod(pair.method), "one with valid splits");
  return 1 + checkTree(model, pair.first, windowId) + checkTree(model, pair.second, windowId);
}

function checkStream(model: Model, stream: Stream): void {
  const { kind, mode } = stream;
  const ownsIt = byId(model.windows, stream.source)?.stream === stream.id;
  expect(kind !== StreamKind.window || (ownsIt && mode === FileMode.write), "one with a window for each window stream");
  expect(kind !== StreamKind.resource || mode === FileMode.read, "one whose resources are read-only");
  expect((kind === StreamKind.file) === (stream.fileName !== ""), "one in which just the file streams have names");
  const { setAside, length, position, end } = stream;
  const isWhole = !setAside || (length <= MAX_SET_ASIDE && Math.max(position, end) <= setAside.length);
  expect(isWhole, "one whose streams hold what was written");
}

function checkReferences(model: Model): void {
  for (const objects of [model.windows, model.streams, model.filerefs, model.channels]) {
    expect(new Set(objects.map((item) => item.id)).size === objects.length, "free of repeated ids");
  }
  expect((model.root === 0 ? 0 : checkTree(model, model.root, 0)) === model.windows.length, "a tree of windows");
  for (const stream of model.streams) checkStream(model, stream);
  for (const { name } of model.filerefs) expect(name !== "", "one in which each file reference has a name");
  const isStreamOrNull = (streamId: number): boolean => streamId === 0 || byId(model.streams, streamId) !== undefined;
  expect(isStreamOrNull(model.currentStream), "one whose current stream exists");
  for (const window of model.windows) {
    const stream = byId(model.streams, window.stream);
    expect(stream?.kind === StreamKind.window && stream.source === window.id, "one with a stream for each window");
    expect(isStreamOrNull(window.echoStream) && !echoesInto(model, window.echoStream, window), "free of bad echoes");
    expect((window.type === WindowType.graphics) === !!window.drawing, "one with drawings just in graphics windows");
    expect(!window.request || window.grid || window.type === WindowType.buffer, "one with input only in text windows");
  }
  expect((model.phase === "prompting") === (model.question !== undefined), "one with a question just at a file prompt");
}

function decode(data: unknown): Model {
  const version = object(data).version;
  if (typeof version === "number" && version > STATE_VERSION) {
    throw new FileError(
      "FILE_VERSION",
      `its Glk state is version ${version}, and this Interplay reads ${STATE_VERSION}`,
    );
  }
  const { version: _version, ...stored } = storedState(data);
  const total = stored.files.reduce((sum, file) => sum + file.bytes.length, 0);
  expect(total <= 2 * MAX_STORED_BYTES, "within the limit on stored files");
  const model: Model = {
    ...stored,
    windows: stored.windows.map(decodeWindow),
    streams: stored.streams.map(copyStream),
    // Decoded binaries are views of the caller's bytes, which the caller may go on to change.
    files: new Map(stored.files.map((file) => [file.name, new Uint8Array(file.bytes)])),
  };
  checkReferences(model);
  layOut(model);
  for (const [index, window] of model.windows.entries()) fillGrid(window, stored.windows[index]);
  return model;
}

export function decodeGlkState(data: unknown): Readonly<Model> {
  try {
    return decode(data);
  } catch (error) {
    if (!(error instanceof ShapeError)) throw error;
    throw new FileError("FILE_DAMAGED", `it is damaged: ${error.describe("the Glk state")}`);
  }
}
