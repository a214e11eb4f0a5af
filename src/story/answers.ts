// What a game can tell its author about a turn that has been played. All of it is plain data.

/** A rule or phrase. */
export interface RulePlace {
  readonly name: string;
  /** False for the Standard Rules and other extensions. */
  readonly own: boolean;
  /** Where it is written, as "path:line", or null if that is not known. */
  readonly source: string | null;
}

/** A stretch of a reply. */
export interface Printed {
  readonly text: string;
  /** The rule that printed it: the innermost of the author's own, or else the innermost of all. */
  readonly rule: RulePlace | null;
  /** All that were in progress, innermost first. */
  readonly rules: readonly RulePlace[];
}

export interface Explanation {
  readonly printed: readonly Printed[];
  /** The actions that a rule stopped, such as "taking anvil". */
  readonly stopped: readonly { readonly action: string; readonly rule: RulePlace }[];
}

/** A run-time problem or programming error. */
export interface Problem {
  readonly message: string;
  /** The rules and phrases in progress, innermost first: the author's own, or all if there are none of those. */
  readonly rules: readonly RulePlace[];
}

/** The values are written as the author would write them. */
export interface Change {
  readonly name: string;
  readonly from: string;
  readonly to: string;
  /** Null if no rule was in progress. */
  readonly rule: RulePlace | null;
}

export interface LastChange extends Change {
  /** How many commands had been entered, this one included. 0 is the opening. */
  readonly move: number;
  /** Null for the opening, for input other than a line, and for a change that the host made. */
  readonly command: string | null;
  /** Whether the host made the change, through `set` or `world`. */
  readonly byHost: boolean;
}

/**
 * Questions about a game, for its author. A name is a variable ("score"), a property ("description of the lamp",
 * "lamp open") or an object, which stands for its place.
 */
export interface Questions {
  /** Which rules printed the last reply, or these words of it, and which stopped its actions. */
  why(words?: string): Explanation;
  /** The run-time problems and programming errors in the last reply. */
  problems(): readonly Problem[];
  get(name: string): { readonly name: string; readonly value: string };
  /** Takes the name and the value as one text, "score 5" or "lamp to Kitchen", or apart. */
  set(name: string, value?: string): Change;
  /** Every change that the last turn made to something, in order. */
  changes(name: string): readonly Change[];
  /** Calls `report` after each later turn, once for each change. Gives a function that stops it. */
  watch(name: string, report: (change: Change) => void): () => void;
  /** The last change to something, or null if it has never changed. It needs the game's history. */
  when(name: string): LastChange | null;
}
