// Makes commands from a story's grammar and what is at hand, the likeliest first.

/** A line of grammar that is worth trying. */
export interface Pattern {
  readonly text: string;
  /** Of the lines that share an action and take the same things, only the first is tried. */
  readonly action: number;
  /** The author's own actions are tried before the library's, and by each line that takes no noun. */
  readonly own: boolean;
  /** From 0 to 1: how seldom players use its verb, where there is nothing better to go by. */
  readonly rarity?: number;
}

/** The words for what the player has to work with. */
export interface Situation {
  readonly things: readonly string[];
  readonly held: readonly string[];
  readonly people: readonly string[];
  readonly directions: readonly string[];
  /** Whole commands, beside those of the grammar. */
  readonly extras: readonly string[];
  /** Whether a thing is one like the sky or the ground, which is always there and seldom matters. */
  isRemote?(thing: string): boolean;
  /** What can stand for a token that is not for something at hand, such as "number". */
  wordsFor(token: string): readonly string[] | undefined;
}

/** "Wait" is first, so that it stands for all the commands that only let time pass. */
const ALWAYS = ["wait", "yes", "no"];
const SAMPLE_NUMBERS = ["1", "2", "3"];

/** The numbers that the story has just shown, and a few small ones. */
export function numbersToTry(text: string): string[] {
  return [...new Set([...(text.match(/\b\d{1,9}\b/g) ?? []).slice(0, 10), ...SAMPLE_NUMBERS])];
}

/** Each word of a line, or each token with its brackets. */
export function piecesOf(line: string): string[] {
  return line.match(/\[[^[\]]*\]|[^\s[\]]+/g) ?? [];
}

/** Among alternatives, "--" stands for no word. Infocom lists "thru" before "with". */
export function firstChoice(word: string): string {
  const choices = word.split("/");
  return choices.includes("with") ? "with" : (choices.find((choice) => choice !== "--") ?? "");
}

function choicesFor(token: string, situation: Situation): readonly string[] {
  const special = situation.wordsFor(token);
  if (special) return special;
  if (/\bdirection$/.test(token)) return situation.directions;
  if (/^some(one|body)\b/.test(token)) return situation.people;
  return /\bheld\b|^other things$/.test(token) ? situation.held : situation.things;
}

/** What is carried is mostly used on what is near. Numbers, topics and what is far away count as remote. */
const GRADES = ["near", "held", "remote"] as const;
type Grade = (typeof GRADES)[number];
const MAX_TOKENS = 4;

/** One line of grammar, with a list of words for each of its tokens. Lower ranks are likelier. */
interface Family {
  readonly pieces: readonly string[];
  readonly slots: readonly (readonly string[])[];
  readonly rank: number;
}

function rankOf({ own, rarity = 0 }: Pattern, grades: readonly Grade[]): number {
  const count = (grade: Grade): number => grades.filter((one) => one === grade).length;
  const oddPair = grades.length > 1 && count("held") !== 1 ? 3 : 0;
  const rareness = rarity * (2 * grades.length + 3);
  return 2 * grades.length + 3 * count("remote") + oddPair + rareness - (own ? 0.5 : 0);
}

/** A family for each way of grading the line's tokens. */
function familiesOf(
  pattern: Pattern,
  slots: readonly (readonly string[])[],
  gradeOf: (words: string) => Grade,
): Family[] {
  let ways: (readonly [Grade, string[]])[][] = [[]];
  for (const slot of slots.slice(0, MAX_TOKENS)) {
    const graded = GRADES.map((grade) => [grade, slot.filter((words) => gradeOf(words) === grade)] as const);
    ways = ways.flatMap((way) => graded.filter(([, choices]) => choices.length > 0).map((choice) => [...way, choice]));
  }
  const pieces = piecesOf(pattern.text).map((piece) => (piece.startsWith("[") ? "" : firstChoice(piece) || " "));
  const families = ways.map((way) => ({
    pieces,
    slots: way.map(([, choices]) => choices),
    rank: rankOf(
      pattern,
      way.map(([grade]) => grade),
    ),
  }));
  if (slots.length === 1 && /\[things\b/.test(pattern.text))
    families.push({ pieces, slots: [["all"]], rank: rankOf(pattern, ["held"]) });
  return slots.length > MAX_TOKENS ? [] : families;
}

/** A token is an empty piece. */
function* commandsOf({ pieces, slots }: Omit<Family, "rank">, chosen: readonly string[] = []): Iterable<string> {
  let next = 0;
  if (chosen.length === slots.length) yield pieces.map((piece) => piece || chosen[next++]).join(" ");
  for (const words of slots[chosen.length] ?? []) {
    if (!chosen.includes(words)) yield* commandsOf({ pieces, slots }, [...chosen, words]);
  }
}

/** They are made only as they are wanted, since a crowded room has far more than can be tried. */
export function* candidates(patterns: readonly Pattern[], situation: Situation): Iterable<string> {
  const [held, things] = [new Set(situation.held), new Set(situation.things)];
  const gradeOf = (words: string): Grade =>
    held.has(words)
      ? "held"
      : things.has(words) && !situation.isRemote?.(words)
        ? "near"
        : situation.directions.includes(words)
          ? "near"
          : "remote";
  const plain = (commands: readonly string[], rank: number): Family => ({ pieces: [""], slots: [commands], rank });
  const families = [plain([...ALWAYS, ...situation.directions], -1), plain(situation.extras, 1)];
  const slotNames = new Map<readonly string[], number>();
  const shapes = new Set<string>();
  // Of "put down" and "drop", the shorter stands for both.
  const brevity = ({ text, rarity = 0 }: Pattern): number =>
    text.replace(/\[.*?\]/g, "").split(" ").length + rarity * MAX_TOKENS;
  for (const pattern of patterns.toSorted((a, b) => brevity(a) - brevity(b))) {
    const tokens = piecesOf(pattern.text).filter((piece) => piece.startsWith("["));
    const slots = tokens.map((token) => choicesFor(token.slice(1, -1).trim().toLowerCase(), situation));
    for (const slot of slots) if (!slotNames.has(slot)) slotNames.set(slot, slotNames.size);
    const shape = slots.length === 0 && pattern.own ? pattern.text : slots.map((slot) => slotNames.get(slot));
    if (shapes.size < shapes.add(`${pattern.action} ${shape}`).size)
      families.push(...familiesOf(pattern, slots, gradeOf));
  }
  const given = new Set<string>();
  for (const family of families.sort((a, b) => a.rank - b.rank)) {
    for (const command of commandsOf(family)) if (given.size < given.add(command).size) yield command;
  }
}
