// The parts of the page that need no browser.

import { test } from "uvu";
import * as assert from "uvu/assert";
import { decodeAiff } from "../../frontends/browser/media/aiff.js";
import { isColor, readableOn } from "../../frontends/browser/view/colors.js";
import { InputQueue } from "../../frontends/browser/worker/input-queue.js";
import { ScreenPatcher } from "../../frontends/browser/worker/screen-patcher.js";
import { asideLines, ScreenState, textOf } from "../../frontends/player/screen-state.js";
import type { GlkOteUpdate, InputRequest, Paragraph } from "../../src/glk/protocol.js";
import { type AiffFormat, aiff } from "./stories.js";

const AIFF_ROWS: readonly (readonly [name: string, format: AiffFormat, hex: string, channels: number[][]])[] = [
  ["8-bit", { channels: 1, bits: 8 }, "40c080", [[0.5, -0.5, -1]]],
  ["12-bit, which is left-justified", { channels: 1, bits: 12 }, "4000", [[0.5]]],
  [
    "16-bit stereo",
    { channels: 2, bits: 16 },
    "4000c00020000000",
    [
      [0.5, 0.25],
      [-0.5, 0],
    ],
  ],
  ["24-bit", { channels: 1, bits: 24 }, "c00000000080", [[-0.5, 2 ** -16]]],
  ["little-endian", { channels: 1, bits: 16, encoding: "sowt" }, "004000c0", [[0.5, -0.5]]],
];

for (const [name, format, hex, channels] of AIFF_ROWS) {
  test(`AIFF is decoded: ${name}`, () => {
    const samples = decodeAiff(aiff(Buffer.from(hex, "hex"), format));
    assert.is(samples?.rate, 22050);
    assert.equal(
      samples?.channels.map((channel) => [...channel]),
      channels,
    );
  });
}

test("compressed AIFF is left to the browser, and a damaged file gives no more samples than it holds", () => {
  assert.is(decodeAiff(aiff(Buffer.alloc(4), { channels: 1, bits: 16, encoding: "ima4" })), undefined);
  const whole = aiff(Buffer.alloc(8), { channels: 2, bits: 16 });
  for (let at = 0; at < whole.length; at++) {
    for (const damaged of [whole.subarray(0, at), Uint8Array.from(whole).fill(0xff, at, at + 1)]) {
      assert.ok((decodeAiff(damaged)?.channels[0].length ?? 0) <= 8, `at ${at}`);
    }
  }
});

test("a story's colour changes only if it cannot be read, and only a colour is taken for one", () => {
  assert.is(readableOn("#ffffff", "#b00000"), "#b00000");
  assert.is(readableOn("#ffffff", "#ffffff"), "#737373");
  assert.is(readableOn("#000000", "#0000ff"), "#6666ff");
  assert.not(isColor("url(x)") || isColor("#000000;color:red"));
});

test("typing waits for a story that wants none, and a link that is no longer awaited is dropped", () => {
  let retyped = "";
  const queue = new InputQueue((character) => (retyped += character));
  const at = (keyboard?: InputRequest) => ({ keyboard, inputs: keyboard ? [keyboard] : [] });
  queue.add({ type: "typed", text: "space" });
  queue.add({ type: "hyperlink", window: 1, value: 2 });
  queue.add({ type: "volume", notify: 3 });
  queue.add({ type: "key", key: "x" });
  assert.equal(queue.take(at()), { type: "volume", notify: 3 });
  assert.is(queue.take(at()), undefined);
  assert.equal(queue.take(at({ id: 1, type: "char" })), { type: "char", window: 1, value: " " });
  assert.is(queue.take(at({ id: 1, type: "line" })), undefined);
  assert.is(retyped, "x");
});

test("the page is sent only the lines that changed, and a screen reader is told each once", () => {
  const screen = new ScreenState();
  const patcher = new ScreenPatcher(screen);
  const take = () => {
    const { windows, speech } = patcher.take();
    return [windows[0].from, windows[0].lines.map(textOf), speech];
  };
  const print = (text: Paragraph[], rest: Partial<GlkOteUpdate> = {}) =>
    screen.apply({ type: "update", gen: 1, content: [{ id: 1, text }], ...rest });
  const line = (text: string): Paragraph => ({ content: [{ style: "normal", text }] });
  const windows = [{ id: 1, type: "buffer", rock: 0, left: 0, top: 0, width: 80, height: 24 } as const];
  print([{ ...line("Hello."), append: true }, line("Your name? ")], { windows });
  assert.equal(take(), [0, ["Hello.", "Your name? "], "Hello.\nYour name?"]);
  assert.equal(take(), [1, [], ""]);
  screen.insertAbovePrompt(asideLines("Saved."));
  assert.equal(take(), [1, ["Saved.", "Your name? "], "Saved."]);
  print([{ append: true, content: [{ style: "input", text: "Ada" }] }, line("Welcome."), line(">")]);
  assert.equal(take(), [2, ["Your name? Ada", "Welcome.", ">"], "Welcome."]);
});

test.run();
