// The bundled story.

import { readFileSync } from "node:fs";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { runCli } from "../support/cli.js";
import { bundledStory, bundledWalkthrough, scratchFolder } from "../support/paths.js";
import { buildProgram, play } from "../support/play.js";

const program = buildProgram(readFileSync(bundledStory, "utf8"));
const walkthrough = readFileSync(bundledWalkthrough, "utf8").trim().split(/\r?\n/);
const toVictory = walkthrough.slice(0, -1);

/** What the last of the commands prints. */
function reply(...commands: string[]): string {
  const { text, error } = play(program, commands);
  assert.is(error, undefined);
  return text.slice(play(program, commands.slice(0, -1)).text.length);
}

function statusAfter(...commands: string[]): string {
  const { content = [] } = play(program, commands).session.redraw();
  const lines = content.flatMap((window) => ("lines" in window && window.lines) || []);
  return lines.flatMap((line) => line.content?.map(({ text }) => text) ?? []).join("");
}

test("the walkthrough wins, even through a snapshot at every prompt", () => {
  const straight = play(program, walkthrough);
  assert.match(straight.text, /\*\*\* You have won \*\*\*\s+You have scored 50 out of 50, in 18 turns\./);
  assert.ok(straight.ended);
  assert.is(play(program, walkthrough, { throughSnapshots: true }).text, straight.text);
});

test("it opens with a box quotation, and sets its headings in bold", () => {
  const { runs } = play(program);
  const inStyle = (wanted: string): string[] => runs.filter(({ style }) => style === wanted).map(({ text }) => text);
  assert.match(inStyle("blockquote").join("\n"), "Be mine to guard this light");
  assert.equal(inStyle("subheader"), ["GANNET ROCK", "Landing"]);
});

test("the status line shows the room, the score and the moves", () => {
  assert.match(statusAfter(), /^ Landing +Score: 0 +Moves: 0 *$/);
  assert.match(statusAfter(...walkthrough.slice(0, 8)), /^ Oil Store +Score: 10 +Moves: 8 *$/);
});

test("UNDO takes back one turn at a time, even the winning one", () => {
  assert.match(reply("undo"), "nothing to undo");
  assert.match(reply("take boathook", "north", "undo", "inventory"), "a boathook");
  assert.match(reply("take boathook", "north", "undo", "undo", "inventory"), "hands are empty");
  assert.match(reply(...toVictory, "undo", "score"), "40 out of 50");
});

test("RESTART asks first, and starts afresh", () => {
  assert.match(reply("take boathook", "restart", "no", "inventory"), "a boathook");
  assert.match(reply("take boathook", "restart", "yes", "inventory"), "hands are empty");
});

test("the puzzles have to be solved", () => {
  assert.not.match(reply("north", "down"), "oil can");
  assert.not.match(play(program, ["north", "up", "east", "take crank", "inventory"]).text, /carrying.*crank/);
  assert.not.match(play(program, ["north", "up", "up", "light lamp"]).text, "You have won");
});

test("every word that it knows can be tried alone, and on a thing, with no fault", () => {
  const stopping = /^(q|quit|restart|save|restore|load|help|about|menu|undo)$/;
  const words = program.dictionaryWords().filter((word) => !stopping.test(word));
  for (const [moves, noun] of [
    [0, "boathook"],
    [5, "keeper"],
    [10, "clockwork"],
    [17, "lens"],
  ] as const) {
    const { error, ended } = play(program, [
      ...walkthrough.slice(0, moves),
      ...words.flatMap((word) => [`${word} ${noun}`, `examine ${word}`]),
    ]);
    assert.is(error, undefined);
    assert.not(ended);
  }
});

test("a game saved in one process is won in another", () => {
  const cwd = scratchFolder();
  const run = (...commands: string[]): string => {
    const { status, stdout, stderr } = runCli(["run", bundledStory], { cwd, input: commands.join("\n") });
    assert.equal([status, stderr], [0, ""]);
    return stdout;
  };
  assert.match(run(...walkthrough.slice(0, 10), "save", "halfway"), "Saved.");
  const second = run("restore", "absent", "restore", "halfway", ...walkthrough.slice(10));
  assert.match(second, /Restore failed\..*Restored\..*scored 50 out of 50, in 18 turns/s);
});

test.run();
