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

/** Kept in a private field, so that nothing that copies or compares a turn can see it. */
class Reader extends Onto {
  readonly #read: (field: keyof Turn) => unknown;

  constructor(turn: object, read: (field: keyof Turn) => unknown) {
    super(turn);
    this.#read = read;
  }

  static read(turn: object, field: keyof Turn): unknown {
    return (turn as Reader).#read(field);
  }
}

/** All the turns of a story share their getters. Getters of its own would make each turn a slow dictionary. */
export function turnMaker<Source>(finders: Finders<Source>): (shown: Shown, source: Source) => Turn {
  const fields = ["reply", "prompt", "statusParts", ...Object.keys(finders)] as (keyof Turn)[];
  const getters = fields.map((field): PropertyDescriptor & ThisType<Turn> => ({
    enumerable: true,
    get() {
      return Reader.read(this, field);
    },
  }));
  const find = (field: keyof Turn, shown: Shown, source: Source): unknown => {
    if (field === "reply" || field === "prompt") return splitPrompt(shown)[field];
    return field === "statusParts" ? partsOf(shown.status) : finders[field as keyof Findings]?.(source, shown);
  };
  return (shown, source) => {
    const turn = { ...shown };
    let found: Map<keyof Turn, unknown> | undefined;
    new Reader(turn, (field) => {
      found ??= new Map();
      if (!found.has(field)) found.set(field, find(field, shown, source));
      return found.get(field);
    });
    for (let index = 0; index < fields.length; index++) Object.defineProperty(turn, fields[index], getters[index]);
    return Object.freeze(turn) as Turn;
  };
}
