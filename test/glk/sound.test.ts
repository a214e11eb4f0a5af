// Sound channels: what a display is told, what it reports, and what outlasts a snapshot.

import { readFileSync } from "node:fs";
import { unpack } from "msgpackr";
import { test } from "uvu";
import { equal, is } from "uvu/assert";
import { MAX_CHANNELS } from "../../src/glk/constants.js";
import { decodeGlkState, encodeGlkState } from "../../src/glk/glk.js";
import { drawn, mediaRig } from "./media-rig.js";
import { ARRAY, EVENT, OTHER_ARRAY, STACK, throwsCode } from "./rig.js";

const ROWS: [call: string, args: number[], result: number, operation: object][] = [
  ["play", [3], 1, { op: "play", snd: 3 }],
  ["play", [9], 0, { op: "stop" }],
  ["play_ext", [3, 2, -1], 1, { op: "play", snd: 3, repeats: 2, notify: 2 ** 32 - 1 }],
  ["play_ext", [3, -1, 5], 1, { op: "play", snd: 3, repeats: -1 }],
  ["play_ext", [3, 0, 5], 1, { op: "stop" }],
  ["stop", [], 0, { op: "stop" }],
  ["pause", [], 0, { op: "pause" }],
  ["unpause", [], 0, { op: "unpause" }],
  ["set_volume", [0x4000], 0, { op: "volume", vol: 0.25 }],
  ["set_volume_ext", [0, 500, 8], 0, { op: "volume", vol: 0, dur: 500, notify: 8 }],
];

for (const [call, args, result, operation] of ROWS) {
  test(`schannel_${call}(${args}) reaches the display once`, () => {
    const rig = mediaRig();
    const [idle, id] = [rig.call("schannel_create", 0), rig.call("schannel_create", 0)];
    is(rig.call(`schannel_${call}`, id, ...args), result);
    equal(
      [rig.glk.update().schannels, rig.glk.update().schannels],
      [[{ id: idle }, { id, ops: [operation] }], undefined],
    );
  });
}

test("channels are made, listed and destroyed, up to a limit", () => {
  const rig = mediaRig();
  equal(
    [8, 9, 10, 13, 21].map((selector) => rig.call("gestalt", selector, 0)),
    [1, 1, 1, 1, 1],
  );
  const id = rig.call("schannel_create_ext", 77, 0x8000);
  equal([rig.call("schannel_get_rock", id), rig.pushed("schannel_iterate", 0, STACK)], [77, [77]]);
  equal(rig.glk.update().schannels, [{ id, ops: [{ op: "volume", vol: 0.5 }] }]);
  rig.call("schannel_destroy", id);
  equal(rig.glk.update().schannels, []);
  throwsCode(() => rig.call("schannel_stop", id), "GLK_MISUSE", "sound channel 1");
  is(Array.from({ length: 100 }, () => rig.call("schannel_create", 0)).filter(Boolean).length, MAX_CHANNELS);
});

test("each notification is delivered once, and one for a stopped sound not at all", () => {
  const rig = mediaRig();
  const ids = [1, 2, 3].map(() => rig.call("schannel_create", 0));
  rig.setWords(OTHER_ARRAY, [3, 4, 9]);
  is(rig.call("schannel_play_multi", ARRAY, rig.setWords(ARRAY, ids), OTHER_ARRAY, 3, 6), 2);
  rig.call("schannel_stop", ids[1]);
  rig.call("schannel_set_volume_ext", ids[0], 0, 10, 8);
  equal(rig.answer({ type: "sound", snd: 3, notify: 6 }), [7, 0, 3, 6]);
  equal(rig.answer({ type: "volume", notify: 8, gen: 1 }), [9, 0, 0, 8]);
  rig.call("select", EVENT);
  for (const snd of [3, 4]) is(rig.glk.accept({ type: "sound", snd, notify: 6 }), undefined);
  is(rig.glk.accept({ type: "volume", notify: 8 }), undefined);
});

const FULL = { op: "volume", vol: 1 };
const CAUGHT_UP = [
  { id: 1, ops: [{ op: "volume", vol: 0.5, notify: 8 }, { op: "pause" }, { op: "play", snd: 4, repeats: -1 }] },
  { id: 2, ops: [FULL, { op: "unpause" }, { op: "play", snd: 3, notify: 6 }] },
  { id: 3, ops: [FULL, { op: "unpause" }, { op: "stop" }] },
];

test("a new display hears the sounds that loop or owe a notification, and no others", () => {
  const rig = mediaRig();
  const [music, effect, once] = [1, 2, 3].map(() => rig.call("schannel_create", 0));
  rig.call("schannel_play_ext", music, 4, -1, 0);
  rig.call("schannel_set_volume_ext", music, 0x8000, 900, 8);
  rig.call("schannel_pause", music);
  rig.call("schannel_play_ext", effect, 3, 1, 6);
  rig.call("schannel_play", once, 3);
  const state = rig.glk.checkpoint();
  rig.call("schannel_stop", music);
  rig.glk.rollback(decodeGlkState(encodeGlkState(state)));
  equal(rig.glk.redraw().schannels, CAUGHT_UP);
});

// Never regenerate the fixture: it is what version 2 wrote.
test("a stored state of version 2 opens with its sounds, drawing and colours", () => {
  const rig = mediaRig();
  rig.glk.rollback(decodeGlkState(unpack(readFileSync(new URL("fixtures/state-2.msgpack", import.meta.url)))));
  const update = rig.glk.redraw();
  equal(update.schannels, CAUGHT_UP);
  equal(
    drawn(update).map(({ special }) => special),
    ["setcolor", "fill", "fill", "image"],
  );
  equal(update.content?.[0], { id: 1, text: [], fg: "#000001", bg: "#000002" });
});

test.run();
