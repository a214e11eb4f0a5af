// The full-screen player on an emulated terminal.

import { test } from "uvu";
import * as assert from "uvu/assert";
import { scratchFolder } from "../support/paths.js";
import { gallery } from "./gallery.js";
import { EmulatedPane, programOf, type Setup } from "./in-process.js";
import { KEYS, paste } from "./pane.js";
import { endsWith, SCENES } from "./scenes.js";

async function withPane(setup: Setup, play: (pane: EmulatedPane) => Promise<unknown>): Promise<void> {
  const pane = new EmulatedPane(setup);
  try {
    await pane.see(/\S/);
    await play(pane);
  } finally {
    await pane.hangUp();
  }
}

for (const { name, play, ...setup } of SCENES) test(name, () => withPane(setup, play));

test("a game resumes with its screen and its history, inside a question", async () => {
  const folder = scratchFolder();
  await withPane({ folder }, (pane) => pane.type("count\ryes\r", "Sure?"));
  await withPane({ folder }, async (pane) => {
    await pane.see(/Count 1\nWelcome[\s\S]*Count is 1\.[\s\S]*Sure\?\s+Resumed\. To start over: \/new or --fresh$/);
    await pane.type(KEYS.up + KEYS.up, endsWith("Sure? count"));
    await pane.type("\r", "Still 42.");
  });
});

test("Ctrl-X takes a command inside a menu", () =>
  withPane({}, async (pane) => {
    await pane.type("menu\r\x18", "Type a /command.");
    assert.not.match(await pane.type("undo\r", '[Undid "menu".]'), "Item 1");
    await pane.type("count\r", "Count is 1.");
  }));

test("the story's last words wait for a key, which a paste cannot supply", () =>
  withPane({}, async (pane) => {
    await pane.type(paste("quit\nmore\nmore\n"), /Farewell\.\s+The story has ended/);
    pane.send(" ");
    assert.equal(await pane.outcome, { faulted: false });
  }));

test("a story that ends with nothing to say is left at once", () =>
  withPane({}, async (pane) => {
    pane.send("x\r");
    assert.equal(await pane.outcome, { faulted: false });
  }));

for (const [name, keys] of Object.entries({ "Ctrl-C": "abc\x03", "Ctrl-D": "\x04", "/quit": "/quit\r" })) {
  test(`${name} leaves`, () =>
    withPane({}, async (pane) => {
      pane.send(keys);
      assert.equal(await pane.outcome, { faulted: false, signal: undefined, saved: true });
      assert.is((await pane.cells()).type, "normal");
    }));
}

test("Ctrl-C takes back a turn that is stuck, and a fault does the same", () =>
  withPane({}, async (pane) => {
    await pane.type("infinite\r\x03", />infinite\n\[Interrupted/);
    await pane.type("fault\r", />fault\nDividing\.\n\nThe story stopped: .*zero/);
    await pane.type("count\r", "Count is 1.");
  }));

test("a rebuilt story offers to replay, and Ctrl-C at the question changes nothing", async () => {
  const folder = scratchFolder();
  const program = await programOf(gallery("Rebuilt."));
  await withPane({ folder }, (pane) => pane.type("count\rlong\rcount\r", "Count is 2."));
  await withPane({ folder, program }, async (pane) => {
    await pane.see("Replay its 3 commands?");
    pane.send("\x03");
    await pane.outcome;
  });
  await withPane({ folder, program }, (pane) =>
    pane.type("what\ryes\r", /Count is 2\.\n\n[^>]*\[Replayed 3 commands\.\]/),
  );
});

test("a command list plays without pausing, and then hands over", () =>
  withPane({ replay: ["long", "count"] }, async (pane) => {
    await pane.see(endsWith("Count is 1.\n\n>"));
    await pane.type("count\r", "Count is 2.");
  }));

test("a long list of saves scrolls, and a long name slides", () =>
  withPane({}, async (pane) => {
    pane.resize(30, 10);
    await pane.type(paste(Array.from("abcdefghij", (name) => `/save ${name}\n`).join("")), 'Saved as "j"');
    await pane.type("/restore\r", />\/restore\nWhich saved game\?\nUp\/Down picks, Esc cancels\n.*…\n/);
    await pane.type(KEYS.up + KEYS.up, /^> \w .*\n {2}and 6 more/m);
    await pane.type(`\x15${"x".repeat(40)}end`, /^x+end$/m);
  }));

test("a banner does not push an unread line off the screen", async () => {
  const program = await programOf(gallery("First.", "(Lines 20)"));
  await withPane({ program }, async (pane) => {
    await pane.see(/Count 0\nFirst\.\n[\s\S]*\[MORE\].*\nType \/help/);
    await pane.type(" ", /Line 20\.\n\n>\nType \/help/);
  });
});

test("a quotation wraps inside its box, and does without the box where there is no room", () =>
  withPane({}, async (pane) => {
    await pane.type("box\r", "Quoted.");
    pane.resize(16, 12);
    await pane.see(/^┌─+┐\n│ Brevity is {2}│\n│ the soul of │\n│ wit\. +│\n└─+┘\n[^[]*Quoted/m);
    pane.resize(30, 8);
    await pane.see(/^ +Brevity is\n +the soul of wit\.\n/m);
  }));

test("nothing breaks on a tiny screen", () =>
  withPane({}, async (pane) => {
    await pane.type("wide\rbox\r", "Quoted.");
    for (const [width, height] of [
      [2, 1],
      [3, 2],
      [9, 3],
    ]) {
      pane.resize(width, height);
      pane.send(`${KEYS.pageUp}\x0c${KEYS.end}`);
      await pane.text();
    }
    pane.resize(80, 24);
    await pane.type("count\r", "Count is 1.");
  }));

test("italics fall back to underlining where the terminal has none", async () => {
  for (const [TERM, look] of [
    ["xterm-256color", "italic"],
    ["screen", "underline"],
  ]) {
    await withPane({ env: { TERM } }, async (pane) => {
      await pane.type("styles\r", "slanted");
      assert.is(await pane.lookOf("slanted"), look);
    });
  }
});

test("a key sends the terminal only what changed", () =>
  withPane({}, async (pane) => {
    await pane.type("very\r", "[MORE]");
    await pane.type(KEYS.end, endsWith(">"));
    pane.sent = "";
    await pane.type("z", endsWith(">z"));
    assert.ok(pane.sent.length < 100, pane.sent);
  }));

test.run();
