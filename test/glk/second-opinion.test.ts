// Makes the same random window calls on our Glk and on glkote-term's, and compares what a display would show.

import { createRequire } from "node:module";
import fc from "fast-check";
import { test } from "uvu";
import * as assert from "uvu/assert";
import type { GlkOteUpdate } from "../../src/glk/protocol.js";
import { ABOVE, BELOW, BUFFER, FIXED, GRID, LEFT, RIGHT, Rig } from "./rig.js";

type Peer = Record<string, (...args: unknown[]) => unknown>;
type Call = (name: string, ...args: never[]) => unknown;
/** glkote-term lists a line's runs as style, text, style, text. */
type Line = { line?: number; append?: boolean; content?: (string | { style: string; text: string })[] };

const NO_GAPS = Object.fromEntries(
  ["gridmargin", "buffermargin", "inspacing", "outspacing"].flatMap((gap) => [
    [`${gap}x`, 0],
    [`${gap}y`, 0],
  ]),
);
const CELLS = { gridcharwidth: 1, gridcharheight: 1, buffercharwidth: 1, buffercharheight: 1 };

/** It is a singleton, so this is done once, and each round closes its windows. */
function startPeer(): { call: Call; update(): GlkOteUpdate } {
  const peer: Peer = createRequire(import.meta.url)("glkote-term/src/glkapi.js");
  let latest: unknown;
  let nextId = 1;
  const GlkOte = {
    init: ({ accept }: Peer) =>
      accept({ type: "init", gen: 0, metrics: { width: 80, height: 24, ...CELLS, ...NO_GAPS } }),
    update: (update: unknown) => {
      latest = update;
    },
  };
  const nothing = (): void => undefined;
  const GiDispa = {
    set_vm: nothing,
    class_unregister: nothing,
    class_register: (_: string, item: object) => Object.assign(item, { disprock: nextId++ }),
  };
  peer.init({ vm: { init: nothing }, Dialog: {}, GlkOte, GiDispa });
  return {
    call: (name, ...args) => peer[`glk_${name}`](...args),
    update() {
      peer.update();
      return latest as GlkOteUpdate;
    },
  };
}

/** Each character with its style. */
function cellsOf({ content = [] }: Line): string[] {
  const flat = content.flatMap((run) => (typeof run === "string" ? [run] : [run.style, run.text]));
  return flat.flatMap((text, index) => (index % 2 === 1 ? [...text].map((cell) => `${flat[index - 1]} ${cell}`) : []));
}

function screenOf({ windows, content }: GlkOteUpdate): unknown {
  return windows
    ?.toSorted((a, b) => a.rock - b.rock)
    .map(({ id, rock, type, left, top, width, height }) => {
      const change = content?.find((other) => other.id === id);
      const lines: Line[] = (change && ("lines" in change ? change.lines : change.text)) ?? [];
      const text = lines.flatMap((line) => (line.append ? cellsOf(line) : ["\n", ...cellsOf(line)]));
      return width * height > 0 ? { rock, type, left, top, width, height, text } : rock;
    });
}

const small = fc.nat(9);
const step = fc.record({
  split: small,
  method: fc.constantFrom(LEFT, RIGHT, ABOVE, BELOW),
  size: fc.integer({ min: 1, max: 12 }),
  type: fc.constantFrom(BUFFER, GRID),
  x: small,
  y: fc.nat(2),
  style: small,
  text: fc.string({ unit: fc.constantFrom("a", "é", " ", "\n"), maxLength: 20 }),
});
type Step = typeof step extends fc.Arbitrary<infer T> ? T : never;

function play(call: (name: string, ...args: unknown[]) => unknown, steps: readonly Step[]): void {
  const windows = [call("window_open", 0, 0, 0, BUFFER, 0)];
  for (const { split, method, size, type } of steps) {
    windows.push(call("window_open", windows[split % windows.length], method | FIXED, size, type, windows.length));
  }
  for (const [index, { type, x, y, style, text }] of steps.entries()) {
    call("set_window", windows[index + 1]);
    if (type === GRID) call("window_move_cursor", windows[index + 1], x, y);
    call("put_string", text);
    call("set_style", style);
    call("put_string", text);
  }
}

test("windows have the same places and contents as in glkote-term", () => {
  const peer = startPeer();
  const property = fc.property(fc.array(step, { minLength: 1, maxLength: 6 }), (steps) => {
    const rig = new Rig();
    rig.call("window_close", rig.main, 0);
    play((name, ...args) => rig.call(name, ...(args as number[])), steps);
    play((name, ...args) => peer.call(name, ...(args as never[])), steps);
    const theirs = screenOf(peer.update());
    peer.call("window_close", peer.call("window_get_root") as never);
    assert.equal(screenOf(rig.glk.update()), theirs);
  });
  fc.assert(property, { seed: 1, numRuns: 200 });
});

test.run();
