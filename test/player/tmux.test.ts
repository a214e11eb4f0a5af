// The real program in a real terminal.

import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { imageBytesFrom } from "../../src/host/story-file.js";
import { INFOCOM_STORY } from "../lift/z/infocom-story.js";
import { fileOf } from "../lift/z/support.js";
import { toInter } from "../support/notation.js";
import { hasTmux, testIf } from "../support/tools.js";
import { gallery } from "./gallery.js";
import { waitFor } from "./pane.js";
import { endsWith, SCENES } from "./scenes.js";
import { TmuxPane } from "./tmux.js";

const tmuxTest = testIf(hasTmux());
const FILES = {
  gallery: await imageBytesFrom(Buffer.from(gallery())),
  faulty: toInter({ main: '(!print "So far so good.") (!printnumber (!divide 1 a))' }),
  stuck: toInter({ main: "(!while 1 { (!preincrement &a) })" }),
  infocom: fileOf(INFOCOM_STORY),
  rubbish: "This is no story.",
};

/** The alternate screen, a visible cursor, mouse reports, the keypad and cursor-key modes, and wrapping. */
const MODES = "#{alternate_on} #{cursor_flag} #{mouse_any_flag} #{keypad_flag} #{keypad_cursor_flag} #{wrap_flag}";
const USUAL_MODES = "0 1 0 0 0 1";

function inTmux(name: string, play: (pane: TmuxPane) => Promise<unknown>, env?: Record<string, string>): void {
  tmuxTest(name, async () => {
    const pane = new TmuxPane(FILES, env);
    try {
      await pane.see("shell>");
      await pane.type("stty -g > before; echo earlier\\ output\r", /^earlier output\nshell>/m);
      await play(pane);
    } finally {
      await pane.close();
    }
  });
}

function start(pane: TmuxPane, flags = ""): Promise<string> {
  return pane.type(`sh play gallery ${flags}\r`, /^ *Gallery.*\n *Welcome/);
}

/** Waits for the shell, checks the terminal, and gives the last command's exit status. */
async function expectShell(pane: TmuxPane): Promise<number> {
  await pane.see(/earlier output[\s\S]*sh play[\s\S]*shell>\s*$/);
  const screen = await pane.type("s=$?; stty -g > after; echo status $s\r", /^status \d+\nshell>/m);
  assert.is(await pane.ask(MODES), USUAL_MODES);
  assert.is(readFileSync(join(pane.folder, "after"), "utf8"), readFileSync(join(pane.folder, "before"), "utf8"));
  assert.not.match(screen, /Gallery|\n\s+at /);
  return Number(/^status (\d+)$/m.exec(screen)?.[1]);
}

for (const { name, width, env, play } of SCENES) {
  inTmux(name, (pane) => start(pane, width ? `--width ${width}` : "").then(() => play(pane)), env);
}

const WAYS_OUT: readonly { name: string; keys?: string; signal?: NodeJS.Signals; status: number }[] = [
  { name: "the story's end", keys: "x\r", status: 0 },
  { name: "/quit", keys: "/quit\r", status: 0 },
  { name: "Ctrl-C", keys: "\x03", status: 0 },
  { name: "Ctrl-D", keys: "\x04", status: 0 },
  { name: "a fault and /quit", keys: "fault\r/quit\r", status: 1 },
  { name: "SIGTERM", signal: "SIGTERM", status: 143 },
  { name: "SIGHUP", signal: "SIGHUP", status: 129 },
];

for (const { name, keys, signal, status } of WAYS_OUT) {
  inTmux(`the terminal is as it was after ${name}`, async (pane) => {
    await start(pane);
    assert.is.not(await pane.ask(MODES), USUAL_MODES);
    if (keys) pane.send(keys);
    else process.kill(pane.pid, signal);
    assert.is(await expectShell(pane), status);
  });
}

inTmux("the terminal is as it was after a fault in the opening", async (pane) => {
  await pane.type("sh play faulty\r", /^So far so good\.\ninterplay: the story stopped: .*zero/m);
  assert.is(await expectShell(pane), 1);
});

inTmux("the terminal is as it was after a bad file", async (pane) => {
  await pane.type("sh play rubbish\r", "interplay: rubbish");
  assert.is(await expectShell(pane), 2);
});

inTmux("Ctrl-C gets out of a loop in the opening", async (pane) => {
  pane.send("sh play stuck\r");
  await waitFor(
    async () => (await pane.ask("#{alternate_on}")) === "1",
    () => "the player to start",
  );
  await pane.type("\x03", /interrupted/i);
  assert.is(await expectShell(pane), 1);
});

inTmux("Ctrl-C gets out of a loop in a turn", async (pane) => {
  await start(pane);
  pane.send("infinite\r");
  const files = (): string[] => readdirSync(join(pane.folder, "data"), { recursive: true, encoding: "utf8" });
  await waitFor(
    () => files().some((name) => name.includes("looping")),
    () => "the loop to begin",
  );
  await pane.type("\x03", "[Interrupted");
  await pane.type("count\r", "Count is 1.");
});

