// Events from a display, the updates that answer them, and the calls that the engine makes for itself.

import { test } from "uvu";
import * as assert from "uvu/assert";
import { encodeGlkState } from "../../src/glk/glk.js";
import type { GlkOteEvent } from "../../src/glk/protocol.js";
import { ARRAY, EVENT, GRID, INIT, Rig, SAVE, STACK, throwsCode, WRITE } from "./rig.js";

const ARRANGE = 5;

function atPrompt(): Rig {
  const rig = new Rig();
  rig.call("request_char_event", rig.split());
  rig.call("request_line_event", rig.main, ARRAY, 20, 0);
  rig.call("select", EVENT);
  rig.glk.update();
  return rig;
}

const REFUSED: [event: unknown, code: string, message: string][] = [
  [null, "BAD_ARGUMENT", "the event must be an object"],
  [{ type: "__proto__" }, "BAD_ARGUMENT", '"type" in the event must be one of init, line'],
  [{ type: "line", window: 1, value: 5 }, "BAD_ARGUMENT", '"value" in the event must be a string'],
  [{ type: "line", window: "1", value: "" }, "BAD_ARGUMENT", '"window"'],
  [{ type: "line", window: 1, value: "", partial: { 1: 5 } }, "BAD_ARGUMENT", '"partial.1"'],
  [{ type: "line", window: 9, value: "" }, "WRONG_INPUT", "there is no window 9"],
  [{ type: "line", window: 2, value: "", partial: { 1: "typed" } }, "WRONG_INPUT", "not waiting for a line"],
  [{ type: "char", window: 1, value: "a" }, "WRONG_INPUT", "not waiting for a key"],
  [{ type: "char", window: 2, value: "ab" }, "BAD_ARGUMENT", "one character or the name of a key"],
  [{ type: "char", window: 2, value: "" }, "BAD_ARGUMENT", "one character"],
  [{ type: "hyperlink", window: 1, value: 1 }, "WRONG_INPUT", "not waiting for a hyperlink"],
  [{ type: "mouse", window: 2, x: 0, y: 0 }, "WRONG_INPUT", "not waiting for the mouse"],
  [{ type: "arrange", metrics: { width: 80, height: Number.NaN } }, "BAD_ARGUMENT", '"metrics.height"'],
  [{ type: "init", metrics: { width: 80, height: 24, charwidth: 0 } }, "BAD_ARGUMENT", '"metrics.charwidth"'],
  [{ type: "specialresponse", response: "fileref_prompt", value: "f" }, "WRONG_INPUT", "not waiting for a file name"],
];

for (const [event, code, message] of REFUSED) {
  test(`${JSON.stringify(event)} is refused, and changes nothing`, () => {
    const { glk } = atPrompt();
    const before = JSON.stringify(encodeGlkState(glk.checkpoint()));
    throwsCode(() => glk.accept(event as GlkOteEvent), code, message);
    assert.is(JSON.stringify(encodeGlkState(glk.checkpoint())), before);
  });
}

test("a timer event reaches a story that did not ask for one", () => {
  assert.equal(atPrompt().glk.accept({ type: "timer" }), { result: 0 });
});

test("events are refused before the start, during a turn, at a file prompt and after the end", () => {
  const rig = new Rig({}, false);
  const timer = () => rig.glk.accept({ type: "timer" });
  throwsCode(timer, "WRONG_INPUT", 'must be "init"');
  rig.glk.accept(INIT);
  throwsCode(timer, "GAME_BUSY", "middle of a turn");
  rig.glk.askForSavedGame();
  throwsCode(timer, "WRONG_INPUT", "waiting for a file name");
  rig.glk.exit();
  throwsCode(timer, "GAME_ENDED", "ended");
});

test("an event of an earlier generation is ignored", () => {
  const { glk, main } = atPrompt();
  assert.is(glk.accept({ type: "line", gen: 0, window: main, value: "late" }), undefined);
  assert.ok(glk.accept({ type: "line", gen: 1, window: main, value: "" }));
  assert.is(glk.update().gen, 2);
});

