// Turns, inputs, limits, files and external calls, through the public API.

import { test } from "uvu";
import * as assert from "uvu/assert";
import { type Game, PlayError, type Turn } from "../../src/index.js";
import { codeOf, errorOf } from "./support.js";
import { switchboard } from "./switchboard.js";

const story = await switchboard();

// biome-ignore lint/suspicious/noExplicitAny: some rows pass what the types forbid
const wrong = (value: unknown): any => value;

function after(...lines: string[]): Game {
  const game = story.start({ seed: 1 });
  for (const line of lines) game.send(line);
  return game;
}

test("the opening turn", () => {
  const { turn } = story.start();
  const [first, second] = turn.windows;
  const { windows, ...rest } = turn;
  assert.equal(rest, {
    text: "Hello.\n>",
    reply: "Hello.",
    prompt: ">",
    spans: [{ text: "Hello.\n>", style: "normal" }],
    status: " Count 0. Ticks 0. Width 80.",
    statusParts: ["Count 0. Ticks 0. Width 80."],
    waitingFor: "line",
    timer: null,
    file: null,
    warnings: [],
    ended: false,
  });
  assert.equal([first, second].map(({ type, text, accepts }) => [type, text, accepts]).sort(), [
    ["buffer", turn.text, ["line"]],
    ["grid", turn.status, []],
  ]);
  assert.equal(JSON.parse(JSON.stringify(turn)), structuredClone(turn));
  assert.ok([turn, windows, first, turn.spans, turn.spans[0]].every(Object.isFrozen));
});

const TURNS: readonly [name: string, lines: string[], then: (game: Game) => Turn, expected: Partial<Turn>][] = [
  ["no echo", [], (game) => game.send("blah"), { text: "What?\n>", status: " Count 1. Ticks 0. Width 80." }],
  ["an empty line", [], (game) => game.send(""), { text: "What?\n>" }],
  ["a line with its line end", [], (game) => game.send("blah\r\n"), { text: "What?\n>" }],
  ["a line longer than the story's buffer", [], (game) => game.send("é".repeat(5000)), { text: "What?\n>" }],
  [
    "styles",
    [],
    (game) => game.send("s"),
    {
      spans: [
        { text: "Plain, ", style: "normal" },
        { text: "stressed", style: "emphasized" },
        { text: ".\n>", style: "normal" },
      ],
    },
  ],
  ["what was printed and then cleared", [], (game) => game.send("c"), { text: "Unseen.\nCleared.\n>" }],
  ["waiting for a key", [], (game) => game.send("k"), { waitingFor: "key", text: "Keys " }],
  ["a named key", ["k"], (game) => game.press("escape"), { waitingFor: "key", text: "" }],
  ["a link", [], (game) => game.send("l"), { waitingFor: "link", spans: [{ text: "Here", style: "normal", link: 7 }] }],
  ["following a link", ["l"], (game) => game.follow(7), { text: "Link 7.\n>" }],
  ["waiting for a click", [], (game) => game.send("m"), { waitingFor: "click" }],
  ["a click", ["m"], (game) => game.click(3, 0), { text: "Click 3. 0.\n>" }],
  ["waiting for a timer", [], (game) => game.send("w"), { waitingFor: "timer", timer: 20 }],
  ["the timer stops", ["w"], (game) => game.tick(), { text: "Waited.\n>", timer: null }],
  [
    "a timer beside a line",
    ["t"],
    (game) => game.tick(),
    { text: "", waitingFor: "line", timer: 500, status: " Count 1. Ticks 1. Width 80." },
  ],
  ["a file prompt", [], (game) => game.send("f"), { waitingFor: "file", file: { usage: "save", mode: "write" } }],
  ["a file name", ["f"], (game) => game.chooseFile("mine"), { text: "Written.\n>", file: null }],
  ["a cancelled file prompt", ["f"], (game) => game.chooseFile(null), { text: "Cancelled.\n>" }],
  ["waiting for a new size", [], (game) => game.send("a"), { waitingFor: "resize" }],
  ["a new size", [], (game) => game.resize({ columns: 40, rows: 9 }), { status: " Count 0. Ticks 0. Width 40." }],
  ["the end", ["t"], (game) => game.send("q"), { text: "Bye.", ended: true, waitingFor: null, timer: null }],
];

