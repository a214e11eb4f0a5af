// Reading lines and keys. Generated code calls an `await` helper, which may stop the story until Glk has an event,
// and hands its result to the matching `take` helper, which gives AGAIN until the input is complete.

import { toWord } from "../../image/image.js";
import { ADDRESS_MASK, Header } from "../../image/z-layout.js";
import { ZSCII_NEWLINE } from "../../image/z-text.js";
import type { MachineCore } from "../core.js";
import { waitForPlayer } from "../saving.js";
import type { Files } from "./files.js";
import { ARRAY, Gestalt, RESULTS, type ZGlk } from "./glk.js";
import type { ZOutput } from "./output.js";
import type { Screen } from "./screen.js";
import { ZSetting } from "./settings.js";
import type { Words } from "./words.js";

const AGAIN = -1;
/** What a read gives when its timer's routine has ended it. */
const INTERRUPTED = 0;
const Awaited = { nothing: 0, event: 1, transcriptFile: 2, playback: 3 } as const;
const EventType = { timer: 1, char: 2, line: 3, arrange: 5, soundEnded: 7 } as const;
const NEWLINE = 10;
const INPUT_STYLE = 8;
const ANY_FUNCTION_KEY = 255;

/** ZSCII for Glk's special keys. Home, End and the paging keys are those of the numeric keypad. */
const KEYS: ReadonlyMap<number, number> = new Map([
  ...[131, 132, 129, 130, ZSCII_NEWLINE, 8, 27].map((code, i) => [-2 - i, code] as const),
  ...[154, 148, 152, 146].map((code, i) => [-10 - i, code] as const),
  ...Array.from({ length: 12 }, (_, i) => [-17 - i, 133 + i] as const),
]);
const FIRST_FUNCTION_KEY = 129;

export class Input {
  private readonly settings: Int32Array;
  private readonly screen: Screen;
  private readonly glk: ZGlk;

  constructor(
    private readonly machine: MachineCore,
    private readonly output: ZOutput,
    private readonly files: Files,
    private readonly words: Words,
    private readonly showStatus: () => void,
  ) {
    this.settings = machine.settings;
    this.screen = output.screen;
    this.glk = output.screen.glk;
  }

  /** `tenths` is the time between calls of `routine`. */
  readonly awaitLine = (text: number, _parse = 0, tenths = 0, routine = 0): number =>
    this.wait(routine && tenths, (window, isTimed) => {
      const { glk } = this;
      this.showStatus();
      if (glk.has(Gestalt.terminators)) {
        const keys = this.terminators();
        glk.setArray(keys);
        glk.call("set_terminators_line_event", window, ARRAY, keys.length);
        // Glk's echo would end a line that goes on after a tick, or after one of those keys.
        glk.call("set_echo_line_event", window, Number(!isTimed && keys.length === 0));
        this.settings[ZSetting.hasTerminators] = Number(keys.length > 0);
      }
      const typed = this.words.isCounted || this.settings[ZSetting.resumesLine] ? this.words.textIn(text) : [];
      glk.setArray(typed.map(this.output.codePointFor));
      // A story prints the start of a line that it gives the player, and Glk is about to show it again.
      if (typed.length > 0) glk.call("garglk_unput_string_count_uni", ARRAY);
      glk.call("request_line_event_uni", window, ARRAY, this.capacity(text), typed.length);
    });

  readonly takeLine = (answer: number, text: number, parse = 0, _tenths = 0, routine = 0): number => {
    const { glk } = this;
    const wasPlayedBack = this.settings[ZSetting.awaited] === Awaited.playback;
    const type = wasPlayedBack ? EventType.line : this.eventType(answer);
    if (type === EventType.timer) {
      glk.call("cancel_line_event", this.window(), RESULTS);
      this.storeLine(text, glk.array(glk.result(2)));
      const outcome = this.tick(routine);
      this.settings[ZSetting.resumesLine] = Number(outcome === AGAIN);
      return outcome;
    }
    if (type !== EventType.line) return AGAIN;
    const line = glk.array(wasPlayedBack ? answer : glk.result(2));
    const key = (wasPlayedBack ? undefined : KEYS.get(glk.result(3))) ?? ZSCII_NEWLINE;
    const lacksEcho = this.settings[ZSetting.timed] !== 0 || this.settings[ZSetting.hasTerminators] !== 0;
    if (wasPlayedBack || (lacksEcho && !this.screen.inUpper))
      this.echo(key === ZSCII_NEWLINE ? [...line, NEWLINE] : line);
    this.storeLine(text, line);
    if (parse !== 0) this.words.tokenise(text, parse);
    this.finish(line);
    return key;
  };

  readonly awaitKey = (_device = 1, tenths = 0, routine = 0): number =>
    this.wait(routine && tenths, (window) => this.glk.call("request_char_event_uni", window));

