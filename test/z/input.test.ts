// The parts of the Z-machine that need more of a game than its text: timers, resizing, files and forks.

import { test } from "uvu";
import * as assert from "uvu/assert";
import { writeImage } from "../../src/image/write.js";
import { type Game, loadStory, type StartOptions } from "../../src/index.js";
import { snippetOf, WORD_16 } from "../engine/row.js";
import { buildProgram, play } from "../support/play.js";
import { BUFFERS } from "./io-rows.js";

const functions = { ...BUFFERS.functions, Tick: '(!print "tick ") (!return (!eq (Bump) 2))' };
const programOf = (main: string) => buildProgram(snippetOf({ main, data: BUFFERS.data, functions }, WORD_16), 2);

async function start(main: string, options: StartOptions = {}): Promise<Game> {
  return (await loadStory(writeImage(programOf(main).image))).start(options);
}

function textOf(files: ReadonlyMap<string, Uint8Array>): string {
  return new TextDecoder().decode(files.get("log.txt"));
}

test("a timed key calls its routine until that returns true", async () => {
  const game = await start("(@read_char 1 5 Tick -> x) (Say x) (Key)");
  assert.is(game.turn.timer, 500);
  assert.is(game.fork().press("a").text, "97 ");
  assert.equal([game.tick().text, game.tick().text, game.turn.timer], ["tick ", "tick 0 ", null]);
});

test("a timed line can be entered between ticks", async () => {
  const game = await start("(@aread text parse 10 Tick -> x) (Say x) (Typed) (Key)");
  assert.is(game.tick().text, "tick ");
  assert.is(game.story.resume(game.snapshot()).tick().text, "tick 0 |");
  assert.equal([game.send("Lamp").text, game.turn.timer], ["13 lamp|", null]);
});

test("what has been typed outlasts a tick, and is echoed once", () => {
  const session = programOf("(@aread text parse 10 Tick -> x) (Key)").start();
  const [{ id }] = session.accept({ type: "init", metrics: { width: 80, height: 24 }, support: ["timer"] }).input ?? [];
  const ticked = session.accept({ type: "timer", partial: { [id]: "la" } });
  assert.is(ticked.input?.[0].initial, "la");
  assert.not.match(JSON.stringify(ticked.content), '"la');
  const entered = session.accept({ type: "line", window: id, value: "lamp" });
  assert.is(JSON.stringify(entered.content).match(/lamp/g)?.length, 1);
});

test("a key in the story's table of terminators ends a line", () => {
  const session = programOf("(@storeb table 0 134) (@storew 0 23 table) (@aread text parse -> x) (Say x)").start();
  const [request] = session.accept({ type: "init", metrics: { width: 80, height: 24 } }).input ?? [];
  assert.equal(request.terminators, ["func2"]);
  const update = session.accept({ type: "line", window: request.id, value: "", terminator: "func2" });
  assert.match(JSON.stringify(update.content), '"134 "');
});

test("the header has the screen's size after a resize, and after an undo", async () => {
  const game = await start("(Mark) (Say (!lookupbyte 0 33)) (Key) (Say (!lookupbyte 0 33)) (Undo)", {
    screen: { columns: 300, rows: 9 },
  });
  assert.is(game.turn.text, "255 ");
  assert.is(game.resize({ columns: 50, rows: 20 }).waitingFor, "key");
  assert.is(game.press("1").text, "50 50 ");
});

test("a line can be read in the upper window", async () => {
  const game = await start("(@split_window 1) (@set_window 1) (@aread text 0) (@set_window 0) (Typed)");
  assert.equal(
    game.turn.windows.filter(({ accepts }) => accepts.includes("line")).map(({ type }) => type),
    ["grid"],
  );
  assert.equal([game.send("up here").text, game.turn.status], ["up here|", "up here"]);
});

test("the transcript has the lower window's text and input, even with the screen off", async () => {
  const files = new Map<string, Uint8Array>();
  const game = await start(
    `(@split_window 1) (@output_stream 2) (!print "λ>") (@aread text 0) (@set_window 1) (!print "status") (@set_window 0)
    (@output_stream -1) (!print "aside ") (@output_stream 1) (!box "a\\nb") (@output_stream -2) (!print "after")`,
    { files },
  );
  assert.equal(game.turn.file, { usage: "transcript", mode: "writeappend" });
  game.chooseFile("log");
  assert.is(game.send("go").text, "after");
  assert.is(textOf(files), "λ>go\naside [ a\n  b]\n\n");
});

test("the transcript follows its flag from the next input, and outlasts a restart", async () => {
  const files = new Map<string, Uint8Array>();
  const game = await start(
    `(Say (!bitwiseand (!lookup 0 8) 1)) (!setbit &(!lookup 0 8) 1) (!if (Key) { (@restart) })
    (!clearbit &(!lookup 0 8) 1) (Key) (Say 7)`,
    { files },
  );
  game.chooseFile("log");
  assert.equal(
    ["1", "0", "0"].map((key) => game.press(key).text),
    ["1 ", "", "7 "],
  );
  assert.is(textOf(files), "1 ");
});

test("a boxed quotation hangs under the status line until the next input", async () => {
  const game = await start('(!box "To be,\\nor not") (@split_window 1) (Key) (Key)', {
    screen: { columns: 20, rows: 24 },
  });
  assert.equal([game.turn.text, game.turn.status.split("\n").slice(3, 6)], ["", ["", "      To be,", "      or not"]]);
  assert.is(game.press("1").status, "");
});

test("forks have their own screens, streams and random numbers", async () => {
  const game = await start(
    "(@output_stream 3 table) (Say (Key)) (@output_stream -3) (Table) (Say (!random 30000)) (Key)",
    { seed: 5 },
  );
  const fork = game.fork();
  assert.equal([game.press("1").text, fork.press("2").text], ["49 32 1732 ", "50 32 1732 "]);
});

test("with no undo to be had, the story is told so", () => {
  const program = programOf("(@save_undo -> x) (Say x) (Say (!bitwiseand (!lookup 0 8) 16))");
  assert.equal([play(program).text, play(program, [], { limits: { undo: 0 } }).text], ["1 16 ", "-1 0 "]);
});

test("on a display with no grids, the upper window's text goes nowhere", () => {
  const program = programOf('(@split_window 1) (@set_window 1) (!print "status") (@set_window 0) (!box "quote")');
  assert.is(play(program, [], { display: "cheap" }).text, "quote\n");
});

test.run();