for (const [name, lines, then, expected] of TURNS) {
  test(`turn: ${name}`, () => {
    const game = after(...lines);
    const turn = then(game);
    assert.is(game.turn, turn);
    assert.equal(turn, { ...turn, ...expected });
    assert.equal(story.resume(game.snapshot()).turn, turn);
  });
}

const REFUSALS: readonly [name: string, lines: string[], (game: Game) => unknown, code: string][] = [
  ["a key for a line", [], (game) => game.press("x"), "WRONG_INPUT"],
  ["a line for a key", ["k"], (game) => game.send("x"), "WRONG_INPUT"],
  ["a line for a file name", ["f"], (game) => game.send("x"), "WRONG_INPUT"],
  ["a tick at a file prompt", ["t", "f"], (game) => game.tick(), "WRONG_INPUT"],
  ["a new size at a file prompt", ["f"], (game) => game.resize({ columns: 9, rows: 9 }), "WRONG_INPUT"],
  ["a tick with no timer", [], (game) => game.tick(), "WRONG_INPUT"],
  ["a link that is not wanted", [], (game) => game.follow(7), "WRONG_INPUT"],
  ["a click that is not wanted", [], (game) => game.click(0, 0), "WRONG_INPUT"],
  ["a file name that is not wanted", [], (game) => game.chooseFile("x"), "WRONG_INPUT"],
  ["another window", [], (game) => game.send("x", { window: 999 }), "WRONG_INPUT"],
  ["a line after the end", ["q"], (game) => game.send("x"), "GAME_ENDED"],
  ["a new size after the end", ["q"], (game) => game.resize({ columns: 9, rows: 9 }), "GAME_ENDED"],
  ["two lines", [], (game) => game.send("a\nb"), "BAD_ARGUMENT"],
  ["a number for a line", [], (game) => game.send(wrong(3)), "BAD_ARGUMENT"],
  ["a word for a key", ["k"], (game) => game.press("banana"), "BAD_ARGUMENT"],
  ["a click off the screen", ["m"], (game) => game.click(-1, 0), "BAD_ARGUMENT"],
  ["a screen of no size", [], (game) => game.resize({ columns: 0, rows: 9 }), "BAD_ARGUMENT"],
  ["a fault", [], (game) => game.send("z"), "DIVISION_BY_ZERO"],
  ["a missing external", [], (game) => game.send("h"), "MISSING_EXTERNAL"],
  ["endless recursion", [], (game) => game.send("d"), "LIMIT_DEPTH"],
  ["endless output", [], (game) => game.send("o"), "LIMIT_OUTPUT"],
];

for (const [name, lines, action, code] of REFUSALS) {
  test(`${name} throws ${code} and changes nothing`, () => {
    const game = after(...lines);
    const [turn, before] = [game.turn, game.snapshot()];
    assert.is(
      codeOf(() => action(game)),
      code,
    );
    assert.is(game.turn, turn);
    assert.equal(game.snapshot(), before);
  });
}

test("after an endless loop the game goes on as if nothing had been sent", () => {
  const game = story.start({ seed: 1, limits: { work: 10_000, depth: undefined } });
  const error = errorOf(() => game.send("e"));
  assert.ok(error instanceof PlayError);
  assert.equal([error.code, error.command], ["LIMIT_WORK", "e"]);
  assert.match(error.output, "Round and round");
  assert.equal(game.send("r"), after("r").turn);
});

for (const [limits, line, code] of [
  [{ depth: 40 }, "y", "LIMIT_DEPTH"],
  [{ memory: 4000 }, "n", "LIMIT_MEMORY"],
  [{ output: 12 }, "s", "LIMIT_OUTPUT"],
] as const) {
  test(`${JSON.stringify(limits)} stops a turn that the defaults allow, in its own game only`, () => {
    const free = after();
    const limited = story.resume(free.snapshot(), { limits });
    const codes = [limited, limited.fork(), free].map((game) => codeOf(() => game.send(line)));
    assert.equal(codes, [code, code, undefined]);
    assert.equal(limited.send("b"), after("b").turn);
  });
}

test("a snapshot cannot bring in more memory than the limit", () => {
  assert.is(
    codeOf(() => story.resume(after("n").snapshot(), { limits: { memory: 4000 } })),
    "FILE_TOO_LARGE",
  );
});

