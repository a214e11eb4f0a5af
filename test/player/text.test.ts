// Wrapping, key decoding, the line editor and painting, each by itself.

import fc from "fast-check";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { SCROLLBACK_LINES, ScreenState } from "../../frontends/player/screen-state.js";
import { KeyDecoder } from "../../frontends/player/tty/keys.js";
import { glyphsOf, widthOf, wrapText } from "../../frontends/player/tty/wrap.js";
import { lookOf } from "../../frontends/terminal/appearance.js";
import { LineEditor } from "../../frontends/terminal/line-editor.js";
import { Scene } from "../../frontends/terminal/scene.js";
import type { ContentUpdate, WindowUpdate } from "../../src/glk/protocol.js";

const WRAPS: readonly [text: string, width: number, rows: string[]][] = [
  ["one two three", 7, ["one two", "three"]],
  ["  indented words", 10, ["  indented", "words"]],
  ["abcdefghij k", 4, ["abcd", "efgh", "ij k"]],
  ["well-known fact", 8, ["well-", "known", "fact"]],
  ["in /a/b-c up-to", 8, ["in", "/a/b-c", "up-to"]],
  ["it is -5 now", 7, ["it is", "-5 now"]],
  ["a b\u00a0c", 4, ["a", "b\u00a0c"]],
  ["e\u0301e\u0301e\u0301 x", 3, ["e\u0301e\u0301e\u0301", "x"]],
  ["日本語です。「次」", 10, ["日本語で", "す。「次」"]],
  ["👩‍👩‍👧🇫🇷❤️", 4, ["👩‍👩‍👧🇫🇷", "❤️"]],
];
for (const [text, width, rows] of WRAPS) {
  test(`wraps ${text} at ${width}`, () => assert.equal(wrapText(text, width), rows));
}

test("wrapping loses nothing, and every row fits", () => {
  const pieces = fc.array(fc.constantFrom("a", "word", " ", "-", "日", "。", "🙂", "e\u0301", "👩‍👩‍👧"), {
    maxLength: 400,
    size: "max",
  });
  const property = fc.property(pieces, fc.integer({ min: 2, max: 30 }), (parts, width) => {
    const rows = wrapText(parts.join(""), width);
    assert.is(rows.join("").replaceAll(" ", ""), parts.join("").replaceAll(" ", ""));
    assert.ok(rows.every((row) => widthOf(row) <= width));
  });
  fc.assert(property, { seed: 1, numRuns: 40 });
});

test("long text is cut into the same glyphs as short text", () => {
  assert.equal(new Set(glyphsOf("a👩‍👩‍👧🇫🇷".repeat(300)).map(({ text }) => text)), new Set(["a", "👩‍👩‍👧", "🇫🇷"]));
});

const DECODINGS: readonly [chunks: string[], names: string[]][] = [
  [
    ["a🙂\r", "\n"],
    ["a", "🙂", "return"],
  ],
  [
    ["\x1b", "[", "A\x1bOB"],
    ["up", "down"],
  ],
  [["\x1b[1;5D\x1bb\x1b\x7f"], ["ctrl-left", "alt-b", "alt-delete"]],
  [["\x1b[3~\x1bOP\x1b[24~\x1b[99~"], ["forward-delete", "func1", "func12"]],
  [["\x1b\x1b"], ["escape", "escape"]],
  [["\x1b[<0;3;4M\x1b[<0;3;4m\x1b[<2;1;1M\x1b[<65;1;1M"], ["click", "wheeldown"]],
  [
    ["\x1b[200~a\t\x15\x1b[A\r\n\x1b[2", "01~\t"],
    ["a", " ", "return", "tab"],
  ],
];
for (const [chunks, names] of DECODINGS) {
  test(`decodes ${JSON.stringify(chunks)}`, () => {
    const decoder = new KeyDecoder();
    const keys = [...chunks.flatMap((chunk) => decoder.feed(chunk)), ...decoder.flush()];
    assert.equal(
      keys.map(({ name }) => name),
      names,
    );
  });
}

/** The bar is the cursor. */
const EDITS: readonly [start: string, keys: string, result: string][] = [
  ["one two", "alt-b alt-b alt-f alt-d", "one|"],
  ["one two", "ctrl-w home ctrl-y", "two|one "],
  ["one two", "ctrl-a right ctrl-k ctrl-y ctrl-y", "one twone two|"],
  ["ab🙂", "ctrl-t", "a🙂b|"],
  ["ae\u0301b", "left left ctrl-d", "a|b"],
  ["draft", "up up down", "go north|"],
  ["draft", "up down down", "draft|"],
  ["lamp", "ctrl-r ctrl-r ctrl-r", "take lamp|"],
  ["oops", "escape delete", "|"],
];
for (const [start, keys, result] of EDITS) {
  test(`${keys} on "${start}"`, () => {
    const history = (): string[] => ["take lamp", "rub lamp", "go north"];
    const editor = new LineEditor({ history, complete: () => ({ start: 0, candidates: [] }) });
    editor.set(start);
    for (const name of keys.split(" ")) editor.press({ name });
    assert.is(`${editor.text.slice(0, editor.cursor)}|${editor.text.slice(editor.cursor)}`, result);
  });
}

const FRAME: WindowUpdate = { id: 1, type: "buffer", rock: 0, left: 0, top: 0, width: 16, height: 2 };

test("a run takes its window's colours, and nothing else that calls itself one", () => {
  const window = { frame: FRAME, colors: { fg: "#112233", bg: "#445566" } };
  const { fg, bg } = lookOf({ style: "normal", text: "", fg: "#ffffff", bg: "1m\x1b[2J" }, window);
  assert.equal([fg, bg], ["#ffffff", "#445566"]);
});

function painted(frame: WindowUpdate, content: ContentUpdate): { rows: string[]; screen: ScreenState } {
  const screen = new ScreenState();
  const scene = new Scene(screen);
  screen.apply({ type: "update", gen: 1, windows: [frame], content: [content] });
  for (const view of scene.buffers) view.markRead();
  const { rows } = scene.compose(frame, frame.width, undefined, undefined);
  return { rows: rows.map((row) => row.map(({ text }) => text).join("")), screen };
}

test("wide characters do not push a status line's right end off the screen", () => {
  const lines = [{ line: 0, content: [{ style: "normal" as const, text: "日本語          end" }] }];
  assert.is(painted({ ...FRAME, type: "grid" }, { id: 1, lines }).rows[0], "日本語       end");
});

test("a grid has the page's colours until it is cleared with its own", () => {
  const { screen } = painted(FRAME, { id: 1, bg: "#000080" });
  screen.apply({ type: "update", gen: 2, windows: [FRAME, { ...FRAME, id: 2, type: "grid" }] });
  assert.is(screen.windows.get(2)?.colors?.bg, "#000080");
  screen.apply({ type: "update", gen: 3, content: [{ id: 2, lines: [], bg: null }] });
  assert.is(screen.windows.get(2)?.colors?.bg, null);
});

test("the scrollback is bounded, and keeps its end", () => {
  const text = Array.from({ length: 2 * SCROLLBACK_LINES }, (_, n) => ({
    content: [{ style: "normal" as const, text: `${n + 1}` }],
  }));
  const { rows, screen } = painted(FRAME, { id: 1, text });
  assert.is(screen.main?.lines.length, SCROLLBACK_LINES);
  assert.is(rows[1].trim(), `${text.length}`);
});

test.run();
