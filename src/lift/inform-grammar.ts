// What the grammar that Inform 6 compiles has in common on both machines (its "grammar version 2").

export interface GrammarToken {
  readonly type: number;
  readonly data: number;
}

export const END_OF_LINE = 15;
/** The bits of a dictionary word's flags. */
export const WordFlag = { verb: 1, meta: 2 } as const;

/** What Inform's libraries use for their own workings, by the names in a file's table of identifiers. */
export const SCRATCH_ATTRIBUTES = ["workflag", "workflag2", "mentioned", "privately_named"];
export const SCRATCH_PROPERTIES = ["action_bitmap", "room_index", "vector", "list_together"];

const TokenKind = { elementary: 1, preposition: 2, nounFilter: 3, attribute: 4 } as const;
const KIND_BITS = 0x0f;
const AFTER_SLASH = 0x10;
const ELEMENTARY = [
  ...["something", "something preferably held", "things", "things preferably held", "other things", "things inside"],
  ...["someone", "text", "number", "text"],
];
const DIRECTIONS = "north south east west northeast northwest southeast southwest up down in out".split(" ");

function tokenText({ type, data }: GrammarToken, wordAt: (address: number) => string): string {
  const kind = type & KIND_BITS;
  if (kind === TokenKind.preposition) return wordAt(data);
  if (kind === TokenKind.nounFilter || kind === TokenKind.attribute) return "[something]";
  return `[${(kind === TokenKind.elementary && ELEMENTARY[data]) || "anything"}]`;
}

export function lineText(tokens: readonly GrammarToken[], wordAt: (address: number) => string): string {
  const separator = ({ type }: GrammarToken, index: number): string =>
    index === 0 ? "" : type & AFTER_SLASH ? "/" : " ";
  return tokens.map((token, index) => separator(token, index) + tokenText(token, wordAt)).join("");
}

/** A dictionary does not say which of a verb's synonyms came first in the source. */
const USUAL_VERBS = `take drop look examine inventory go enter exit open close put insert wear remove give show ask tell
  answer say push pull turn switch eat drink read search listen smell touch taste wait sleep wake jump climb attack cut
  burn throw tie kiss buy rub squeeze shed wave lock unlock score save restore restart quit script verbose brief`.split(
  /\s+/,
);

/** Puts first the word that a player would most likely type: a usual one, or else the shortest that is no initial. */
export function commonestFirst(words: readonly string[]): string[] {
  const rank = (word: string): number => {
    const usual = USUAL_VERBS.indexOf(word);
    return usual >= 0 ? usual : USUAL_VERBS.length + (word.length > 2 ? word.length : 100);
  };
  return words.toSorted((a, b) => rank(a) - rank(b));
}

/** One word for each direction, given the words for each of the things in Inform's compass. */
export function directionWords(compass: readonly (readonly string[])[]): string[] {
  return compass.flatMap((words) => {
    const own = words.filter((word) => compass.every((others) => others === words || !others.includes(word)));
    return DIRECTIONS.find((word) => own.includes(word)) ?? own.toSorted((a, b) => b.length - a.length)[0] ?? [];
  });
}
