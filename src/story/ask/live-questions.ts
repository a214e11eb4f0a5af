// Answers an author's questions about one game, by playing its turns again with an observer.

import { functionIndex } from "../../image/image.js";
import type { Change, Explanation, LastChange, Problem, Questions, RulePlace } from "../answers.js";
import { badArgument, checkString } from "../arguments.js";
import type { TurnReport } from "../findings.js";
import type { HistoryStep } from "../history.js";
import { frozenCopy } from "../plain-data.js";
import type { PlayedTurn } from "../played-turn.js";
import type { Playthrough } from "../playthrough.js";
import { Replay } from "../replay.js";
import type { Position } from "../session.js";
import { type Catalogue, unavailable } from "../world/catalogue.js";
import { nullOnFault, type Values } from "../world/values.js";
import type { WorldState } from "../world/world-state.js";
import { partsWith, plainTexts, printedParts, problemsIn, stretchesOf } from "./printing.js";
import { chiefRule, type Named, RuleStack } from "./rule-stack.js";
import { type Subject, Subjects } from "./subject.js";

/** What questions need of their story. */
export interface Witness {
  readonly catalogue: Catalogue;
  state(): WorldState;
  functions(): ReadonlyMap<number, Named>;
  report(played: PlayedTurn): TurnReport | undefined;
  inspectAt<T>(position: Position, look: (values: Values) => T): T;
}

/** How many turns' states `when` holds at once. */
const TURNS_AT_ONCE = 200;

export class LiveQuestions implements Questions {
  readonly #story: Witness;
  readonly #play: Playthrough;

  constructor(story: Witness, play: Playthrough) {
    this.#story = story;
    this.#play = play;
  }