  readonly takeKey = (answer: number, _device = 1, _tenths = 0, routine = 0): number => {
    const { glk } = this;
    if (this.settings[ZSetting.awaited] === Awaited.playback) {
      const line = glk.array(Math.min(answer, 1));
      this.finish(line);
      return line.length > 0 ? this.output.zsciiFor(line[0]) : ZSCII_NEWLINE;
    }
    const type = this.eventType(answer);
    if (type === EventType.timer) {
      glk.call("cancel_char_event", this.window());
      return this.tick(routine);
    }
    if (type !== EventType.char) return AGAIN;
    const code = glk.result(2);
    this.finish(code < 0 ? [] : [code]);
    return KEYS.get(code) ?? this.output.zsciiFor(code);
  };

  /** Gives the length of a line that was played back into Glk's array, unless it stops the story. */
  private wait(tenths: number, request: (window: number, isTimed: boolean) => void): number {
    const { glk, settings, files } = this;
    if (settings[ZSetting.awaited] !== Awaited.event) {
      if (files.followTranscriptFlag()) {
        settings[ZSetting.awaited] = Awaited.transcriptFile;
        return files.askForTranscript();
      }
      const line = files.playBack()?.slice(0, 255);
      settings[ZSetting.awaited] = line ? Awaited.playback : Awaited.event;
      if (line) {
        glk.setArray(line);
        return line.length;
      }
      const isTimed = tenths !== 0 && glk.has(Gestalt.timer);
      if (isTimed) glk.call("request_timer_events", 100 * (tenths & ADDRESS_MASK));
      settings[ZSetting.timed] = Number(isTimed);
      request(this.window(), isTimed);
    }
    glk.call("select", RESULTS);
    return waitForPlayer(this.machine);
  }

  /** Deals with whatever is not the input itself. */
  private eventType(answer: number): number | undefined {
    if (this.settings[ZSetting.awaited] === Awaited.transcriptFile) {
      this.settings[ZSetting.awaited] = Awaited.nothing;
      this.files.selectTranscript(true, answer);
      return undefined;
    }
    const type = this.glk.result(0);
    if (type === EventType.soundEnded) this.machine.call(toWord(this.glk.result(3), 2));
    if (type === EventType.arrange) {
      this.screen.describe();
      this.showStatus();
    }
    return type;
  }

  private window(): number {
    return (this.screen.inUpper && this.screen.upper) || this.screen.lower;
  }

  private tick(routine: number): number {
    this.stopWaiting();
    return this.machine.call(routine) === 0 ? AGAIN : INTERRUPTED;
  }

  private stopWaiting(): void {
    if (this.settings[ZSetting.timed] !== 0) this.glk.call("request_timer_events", 0);
    this.settings[ZSetting.timed] = this.settings[ZSetting.resumesLine] = 0;
    this.settings[ZSetting.awaited] = Awaited.nothing;
  }

  private finish(typed: readonly number[]): void {
    this.stopWaiting();
    this.files.record(typed);
    this.screen.seen();
  }

  private echo(line: readonly number[]): void {
    this.glk.call("set_style", INPUT_STYLE);
    this.machine.host.io.putText(String.fromCodePoint(...line.filter((code) => code >>> 0 <= 0x10ffff)));
    this.screen.applyStyle();
  }

  /** The letters that a text buffer has room for. */
  private capacity(text: number): number {
    return Math.max(0, this.machine.access.byte(text & ADDRESS_MASK) - (this.words.isCounted ? 0 : 1));
  }

  private storeLine(text: number, line: readonly number[]): void {
    const { setByte } = this.machine.access;
    const start = (text & ADDRESS_MASK) + this.words.textStart;
    const kept = line.slice(0, this.capacity(text));
    if (this.words.isCounted) setByte(start - 1, kept.length);
    else setByte(start + kept.length, 0);
    for (let i = 0; i < kept.length; i++) {
      const lower = String.fromCharCode(Math.min(kept[i], 0xffff)).toLowerCase();
      setByte(start + i, this.output.zsciiFor(lower.charCodeAt(0)));
    }
  }

  /** The keys besides Return that the story's table says may end a line. */
  private terminators(): number[] {
    const { byte, short } = this.machine.access;
    const listed = new Set<number>();
    for (let at = this.words.isCounted ? short(Header.terminators) : 0; at !== 0 && byte(at) !== 0; at++) {
      this.machine.charge(1);
      listed.add(byte(at));
    }
    if (listed.size === 0) return [];
    const isListed = (code: number): boolean =>
      code >= FIRST_FUNCTION_KEY && (listed.has(code) || listed.has(ANY_FUNCTION_KEY));
    return [...KEYS].filter(([, code]) => isListed(code)).map(([key]) => key);
  }
}
