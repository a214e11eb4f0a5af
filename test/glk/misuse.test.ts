// What happens when a story misuses Glk or asks for too much, and how the cheap display differs.

import { test } from "uvu";
import * as assert from "uvu/assert";
import { MAX_FILEREFS, MAX_ID, MAX_STREAMS, MAX_WINDOWS } from "../../src/glk/constants.js";
import {
  ARRAY,
  BUFFER,
  bufferText,
  DATA,
  EVENT,
  GRID,
  Rig,
  STACK,
  TEXT,
  TRANSCRIPT,
  throwsCode,
  WRITE,
} from "./rig.js";

const FAULTS: [name: string, args: number[], code: string, message: string][] = [
  ["window_clear", [77], "GLK_MISUSE", "glk_window_clear was given window 77, which does not exist"],
  ["stream_close", [77, 0], "GLK_MISUSE", "glk_stream_close was given stream 77"],
  ["fileref_destroy", [77], "GLK_MISUSE", "file reference 77"],
  ["schannel_stop", [77], "GLK_MISUSE", "sound channel 77"],
  ["garglk_set_reversevideo", [], "GLK_MISUSE", "garglk_set_reversevideo takes 1 argument, but was given 0"],
  ["select", [0], "GLK_MISUSE", "glk_select was given 0 where it needs an address"],
  ["put_buffer", [ARRAY, -1], "GLK_MISUSE", "outside memory"],
  ["request_line_event", [1, ARRAY, 1 << 20, 0], "BAD_ADDRESS", "no memory"],
];

for (const [name, args, code, message] of FAULTS) {
  test(`${name}(${args}) is a fault`, () => throwsCode(() => new Rig().call(name, ...args), code, message));
}

test("an unknown selector is a fault", () => {
  for (const selector of [6, -1, 1 << 20])
    throwsCode(() => new Rig().glk.call(selector, []), "GLK_MISUSE", "no Glk function 0x");
});

const CHEAP_WARNINGS: [name: string, args: number[], warning: string][] = [
  ["window_get_size", [0, 0, 0], "window_get_size: invalid id."],
  ["window_move_cursor", [1, 0, 0], "window_move_cursor: cannot move cursor in a TextBuffer window."],
  ["window_get_arrangement", [1, 0, 0, 0], "window_get_arrangement: not a Pair window."],
  ["request_line_event_uni", [0, ARRAY, 9, 0], "request_line_event: invalid id"],
  ["cancel_char_event", [0], "cancel_char_event: invalid id"],
  ["put_char_stream", [77, 65], "put_char_stream: invalid ref"],
  ["put_buffer_stream", [0, ARRAY, 1], "put_string_stream: invalid ref"],
  ["get_line_stream", [0, ARRAY, 1], "get_line_stream: invalid ref"],
  ["stream_open_file", [0, WRITE, 0], "stream_open_file: invalid fileref id."],
  ["set_hyperlink", [1], "set_hyperlink: hyperlinks not supported."],
  ["request_hyperlink_event", [1], "request_hyperlink_event: hyperlinks not supported."],
  ["set_echo_line_event", [1, 0], "set_echo_line_event: not supported."],
];

for (const [name, args, warning] of CHEAP_WARNINGS) {
  test(`the cheap display prints "${warning}"`, () => {
    const rig = new Rig({ display: "cheap" });
    rig.call(name, ...args);
    assert.is(rig.shown(), `Glk library error: ${warning}\n`);
  });
}

test("a second request on one window is refused, and the first one stands", () => {
  const rig = new Rig();
  rig.call("request_line_event", rig.main, ARRAY, 9, 0);
  rig.call("request_line_event", rig.main, ARRAY + 100, 9, 0);
  rig.call("request_char_event", rig.main);
  assert.equal(
    rig.warnings(),
    ["line", "char"].map((kind) => `request_${kind}_event: window already has keyboard request`),
  );
  rig.answer({ type: "line", window: rig.main, value: "hi" });
  assert.is(rig.byteText(ARRAY, 2), "hi");
});

test("a window that waits for a line refuses output", () => {
  const rig = new Rig({ display: "cheap" });
  rig.call("request_line_event", rig.main, ARRAY, 9, 0);
  rig.glk.putText("a€");
  rig.call("put_char_uni", 65);
  rig.call("put_string", "abc");
  rig.call("put_string_uni", "a");
  rig.call("window_clear", rig.main);
  const calls = ["put_char", "put_char_uni", "put_char_uni", "put_buffer", "put_char_uni", "window_clear"];
  assert.is(rig.shown(), calls.map((call) => `Glk library error: ${call}: window has pending line request\n`).join(""));
});

