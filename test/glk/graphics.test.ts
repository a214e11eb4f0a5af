// Pictures in text, graphics windows, and what a display without them gets.

import { test } from "uvu";
import { equal, is, ok } from "uvu/assert";
import { MAX_MARKS } from "../../src/glk/constants.js";
import { decodeGlkState, encodeGlkState } from "../../src/glk/glk.js";
import { drawn, mediaRig, PIXELS } from "./media-rig.js";
import { ARRAY, BUFFER, EVENT, GRAPHICS, GRID, type Rig, STACK, throwsCode } from "./rig.js";

const ONE = 0x10000;
const [ORIGINAL, FIXED, RATIO] = [1, 2, 3];
const rules = (width: number, height: number): number => width | (height << 2);
const SHIP = { special: "image", image: 1, alttext: "A tall\nship" };

function withCanvas(): [Rig, number] {
  const rig = mediaRig();
  return [rig, rig.split(GRAPHICS, 100)];
}

const GESTALT_ROWS: [support: string[], present: string][] = [
  [["alttext"], ""],
  [["graphics"], "6/3 6/5 7/3 14/3 14/5"],
  [["graphics", "graphicswin", "graphicsext", "mouse"], "4/5 6/3 6/5 7/3 7/5 14/3 14/5 24/3 24/5"],
];

for (const [support, present] of GESTALT_ROWS) {
  test(`gestalt and window_open agree with a display that has ${support}`, () => {
    const rig = mediaRig(support);
    const questions = [4, 6, 7, 14, 23, 24].flatMap((selector) => [BUFFER, GRAPHICS].map((type) => [selector, type]));
    const answered = questions.filter((question) => rig.call("gestalt", ...question));
    is(answered.map((question) => question.join("/")).join(" "), present);
    is(rig.split(GRAPHICS) !== 0, support.includes("graphicswin"));
  });
}

test("a picture's size comes from the Blorb", () => {
  const rig = mediaRig();
  const sizes = [1, 2, 3].map((image) => [rig.call("image_get_info", image, ARRAY, ARRAY + 4), ...rig.words(ARRAY, 2)]);
  equal(sizes.flat(), [1, 150, 180, 1, 40, 30, 0, 0, 0]);
});

test("a picture stands among the text, with its link, and a flow break marks its line", () => {
  const rig = mediaRig();
  rig.glk.putText("a");
  rig.call("set_hyperlink", 7);
  equal([rig.call("image_draw", rig.main, 1, 3, 0), rig.call("image_draw", rig.main, 9, 3, 0)], [1, 0]);
  rig.glk.putText("\n");
  rig.call("window_flow_break", rig.main);
  const picture = {
    ...SHIP,
    alignment: "inlinecenter",
    width: 150,
    height: 180,
    style: "normal",
    text: "",
    hyperlink: 7,
  };
  const text = [{ append: true, content: [{ style: "normal", text: "a" }, picture] }, { flowbreak: true }];
  equal(rig.glk.update().content, [{ id: rig.main, text }]);
});

/** The window is 1596 pixels wide. */
const SCALING_ROWS: [args: number[], inText: object | undefined, inPixels: number[] | undefined][] = [
  [[64, 32], { width: 64, height: 32 }, [64, 32]],
  [[0, 32], undefined, undefined],
  [[0, 0, rules(ORIGINAL, ORIGINAL), 0], { width: 150, height: 180, winmaxwidth: null }, [150, 180]],
  [[9, 9, rules(ORIGINAL, FIXED), ONE / 2], { width: 150, height: 9, winmaxwidth: 0.5 }, [150, 9]],
  [
    [0, ONE, rules(ORIGINAL, RATIO), 0],
    { width: 150, aspectwidth: 150, aspectheight: 180, winmaxwidth: null },
    [150, 180],
  ],
  [
    [50, 2 * ONE, rules(FIXED, RATIO), ONE],
    { width: 50, aspectwidth: 150, aspectheight: 360, winmaxwidth: 1 },
    [50, 120],
  ],
  [[ONE, 60, rules(RATIO, FIXED), ONE / 2], { widthratio: 0.5, height: 30, winmaxwidth: null }, [1596, 60]],
];

for (const [args, inText, inPixels] of SCALING_ROWS) {
  test(`a picture is scaled by ${args}`, () => {
    const [rig, canvas] = withCanvas();
    const name = args.length === 2 ? "image_draw_scaled" : "image_draw_scaled_ext";
    is(rig.call(name, rig.main, 1, 5, 0, ...args), 1);
    equal(rig.runs()[0], inText && { ...SHIP, alignment: "marginright", ...inText, style: "normal", text: "" });
    is(rig.call(name, canvas, 1, -5, 6, ...args), 1);
    equal(drawn(rig.glk.update())[0], inPixels && { ...SHIP, x: -5, y: 6, width: inPixels[0], height: inPixels[1] });
  });
}

test("drawing in the wrong window, or with no rules, is misuse", () => {
  const rig = mediaRig();
  is(rig.call("image_draw", rig.split(GRID), 1, 0, 0), 0);
  rig.call("window_fill_rect", rig.main, 0, 0, 0, 1, 1);
  equal(rig.warnings(), ["window_fill_rect: not a graphics window"]);
  throwsCode(() => rig.call("image_draw_scaled_ext", rig.main, 1, 1, 0, 1, 1, 0, 0), "GLK_MISUSE", "width rule");
});

