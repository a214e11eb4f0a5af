// The settings file, and the colours that come of it.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { defaultSettingsFile } from "../../frontends/player/disk/places.js";
import { SettingsFile } from "../../frontends/player/disk/settings.js";
import { type Settings, textWidth } from "../../frontends/player/settings.js";
import type { Look } from "../../frontends/terminal/appearance.js";
import { colorsOf } from "../../frontends/terminal/theme.js";
import { scratchFolder } from "../support/paths.js";

function fileOf(contents: string | Uint8Array): SettingsFile {
  return new SettingsFile(join(scratchFolder({ "config.toml": contents }), "config.toml"));
}

const FILES: readonly [contents: string | Uint8Array, settings: Settings, mistake?: RegExp][] = [
  [
    '# mine\nwidth = 60\n\ntheme = "dark" # at night\nstory-colors = false',
    { width: 60, theme: "dark", storyColors: false },
  ],
  [
    Buffer.from("\ufeffTheme\u00a0= “Light”\r\nstory_colours = true\r\n", "utf16le"),
    { theme: "light", storyColors: true },
  ],
  ['width = "full"', { width: "full" }],
  ["width = 60\ntheme = dark", { width: 60 }, /line 2: .*"dark"/],
  ['width = 5\ntheme = "dark"', { theme: "dark" }, /line 1: width must be a number from 20/],
  ['\n\ntheme = "plum"', {}, /line 3: theme must be one of/],
  ["[look]\nwidth = 60", { width: 60 }, /line 1: there is no setting "look"/],
  ["constructor = 1", {}, /no setting "constructor"/],
  ["#".repeat(100_000), {}, /too large/],
];
for (const [contents, settings, mistake] of FILES) {
  test(`reads ${JSON.stringify(String(contents).slice(0, 30))}`, () => {
    const read = fileOf(contents).read();
    assert.equal(read.settings, settings);
    assert.match(read.mistakes.join("\n"), mistake ?? /^$/);
  });
}

test("a change keeps the rest of the file, and a wrong one keeps all of it", () => {
  const file = fileOf('# mine\ntheme = "dark"\n');
  assert.equal(file.change("theme", "light"), { theme: "light" });
  assert.equal(file.change("story-colours", "off"), { storyColors: false });
  assert.throws(() => file.change("width", "wide"), /width must be/);
  assert.is(readFileSync(file.path, "utf8"), '# mine\ntheme = "light"\nstory-colors = false\n');
});

test("the settings file is where the platform keeps them", () => {
  assert.match(defaultSettingsFile({}, "linux"), /\.config.interplay.config\.toml$/);
  assert.match(defaultSettingsFile({}, "darwin"), /Application Support.interplay.config\.toml$/);
  assert.is(defaultSettingsFile({ APPDATA: "/y" }, "win32"), join("/y", "interplay", "config.toml"));
  assert.is(defaultSettingsFile({ XDG_CONFIG_HOME: "/x" }, "darwin"), join("/x", "interplay", "config.toml"));
});

test("a wide terminal gets a readable width unless told otherwise", () => {
  assert.equal([textWidth({}, 200), textWidth({}, 50), textWidth({ width: "full" }, 200)], [80, 50, 200]);
});

const COLORS: readonly [name: string, Look, Settings, fg: unknown, bg: unknown, reverse?: true][] = [
  ["black text may vanish on an unknown page", { fg: "#000000" }, {}, undefined, undefined],
  ["black text is fine on a light page", { fg: "#000000" }, { theme: "light" }, "#000000", "#eeeeee"],
  ["navy text gives way on a dark page", { fg: "#000080" }, { theme: "dark" }, "#d0d0d0", "#1c1c1c"],
  ["a background brings its own text", { bg: "#FFFFEE" }, { theme: "dark" }, "#000000", "#FFFFEE"],
  ["a pair stays as it is", { fg: "#000000", bg: "#808080" }, {}, "#000000", "#808080"],
  [
    "high contrast overrides a story",
    { fg: "#808080", bg: "#707070" },
    { theme: "high-contrast" },
    "#ffffff",
    "#000000",
  ],
  ["a status line stays apart", { bg: "#0000ff", isStatus: true }, { storyColors: false }, undefined, undefined, true],
];
for (const [name, look, settings, fg, bg, reverse = false] of COLORS) {
  test(name, () => assert.equal(colorsOf(look, settings), { fg, bg, reverse }));
}

test.run();
