// A case for each function that prints, styles or converts text.

import { equal, is } from "uvu/assert";
import type { TextRun } from "../../../src/glk/protocol.js";
import { ARRAY, BUFFER, type Cases, codes, GRID, OTHER_ARRAY, type Rig, STACK } from "../rig.js";

type Arguments = (rig: Rig) => (number | string)[];

/** Cases for a function on the current stream and for its twin, which is given a stream that is not current. */
function twins(name: string, twin: string, args: Arguments, check: (rig: Rig) => void): Cases {
  return {
    [name](rig) {
      rig.call(name, ...args(rig));
      check(rig);
    },
    [twin](rig) {
      rig.call("set_window", 0);
      rig.call(twin, rig.call("window_get_stream", rig.main), ...args(rig));
      rig.call("set_window", rig.main);
      check(rig);
    },
  };
}

function prints(kind: string, suffix: string, args: Arguments, text: string): Cases {
  return twins(`put_${kind}${suffix}`, `put_${kind}_stream${suffix}`, args, (rig) => is(rig.shown(), text));
}

function styles(name: string, args: number[], look: Partial<TextRun>): Cases {
  return twins(
    name,
    `${name}_stream`,
    () => args,
    (rig) => {
      rig.glk.putText("x");
      equal(rig.runs(), [{ style: "normal", text: "x", ...look }]);
    },
  );
}

function converts(name: string, rows: [before: string, after: string, flag?: number][]): Cases {
  const check = (rig: Rig): void => {
    for (const [before, after, ...flag] of rows) {
      const run = (room: number): number =>
        rig.call(name, ARRAY, room, rig.setWords(ARRAY, codes(before)), ...(flag as number[]));
      is(rig.wordText(ARRAY, run(10_000)), after);
      const room = codes(before).length;
      rig.memory.writeWord(ARRAY + 4 * room, 0);
      is(run(room), codes(after).length, "the full length, even when the result is cut");
      is(rig.memory.readWord(ARRAY + 4 * room), 0);
    }
    rig.call(
      name,
      OTHER_ARRAY,
      3,
      rig.setWords(OTHER_ARRAY, [-5, 0xd800, 0x110000]),
      ...(rows[0].slice(2) as number[]),
    );
    equal(rig.words(OTHER_ARRAY, 3), [-5, 0xd800, 0x110000]);
  };
  return { [name]: check };
}

const [JUSTIFICATION, WEIGHT, TEXT_COLOR, USER1] = [2, 4, 7, 9];

function hintsOf(rig: Rig, type: number): unknown {
  const id = rig.split(type);
  return rig.glk.update().windows?.find((window) => window.id === id)?.stylehints;
}

export const textCases: Cases = {
  ...prints("char", "", () => [0x1e9], "é"),
  ...prints("char", "_uni", () => [0x1f600], "😀"),
  ...prints("string", "", () => ["one\n\ntwo"], "one\n\ntwo"),
  ...prints("string", "_uni", () => ["€😀"], "€😀"),
  ...prints("buffer", "", (rig) => [ARRAY, rig.setBytes(ARRAY, "café")], "café"),
  ...prints("buffer", "_uni", (rig) => [ARRAY, rig.setWords(ARRAY, [0x1f600, -1, 0xd800])], "😀??"),
  ...styles("set_style", [3], { style: "header" }),
  ...styles("set_hyperlink", [-2], { hyperlink: 0xfffffffe }),
  ...styles("garglk_set_zcolors", [0xff0080, -2], { fg: "#FF0080" }),
  ...styles("garglk_set_reversevideo", [1], { reverse: true }),
  garglk_unput_string_count_uni(rig) {
    rig.glk.putText("take\n>Ta");
    rig.call("set_style", 8);
    rig.glk.putText("ke");
    const counts = ["lamp", "take", "take"].map((text) => rig.call("garglk_unput_string_count_uni", text));
    equal([counts, rig.shown()], [[0, 4, 0], "take\n>"]);
  },
  stylehint_set(rig) {
    for (let hint = 0; hint <= 10; hint++) rig.call("stylehint_set", BUFFER, USER1, hint, 1);
    rig.call("stylehint_set", 0, USER1, JUSTIFICATION, 2);
    rig.call("stylehint_set", 0, 99, WEIGHT, 1);
    equal(hintsOf(rig, GRID), { user1: { justification: "center" } });
    const numbers = { indentation: 1, paraindentation: 1, size: 1, weight: 1, fg: "#000001", bg: "#000001" };
    const flags = { oblique: true, proportional: true, reverse: true };
    equal(hintsOf(rig, BUFFER), { user1: { ...numbers, ...flags, justification: "center" } });
    is(rig.glk.redraw().windows?.[0].stylehints, undefined, "a window that was open keeps its look");
  },
  stylehint_clear(rig) {
    rig.call("stylehint_set", 0, USER1, WEIGHT, 1);
    rig.call("stylehint_clear", GRID, USER1, WEIGHT);
    equal([hintsOf(rig, GRID), hintsOf(rig, BUFFER)], [undefined, { user1: { weight: 1 } }]);
  },
  style_distinguish(rig) {
    equal(
      [1, 2, 3, USER1, 99].map((style) => rig.call("style_distinguish", rig.main, 0, style)),
      [1, 1, 1, 0, 0],
    );
  },
  style_measure(rig) {
    rig.call("stylehint_set", 0, 0, TEXT_COLOR, 0x123456);
    const queries = [
      [rig.main, 3, WEIGHT],
      [rig.main, 0, TEXT_COLOR],
      [rig.split(), 0, TEXT_COLOR],
    ];
    equal(
      queries.map((query) => rig.call("style_measure", ...query, STACK)),
      [1, 0, 1],
    );
    equal(rig.memory.stack, [1, 0, 0x123456]);
  },
  char_to_lower: (rig) =>
    equal(
      codes("AÞ×zß").map((code) => rig.call("char_to_lower", code)),
      codes("aþ×zß"),
    ),
  char_to_upper: (rig) =>
    equal(
      codes("aþ÷Zÿ").map((code) => rig.call("char_to_upper", code)),
      codes("AÞ÷Zÿ"),
    ),
  ...converts("buffer_to_lower_case_uni", [
    ["AÉ𐐀ΟΣ", "aé𐐨οσ"],
    ["İ", "i\u0307"],
  ]),
  ...converts("buffer_to_upper_case_uni", [
    ["straße", "STRASSE"],
    ["ÿ😀", "Ÿ😀"],
  ]),
  ...converts("buffer_to_title_case_uni", [
    ["éAB", "ÉAB", 0],
    ["éAB", "Éab", 1],
    ["ßa", "Ssa", 0],
    ["ǆ", "ǅ", 0],
    ["ǳ", "ǲ", 0],
    ["ᾀ", "ᾈ", 0],
    ["ა", "ა", 0],
    ["ŉ", "ʼN", 0],
    ["", "", 1],
  ]),
  ...converts("buffer_canon_decompose_uni", [
    ["èx", "e\u0300x"],
    ["a\u0301\u0323", "a\u0323\u0301"],
  ]),
  ...converts("buffer_canon_normalize_uni", [
    ["e\u0300ﬁ", "èﬁ"],
    [`x${"e\u0300".repeat(3000)}`, `x${"è".repeat(3000)}`],
  ]),
};
