// Takes events from a display. Each is checked in full before anything changes.

import { codePointsOf } from "../base/code-points.js";
import { UsageError } from "../base/errors.js";
import { isPrintable } from "./characters.js";
import { EventType, MAX_FILE_NAME, QUESTION_MARK } from "./constants.js";
import type { GlkContext } from "./context.js";
import { answerQuestion } from "./functions/filerefs.js";
import { finishLine, type GlkEvent, MAX_LINE } from "./functions/input.js";
import { changeChannel } from "./functions/sounds.js";
import { rearrange } from "./functions/windows.js";
import { KEY_RETURN, KEY_UNKNOWN, keyCode } from "./keys.js";
import { screenFromMetrics } from "./metrics.js";
import { ABILITIES, byId, type Screen, type Window } from "./model.js";
import { anyText, count, expect, field, integer, list, object, oneOf, optional, ShapeError, text } from "./shape.js";
import type { Channel } from "./sound.js";
import { startRedraw } from "./update.js";

type Fields = Readonly<Record<string, unknown>>;

/** Carries out a checked event. Returns the blocked call's result, or undefined if the story is to go on waiting. */
type Action = () => number | undefined;

/** Checks an event, changing nothing. */
type Handler = (glk: GlkContext, event: Fields) => Action;

const optionalText = optional(anyText);
const optionalCount = optional(count);
const fileName = optional(text(MAX_FILE_NAME - ".glksave".length));
const unsigned = integer(0, 2 ** 32 - 1);
const nonZero = integer(1, 2 ** 32 - 1);

/** Control characters that stand for special keys. */
const CONTROL_KEYS: ReadonlyMap<string, string> = new Map([
  ["\n", "return"],
  ["\r", "return"],
  ["\t", "tab"],
  ["\b", "delete"],
  ["\x7f", "delete"],
  ["\x1b", "escape"],
]);

function refuse(problem: string): never {
  throw new UsageError("WRONG_INPUT", problem);
}

function expectSelect({ model }: GlkContext): void {
  if (model.phase === "prompting") refuse("the story is waiting for a file name");
}

function targetOf(glk: GlkContext, event: Fields): Window {
  expectSelect(glk);
  const id = field("window", event.window, count);
  return byId(glk.model.windows, id) ?? refuse(`there is no window ${id}`);
}

function deliver(glk: GlkContext, event: GlkEvent): number {
  glk.giveStruct(glk.model.eventAddress, event);
  return 0;
}

function resize(glk: GlkContext, screen: Screen): number | undefined {
  if (glk.cheap) return undefined;
  glk.model.screen = screen;
  rearrange(glk);
  if (glk.model.phase === "selecting") return deliver(glk, [EventType.arrange, 0, 0, 0]);
  if (glk.model.phase !== "unstarted") glk.model.gen++;
  return undefined;
}

const init: Handler = (glk, event) => {
  const screen = field("metrics", event.metrics, screenFromMetrics);
  const support = field("support", event.support, optional(list(anyText, 100))) ?? [];
  if (support.includes("garglktext")) support.push("colors");
  return () => {
    const { model } = glk;
    model.abilities = ABILITIES.filter((ability) => support.includes(ability));
    const result = JSON.stringify(screen) === JSON.stringify(model.screen) ? undefined : resize(glk, screen);
    startRedraw(glk);
    return model.phase === "unstarted" ? 0 : result;
  };
};

const line: Handler = (glk, event) => {
  const window = targetOf(glk, event);
  const value = field("value", event.value, anyText);
  const key = keyCode(field("terminator", event.terminator, optionalText) ?? "") ?? 0;
  const { request } = window;
  if (request?.kind !== "line") refuse(`window ${window.id} is not waiting for a line`);
  return () => deliver(glk, finishLine(glk, window, request, value, request.terminators.includes(key) ? key : 0));
};

function codeOfKey(glk: GlkContext, value: string, unicode: boolean): number {
  const special = keyCode(CONTROL_KEYS.get(value) ?? value);
  const [code, extra] = codePointsOf(value.slice(0, 3));
  // CheapGlk passes control characters as they are.
  if (special !== undefined && (!glk.cheap || special === KEY_RETURN || extra !== undefined)) return special;
  expect(code !== undefined && extra === undefined, "one character or the name of a key");
  if (code <= 0xff || (unicode && isPrintable(code))) return code;
  return glk.cheap ? QUESTION_MARK : KEY_UNKNOWN;
}

const char: Handler = (glk, event) => {
  const window = targetOf(glk, event);
  const { request } = window;
  if (request?.kind !== "char") refuse(`window ${window.id} is not waiting for a key`);
  const code = field("value", event.value, (value) => codeOfKey(glk, anyText(value), request.unicode));
  return () => {
    window.request = undefined;
    return deliver(glk, [EventType.char, window.id, code, 0]);
  };
};

const hyperlink: Handler = (glk, event) => {
  const window = targetOf(glk, event);
  const link = field("value", event.value, nonZero);
  if (!window.wantsHyperlink) refuse(`window ${window.id} is not waiting for a hyperlink`);
  return () => {
    window.wantsHyperlink = false;
    return deliver(glk, [EventType.hyperlink, window.id, link, 0]);
  };
};

