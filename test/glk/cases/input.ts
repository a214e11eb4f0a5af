// A case for each function that requests, cancels or waits for an event.

import { equal, is, ok } from "uvu/assert";
import { ARRAY, type Cases, codes, EVENT, type Rig, STACK, WRITE } from "../rig.js";

const [TIMER, CHAR, LINE, MOUSE, HYPERLINK] = [1, 2, 3, 4, 8];
const [KEY_ESCAPE, KEY_RETURN, KEY_F2] = [-8, -6, -18];

const requests = (rig: Rig) => rig.glk.update().input;

function pressing(name: string, rows: [value: string, code: number][]): Cases {
  const check = (rig: Rig): void => {
    for (const [value, code] of rows) {
      rig.call(name, rig.main);
      equal(rig.answer({ type: "char", window: rig.main, value }), [CHAR, rig.main, code, 0]);
    }
    equal(requests(rig), []);
  };
  return { [name]: check };
}

function cancelling(kind: string): Cases {
  const check = (rig: Rig): void => {
    const grid = rig.split();
    rig.call(`request_${kind}_event`, grid);
    is(requests(rig)?.length, 1);
    rig.call(`cancel_${kind}_event`, grid);
    equal(requests(rig), []);
  };
  return { [`cancel_${kind}_event`]: check };
}

export const inputCases: Cases = {
  select(rig) {
    rig.call("request_char_event", rig.main);
    rig.call("select", STACK);
    ok(rig.glk.waiting);
    rig.glk.accept({ type: "char", window: rig.main, value: "a" });
    equal([rig.glk.waiting, rig.memory.stack], [false, [CHAR, rig.main, 97, 0]]);
  },
  select_poll(rig) {
    const poll = (): number => rig.pushed("select_poll", STACK)[0];
    is(poll(), 0);
    // The clock of these cases gains a second each time it is read.
    rig.call("request_timer_events", 1500);
    equal([poll(), poll(), poll(), poll(), poll()], [0, 0, TIMER, 0, TIMER]);
  },
  request_line_event(rig) {
    rig.call("request_line_event", rig.main, ARRAY, 5, rig.setBytes(ARRAY, "go"));
    equal(requests(rig), [{ id: rig.main, type: "line", gen: 1, maxlen: 5, initial: "go" }]);
    equal(rig.answer({ type: "line", window: rig.main, value: "é😀\x1b\tlonger" }), [LINE, rig.main, 5, 0]);
    is(rig.byteText(ARRAY, 6), "é? lo\0");
    equal(rig.runs(), [{ style: "input", text: "é? lo" }]);
  },
  request_line_event_uni(rig) {
    const grid = rig.split();
    rig.call("window_move_cursor", grid, 76, 0);
    rig.call("request_line_event_uni", grid, ARRAY, 50, 0);
    equal(requests(rig), [{ id: grid, type: "line", gen: 1, maxlen: 3, xpos: 76, ypos: 0 }]);
    equal(rig.answer({ type: "line", window: grid, value: "a😀😀😀" }), [LINE, grid, 3, 0]);
    equal(rig.words(ARRAY, 4), [...codes("a😀😀"), 0]);
    rig.call("put_char_stream", rig.call("window_get_stream", grid), 120);
    equal(rig.gridLines(grid), [`${" ".repeat(76)}a😀😀`, "x"]);
  },
  cancel_line_event(rig) {
    equal(rig.pushed("cancel_line_event", rig.main, STACK), [0, 0, 0, 0]);
    rig.call("request_timer_events", 10);
    rig.call("request_line_event", rig.main, ARRAY, 20, 0);
    rig.answer({ type: "timer", partial: { [rig.main]: "half" } });
    rig.call("cancel_line_event", rig.main, EVENT);
    equal([rig.words(EVENT, 4), rig.byteText(ARRAY, 4)], [[LINE, rig.main, 4, 0], "half"]);
    rig.glk.putText("next");
    is(rig.shown(), "half\nnext");
  },
  ...pressing("request_char_event", [
    ["é", 0xe9],
    ["€", -1],
    ["return", KEY_RETURN],
    ["\n", KEY_RETURN],
    ["func2", KEY_F2],
  ]),
  ...pressing("request_char_event_uni", [
    ["😀", 0x1f600],
    ["\x1b", KEY_ESCAPE],
    ["end", -13],
  ]),
  ...cancelling("char"),
  ...cancelling("mouse"),
  ...cancelling("hyperlink"),
  request_mouse_event(rig) {
    const grid = rig.split();
    for (const window of [rig.main, grid]) rig.call("request_mouse_event", window);
    equal(requests(rig), [{ id: grid, mouse: true }]);
    equal(rig.answer({ type: "mouse", window: grid, x: 7, y: 9 }), [MOUSE, grid, 7, 1]);
    equal(requests(rig), []);
  },
  request_hyperlink_event(rig) {
    rig.call("request_hyperlink_event", rig.main);
    rig.call("request_char_event", rig.main);
    equal(rig.answer({ type: "hyperlink", window: rig.main, value: 0xffffffff }), [HYPERLINK, rig.main, -1, 0]);
    equal(requests(rig), [{ id: rig.main, type: "char", gen: 1 }]);
  },
  request_timer_events(rig) {
    rig.call("request_timer_events", 250);
    equal([rig.glk.update().timer, rig.glk.update().timer, rig.glk.redraw().timer], [250, undefined, 250]);
    equal(rig.answer({ type: "timer" }), [TIMER, 0, 0, 0]);
    rig.call("request_timer_events", 0);
    is(rig.glk.update().timer, null);
  },
  set_echo_line_event(rig) {
    const echo = rig.call("stream_open_memory", 0, 0, WRITE, 0);
    rig.call("window_set_echo_stream", rig.main, echo);
    for (const value of ["pending", "later"]) {
      rig.call("request_line_event", rig.main, ARRAY, 20, 0);
      rig.call("set_echo_line_event", rig.main, 0);
      rig.answer({ type: "line", window: rig.main, value });
    }
    is(rig.shown(), "pending\n");
    equal(rig.pushed("stream_close", echo, STACK), [0, 8]);
  },
  set_terminators_line_event(rig) {
    rig.call("set_terminators_line_event", rig.main, ARRAY, rig.setWords(ARRAY, [KEY_ESCAPE, KEY_RETURN, 65, KEY_F2]));
    rig.call("request_line_event", rig.main, ARRAY, 20, 0);
    rig.call("set_terminators_line_event", rig.main, 0, 0);
    equal(requests(rig)?.[0].terminators, ["escape", "func2"]);
    is(rig.answer({ type: "line", window: rig.main, value: "", terminator: "func2" })[3], KEY_F2);
    rig.call("request_line_event", rig.main, ARRAY, 20, 0);
    is(rig.answer({ type: "line", window: rig.main, value: "", terminator: "func2" })[3], 0);
  },
};
