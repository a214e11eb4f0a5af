// What a turn did, in a story that has its author's names: its ending, its actions and its parser's complaint.

import { functionIndex, functionValue } from "../image/image.js";
import type { WorldKitName } from "../image/world-index.js";
import type { Observer } from "../machine/observer.js";
import type { Named } from "./ask/rule-stack.js";
import { frozenCopy } from "./plain-data.js";
import type { PlayedTurn, Rerun } from "./played-turn.js";
import type { Ending, ParserReport, TriedAction } from "./turn.js";
import type { Catalogue } from "./world/catalogue.js";
import { readUnsigned } from "./world/object-table.js";
import { nullOnFault, type Values } from "./world/values.js";

/** What the Standard Rules print when `deadflag` is 1, 2 or 3, and not a text. */
const USUAL_ENDINGS = ["You have died", "You have won", "The End"];

/** What a rule gives when it stops a rulebook in the name of another. */
const ANONYMOUSLY = 2;

/** Reads the game as a turn left it. */
export type Inspect = <T>(played: PlayedTurn, look: (values: Values) => T) => T;

/** An action as words. `result` is undefined until it ends. */
interface Attempt {
  readonly action: number;
  readonly actor: number;
  noun: number;
  second: number;
  /** What stands for a noun that is no object. */
  value: number;
  readonly isRequest: boolean;
  result?: number;
  reason?: number;
}

export interface TurnReport {
  readonly actions: readonly TriedAction[];
  /** The function of the rule that stopped each, or 0. */
  readonly stoppers: readonly number[];
  readonly parser: ParserReport | null;
}

export function endingOf(catalogue: Catalogue, played: PlayedTurn, inspect: Inspect): Ending | null {
  const { globals } = played.positionAfter.machine.saved;
  const read = (name: WorldKitName): number => globals[catalogue.kit(name) ?? -1] ?? 0;
  const [text, flag] = [read("^ending"), read("deadflag")];
  if (text === 0 && flag === 0) return null;
  const say = (values: Values): string =>
    text === 0 ? values.printed(catalogue.needKit("TEXT_TY_Say"), flag) : values.describeString(text);
  const message = USUAL_ENDINGS[flag - 1] ?? (nullOnFault(() => inspect(played, say)) as string | null);
  return Object.freeze({ final: text === 0 ? read("story_complete") !== 0 : null, message });
}

/** Follows the kits' own functions for acting and for complaining. */
class Follower implements Observer {
  readonly attempts: Attempt[] = [];
  parser: ParserReport | null = null;
  private readonly open: Attempt[] = [];
  private readonly act: number;
  private readonly begin: number;
  private readonly parse: number;
  private readonly follow: number;
  /** The last rule that stopped a rulebook, and whether nothing has been called since that rulebook ended. */
  private stopper = 0;
  private isPassingOn = false;
  private starting: Attempt | undefined;

  constructor(
    private readonly catalogue: Catalogue,
    private readonly named: ReadonlyMap<number, Named>,
    private readonly rerun: Rerun,
  ) {
    const indexOf = (value = 0): number => functionIndex(catalogue.image, value);
    this.act = indexOf(catalogue.kit("ActionPrimitive") ?? catalogue.kit("^perform"));
    this.begin = indexOf(catalogue.kit("BeginActivity"));
    this.follow = indexOf(catalogue.kit("FollowRulebook"));
    this.parse = indexOf(catalogue.kit("^parse"));
  }

  enter(index: number, values: readonly number[]): void {
    this.isPassingOn = false;
    if (index === this.follow && this.starting) {
      // By its first rulebook, an action has had its nouns checked and its topic worked out.
      Object.assign(this.starting, this.nouns());
      this.starting = undefined;
    }
    if (index === this.begin) this.noteActivity(values[0]);
    if (index !== this.act) return;
    const attempt = this.attemptNow(values[0]);
    const outer = this.open.at(-1);
    // When someone agrees to a request, the kit starts the same action again as theirs.
    if (
      outer?.isRequest &&
      outer.actor === attempt.actor &&
      outer.action === attempt.action &&
      outer === this.attempts.at(-1)
    ) {
      this.attempts.pop();
    }
    this.stopper = 0;
    this.starting = attempt;
    this.attempts.push(attempt);
    this.open.push(attempt);
  }

