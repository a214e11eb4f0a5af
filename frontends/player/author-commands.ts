// The questions that an author can ask of a game, and the words for their answers.

import { singleLine } from "../../src/base/terminal-text.js";
import type { Change, Printed, RulePlace } from "../../src/story/answers.js";
import type { PlayerContext, SlashCommand } from "./context.js";

const MAX_QUOTED = 70;
const MAX_RULES = 8;
const MAX_REPORTS = 10;

const QUESTIONS = [
  ["/why", { operand: "WORDS", help: "what printed this?", answer: why }],
  ["/get", { operand: "NAME", help: "show a value", answer: get }],
  ["/set", { operand: "NAME VALUE", help: "change a value", answer: set }],
  ["/watch", { operand: "NAME", help: "report its changes", answer: watch }],
  ["/when", { operand: "NAME", help: "find its last change", answer: when }],
] as const;

export const AUTHOR_COMMANDS = QUESTIONS.map(([name, { answer, ...described }]): [string, SlashCommand] => [
  name,
  { ...described, isForAuthors: true, run: (player, operand) => player.display.note(answer(player, operand)) },
]);

function named({ name, source }: RulePlace): string {
  return singleLine(source ? `${name} (${source})` : name);
}

function quoted(text: string): string {
  const letters = [...text.trim().replace(/\s+/g, " ")];
  return `"${letters.length > MAX_QUOTED ? `${letters.slice(0, MAX_QUOTED).join("").trimEnd()}…` : letters.join("")}"`;
}

function describeChange({ name, from, to, rule }: Change): string {
  return singleLine(`${name}: ${from} -> ${to}${rule ? `, by ${named(rule)}` : ""}`);
}

function describePrinted({ text, rule, rules }: Printed): string[] {
  const callers = rules.filter((other) => other.own && named(other) !== (rule && named(rule))).slice(0, MAX_RULES);
  return [quoted(text), `  by ${rule ? named(rule) : "no rule"}`, ...callers.map((caller) => `  in ${named(caller)}`)];
}

function why({ game }: PlayerContext, words: string): string {
  const { ask, turn } = game.play;
  const explanation = ask.why(words || undefined);
  const printed = explanation.printed.filter(({ text }) => words || text.trim() !== turn.prompt.trim());
  const stopped = words ? [] : explanation.stopped;
  const isOwn = ({ rule }: Printed): number => Number(rule?.own === true);
  const lines = [
    ...printed.toSorted((a, b) => isOwn(b) - isOwn(a)).flatMap(describePrinted),
    ...stopped.flatMap(({ action, rule }) => [`${singleLine(action)} was stopped`, `  by ${named(rule)}`]),
  ];
  if (printed.length === 0)
    lines.unshift(words ? `The last reply does not have ${quoted(words)}.` : "Nothing was printed.");
  return lines.join("\n");
}

function get({ game }: PlayerContext, asked: string): string {
  if (!asked) return "Name a variable, a property or an object: /get score, or /get description of lamp.";
  const { name, value } = game.play.ask.get(asked);
  return `${name}: ${value}`;
}

function set({ game }: PlayerContext, text: string): string {
  if (!text) return "Give a name and a value: /set score 5, or /set lamp to Kitchen.";
  return describeChange(game.change((play) => play.ask.set(text)));
}

function watch({ game, watched }: PlayerContext, asked: string): string {
  if (!asked) {
    const names = [...watched].join("; ");
    return names ? `Watching ${names}. /watch NAME again stops.` : "Name something to watch: /watch score.";
  }
  const { name, value } = game.play.ask.get(asked);
  if (watched.delete(name)) return `No longer watching ${name}.`;
  watched.add(name);
  return `Watching ${name}, which is ${value}.`;
}

function when({ game }: PlayerContext, asked: string): string {
  if (!asked) return "Name something that has changed: /when score.";
  const { ask } = game.play;
  const change = ask.when(asked);
  if (!change) return `${ask.get(asked).name} has not changed since the game began.`;
  const { move, command, byHost } = change;
  const turn = command === null ? `After command ${move}` : `At command ${move}, ${quoted(command)}`;
  return `${move === 0 ? "In the opening" : turn}${byHost ? ", through /set" : ""}:\n  ${describeChange(change)}`;
}

/** After a turn: where its run-time problems arose, and what it did to whatever is being watched. */
export function reportTurn({ game, display, watched }: PlayerContext): void {
  if (!game.engine.story.answersQuestions) return;
  const { ask } = game.play;
  const problems = ask.problems().slice(0, MAX_REPORTS);
  for (const { message, rules } of problems) {
    const lines = rules.slice(0, MAX_RULES).map((rule) => `  in ${named(rule)}`);
    if (lines.length > 0)
      display.note([problems.length > 1 ? singleLine(message) : "That problem arose", ...lines].join("\n"));
  }
  for (const name of [...watched]) {
    // A rebuilt story may no longer have it, and then that is said once.
    watched.delete(name);
    const lines = ask.changes(name).map(describeChange);
    if (lines.length > MAX_REPORTS) lines.splice(MAX_REPORTS / 2, lines.length - MAX_REPORTS, "…");
    if (lines.length > 0) display.note(lines.join("\n"));
    watched.add(name);
  }
}
