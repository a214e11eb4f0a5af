// A case for each function about the library itself, the clock, and the graphics and sound that are absent.

import { equal, is, ok } from "uvu/assert";
import { ARRAY, BUFFER, type Cases, GRID, type Rig, STACK } from "../rig.js";

/** 2001-09-09 01:46:40.25 UTC, a Sunday. */
export const START_TIME = 1_000_000_000_250;
export const TIME_ZONE = "America/New_York";

/** A function that returns 0, and gives at most this warning. */
function absent(name: string, args: number[], warning?: string): Cases {
  const check = (rig: Rig): void => {
    is(rig.call(name, ...args), 0);
    equal(rig.warnings(), warning ? [warning.startsWith(":") ? name + warning : warning] : []);
  };
  return { [name]: check };
}

const noGraphics = (name: string, arity: number): Cases =>
  absent(name, Array(arity).fill(0), ": graphics not supported.");
const noChannel = (name: string, arity: number): Cases => absent(name, Array(arity).fill(0), ": invalid id.");

/** Each row is a structure to pass in, and the one that comes back. */
function converts(name: string, rows: [given: number[], result: number[]][]): Cases {
  const check = (rig: Rig): void => {
    for (const [given, result] of rows) {
      rig.setWords(ARRAY, given);
      equal(rig.pushed(name, ARRAY, STACK), result);
      rig.memory.stack.push(...given.toReversed());
      equal(rig.pushed(name, STACK, STACK), result);
    }
  };
  return { [name]: check };
}

export const systemCases: Cases = {
  exit(rig) {
    rig.call("request_char_event", rig.main);
    rig.call("request_timer_events", 5);
    rig.call("exit");
    ok(rig.glk.exited && !rig.glk.waiting);
    equal(rig.glk.update(), { type: "update", gen: 1, input: [], timer: null, exit: true });
  },
  ...absent("set_interrupt_handler", [0]),
  ...absent("tick", []),
  gestalt(rig) {
    const answers = [
      [0, 0, 0x706],
      [1, -2, 1],
      [1, -1, 0],
      [1, 7, 0],
      [2, 0x1f600, 1],
      [2, 10, 0],
      [3, 10, 2],
      [3, 0x9f, 0],
      [4, GRID, 1],
      [4, BUFFER, 0],
      [12, BUFFER, 1],
      [12, 5, 0],
      [19, -8, 1],
      [19, -6, 0],
      [999, 0, 0],
      ...[5, 11, 15, 16, 17, 18, 20, 22, 0x1100].map((selector) => [selector, 0, 1]),
      ...[6, 7, 8, 9, 10, 13, 14, 21, 23, 24].map((selector) => [selector, BUFFER, 0]),
    ];
    for (const [selector, argument, answer] of answers)
      is(rig.call("gestalt", selector, argument), answer, `${selector}`);
  },
  gestalt_ext(rig) {
    equal([rig.call("gestalt_ext", 3, 65, ARRAY, 1), rig.memory.readWord(ARRAY)], [2, 1]);
    equal([rig.call("gestalt_ext", 3, 27, ARRAY, 1), rig.memory.readWord(ARRAY)], [0, 0]);
  },

  current_time: (rig) => equal(rig.pushed("current_time", STACK), [0, 1e9, 250_000]),
  current_simple_time(rig) {
    equal([rig.call("current_simple_time", 60), rig.call("current_simple_time", 0)], [16_666_666, 0]);
    equal(rig.warnings(), ["current_simple_time: factor cannot be zero."]);
  },
  ...converts("time_to_date_utc", [
    [
      [0, 1e9, 7],
      [2001, 9, 9, 0, 1, 46, 40, 7],
    ],
    [
      [-1, -1, 0],
      [1969, 12, 31, 3, 23, 59, 59, 0],
    ],
    [
      [1, 0, 0],
      [2106, 2, 7, 0, 6, 28, 16, 0],
    ],
  ]),
  ...converts("time_to_date_local", [
    [
      [0, 1e9, 7],
      [2001, 9, 8, 6, 21, 46, 40, 7],
    ],
  ]),
  ...converts("date_to_time_utc", [
    [
      [2000, 21, 8, 5, 25, 46, 41, -1],
      [0, 1e9, 999_999],
    ],
    [
      [1, 1, 1, 0, 0, 0, 0, 0],
      [-15, -2006054656, 0],
    ],
    [
      [2e9, 1, 1, 0, 0, 0, 0, 0],
      [-1, -1, 0],
    ],
  ]),
  ...converts("date_to_time_local", [
    [
      [2001, 9, 8, 0, 21, 46, 40, 7],
      [0, 1e9, 7],
    ],
  ]),
  simple_time_to_date_utc: (rig) =>
    equal(rig.pushed("simple_time_to_date_utc", -1, 86400, STACK), [1969, 12, 31, 3, 0, 0, 0, 0]),
  simple_time_to_date_local: (rig) =>
    equal(rig.pushed("simple_time_to_date_local", 1, 60, STACK), [1969, 12, 31, 3, 19, 1, 0, 0]),
  date_to_simple_time_utc(rig) {
    rig.setWords(ARRAY, [1969, 12, 31, 0, 23, 59, 59, 0]);
    is(rig.call("date_to_simple_time_utc", ARRAY, 60), -1, "rounded down");
  },
  date_to_simple_time_local(rig) {
    rig.setWords(ARRAY, [1970, 1, 1, 0, 0, 0, 0, 0]);
    is(rig.call("date_to_simple_time_local", ARRAY, 3600), 5);
  },

  image_get_info: (rig) => equal([rig.call("image_get_info", 1, STACK, STACK), ...rig.memory.stack], [0, 0, 0]),
  ...noGraphics("image_draw", 4),
  ...noGraphics("image_draw_scaled", 6),
  ...noGraphics("image_draw_scaled_ext", 8),
  ...noGraphics("window_flow_break", 1),
  ...noGraphics("window_erase_rect", 5),
  ...noGraphics("window_fill_rect", 6),
  ...noGraphics("window_set_background_color", 2),
  schannel_iterate: (rig) => equal([rig.call("schannel_iterate", 0, STACK), ...rig.memory.stack], [0, 0]),
  ...absent("schannel_create", [1]),
  ...absent("schannel_create_ext", [1, 2]),
  ...absent("schannel_destroy", [0]),
  ...absent("schannel_play_multi", [ARRAY, 1, ARRAY, 2, 0], ": channel count does not match sound count."),
  ...absent("sound_load_hint", [1, 1], "schannel_sound_load_hint: invalid id."),
  ...noChannel("schannel_get_rock", 1),
  ...noChannel("schannel_play", 2),
  ...noChannel("schannel_play_ext", 4),
  ...noChannel("schannel_stop", 1),
  ...noChannel("schannel_set_volume", 2),
  ...noChannel("schannel_set_volume_ext", 4),
  ...noChannel("schannel_pause", 1),
  ...noChannel("schannel_unpause", 1),
};