test("a graphics window is measured in pixels, takes the mouse, and can be asked to redraw", () => {
  const [rig, canvas] = withCanvas();
  equal(rig.pushed("window_get_size", canvas, STACK, STACK), [1596, 100]);
  const box = { left: 0, top: 0, width: 1600, height: 104 };
  equal(rig.glk.update().windows?.[1], {
    id: canvas,
    type: "graphics",
    rock: 202,
    ...box,
    graphwidth: 1596,
    graphheight: 100,
  });
  rig.call("request_mouse_event", canvas);
  equal(rig.answer({ type: "mouse", window: canvas, x: 1500, y: 500 }), [4, canvas, 1500, 99]);
  equal(rig.answer({ type: "redraw", window: canvas }), [6, canvas, 0, 0]);
});

const RED = { special: "fill", x: 5, y: 6, width: 7, height: 8, color: "#FF0000" };
const PICTURE = { special: "image", image: 2, x: 0, y: 0, width: 40, height: 30 };

test("a stored drawing is painted again, less what has been hidden or repeated", () => {
  const [rig, canvas] = withCanvas();
  rig.call("window_fill_rect", canvas, 0, 300, 0, 9, 9);
  rig.call("window_set_background_color", canvas, 0x0000ff);
  rig.call("window_clear", canvas);
  rig.call("window_fill_rect", canvas, 0, 101, 1, 2, 2);
  rig.call("window_fill_rect", canvas, 0xff0000, 5, 6, 7, 8);
  is(drawn(rig.glk.update()).length, 5);
  rig.call("window_set_background_color", canvas, 0x00ff00);
  rig.call("window_erase_rect", canvas, 100, 0, 10, 10);
  for (const _ of [1, 2]) rig.call("image_draw", canvas, 2, 0, 0);
  const erasure = { special: "fill", x: 100, y: 0, width: 10, height: 10 };
  equal(drawn(rig.glk.update()), [{ special: "setcolor", color: "#00FF00" }, erasure, PICTURE, PICTURE]);
  const other = mediaRig();
  other.glk.rollback(decodeGlkState(encodeGlkState(rig.glk.checkpoint())));
  equal(drawn(other.glk.redraw()), [
    { special: "setcolor", color: "#00FF00" },
    { special: "fill", color: "#0000FF" },
    RED,
    { ...erasure, color: "#00FF00" },
    PICTURE,
  ]);
});

test("a checkpoint does not see later drawing, and a turn that is taken back draws nothing", () => {
  const [rig, canvas] = withCanvas();
  rig.glk.update();
  const before = rig.glk.checkpoint();
  rig.call("image_draw", canvas, 2, 0, 0);
  rig.glk.update();
  rig.call("image_draw", canvas, 1, 0, 0);
  rig.glk.rollback(before);
  equal([drawn(rig.glk.update()).length, drawn(rig.glk.redraw()).length], [0, 2]);
});

test("what is remembered, and what one turn may draw, are bounded", () => {
  const [rig, canvas] = withCanvas();
  const dots = (count: number): void => {
    for (let dot = 0; dot < count; dot++) rig.call("window_fill_rect", canvas, 0, dot, 0, 1, 1);
  };
  dots(MAX_MARKS + 10);
  rig.glk.update();
  const marks = drawn(rig.glk.redraw()).slice(2);
  equal([marks.length, marks[0]], [MAX_MARKS, { ...RED, color: "#000000", x: 10, y: 0, width: 1, height: 1 }]);
  throwsCode(() => dots(1e6), "LIMIT_OUTPUT", "in one turn");
});

test("a display without graphics is not told of a graphics window", () => {
  const [rig, canvas] = withCanvas();
  rig.call("request_mouse_event", canvas);
  rig.call("select", EVENT);
  rig.glk.accept({ type: "init", metrics: PIXELS });
  const { windows, content, input } = rig.glk.update();
  equal([windows?.length, content, input], [1, undefined, []]);
});

test("a display that asks for alt text gets it for a drawn picture and for Inform's stand-ins", () => {
  const standIns = " [Picture number 1 here.] [Picture number 2 here.] [Sound effect number 3 here.]";
  const shown = (support: string[]): unknown[] => {
    const rig = mediaRig(support);
    const results = [1, 2].map((image) => rig.call("image_draw", rig.main, image, 1, 0));
    rig.glk.putText(standIns);
    return [...results, rig.shown()];
  };
  const words = "[Picture: A tall ship] [Picture: A tall ship] [Picture number 2 here.] [Sound effect: Gulls]";
  equal(shown(["alttext"]), [1, 0, words]);
  equal(shown([]), [0, 0, standIns]);
});

test("clearing a text window gives it the colours in use, which a new display is told too", () => {
  const rig = mediaRig(["garglktext"]);
  ok(rig.call("gestalt", 0x1100, 0));
  rig.call("garglk_set_zcolors", -1, 0x123456);
  rig.call("window_clear", rig.main);
  const colors = { id: rig.main, text: [], fg: null, bg: "#123456" };
  equal(rig.glk.update().content, [{ ...colors, clear: true }]);
  equal([rig.glk.update().content, rig.glk.redraw().content], [undefined, [colors]]);
});

test.run();
