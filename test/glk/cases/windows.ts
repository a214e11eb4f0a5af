// A case for each window function.

import { equal, is } from "uvu/assert";
import {
  ABOVE,
  ARRAY,
  BELOW,
  BLANK,
  BUFFER,
  type Cases,
  FIXED,
  GRAPHICS,
  GRID,
  LEFT,
  PAIR,
  PROPORTIONAL,
  type Rig,
  STACK,
  WRITE,
} from "../rig.js";

const sizeOf = (rig: Rig, window: number): number[] => rig.pushed("window_get_size", window, STACK, STACK);

export const windowCases: Cases = {
  window_iterate(rig) {
    const grid = rig.split();
    const seen: number[] = [];
    for (let id = rig.call("window_iterate", 0, STACK); id; id = rig.call("window_iterate", id, STACK)) seen.push(id);
    equal(seen, [rig.call("window_get_root"), grid, rig.main]);
    equal(rig.memory.stack, [0, 202, 201, 0]);
  },
  window_get_rock: (rig) => is(rig.call("window_get_rock", rig.main), 201),
  window_get_root(rig) {
    is(rig.call("window_get_root"), rig.main);
    rig.call("window_close", rig.main, 0);
    is(rig.call("window_get_root"), 0);
  },
  window_open(rig) {
    const status = rig.split(GRID, 2);
    const side = rig.split(BUFFER, 25, LEFT | PROPORTIONAL);
    rig.split(BLANK, 50, BELOW | PROPORTIONAL, side);
    equal(rig.glk.update().windows, [
      { id: rig.main, type: "buffer", rock: 201, left: 20, top: 2, width: 60, height: 22 },
      { id: status, type: "grid", rock: 202, left: 0, top: 0, width: 80, height: 2, gridwidth: 80, gridheight: 2 },
      { id: side, type: "buffer", rock: 202, left: 0, top: 2, width: 20, height: 11 },
    ]);
    equal(
      [rig.split(GRAPHICS), rig.split(PAIR), rig.split(GRID, 1, ABOVE), rig.split(GRID, 1, ABOVE | FIXED, 0)],
      [0, 0, 0, 0],
    );
    is(rig.warnings().length, 3);
  },
  window_close(rig) {
    const key = rig.split(GRID, 2);
    const other = rig.split(GRID, 50, LEFT | PROPORTIONAL, key);
    rig.call("set_window", key);
    rig.glk.putText("a😀c");
    equal(rig.pushed("window_close", key, STACK), [0, 3]);
    is(rig.call("stream_get_current"), 0);
    equal(sizeOf(rig, other), [80, 0], "a split with no key window has no size");
    rig.call("window_close", rig.call("window_get_root"), 0);
    equal([rig.call("window_iterate", 0, 0), rig.call("stream_iterate", 0, 0)], [0, 0]);
    equal(rig.glk.update().windows, []);
  },
  window_get_size(rig) {
    equal(sizeOf(rig, rig.split(GRID, 100)), [80, 24]);
    equal(sizeOf(rig, rig.main), [80, 0]);
    equal(sizeOf(rig, rig.call("window_get_root")), [0, 0]);
  },
  window_set_arrangement(rig) {
    const grid = rig.split(GRID, 1);
    const pair = rig.call("window_get_parent", grid);
    rig.call("window_set_arrangement", pair, ABOVE | FIXED, 5, 0);
    equal(sizeOf(rig, grid), [80, 5]);
    rig.call("window_set_arrangement", pair, BELOW | FIXED, 3, rig.main);
    equal([sizeOf(rig, grid)[1], sizeOf(rig, rig.main)[1]], [21, 3]);
    rig.call("window_set_arrangement", pair, LEFT | FIXED, 9, 0);
    rig.call("window_set_arrangement", pair, ABOVE | FIXED, 9, pair);
    rig.call("window_set_arrangement", grid, ABOVE | FIXED, 9, 0);
    is(rig.warnings().length, 3);
    equal(sizeOf(rig, grid), [80, 21]);
  },
  window_get_arrangement(rig) {
    const grid = rig.split(GRID, 3);
    const pair = rig.call("window_get_parent", grid);
    equal(rig.pushed("window_get_arrangement", pair, STACK, STACK, STACK), [ABOVE | FIXED, 3, grid]);
  },
  window_get_type(rig) {
    const windows = [rig.main, rig.split(), rig.call("window_get_root")];
    equal(
      windows.map((window) => rig.call("window_get_type", window)),
      [BUFFER, GRID, PAIR],
    );
  },
  window_get_parent(rig) {
    is(rig.call("window_get_parent", rig.main), 0);
    is(rig.call("window_get_parent", rig.split()), rig.call("window_get_root"));
  },
  window_get_sibling(rig) {
    is(rig.call("window_get_sibling", rig.main), 0);
    const grid = rig.split();
    equal([rig.call("window_get_sibling", rig.main), rig.call("window_get_sibling", grid)], [grid, rig.main]);
  },
  window_clear(rig) {
    rig.glk.putText("old");
    rig.call("window_clear", rig.main);
    rig.glk.putText("new");
    const line = (text: string) => [{ append: true, content: [{ style: "normal", text }] }];
    equal(rig.glk.update().content, [{ id: rig.main, clear: true, cleared: line("old"), text: line("new") }]);
    const grid = rig.split();
    rig.call("set_window", grid);
    rig.glk.putText("one\ntwo");
    rig.call("window_clear", grid);
    rig.glk.putText("x");
    equal(rig.gridLines(grid), ["x", ""]);
  },
  window_move_cursor(rig) {
    const grid = rig.split(GRID, 3);
    rig.call("set_window", grid);
    for (const [x, y, text] of [
      [78, 0, "wrap"],
      [-1, 1, "low"],
      [0, 3, "lost"],
      [79, 2, "!lost"],
    ] as const) {
      rig.call("window_move_cursor", grid, x, y);
      rig.glk.putText(text);
    }
    equal(rig.gridLines(grid), [`${" ".repeat(78)}wr`, "ap", `low${" ".repeat(76)}!`]);
  },
  window_get_stream: (rig) => is(rig.call("window_get_stream", rig.main), rig.call("stream_get_current")),
  window_set_echo_stream(rig) {
    const other = rig.split(BUFFER);
    rig.call("window_set_echo_stream", rig.main, rig.call("window_get_stream", other));
    rig.call("window_set_echo_stream", other, rig.call("window_get_stream", rig.main));
    equal(rig.warnings(), ["window_set_echo_stream: window would echo into itself."]);
    rig.call("set_style", 1);
    rig.glk.putText("twice");
    equal(rig.runs(other), [{ style: "emphasized", text: "twice" }]);
  },
  window_get_echo_stream(rig) {
    const stream = rig.call("stream_open_memory", ARRAY, 10, WRITE, 0);
    rig.call("window_set_echo_stream", rig.main, stream);
    is(rig.call("window_get_echo_stream", rig.main), stream);
    rig.call("stream_close", stream, 0);
    is(rig.call("window_get_echo_stream", rig.main), 0);
  },
  set_window(rig) {
    rig.call("set_window", 0);
    rig.glk.putText("lost");
    rig.call("set_window", rig.split(BLANK, 10, ABOVE | PROPORTIONAL));
    rig.glk.putText("lost");
    rig.call("set_window", rig.main);
    rig.glk.putText("kept");
    is(rig.shown(), "kept");
  },
};
