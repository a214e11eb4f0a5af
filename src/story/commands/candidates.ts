// Makes commands from a story's grammar and what is at hand, the likeliest first.

/** A line of grammar that is worth trying. */
export interface Pattern {
  readonly text: string;
  /** Of the lines that share an action and take the same things, only the first is tried. */
  readonly action: number;
  /** The author's own actions are tried before the library's, and by each line that takes no noun. */
  readonly own: boolean;
}

/** The words for what the player has to work with. */
export interface Situation {
  readonly things: readonly string[];
  readonly held: readonly string[];
  readonly people: readonly string[];
  readonly directions: readonly string[];
  /** Whole commands, beside those of the grammar. */
  readonly extras: readonly string[];
  /** What can stand for a token that is not for something at hand, such as "number". */
  wordsFor(token: string): readonly string[] | undefined;
}

interface Candidate {
  readonly command: string;
  /** Lower is likelier. */
  readonly rank: number;
}

/** "Wait" is first, so that it stands for all the commands that only let time pass. */
const ALWAYS = ["wait", "yes", "no"];
const MAX_PER_LINE = 5000;
const SAMPLE_NUMBERS = ["1", "2", "3"];

/** The numbers that the story has just shown, and a few small ones. */
export function numbersToTry(text: string): string[] {
  return [...new Set([...(text.match(/\b\d{1,9}\b/g) ?? []).slice(0, 10), ...SAMPLE_NUMBERS])];
}

/** Each word of a line, or each token with its brackets. */
export function piecesOf(line: string): string[] {
  return line.match(/\[[^[\]]*\]|[^\s[\]]+/g) ?? [];
}

/** Among alternatives, "--" stands for no word. */
export function firstChoice(word: string): string {
  return word.split("/").find((choice) => choice !== "--") ?? "";
}

function choicesFor(token: string, situation: Situation): readonly string[] {
  const special = situation.wordsFor(token);
  if (special) return special;
  if (/\bdirection$/.test(token)) return situation.directions;
  if (/^some(one|body)\b/.test(token)) return situation.people;
  return /\bheld\b|^other things$/.test(token) ? situation.held : situation.things;
}

function expand({ text, own }: Pattern, slots: readonly (readonly string[])[], situation: Situation): Candidate[] {
  let fillings: string[][] = [[]];
  for (const slot of slots) {
    const longer = (chosen: string[]): string[][] =>
      slot.filter((one) => !chosen.includes(one)).map((one) => [...chosen, one]);
    fillings = fillings.flatMap(longer).slice(0, MAX_PER_LINE);
  }
  if (slots.length === 1 && /\[things\b/.test(text)) fillings.push(["all"]);
  const pieces = piecesOf(text);
  return fillings.map((chosen) => {
    let next = 0;
    const command = pieces.map((piece) => (piece.startsWith("[") ? chosen[next++] : firstChoice(piece))).join(" ");
    const held = chosen.filter((one) => situation.held.includes(one)).length;
    const things = chosen.filter((one) => situation.things.includes(one)).length;
    // Most commands with two nouns use something carried on something that is not.
    const oddness = chosen.length < 2 ? (chosen.length > things ? 1 : 0) : held === 1 ? 0 : 2;
    return { command, rank: 2 * Math.min(chosen.length, 2) + oddness - (own ? 0.5 : 0) };
  });
}

export function candidates(patterns: readonly Pattern[], situation: Situation): string[] {
  const plain = [...ALWAYS, ...situation.directions];
  const all: Candidate[] = plain.map((command) => ({ command, rank: -1 }));
  const slotNames = new Map<readonly string[], number>();
  const tried = new Set<string>();
  // Of "put down" and "drop", the shorter stands for both.
  for (const pattern of patterns.toSorted((a, b) => piecesOf(a.text).length - piecesOf(b.text).length)) {
    const tokens = piecesOf(pattern.text).filter((piece) => piece.startsWith("["));
    const slots = tokens.map((token) => choicesFor(token.slice(1, -1).trim().toLowerCase(), situation));
    for (const slot of slots) if (!slotNames.has(slot)) slotNames.set(slot, slotNames.size);
    const shape = slots.length === 0 && pattern.own ? pattern.text : slots.map((slot) => slotNames.get(slot));
    if (tried.size < tried.add(`${pattern.action} ${shape}`).size) all.push(...expand(pattern, slots, situation));
  }
  for (const command of situation.extras) all.push({ command, rank: 1 });
  return [...new Set(all.sort((a, b) => a.rank - b.rank).map(({ command }) => command))];
}