const mouse: Handler = (glk, event) => {
  const window = targetOf(glk, event);
  const x = Math.min(field("x", event.x, unsigned), Math.max(0, window.columns - 1));
  const y = Math.min(field("y", event.y, unsigned), Math.max(0, window.rows - 1));
  if (!window.wantsMouse) refuse(`window ${window.id} is not waiting for the mouse`);
  return () => {
    window.wantsMouse = false;
    return deliver(glk, [EventType.mouse, window.id, x, y]);
  };
};

/** As with RemGlk, the story gets this whether or not it asked for it. Test scripts rely on that. */
const timer: Handler = (glk) => {
  expectSelect(glk);
  return () => {
    glk.timerStart = undefined;
    return deliver(glk, [EventType.timer, 0, 0, 0]);
  };
};

const arrange: Handler = (glk, event) => {
  const screen = field("metrics", event.metrics, screenFromMetrics);
  return () => resize(glk, screen);
};

const refresh: Handler = (glk) => () => {
  startRedraw(glk);
  return undefined;
};

const redraw: Handler = (glk, event) => {
  const { windows, phase } = glk.model;
  const id = field("window", event.window, optionalCount) ?? 0;
  const hasDrawing = windows.some((window) => window.drawing && (id === 0 || window.id === id));
  return hasDrawing && phase === "selecting" ? () => deliver(glk, [EventType.redraw, id, 0, 0]) : refresh(glk, event);
};

/** A notification can cross with the story's stopping the sound or the change of volume, so a stale one is no error. */
function notification(
  glk: GlkContext,
  channel: Channel | undefined,
  change: Partial<Channel>,
  event: GlkEvent,
): Action {
  if (!channel) return () => undefined;
  expectSelect(glk);
  return () => {
    changeChannel(glk, channel, change);
    return deliver(glk, event);
  };
}

const sound: Handler = (glk, event) => {
  const number = field("snd", event.snd, unsigned) | 0;
  const notify = field("notify", event.notify, nonZero) | 0;
  const channel = glk.model.channels.find(({ playing }) => playing?.sound === number && playing.notify === notify);
  return notification(glk, channel, { playing: undefined }, [EventType.sound, 0, number, notify]);
};

const volume: Handler = (glk, event) => {
  const notify = field("notify", event.notify, nonZero) | 0;
  const channel = glk.model.channels.find(({ volumeNotify }) => volumeNotify === notify);
  return notification(glk, channel, { volumeNotify: 0 }, [EventType.volume, 0, 0, notify]);
};

const external: Handler = (glk) => {
  expectSelect(glk);
  return () => deliver(glk, [EventType.external, 0, 0, 0]);
};

const specialresponse: Handler = (glk, event) => {
  field("response", event.response, oneOf(["fileref_prompt"]));
  const { value } = event;
  const answer = field(
    "value",
    typeof value === "object" && value !== null ? (value as Fields).filename : value,
    fileName,
  );
  const { question } = glk.model;
  if (!question) refuse("the story is not waiting for a file name");
  return () => {
    glk.model.question = undefined;
    return answerQuestion(glk, question, answer ?? "");
  };
};

const HANDLERS = {
  init,
  line,
  char,
  hyperlink,
  mouse,
  timer,
  arrange,
  refresh,
  redraw,
  sound,
  volume,
  external,
  specialresponse,
};
export const EVENT_TYPES = Object.keys(HANDLERS) as readonly (keyof typeof HANDLERS)[];
const eventType = oneOf(EVENT_TYPES);

/** Checks the text that the player has typed so far, and returns what will note it. */
function checkPartial(glk: GlkContext, given: unknown): () => void {
  const partial = field("partial", given, object);
  const typed = glk.model.windows.map(({ id }) => field(`partial.${id}`, partial[id], optionalText));
  return () => {
    for (const [index, window] of glk.model.windows.entries()) {
      const value = typed[index]?.slice(0, 2 * MAX_LINE);
      if (value !== undefined && window.request?.kind === "line") window.request = { ...window.request, typed: value };
    }
  };
}

/** Whether an event answers the update of its generation, and so means nothing after a later one. */
export function answersPrompt(type: string): boolean {
  return !["init", "refresh", "redraw", "sound", "volume"].includes(type);
}

function check(glk: GlkContext, given: unknown): Action | undefined {
  const event = object(given);
  const type = field("type", event.type, eventType);
  const gen = field("gen", event.gen, optionalCount);
  const { phase } = glk.model;
  if (phase === "running") throw new UsageError("GAME_BUSY", "the story is in the middle of a turn");
  if (phase === "unstarted" && type !== "init") refuse('the first event must be "init"');
  const isInput = type !== "init" && type !== "refresh" && type !== "redraw";
  if (isInput && phase === "exited") throw new UsageError("GAME_ENDED", "the story has ended");
  if (gen !== undefined && gen < glk.model.gen && answersPrompt(type)) return undefined;
  const action = HANDLERS[type](glk, event);
  if (event.partial === undefined || event.partial === null) return action;
  const notePartial = checkPartial(glk, event.partial);
  return () => {
    notePartial();
    return action();
  };
}

/** Returns the blocked call's result if the story is to run again. */
export function acceptEvent(glk: GlkContext, event: unknown): number | undefined {
  let action: Action | undefined;
  try {
    action = check(glk, event);
  } catch (error) {
    throw error instanceof ShapeError ? new UsageError("BAD_ARGUMENT", error.describe("the event")) : error;
  }
  glk.startTurn();
  const result = action?.();
  if (result === undefined) return undefined;
  glk.model.phase = "running";
  glk.model.gen++;
  return result;
}