inTmux("Ctrl-Z and fg, with a resize in between", async (pane) => {
  await start(pane);
  await pane.type("cou", endsWith(">cou"));
  pane.send("\x1a");
  await expectShell(pane);
  pane.resize(60, 20);
  await waitFor(
    async () => /^20 60$/m.test(await pane.type("stty size\r", /^\d+ \d+\nshell>\s*$/m)),
    () => "the resize",
  );
  await pane.type("fg\r", /^ Gallery {43}Count 0\n[\s\S]*>cou\s*$/);
  await pane.type("nt\r", "Count is 1.");
});

inTmux("SIGSTOP and fg", async (pane) => {
  await start(pane);
  process.kill(pane.pid, "SIGSTOP");
  await pane.see("shell>");
  await pane.type("stty sane; fg\n", /^ Gallery.*\nWelcome.*\n\n>\s*(Type \/help.*)?$/);
  await pane.type("use lant\t", endsWith(">use lantern"));
});

inTmux("after kill -9 the game resumes inside its menu", async (pane) => {
  await start(pane);
  await pane.type("count\rmenu\rn", "> Item 2");
  process.kill(pane.pid, "SIGKILL");
  await pane.see("shell>");
  await pane.type("sh play gallery\n", /^Menu: N or Q\n {2}Item 1\n> Item 2[\s\S]*Resumed/);
  await pane.type("q", /Count 1\n[\s\S]*Chose 2\./);
});

inTmux("the shelf resumes a game, and finds one that has moved", async (pane) => {
  const run = "XDG_DATA_HOME=$PWD XDG_CONFIG_HOME=$PWD sh run";
  await pane.type(`${run} .\r`, /Games in .*\n\n > gallery/);
  await pane.type("\r", "Welcome");
  await pane.type("count\r/quit\r", /Your game is saved\. To come back: interplay \S+[\s\S]*shell>/);
  await pane.type(
    `mv gallery other; ${run}\r`,
    /^ > gallery +just now\n +Gallery {2}Count 1 \(file has moved\)\n\n +Gannet Rock, by/m,
  );
  await pane.type("\r", "Where is gallery?");
  await pane.type("other\r", /Count is 1\.[\s\S]*Resumed/);
  await pane.type("/quit\r", /leaves\. other\n[\s\S]*shell>/);
  await pane.type(`${run}\r`, /1 of 2\n\n > other/);
  await pane.type("\x1b[3~", /1 of 1\n\n > Gannet Rock/);
  await pane.type("\r", "Type /help");
});

inTmux("themes and width come from the settings, and a mistake there is named", async (pane) => {
  writeFileSync(join(pane.folder, "config.toml"), 'theme = "light"\nwidth = wide\n');
  await start(pane);
  await pane.see(/line\s+2: .*width/);
  await pane.type("styles\r", "crimson");
  assert.equal([await pane.lookOf("plain"), await pane.lookOf("crimson")], ["color235 on255", "color160 on255"]);
  await pane.type("/settings theme high-contrast\r", "story-colors off");
  assert.is(await pane.lookOf("crimson"), "color231 on16");
  await pane.type("/settings theme dark\r/settings width 40\r", /^ {21}Gallery {23}Count 0/);
  assert.is(await pane.lookOf("Gallery"), "reverse color252 on234");
  assert.is(readFileSync(join(pane.folder, "config.toml"), "utf8"), 'theme = "dark"\nwidth = 40\n');
});

inTmux("a version 3 story has its status line, and its game goes out and back as Quetzal", async (pane) => {
  await pane.type("sh play infocom\r", /^ Cellar +Score: 0 +Moves: 0/);
  assert.is(await pane.lookOf("Cellar"), "reverse");
  await pane.type("take\r/export out.qzl\r", /Score: 5 +Moves: 1[\s\S]*Exported as Quetzal/);
  await pane.type("take\r", "Score: 10");
  await pane.type("/import out.qzl\r", /Score: 5 [\s\S]*>restore/);
});

inTmux("--watch reloads with no key pressed, and keeps the old build if the new one is bad", async (pane) => {
  await start(pane, "--watch");
  await pane.type("count\rcount\rcou", endsWith(">cou"));
  writeFileSync(join(pane.folder, "gallery"), "This is no story.");
  await pane.see(/gallery[\s\S]*>cou\s+Not reloaded/);
  writeFileSync(join(pane.folder, "gallery"), gallery("Rebuilt."));
  await pane.see(/Count 2\nRebuilt\.[\s\S]*the opening: Rebuilt\.\s+\[Replayed 2 commands\.\]\s+>cou\s+Reloaded/);
  await pane.type("nt\r", "Count is 3.");
});

inTmux("TERM=dumb plays line by line, and shows each command once", async (pane) => {
  await pane.type("TERM=dumb sh play gallery\r", /Welcome[\s\S]*\n>\s*$/);
  await pane.type("count\r", /\n>count\nCount is 1\.\n\n>\s*$/);
  await pane.type("menu\r", "Item 3");
  await pane.type("nq", "Chose 2.");
  pane.send("\x04");
  assert.is(await expectShell(pane), 0);
});

inTmux("the terminal is as it was after SIGHUP while --plain waits for a key", async (pane) => {
  await pane.type("sh play gallery --plain\r", /Welcome[\s\S]*\n>\s*$/);
  await pane.type("menu\r", "Item 3");
  await pane.type("n", "> Item 2");
  process.kill(pane.pid, "SIGHUP");
  assert.is(await expectShell(pane), 129);
});

test.run();
