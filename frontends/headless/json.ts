// `run --json`: RemGlk's protocol. Every event gets one answer, an update or an error.

import { PlayError, UsageError } from "../../src/base/errors.js";
import { formatFault } from "../../src/base/terminal-text.js";
import { normaliseTyped } from "../../src/base/typed-text.js";
import { answersPrompt, EVENT_TYPES } from "../../src/glk/events.js";
import type { Resources } from "../../src/glk/file-store.js";
import type { GlkOteEvent, GlkOteUpdate, ImageRun } from "../../src/glk/protocol.js";
import { Scrollback } from "../../src/glk/scrollback.js";
import type { Io, Playable, ScreenFlags } from "./io.js";
import { readJsonObjects } from "./json-reader.js";

/** Named as RemGlk's flags are. The screen and `support` stand in for an init event. */
export interface JsonSettings extends ScreenFlags {
  readonly fixmetrics?: boolean | undefined;
  readonly support?: readonly string[] | undefined;
  readonly resourceurl?: string | undefined;
  readonly resources?: Resources | undefined;
}

type Fields = Record<string, unknown>;

/** The control characters that JSON allows as they are, and that a terminal might obey. */
const BARE_CONTROLS = /[\x7f-\x9f]/g;

function send(io: Io, message: object): void {
  const json = JSON.stringify(message).replace(
    BARE_CONTROLS,
    (control) => `\\u00${control.charCodeAt(0).toString(16)}`,
  );
  io.write(`${json}\n\n`);
}

/** Allows what RemGlk allows and Glk itself does not. Glk checks the rest. */
function tidy(given: Fields): GlkOteEvent {
  const event = { ...given };
  for (const [name, value] of Object.entries(event)) if (typeof value === "number") event[name] = Math.round(value);
  const { type, value, support = [] } = event;
  // RemGlk's clients do not list the mouse: it is taken for granted.
  if (type === "init" && Array.isArray(support)) event.support = [...support, "mouse"];
  if (type === "debuginput" || type === "debug") event.type = "external";
  if (type === "line" && typeof value === "string") event.value = normaliseTyped(value);
  if (type === "char" && typeof value === "string") event.value = normaliseTyped(value) || value;
  return event as unknown as GlkOteEvent;
}

/** The runs of text, pictures and drawing operations in an update. */
function piecesOf({ content = [] }: GlkOteUpdate): Partial<ImageRun>[] {
  return content.flatMap((change): object[] => {
    if ("draw" in change) return change.draw;
    return ("lines" in change ? change.lines : (change.text ?? [])).flatMap((line) => line.content ?? []);
  });
}

class Conversation {
  private readonly scrollback = new Scrollback();
  /** Of the last update. It is 0 until the story has started. */
  private gen = 0;
  private wantsCss = false;
  ended = false;

  constructor(
    private readonly session: Playable,
    private readonly io: Io,
    private readonly settings: JsonSettings,
  ) {}

  startUnasked(): void {
    const { width = 80, height = 50, support } = this.settings;
    this.answer({ type: "init", metrics: { width, height }, support });
  }

  answer(given: Fields): void {
    const event = tidy(given);
    // A client that was written for -fixmetrics takes the first update for granted.
    if (this.gen === 0 && event.type !== "init" && EVENT_TYPES.includes(event.type)) this.startUnasked();
    if (this.ended) return;
    if (this.gen > 0 && typeof event.gen === "number" && event.gen !== this.gen && answersPrompt(event.type)) {
      throw new UsageError("WRONG_INPUT", `the event is of generation ${event.gen}, but the story is at ${this.gen}`);
    }
    const update = this.session.accept(event);
    const isRefresh = this.gen > 0 && (event.type === "refresh" || event.type === "init");
    if (event.type === "init") this.wantsCss = event.support?.includes("garglktext") ?? false;
    this.gen = update.gen;
    this.ended = update.exit ?? false;
    if (this.wantsCss || this.settings.resourceurl !== undefined) this.annotate(update);
    this.scrollback.note(update);
    send(this.io, isRefresh ? this.scrollback.fill(update) : update);
  }

  /** Adds RemGlk's addresses for pictures, and colours as AsyncGlk reads them. */
  private annotate(update: GlkOteUpdate): void {
    const { resourceurl, resources } = this.settings;
    for (const piece of piecesOf(update)) {
      const { image, fg, bg, reverse } = piece;
      if (image !== undefined && resourceurl !== undefined) {
        const suffix = resources?.picture?.(image)?.type === "image/png" ? "png" : "jpeg";
        Object.assign(piece, { url: `${resourceurl}pict-${image}.${suffix}` });
      }
      if (this.wantsCss && (fg || bg || reverse)) {
        Object.assign(piece, { css_styles: { color: fg, "background-color": bg, reverse: reverse && 1 } });
      }
    }
  }
}

/** A refused event changes nothing, and play goes on. Malformed ones are thrown as one error at the end. */
export function runJson(session: Playable, io: Io, settings: JsonSettings = {}): void {
  const conversation = new Conversation(session, io, settings);
  let firstMalformed: UsageError | undefined;
  const attempt = (work: () => void): void => {
    try {
      work();
    } catch (error) {
      if (error instanceof PlayError) send(io, { type: "error", message: formatFault(error), output: error.output });
      if (!(error instanceof UsageError)) throw error;
      send(io, { type: "error", message: error.message });
      if (error.code === "BAD_ARGUMENT") firstMalformed ??= error;
    }
  };
  if (settings.fixmetrics) attempt(() => conversation.startUnasked());
  for (const item of conversation.ended ? [] : readJsonObjects(io)) {
    attempt(() => {
      if ("problem" in item) throw new UsageError("BAD_ARGUMENT", item.problem);
      conversation.answer(item.value as Fields);
    });
    if (conversation.ended) break;
  }
  if (firstMalformed) throw new UsageError("BAD_ARGUMENT", `standard input: ${firstMalformed.message}`);
}