test("bad options are refused", () => {
  const rows = [
    null,
    { sead: 1 },
    { seed: 0.5 },
    { seed: "1" },
    { clock: 0 },
    { limits: { work: 0 } },
    { limits: { wrok: 5 } },
    { files: {} },
    { externals: { oracle: [] } },
    { screen: () => 80 },
  ];
  for (const options of rows)
    assert.is(
      codeOf(() => story.start(wrong(options))),
      "BAD_ARGUMENT",
      JSON.stringify(options),
    );
  assert.is(
    codeOf(() => story.resume(wrong("text"))),
    "BAD_ARGUMENT",
  );
  assert.is(story.start({ limits: { work: Number.POSITIVE_INFINITY, undo: 0 } }).send("b").text, "What?\n>");
});

test("a seed repeats a game, and games with none differ", () => {
  const numbers = (seed?: number): string => {
    const game = story.start({ seed });
    return ["r", "r", "r", "r"].map((line) => game.send(line).text).join();
  };
  for (const seed of [0, 1, -1]) assert.is(numbers(seed), numbers(seed));
  assert.is.not(numbers(1), numbers(2));
  assert.is.not(numbers(), numbers());
});

test("the host's clock is the story's", () => {
  assert.is(story.start({ clock: () => 86_400_000 }).send("i").text, "Time 86400.\n>");
});

test("externals reach the host from start, resume and forks", () => {
  const game = story.start({ externals: { oracle: (count) => count * 100 } });
  assert.is(game.send("h").text, "Host 100.\n>");
  assert.is(game.fork().send("h").text, "Host 200.\n>");
  const results = [true, undefined].map(
    (result) => story.resume(game.snapshot(), { externals: { oracle: () => result } }).send("h").text,
  );
  assert.equal(results, ["Host 1.\n>", "Host 0.\n>"]);
  assert.match(`${errorOf(() => story.resume(game.snapshot()).send("h"))}`, "oracle");
});

test("an external that fails, is asynchronous or re-enters the story loses only the turn", () => {
  const other = story.start();
  const oracles = [() => JSON.parse("{"), async () => 1, () => "one", () => other.send("r")];
  for (const oracle of oracles) {
    const game = story.start({ seed: 1, externals: { oracle } });
    const error = errorOf(() => game.send("h"));
    assert.is(error?.code, "EXTERNAL_FAILED");
    assert.instance(error?.cause, Error);
    assert.equal(game.send("r"), after("r").turn);
  }
  assert.is(other.send("b").status, " Count 1. Ticks 0. Width 80.");
});

test("files live in the game unless the host has a store", () => {
  const game = after("p");
  const twin = game.fork();
  game.send("x");
  assert.equal(
    [game, twin, story.start()].map((one) => one.send("g").text),
    ["Notes -1.\n>", "Notes 1.\n>", "Notes -1.\n>"],
  );

  const files = new Map<string, Uint8Array>();
  story.start({ files }).send("p");
  assert.equal(
    [...files.values()].map((bytes) => [...bytes]),
    [[1]],
  );
  const reader = story.start({ files });
  assert.is(reader.send("g").text, "Notes 1.\n>");
  reader.send("x");
  assert.is(files.size, 0);
});

test("a store that fails is reported, and the game goes on", () => {
  const fail = (): never => {
    throw new Error("the disk is full");
  };
  for (const get of [() => undefined, () => wrong("text")]) {
    const game = story.start({ files: { get, set: fail, delete: fail } });
    assert.match(JSON.stringify(game.send("p")), /the disk is full|other than bytes/);
    assert.is(game.send("b").text, "What?\n>");
  }
});

test("undo history goes with forks and snapshots, as far back as the limit", () => {
  const undoable = (copy: Game): number => {
    let steps = 0;
    while (copy.send("u").text.startsWith("Undone")) steps++;
    return steps;
  };
  const game = after(..."v".repeat(10));
  assert.equal([game.fork(), story.resume(game.snapshot()), game].map(undoable), [8, 8, 8]);
  for (const undo of [0, 2]) {
    const limited = story.start({ limits: { undo } });
    for (const line of "vvv") limited.send(line);
    assert.is(undoable(limited), undo);
  }
});

test.run();
