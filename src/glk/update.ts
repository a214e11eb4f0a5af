// Describes to a display what has changed since it was last told.

import { describeStandIns } from "./alt-text.js";
import { FileMode, Usage, WindowType } from "./constants.js";
import { CHEAP_WINDOW, type GlkContext } from "./context.js";
import { type Drawing, paint, repaint } from "./drawing.js";
import { keyName } from "./keys.js";
import { DEFAULT_SCREEN, type FileQuestion, type Window } from "./model.js";
import { News } from "./news.js";
import type {
  BufferContent,
  ContentUpdate,
  FilePrompt,
  GlkOteUpdate,
  GraphicsContent,
  GridContent,
  InputRequest,
  SoundChannelUpdate,
  WindowUpdate,
} from "./protocol.js";
import { catchUp } from "./sound.js";
import { colorOf, DEFAULT_COLOR, describeHints } from "./styles.js";

const FILE_TYPES = ["data", "save", "transcript", "command"] as const;

const MODE_NAMES: ReadonlyMap<number, FilePrompt["filemode"]> = new Map([
  [FileMode.read, "read"],
  [FileMode.readWrite, "readwrite"],
  [FileMode.append, "writeappend"],
]);

function describeQuestion({ usage, mode }: FileQuestion): FilePrompt {
  const filetype = FILE_TYPES[usage & Usage.typeMask] ?? "data";
  return { type: "fileref_prompt", filemode: MODE_NAMES.get(mode) ?? "write", filetype };
}

function describeWindow({ id, rock, box, grid, drawing, columns, rows, hints }: Window): WindowUpdate {
  const window: WindowUpdate = { id, type: "buffer", rock: rock >>> 0, ...box };
  if (grid) Object.assign(window, { type: "grid", gridwidth: columns, gridheight: rows });
  if (drawing) Object.assign(window, { type: "graphics", graphwidth: columns, graphheight: rows });
  if (hints.length > 0) window.stylehints = describeHints(hints);
  return window;
}

/** A game with a graphics window can be resumed on a display that has none. */
function isShown(glk: GlkContext, { type, grid, drawing }: Window): boolean {
  return drawing ? glk.has("graphicswin") : grid !== undefined || type === WindowType.buffer;
}

function describeWindows(glk: GlkContext): WindowUpdate[] {
  const windows = glk.model.windows.filter((window) => isShown(glk, window)).map(describeWindow);
  if (windows.length > 0 || !glk.cheap) return windows;
  const { x: width, y: height } = DEFAULT_SCREEN.size;
  return [{ id: CHEAP_WINDOW, type: "buffer", rock: 0, left: 0, top: 0, width, height }];
}

function describeInput({ id, request, grid, wantsHyperlink, wantsMouse }: Window): InputRequest {
  const input: InputRequest = request ? { id, type: request.kind, gen: request.gen } : { id };
  if (request?.kind === "line") {
    input.maxlen = request.length;
    if (request.typed !== "") input.initial = request.typed;
    if (request.terminators.length > 0) input.terminators = request.terminators.flatMap((key) => keyName(key) ?? []);
  }
  if (request && grid) Object.assign(input, { xpos: grid.x, ypos: grid.y });
  if (wantsHyperlink) input.hyperlink = true;
  if (wantsMouse) input.mouse = true;
  return input;
}

function drainText(glk: GlkContext, { id, grid, pen }: Window): BufferContent | GridContent | undefined {
  if (grid) {
    const lines = grid.drain(glk.news.redrawWanted);
    return lines.length > 0 ? { id, lines } : undefined;
  }
  const change = glk.printer.bufferOf(id, pen).drain(id);
  if (change && glk.resources && glk.has("alttext")) describeStandIns(change, glk.resources);
  return change;
}

function drainDrawing({ model, news }: GlkContext, window: Window, drawing: Drawing): GraphicsContent | undefined {
  const draw = news.drawn?.get(window.id);
  if (!draw) return undefined;
  const marks = model.windows.reduce((sum, other) => sum + (other.drawing?.marks.length ?? 0), 0);
  window.drawing = paint(drawing, draw, marks - drawing.marks.length);
  return { id: window.id, draw };
}

function drainWindow(glk: GlkContext, window: Window): ContentUpdate | undefined {
  if (window.drawing) return drainDrawing(glk, window, window.drawing);
  const change = drainText(glk, window);
  const { id, colors, grid } = window;
  if (!glk.news.recolored.includes(id)) return change;
  const [fg, bg] = [colors.fg, colors.bg].map((color) => (color === DEFAULT_COLOR ? null : colorOf(color)));
  return { ...(change ?? (grid ? { id, lines: [] } : { id, text: [] })), fg, bg };
}

function describeChannels({ model, news }: GlkContext): SoundChannelUpdate[] {
  return model.channels.map(({ id }) => (news.soundsOn(id).length > 0 ? { id, ops: news.soundsOn(id) } : { id }));
}

/** Makes the next update fit for a display that has seen nothing. What the story does meanwhile is added to it. */
export function startRedraw(glk: GlkContext): void {
  const { model, news } = glk;
  news.redrawWanted = true;
  for (const { id, drawing, colors } of model.windows) {
    if (colors.fg !== DEFAULT_COLOR || colors.bg !== DEFAULT_COLOR) news.recolored.push(id);
    for (const operation of drawing ? repaint(drawing) : []) {
      const alttext = operation.special === "image" && glk.resources?.picture?.(operation.image)?.description;
      news.drawingIn(id).push({ ...operation, ...(alttext && { alttext }) });
    }
  }
  for (const channel of model.channels) news.soundsOn(channel.id).push(...catchUp(channel));
}

export function takeUpdate(glk: GlkContext): GlkOteUpdate {
  const { model, news } = glk;
  const update: GlkOteUpdate = { type: "update", gen: model.gen };
  if (news.windowsChanged || news.redrawWanted) update.windows = describeWindows(glk);
  const content: ContentUpdate[] = [];
  const input: InputRequest[] = [];
  for (const window of model.windows) {
    if (!isShown(glk, window)) continue;
    const change = drainWindow(glk, window);
    if (change) content.push(change);
    const wantsInput = window.request || window.wantsHyperlink || window.wantsMouse;
    if (wantsInput && !model.question) input.push(describeInput(window));
  }
  const windowless = glk.cheap && model.root === 0 && glk.printer.bufferOf(CHEAP_WINDOW).drain(CHEAP_WINDOW);
  if (windowless) content.push(windowless);
  if (content.length > 0) update.content = content;
  update.input = input;
  if (news.timerChanged || (news.redrawWanted && model.timer > 0)) update.timer = model.timer || null;
  if (news.played && glk.has("sounds")) update.schannels = describeChannels(glk);
  if (model.question) update.specialinput = describeQuestion(model.question);
  if (news.warnings.length > 0) update.warnings = news.warnings;
  if (model.phase === "exited") update.exit = true;
  glk.news = new News();
  return update;
}