  leave(index: number, result: number): void {
    if (index === this.parse && result === 0) this.parser = { kind: "error", name: "didn't understand error" };
    if (index === this.follow) this.isPassingOn = result !== 0;
    else if (result !== 0 && this.named.get(index)?.isRule) this.noteStop(index, result);
    if (index !== this.act || this.catalogue.kit("^perform")) return;
    const attempt = this.open.pop() ?? this.resumedAttempt();
    // The kit gives true for an action whose nouns were of the wrong kind, and so followed no rulebook.
    attempt.result = attempt === this.starting ? 0 : result;
    const isOwn = this.named.get(functionIndex(this.catalogue.image, this.stopper))?.place.own;
    attempt.reason = result === 0 ? (!isOwn && this.global("reason_the_action_failed")) || this.stopper : 0;
  }

  /** Inform gives no reason for an Instead rule. A rule that only abides by a rulebook is not the one to name. */
  private noteStop(index: number, result: number): void {
    if (result !== ANONYMOUSLY && !this.isPassingOn) this.stopper = functionValue(this.catalogue.image, index);
  }

  /** It began in an earlier turn, and so before all the others. */
  private resumedAttempt(): Attempt {
    this.attempts.unshift(this.attemptNow(0));
    return this.attempts[0];
  }

  private attemptNow(argument: number): Attempt {
    const { catalogue } = this;
    const isHandwritten = catalogue.kit("^perform") !== undefined;
    return {
      action: isHandwritten ? argument : this.global("action"),
      actor: isHandwritten
        ? (catalogue.playerOf((index) => this.rerun.machine.globals[index])?.value ?? 0)
        : this.global("actor"),
      ...this.nouns(),
      isRequest: this.global("act_requester") !== 0,
    };
  }

  private nouns(): Pick<Attempt, "noun" | "second" | "value"> {
    return { noun: this.global("noun"), second: this.global("second"), value: this.global("parsed_number") };
  }

  private noteActivity(activity: number): void {
    const { catalogue } = this;
    if (activity === catalogue.kit("PRINTING_A_PARSER_ERROR_ACT")) {
      const error = catalogue.kindNames
        .get("command parser error")
        ?.values.find(({ value }) => value === this.global("etype"));
      this.parser = { kind: "error", name: error?.name ?? "parser error" };
    } else if (activity === catalogue.kit("ASKING_WHICH_DO_YOU_MEAN_ACT")) {
      const { wordSize } = catalogue.image;
      const list = catalogue.needKit("match_list") & (wordSize === 2 ? 0xffff : -1);
      const matchAt = (at: number): number =>
        readUnsigned(this.rerun.machine.memory.view, list + at * wordSize, wordSize);
      const matches = Array.from({ length: this.global("number_matched") }, (_, at) =>
        catalogue.objectWith(matchAt(at)),
      );
      this.parser = { kind: "question", choices: [...new Set(matches.flatMap((match) => match?.name ?? []))] };
    }
  }

  private global(name: WorldKitName): number {
    return this.rerun.machine.globals[this.catalogue.kit(name) ?? -1] ?? 0;
  }
}

function describe(values: Values, { action, actor, noun, second, value, result, reason }: Attempt): TriedAction {
  const { catalogue } = values;
  const position = catalogue.index.actions.findIndex(({ value }) => value === action);
  const { nounKind = null, secondKind = null } = catalogue.needWorld().actions[position] ?? {};
  const say = (word: number, kind: number | null): string | null => {
    if (kind === null) return catalogue.objectWith(word)?.name ?? null;
    const printed =
      kind === catalogue.kit("UNDERSTANDING_TY")
        ? values.printed(catalogue.needKit("PrintSnippet"), value)
        : values.printed(catalogue.kit("SayKindValuePair") ?? catalogue.needKit("PrintKindValuePair"), kind, value);
    // A topic is a stretch of the player's command, which may have been replaced since.
    return printed.includes("*** Run-time problem") ? null : printed;
  };
  return {
    name: catalogue.index.actions[position]?.name ?? `action ${action}`,
    actor: say(actor, null) ?? "nobody",
    noun: say(noun, nounKind),
    second: say(second, secondKind),
    succeeded: result === undefined ? null : result !== 0,
    stoppedBy: reason ? (catalogue.ruleName(reason) ?? null) : null,
  };
}

export function reportOf(
  catalogue: Catalogue,
  named: ReadonlyMap<number, Named>,
  played: PlayedTurn,
  inspect: Inspect,
): TurnReport {
  const { attempts, parser } = played.rerun((rerun) => new Follower(catalogue, named, rerun));
  const isIncomplete = catalogue.waitsIn("NounDomain", played.positionAfter.machine.saved.frames);
  return frozenCopy({
    actions:
      attempts.length === 0 ? [] : inspect(played, (values) => attempts.map((attempt) => describe(values, attempt))),
    stoppers: attempts.map(({ reason = 0 }) => reason),
    parser: parser?.kind !== "question" && isIncomplete ? { kind: "question", choices: [] } : parser,
  });
}
