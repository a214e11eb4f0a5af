// What a player does and sees in the gallery story, at 80x24. Each scene is played on an emulated terminal and in tmux.

import * as assert from "uvu/assert";
import { click, KEYS, type Pane, paste } from "./pane.js";

export interface Scene {
  readonly name: string;
  readonly width?: number;
  readonly env?: Readonly<Record<string, string>>;
  play(pane: Pane): Promise<void>;
}

function lineNumbers(screen: string): number[] {
  return [...screen.matchAll(/^Line (\d+)\.$/gm)].map((match) => Number(match[1]));
}

/** Matches a screen whose last text is `text`. */
export function endsWith(text: string): RegExp {
  return new RegExp(`${text.replace(/[[\]().?*+]/g, "\\$&")}\\s*$`);
}

export const SCENES: readonly Scene[] = [
  {
    name: "the status line, styles, colours and a box",
    async play(pane) {
      await pane.type("count\r", /^ Gallery {63}Count 1\n/);
      assert.is(await pane.lookOf("Gallery"), "reverse");
      await pane.type("styles\r", "heavy slanted crimson inverted plain");
      const looks = {
        heavy: /^bold$/,
        slanted: /^(italic|underline)$/,
        crimson: /^color160$/,
        inverted: /^reverse$/,
        plain: /^$/,
      };
      for (const [word, look] of Object.entries(looks)) assert.match(await pane.lookOf(word), look);
      await pane.type("box\r", /Count 1\n {30}┌─{18}┐\n {30}│ Brevity is {7}│\n.*wit\. │\n.*┘\n[\s\S]*Quoted/);
      assert.not.match(await pane.type("count\r", "Count is 2"), "Brevity");
    },
  },
  {
    name: "NO_COLOR, a reading width, and no escapes from the story",
    width: 40,
    env: { NO_COLOR: "1" },
    async play(pane) {
      await pane.type("p\r", /^ {20}The quick brown fox jumps over the lazy\n {20}dog and then/m);
      await pane.type("styles\r", "crimson");
      assert.equal([await pane.lookOf("crimson"), await pane.lookOf("heavy")], ["", "bold"]);
      await pane.type("escapes\r", /quick brown[\s\S]*\]0;owned.?.?2J \{bold\}safe\{\/bold\}/);
    },
  },
  {
    name: "long output pauses until every line has been shown",
    async play(pane) {
      const seen = new Set(lineNumbers(await pane.type("long\r", /^>long\n[\s\S]*\[MORE\]/m)));
      for (const wanted of [/Line 42\.\n\[MORE\]/, endsWith("Line 60.\n\n>")]) {
        for (const number of lineNumbers(await pane.type(" ", wanted))) seen.add(number);
      }
      assert.is(seen.size, 60);
      await pane.type("long\r", "[MORE]");
      await pane.type("zero\r", "You said [zero].");
      await pane.type("kill\r", /Blink and miss it\.\s+\[MORE\]/);
      assert.not.match(await pane.type(" ", /Count 0\nA clean page/), "Blink");
      await pane.type("overwrite\r", /Count 0\n> Same again\.\n\n>\s*$/);
    },
  },
  {
    name: "scrolling back through 10,000 lines",
    async play(pane) {
      await pane.type("very\r", "[MORE]");
      await pane.type(KEYS.down, /Line 22\.\n\[MORE\]/);
      await pane.type(KEYS.end, endsWith("Line 10000.\n\n>"));
      await pane.type("half", endsWith(">half"));
      await pane.type(KEYS.pageUp, /Count 0\nLine 9959\.[\s\S]*\[SCROLLBACK\]/);
      await pane.type(KEYS.wheelUp, /Count 0\nLine 9956\./);
      await pane.type(KEYS.wheelDown + KEYS.pageDown, endsWith(">half"));
      await pane.type(KEYS.pageUp, "[SCROLLBACK]");
      await pane.type("way", endsWith(">halfway"));
    },
  },
  {
    name: "editing, history and completion",
    async play(pane) {
      await pane.type(`one three${KEYS.left.repeat(5)}two \x01no \x05 four\x17`, endsWith(">no one two three"));
      await pane.type("\r", "You said [no one two three ].");
      await pane.type(`${KEYS.up}\x15use lant\t`, endsWith(">use lantern"));
      await pane.type(" lan\t", /lantern {2}lanyard/);
      await pane.type("\t\r", "You said [use lantern lanyard].");
      await pane.type("use far\t!\r", "You said [use far!].");
      await pane.type("unl\t far\t. go northe\t\r", "You said [unlock far. go northeast].");
      await pane.type("/tr\t", endsWith(">/transcript"));
    },
  },
  {
    name: "a pasted list plays line by line, through a menu and past long output",
    async play(pane) {
      const screen = await pane.type(paste("long\nmenu\nnext\nq\ncount\r\ncount\nunfinished"), endsWith(">unfinished"));
      assert.match(screen, /Chose 2\.[\s\S]*Count is 1\.\n\n>count\nCount is 2\./);
    },
  },
  {
    name: "a resize reflows, tells the story and keeps a half-typed command",
    async play(pane) {
      await pane.type("p\r", "forest.");
      await pane.type("unf", endsWith(">unf"));
      pane.resize(40, 15);
      const screen = await pane.see(/^ Gallery {23}Count 0\n[\s\S]*the lazy\ndog and then[\s\S]*>unf\s*$/);
      assert.is(screen.split("quick brown").length, 2);
      await pane.type("inished\r", "You said [unfinished].");
    },
  },
  {
    name: "accents, CJK and emoji",
    async play(pane) {
      pane.resize(40, 15);
      await pane.see(/^ Gallery {23}Count 0\n/);
      await pane.type("wide\r", /^cafe\u0301 日{17}\n日{13} (🙂){3} done$/mu);
      await pane.type("né日本🙂\x7f🙃\r", "You said [né日本🙃].");
      await pane.type(`日本語${KEYS.left}`, endsWith(">日本語"));
      await pane.type("x", endsWith(">日本x語"));
      assert.is((await pane.cursor())[0], 6);
    },
  },
  {
    name: "SAVE and RESTORE list the saves, ask before overwriting and can be cancelled",
    async play(pane) {
      await pane.type("count\rarchive\r", "Name the saved game.");
      await pane.type("first\r", "Ok.");
      await pane.type("count\rarchive\r", /^ {2}first {2}\d{4}-.* Gallery {2}Count 1$/m);
      await pane.type("first\r", 'Overwrite "first"?');
      await pane.type("n\r", "Save failed.");
      await pane.type("restore\r", "Which saved game?");
      await pane.type(KEYS.escape, "Restore failed.");
      await pane.type(`restore\r`, "Which saved game?");
      await pane.type(KEYS.down, /^> first[\s\S]*Name: first/m);
      await pane.type("\r", /Count 1\n[\s\S]*Back\./);
    },
  },
  {
    name: "single keys, timers, hyperlinks, the mouse and typing in a grid",
    async play(pane) {
      await pane.type("menu\r", /^Menu: N or Q\n> Item 1\n {2}Item 2/);
      await pane.type(KEYS.down, "> Item 2");
      await pane.type("q", "Chose 2.");
      await pane.type("timer\runf", /Event 1 with 0\.\n\n>unf\s*$/);
      await pane.type("\x15hyperlinks\r", "Go north or south.");
      assert.is(await pane.lookOf("north"), "underline");
      await pane.type(click(...(await pane.find("north"))), "Event 8 with 7.");
      await pane.type(`${KEYS.shiftTab}\r`, "Event 8 with 8.");
      await pane.type(click(33, 0), "Event 4 with 33.");
      await pane.type("grid\rabc", /^ Gallery {4}abc /);
      await pane.type("\r", "Got abc.");
    },
  },
];