test("a refresh, or a new display of the same size, redraws and leaves the story waiting", () => {
  for (const event of [{ type: "refresh", gen: 0 } as const, INIT]) {
    const { glk } = atPrompt();
    assert.is(glk.accept(event), undefined);
    const { windows, content, input } = glk.update();
    assert.equal([windows?.length, content?.length, input?.length], [2, 1, 2]);
    assert.equal(Object.keys(glk.update()), ["type", "gen", "input"]);
  }
});

test("a resize tells the story, and keeps what still fits in a grid", () => {
  const rig = new Rig();
  const grid = rig.split(GRID, 2);
  rig.call("put_string_stream", rig.call("window_get_stream", grid), "abcdef\ng");
  const metrics = {
    width: 64,
    height: 200,
    gridcharwidth: 10,
    charheight: 12,
    gridmargin: 4,
    outspacingx: 10,
    inspacing: 2,
  };
  assert.is(rig.answer({ type: "arrange", metrics })[0], ARRANGE);
  assert.equal(
    rig.glk.update().windows?.map(({ left, top, width, height }) => [left, top, width, height]),
    [
      [10, 30, 44, 170],
      [10, 0, 44, 28],
    ],
  );
  assert.is(rig.answer(INIT)[0], ARRANGE);
  assert.equal(rig.gridLines(grid), ["abcd", "g"]);
});

test("a resize at a file prompt leaves the prompt open", () => {
  const rig = new Rig();
  rig.call("fileref_create_by_prompt", SAVE, WRITE, 0);
  assert.is(rig.glk.accept({ type: "arrange", metrics: { width: 30, height: 9 } }), undefined);
  assert.ok(rig.glk.accept({ type: "specialresponse", response: "fileref_prompt", value: { filename: "f" } })?.result);
  assert.equal(rig.pushed("window_get_size", rig.main, STACK, STACK), [30, 9]);
});

test("an update has paragraphs of styled runs, and only the grid lines that changed", () => {
  const rig = new Rig();
  const grid = rig.split(GRID, 2);
  rig.glk.update();
  rig.glk.putText("a");
  rig.call("set_style", 1);
  rig.glk.putText("b\n\nc");
  rig.call("set_window", grid);
  rig.call("set_style", 5);
  rig.glk.putText("\nd");
  const run = (style: string, text: string) => ({ style, text });
  assert.equal(rig.glk.update().content, [
    {
      id: rig.main,
      text: [
        { append: true, content: [run("normal", "a"), run("emphasized", "b")] },
        {},
        { content: [run("emphasized", "c")] },
      ],
    },
    { id: grid, lines: [{ line: 1, content: [run("alert", "d"), run("normal", " ".repeat(79))] }] },
  ]);
});

test("a notice has a line of its own, above a prompt that is waiting", () => {
  const rig = new Rig();
  rig.glk.putText("part");
  rig.glk.notice("one");
  rig.glk.putText("text\n>");
  rig.call("request_line_event", rig.main, ARRAY, 20, 0);
  rig.glk.notice("two");
  assert.is(rig.shown(), "part\none\ntext\ntwo\n>");
  rig.call("window_close", rig.main, 0);
  rig.glk.notice("three");
  assert.equal(rig.warnings(), ["three"]);
});

test("the engine can open the main window and show a box in it", () => {
  const rig = new Rig({}, false);
  rig.glk.accept(INIT);
  assert.is(rig.glk.pendingText(), "");
  rig.glk.openMainWindow();
  rig.call("set_window", 0);
  rig.glk.openMainWindow();
  rig.glk.showBox(["To be", "or not"]);
  rig.glk.putText("after");
  assert.is(rig.glk.pendingText(), "To be\nor not\nafter");
  assert.equal(
    rig.runs(1).map(({ style }) => style),
    ["blockquote", "blockquote", "normal"],
  );
});

test.run();