  why(words?: string): Explanation {
    this.#checkOffered();
    const { catalogue } = this.#story;
    const named = this.#story.functions();
    const played = this.#lastTurn();
    const parts = printedParts(stretchesOf(played, named), plainTexts(catalogue));
    const { actions = [], stoppers = [] } = (catalogue.world && this.#story.report(played)) ?? {};
    const stopped = actions.flatMap(({ name, noun, second }, at) => {
      const rule = named.get(functionIndex(catalogue.image, stoppers[at]))?.place;
      const words = name.includes(" it") && noun ? [name.replace(/ it\b/, ` ${noun}`), second] : [name, noun, second];
      return rule ? [{ action: words.filter(Boolean).join(" "), rule }] : [];
    });
    const wanted = words === undefined ? "" : checkString("the words", words).trim();
    return frozenCopy({ printed: wanted === "" ? parts : partsWith(parts, wanted), stopped });
  }

  problems(): readonly Problem[] {
    if (!/Run-time problem|Programming error/.test(this.#play.turn.text)) return [];
    return frozenCopy(problemsIn(stretchesOf(this.#lastTurn(), this.#story.functions())));
  }

  get(name: string): { readonly name: string; readonly value: string } {
    const subject = this.#subjects().named(checkString("a name", name));
    return Object.freeze({ name: subject.name, value: this.#read(subject, this.#play.position) });
  }

  set(name: string, value?: string): Change {
    const subjects = this.#subjects();
    checkString("a name", name);
    const [subject, text] =
      value === undefined ? subjects.withValue(name) : [subjects.named(name), checkString("a value", value)];
    const from = this.#read(subject, this.#play.position);
    subject.set(this.#play.world, text.trim());
    return Object.freeze({ name: subject.name, from, to: this.#read(subject, this.#play.position), rule: null });
  }

  changes(name: string): readonly Change[] {
    return this.#changesIn(this.#lastTurn(), this.#subjects().named(checkString("a name", name)));
  }

  watch(name: string, report: (change: Change) => void): () => void {
    const subject = this.#subjects().named(checkString("a name", name));
    if (typeof report !== "function") throw badArgument("the report", "a function", report);
    const play = this.#play;
    const listener = (): void => {
      for (const change of this.#changesIn(this.#lastTurn(), subject)) report(change);
    };
    play.listeners.add(listener);
    return () => void play.listeners.delete(listener);
  }

  when(name: string): LastChange | null {
    const subject = this.#subjects().named(checkString("a name", name));
    const { history, home, options } = this.#play;
    if (!history) throw unavailable("only a game started with `history: true` can say when something changed");
    const { steps } = history;
    const quiet = { ...options, externals: undefined };
    for (let end = steps.length; end > 0; end -= TURNS_AT_ONCE) {
      const recent: Playthrough[] = [];
      const start = Math.max(0, end - TURNS_AT_ONCE);
      for (const { index, play, difference } of Replay.of(home, { ...history, steps: steps.slice(0, end) }, quiet)) {
        if (difference && difference.kind !== "wording")
          throw unavailable("this game's history no longer leads to where it is");
        if (index >= start - 1) recent[index - start + 1] = play;
      }
      for (let index = end - 1; index >= start; index--) {
        const change = this.#lastChange(subject, steps[index], recent[index - start], recent[index - start + 1]);
        const move = change ? steps.slice(0, index + 1).filter(({ input }) => input.type === "line").length : 0;
        if (change) return frozenCopy({ ...change, move });
      }
    }
    return null;
  }

  #lastChange(subject: Subject, { input }: HistoryStep, before: Playthrough | undefined, after: Playthrough) {
    const isTurn = after.played !== before?.played;
    // Watching a text or list through a turn is slow, so only a turn that left it different is watched.
    const differs = (): boolean =>
      !before || this.#identify(subject, before.position) !== this.#identify(subject, after.position);
    if (!(isTurn && subject.probe) && !differs()) return undefined;
    if (before && !isTurn) {
      const [from, to] = [before, after].map(({ position }) => this.#read(subject, position));
      return { name: subject.name, from, to, rule: null, command: null, byHost: true };
    }
    const change = this.#changesIn(after.played, subject).at(-1);
    return change && { ...change, command: input.type === "line" ? input.value : null, byHost: false };
  }

  #changesIn(played: PlayedTurn, subject: Subject): readonly Change[] {
    const moments: { readonly position: Position; readonly rule: RulePlace | null }[] = [];
    played.rerun((rerun) => {
      const { machine, before } = rerun;
      let last: number | string | undefined;
      moments.push({ position: before, rule: null });
      return new RuleStack(this.#story.functions(), rerun, (inProgress) => {
        const now = subject.probe?.(machine);
        if (now !== undefined && now === last) return;
        last = now;
        const saved = machine.capture(before.machine.saved.frames);
        moments.push({ position: { ...before, machine: { ...before.machine, saved } }, rule: chiefRule(inProgress()) });
      });
    });
    const identities = moments.map(({ position }) => this.#identify(subject, position));
    const distinct = moments.filter((_, at) => identities[at] !== identities[at - 1]);
    const values = distinct.map(({ position }) => this.#read(subject, position));
    return frozenCopy(
      distinct.slice(1).map(({ rule }, at) => ({ name: subject.name, from: values[at], to: values[at + 1], rule })),
    );
  }

  #identify(subject: Subject, position: Position): number | string {
    return this.#story.inspectAt(position, (values) => subject.identify(values));
  }

  #read(subject: Subject, position: Position): string {
    return String(
      nullOnFault(() => this.#story.inspectAt(position, (values) => subject.read(values))) ?? "(cannot be said)",
    );
  }

  #subjects(): Subjects {
    this.#checkOffered();
    const { catalogue } = this.#story;
    const { globals } = this.#play.position.machine.saved;
    return new Subjects(
      catalogue,
      this.#story.state(),
      catalogue.playerOf((index) => globals[index]),
    );
  }

  #lastTurn(): PlayedTurn {
    const { played } = this.#play;
    if (!played.canRerun)
      throw unavailable("the last turn was played before this game was stored: play another, and ask again");
    return played;
  }

  #checkOffered(): void {
    if (!this.#play.home.answersQuestions)
      throw unavailable("a release build does not give its story away: ask a debug build");
  }
}