test("the cheap display is one plain 80 by 24 window with no echo", () => {
  const rig = new Rig({ display: "cheap" });
  assert.is(rig.split(GRID), 0);
  assert.equal(
    [4, 5, 11, 17, 18, 0x1100].map((selector) => rig.call("gestalt", selector, GRID)),
    [0, 0, 0, 0, 0, 0],
  );
  assert.is(rig.call("fileref_does_file_exist", rig.call("fileref_create_temp", DATA, 0)), 1);
  rig.call("set_style", 3);
  rig.call("request_timer_events", 5);
  rig.call("request_line_event", rig.main, ARRAY, 9, 3);
  assert.equal(rig.pushed("cancel_line_event", rig.main, STACK), [3, rig.main, 0, 0]);
  rig.call("request_char_event", rig.main);
  rig.call("select", EVENT);
  assert.is(rig.glk.accept({ type: "arrange", metrics: { width: 10, height: 10 } }), undefined);
  rig.glk.accept({ type: "char", window: rig.main, value: "€" });
  assert.equal([rig.words(EVENT, 4)[2], ...rig.pushed("window_get_size", rig.main, STACK, STACK)], [63, 80, 24]);
  rig.glk.putText("a");
  rig.call("window_clear", rig.main);
  rig.call("window_close", rig.main, 0);
  rig.call("window_clear", 0);
  const text = `a${"\n".repeat(24)}Glk library error: window_clear: invalid id.\n`;
  assert.is(rig.glk.pendingText(), text);
  const update = rig.glk.update();
  assert.equal([bufferText(update), update.timer, update.windows?.length], [text, undefined, 1]);
});

test("a transcript is UTF-8, except on the cheap display", () => {
  for (const [display, bytes] of [
    ["full", [0xc3, 0xa9]],
    ["cheap", [0xe9]],
  ] as const) {
    const rig = new Rig({ display });
    rig.call("put_string_stream", rig.openFile("t", WRITE, TRANSCRIPT | TEXT), "é");
    assert.equal([...(rig.glk.checkpoint().files.get("t.txt") ?? [])], bytes);
  }
});

const OBJECT_LIMITS: [kind: string, most: number, make: (rig: Rig) => number][] = [
  ["windows", (MAX_WINDOWS - 1) / 2, (rig) => rig.split(BUFFER)],
  ["streams", MAX_STREAMS - 1, (rig) => rig.call("stream_open_memory", 0, 0, WRITE, 0)],
  ["file references", MAX_FILEREFS, (rig) => rig.call("fileref_create_by_name", DATA, "f", 0)],
];

for (const [kind, most, make] of OBJECT_LIMITS) {
  test(`past the limit on ${kind}, the call returns null`, () => {
    const rig = new Rig();
    let made = 0;
    while (made <= most && make(rig) !== 0) made++;
    assert.is(made, most);
    assert.match(rig.warnings()[0], "unable to create");
  });
}

test("ids wrap within 16 bits, and skip those in use", () => {
  const rig = new Rig();
  const seen = new Set<number>();
  for (let count = 0; count < MAX_ID + 5; count++) {
    const stream = rig.call("stream_open_memory", 0, 0, WRITE, 0);
    seen.add(stream);
    rig.call("stream_close", stream, 0);
  }
  assert.equal([seen.size, seen.has(rig.call("stream_get_current")), seen.has(0)], [MAX_ID - 1, false, false]);
});

test("the output limit holds for each turn, however the text is printed", () => {
  const printers = [
    (rig: Rig) => rig.glk.putText("ab"),
    (rig: Rig) => rig.call("put_string", "ab"),
    (rig: Rig) => rig.glk.notice("ab"),
  ];
  for (const print of printers) {
    const rig = new Rig({ outputLimit: 3 });
    rig.call("request_timer_events", 1);
    print(rig);
    rig.answer({ type: "timer" });
    print(rig);
    throwsCode(() => print(rig), "LIMIT_OUTPUT", "more than 3 characters");
  }
});

test("long arrays count as work", () => {
  const rig = new Rig();
  const text: number[] = [];
  text.length = 2 ** 26 + 1;
  rig.memory.readString = () => text;
  throwsCode(() => rig.call("put_string", 1), "LIMIT_WORK", "too much work");
});

test("an endless loop of file calls is stopped", () => {
  const rig = new Rig();
  const rewriteOften = (): void => {
    for (let count = 0; count < 10_000; count++) rig.writeFile("f", "");
  };
  throwsCode(rewriteOften, "LIMIT_WORK", "too much work");
});

test("a huge display gives grids of a bounded size", () => {
  const rig = new Rig({}, false);
  rig.glk.accept({ type: "init", metrics: { width: 1e6, height: 2, charwidth: 0.01 } });
  const grid = rig.call("window_open", 0, 0, 0, GRID, 0);
  assert.equal(rig.pushed("window_get_size", grid, STACK, STACK), [1000, 2]);
});

test.run();
