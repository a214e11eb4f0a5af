// Takes the commands out of a log of play: what SCRIPT writes in any interpreter, or our /transcript.
//
// A log does not mark what was typed. So it is read while the story plays: the story's last words say which prompt to
// look for next, and its reply says which lines only look like commands.

import { plural } from "../base/plural.js";
import { normaliseTyped } from "../base/typed-text.js";
import { DIALOG_FILE, MAX_PAUSES } from "./play.js";
import type { Recorder } from "./record.js";
import { excerpt } from "./test-case.js";
import { testerComment } from "./tester-comment.js";

/** ">{char} x" and the like belong to lists. */
const USUAL_PROMPT = /^\s*>(?!\{[a-z_]*\})/;
/** A line that begins with a capitalised word, or ends as a sentence does. */
const PROSE = /^\P{L}*\p{Lu}\p{Ll}|[.!?。]["'”’)\]]*$/u;
/** These are about the log itself. */
const LOG_COMMAND = /^(?:(?:tran)?script(?: on| off)?|(?:un|no)script)$/i;
/** How many of the story's last words are enough to know its question by. */
const PROMPT_WORDS = 3;

function wordsOf(text: string): string[] {
  return normaliseTyped(text).split(/\s+/).filter(Boolean);
}

function lastLineOf(text: string): string {
  const trimmed = text.trimEnd();
  return trimmed.slice(trimmed.lastIndexOf("\n") + 1).trim();
}

/** `opening` is the story's text up to its first prompt, which need not be ">". */
export function isPlayLog(lines: readonly string[], opening: string): boolean {
  const prompt = lastLineOf(opening);
  const isPrompt = (line: string): boolean =>
    USUAL_PROMPT.test(line) || (!/^>?$/.test(prompt) && line.startsWith(prompt));
  const isProse = (line: string): boolean =>
    !isPrompt(line) && !line.startsWith(">") && testerComment(line) === undefined && PROSE.test(line.trim());
  return lines.some(isPrompt) && lines.some(isProse);
}

/** Our player notes the game's seed in its log. */
export function seedOfLog(text: string): number | undefined {
  const seed = /^\[Transcript on, with seed (-?\d{1,10}),/m.exec(text)?.[1];
  return seed === undefined ? undefined : Number(seed);
}

/** What was typed at one prompt, and the story's text before it. */
interface Typed {
  readonly text: string;
  readonly before: string;
}

class PlayLog {
  readonly notes: string[] = [];
  /** How much of the text has been read. */
  private offset = 0;
  private commands = 0;
  private hasStrayed = false;
  /** The length of the recording at each of our player's /save commands, and after each line typed. */
  private readonly saves = new Map<string, number>();
  private turns: number[] = [];

  constructor(
    private readonly recorder: Recorder,
    private readonly text: string,
  ) {}

  private get line(): number {
    return this.text.slice(0, this.offset).split("\n").length;
  }

  /** Says why, if it had to stop short. */
  record(): string | undefined {
    const { recorder } = this;
    let printed = this.passPauses();
    let isFresh = false;
    for (let typed = this.next(printed); typed; typed = this.next(printed)) {
      if (recorder.waitingFor !== "line") return this.stop("the story takes no more commands");
      if (isFresh) this.compare(printed, typed.before);
      const { length } = recorder;
      if (!this.obey(typed.text)) return this.stop(`${excerpt(typed.text)} cannot be played again`);
      isFresh = recorder.length > length;
      printed = isFresh ? this.passPauses() : recorder.reply;
    }
    return undefined;
  }

  get summary(): string {
    return `Read as a log of play, with ${plural(this.commands, "command")}.`;
  }

  private stop(why: string): string {
    return `Stopped at line ${this.line}: ${why}.`;
  }

  /** A log holds neither keys nor file names. Gives all that the story has printed since the last command. */
  private passPauses(): string {
    const { recorder } = this;
    const replies = [recorder.reply];
    for (let pause = 0; pause < MAX_PAUSES; pause++) {
      // A space that brings back the same text has met a menu.
      const key = replies.indexOf(recorder.reply) < replies.length - 1 ? "q" : " ";
      if (recorder.waitingFor === "key") recorder.give({ kind: "char", key });
      else if (recorder.waitingFor === "file") recorder.give({ kind: "fileref_prompt", name: DIALOG_FILE });
      else if (recorder.waitingFor === "timer") recorder.give({ kind: "timer" });
      else break;
      replies.push(recorder.reply);
    }
    return replies.join("");
  }

  /** Finds the next prompt: the usual one, or the words with which `printed` ends, however they were wrapped. */
  private next(printed: string): Typed | undefined {
    const words = wordsOf(lastLineOf(printed)).slice(-PROMPT_WORDS);
    const question = words.map((word) =>
      word.replace(/[^\p{L}\d]/gu, (mark) => `\\u{${mark.codePointAt(0)?.toString(16)}}`),
    );
    const isUsual = words.length === 0 || words.join() === ">";
    const prompts = new RegExp(`^[ \\t]*>+(.*)${isUsual ? "" : `|${question.join("\\s+")}\\s*>?(.*)`}`, "gmu");
    const own = printed
      .split("\n")
      .filter((line) => /^\s*>\s*\S/.test(line))
      .map((line) => wordsOf(line).join(" "));
    prompts.lastIndex = this.offset;
    for (let match = prompts.exec(this.text); match; match = prompts.exec(this.text)) {
      const shown = wordsOf(match[0]).join(" ");
      const echo = shown === ">" ? -1 : own.findIndex((line) => line.startsWith(shown));
      if (echo >= 0) {
        own.splice(echo, 1);
        continue;
      }
      const before = this.text.slice(this.offset, match.index + match[0].length);
      this.offset = prompts.lastIndex;
      const text = (match[1] ?? match[2]).trim();
      // The prompt at which the log was closed.
      return text === "" && this.text.slice(this.offset).trim() === "" ? undefined : { text, before };
    }
    return undefined;
  }

  /** A log that was begun in the middle of a game, or with other random numbers, leads somewhere else. */
  private compare(printed: string, logged: string): void {
    const start = wordsOf(printed).slice(0, PROMPT_WORDS).join(" ");
    if (this.hasStrayed || wordsOf(logged).join(" ").includes(start)) return;
    this.hasStrayed = true;
    this.notes.push(
      `The story first answers otherwise than the log just before line ${this.line}: "${excerpt(printed)}"`,
    );
  }

  /** False if the rest of the log cannot be followed. */
  private obey(typed: string): boolean {
    const { recorder } = this;
    const comment = testerComment(typed);
    if (comment !== undefined) {
      this.turns.push(recorder.length);
      recorder.comment(comment);
    } else if (/^\/(?!\/)/.test(typed)) return this.obeyPlayer(typed);
    else if (!LOG_COMMAND.test(typed)) {
      this.turns.push(recorder.length);
      this.commands++;
      recorder.give({ kind: "line", text: typed.replace(/^\/\//, "/") });
    }
    return true;
  }

  /** Of our player's own commands, only those that change the game matter. */
  private obeyPlayer(typed: string): boolean {
    const [word, operand = ""] = wordsOf(typed.toLowerCase());
    if (word === "/save") this.saves.set(operand, this.recorder.length);
    else if (word === "/undo") this.rewind(this.turns.splice(-(Number(operand) || 1))[0] ?? this.recorder.length);
    else if (word === "/restore") {
      const length = this.saves.get(operand);
      if (length === undefined) return false;
      this.turns = this.turns.filter((turn) => turn < length);
      this.rewind(length);
    }
    return !["/new", "/import", "/set"].includes(word);
  }

  private rewind(length: number): void {
    for (const [name, saved] of this.saves) if (saved > length) this.saves.delete(name);
    this.recorder.rewind(length);
  }
}

/** Gives what the user should be told about how the log was read. */
export function recordPlayLog(recorder: Recorder, lines: readonly string[]): string[] {
  const log = new PlayLog(recorder, lines.join("\n"));
  const stop = log.record();
  return [log.summary, ...log.notes, ...(stop ? [stop] : [])];
}
