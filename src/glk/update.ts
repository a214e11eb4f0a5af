// Describes to a display what has changed since it was last told.

import { FileMode, Usage, WindowType } from "./constants.js";
import { CHEAP_WINDOW, type GlkContext } from "./context.js";
import { keyName } from "./keys.js";
import { DEFAULT_SCREEN, type FileQuestion, type Window } from "./model.js";
import type { ContentUpdate, FilePrompt, GlkOteUpdate, InputRequest, WindowUpdate } from "./protocol.js";
import { describeHints } from "./styles.js";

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

function describeWindow({ id, rock, box, grid, columns, rows, hints }: Window): WindowUpdate {
  const window: WindowUpdate = { id, type: grid ? "grid" : "buffer", rock: rock >>> 0, ...box };
  if (grid) Object.assign(window, { gridwidth: columns, gridheight: rows });
  if (hints.length > 0) window.stylehints = describeHints(hints);
  return window;
}

function describeWindows({ model, cheap }: GlkContext): WindowUpdate[] {
  const windows = model.windows.filter(({ grid, type }) => grid || type === WindowType.buffer).map(describeWindow);
  if (windows.length > 0 || !cheap) return windows;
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

function drainWindow(glk: GlkContext, { id, type, grid, pen }: Window, everything: boolean): ContentUpdate | undefined {
  if (type === WindowType.buffer) return glk.printer.bufferOf(id, pen).drain(id);
  const lines = grid?.drain(everything);
  return lines && lines.length > 0 ? { id, lines } : undefined;
}

export function takeUpdate(glk: GlkContext): GlkOteUpdate {
  const { model, redrawWanted } = glk;
  const update: GlkOteUpdate = { type: "update", gen: model.gen };
  if (glk.windowsChanged || redrawWanted) update.windows = describeWindows(glk);
  const content: ContentUpdate[] = [];
  const input: InputRequest[] = [];
  for (const window of model.windows) {
    const change = drainWindow(glk, window, redrawWanted);
    if (change) content.push(change);
    const wantsInput = window.request || window.wantsHyperlink || window.wantsMouse;
    if (wantsInput && !model.question) input.push(describeInput(window));
  }
  const windowless = glk.cheap && model.root === 0 && glk.printer.bufferOf(CHEAP_WINDOW).drain(CHEAP_WINDOW);
  if (windowless) content.push(windowless);
  if (content.length > 0) update.content = content;
  update.input = input;
  if (glk.timerChanged || (redrawWanted && model.timer > 0)) update.timer = model.timer || null;
  if (model.question) update.specialinput = describeQuestion(model.question);
  if (glk.warnings.length > 0) update.warnings = glk.warnings;
  if (model.phase === "exited") update.exit = true;
  glk.forgetNews();
  return update;
}
