// Makes a turn of what is shown. The fields that cost anything are worked out when they are first read.

import type { Shown } from "./showing.js";
import type { Turn } from "./turn.js";

export type Findings = Pick<Turn, "ending" | "actions" | "parser">;

/** For each field that a story can give, how to find it. */
export type Finders<Source> = { readonly [Field in keyof Findings]: (source: Source, shown: Shown) => Findings[Field] };

/** A longer last line is part of the reply, even if the story waits at its end. */
const LONGEST_PROMPT = 40;

/** The closing prompt is the last line, if that is short and is not all that was said; or else a final ">". */
export function splitPrompt({ text, waitingFor }: Shown): Pick<Turn, "reply" | "prompt"> {
  const lineStart = text.lastIndexOf("\n") + 1;
  const line = text.slice(lineStart);
  const isPrompt = line.length <= LONGEST_PROMPT && (text.slice(0, lineStart).trim() !== "" || !/\p{L}/u.test(line));
  const mark = line.trimEnd().endsWith(">") ? text.lastIndexOf(">") : text.length;
  const end = waitingFor !== "line" ? text.length : isPrompt ? lineStart : mark;
  const said = text.slice(0, end).trimEnd();
  const firstWord = said.length - said.trimStart().length;
  return { reply: said.slice(said.lastIndexOf("\n", firstWord) + 1), prompt: text.slice(end).trim() };
}

function partsOf(status: string): readonly string[] {
  const parts = status.split(/\s{2,}|\n/).map((part) => part.trim());
  return Object.freeze(parts.filter((part) => part !== ""));
}

/** Lets a subclass put its private fields on an object that is not an instance of it. */
class Onto {
  constructor(target: object) {
    // biome-ignore lint/correctness/noConstructorReturn: that is the whole purpose
    return target;
  }
}

type Finder<Source> = (source: Source, shown: Shown) => unknown;

/** Kept in private fields, so that nothing that copies or compares a turn can see them. */
class Lazy extends Onto {
  readonly #shown: Shown;
  readonly #source: unknown;
  #found: Map<unknown, unknown> | undefined;

  constructor(turn: object, shown: Shown, source: unknown) {
    super(turn);
    this.#shown = shown;
    this.#source = source;
  }

  static getterFor<Source>(find: Finder<Source>): PropertyDescriptor & ThisType<Lazy> {
    return {
      enumerable: true,
      get() {
        this.#found ??= new Map();
        if (!this.#found.has(find)) this.#found.set(find, find(this.#source as Source, this.#shown));
        return this.#found.get(find);
      },
    };
  }
}

/** All the turns of a story share their getters. Getters of its own would make each turn a slow dictionary. */
export function turnMaker<Source>(finders: Finders<Source>): (shown: Shown, source: Source) => Turn {
  const all: Record<string, Finder<Source>> = {
    reply: (_, shown) => splitPrompt(shown).reply,
    prompt: (_, shown) => splitPrompt(shown).prompt,
    statusParts: (_, { status }) => partsOf(status),
    ...finders,
  };
  const fields = Object.keys(all);
  const getters = Object.values(all).map((find) => Lazy.getterFor(find));
  return (shown, source) => {
    const { text, spans, status, windows, waitingFor, timer, file, warnings, ended, canvases, sounds } = shown;
    // V8 adds to a literal much faster than to a spread.
    const turn = { text, spans, status, windows, waitingFor, timer, file, warnings, ended };
    if (canvases) Object.assign(turn, { canvases });
    if (sounds) Object.assign(turn, { sounds });
    new Lazy(turn, shown, source);
    for (let index = 0; index < fields.length; index++) Object.defineProperty(turn, fields[index], getters[index]);
    return Object.freeze(turn) as Turn;
  };
}
