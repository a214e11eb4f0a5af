// The plain player, and through it the slash commands, saves and replay that both players share.

import { readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { readBlorb } from "../../src/glk/blorb.js";
import { MEDIA_BLORB } from "../glk/media-rig.js";
import { scratchFolder } from "../support/paths.js";
import { gallery } from "./gallery.js";
import { PlainRun, piped, programOf } from "./in-process.js";

const rebuilt = await programOf(gallery("Rebuilt."));
/** It takes "save" for its own "a". */
const saving = await programOf(gallery("Saving.", "", "(!if (!eq c 115) { (!store &c 97) })"));

/** Each run is a list of lines, separated by commas, played in the same folder. `shows` is for the last. */
const ROWS: readonly { name: string; runs: string[]; rebuild?: boolean; shows: RegExp; hides?: RegExp }[] = [
  {
    name: "each reply is printed once",
    runs: ["c,c"],
    shows: /\n>c\nCount is 1\.\n\n>c\nCount is 2\.\n\n>\n$/,
    hides: /Gallery/,
  },
  {
    name: "a menu is read out, and then its changes",
    runs: ["m,n,q"],
    shows: /Item 3\n+ {2}Item 1\n> Item 2\nChose 2/,
  },
  { name: "a key may be named", runs: ["m,down,space,,q"], shows: /Chose 2/ },
  { name: "a box is printed", runs: ["b"], shows: />b\nBrevity is\nthe soul of wit\.\n\nQuoted/ },
  { name: "text that is cleared at once is printed", runs: ["k"], shows: /Blink and miss it\.\n+A clean page/ },
  { name: "text that is cleared and written again is printed once", runs: ["o"], shows: /Same/, hides: /Same.*Same/s },
  { name: "a doubled slash sends one", runs: ["//help"], shows: /You said \[\/help\]/ },
  {
    name: "an unknown command is not sent",
    runs: ["/constructor"],
    shows: /no \/constructor command/,
    hides: /You said/,
  },
  { name: "/help", runs: ["/HELP"], shows: /^\/undo[\s\S]*^\/quit/m },
  { name: "/status", runs: ["c,/status"], shows: />\/status\n\[Gallery {2}Count 1\]\n\n>\n$/ },
  { name: "/undo", runs: ["c,c,/undo,c"], shows: /\[Undid "c"\.\]\n\n>c\nCount is 2/ },
  { name: "/undo goes back many turns", runs: [`${"c,".repeat(60)}/undo 58,c`], shows: /58 turns[\s\S]*Count is 3/ },
  {
    name: "/undo stops at the start",
    runs: ["c,/undo 9,/undo,/undo x"],
    shows: /nothing to undo[\s\S]*\/undo 5 for five/,
  },
  { name: "/undo works after resuming", runs: ["c,c,c", "/undo,/undo,c"], shows: /Count is 2\.\n\n>\n$/ },
  { name: "/undo takes back a /restore", runs: ["/save a,c,c,/restore a,/undo,c"], shows: /Count is 3/ },
  {
    name: "resuming repeats the last reply",
    runs: ["c,c", "c"],
    shows: /^>c\nCount is 2\.\n\n.*--fresh.*\n>c\nCount is 3/,
  },
  { name: "/quit leaves, and the game resumes", runs: ["c,/quit,c", "c"], shows: /Count is 2\.\n\n>\n$/ },
  { name: "resuming inside a menu", runs: ["m,n", "q"], shows: /> Item 2[\s\S]*Chose 2/ },
  { name: "resuming at a file prompt", runs: ["c,a", "one,r,one"], shows: /Ok\.[\s\S]*Back\./ },
  {
    name: "a story that ended starts again",
    runs: ["c,q", "c"],
    shows: /Welcome[\s\S]*\/restore[\s\S]*Count is 1/,
    hides: /Farewell/,
  },
  { name: "/new", runs: ["c,/new,n,c,/new,y,c"], shows: /Count is 2[\s\S]*Welcome[\s\S]*Count is 1/ },
  {
    name: "/save and /restore",
    runs: ["c,/save,My Game,c", "/restore my game,c"],
    shows: /Restored[\s\S]*Count is 2\.\n\n>\n$/,
  },
  { name: "RESTORE opens a /save", runs: ["c,/save one,c,r,one,c"], shows: /Restored "one"[\s\S]*Count is 2/ },
  {
    name: "/undo takes back a RESTORE of a /save, which never failed",
    runs: ["/save two,c,r,two,/undo,c"],
    shows: /Undid "r"[\s\S]*Count is 2/,
    hides: /failed/,
  },
  { name: "what is typed is normalised", runs: ["ne\u0301\u00a0x\u200b"], shows: /You said \[né x\]/ },
  { name: "/restore opens a SAVE", runs: ["c,a,one,c,/restore one,c"], shows: /Restored "one"[\s\S]*Count is 2/ },
  { name: "/save replaces a SAVE", runs: ["a,one,c,/save one,y,c,c,r,one,c"], shows: /Restored[\s\S]*Count is 2/ },
  {
    name: "an empty name cancels",
    runs: ["a,,/save,,r"],
    shows: /Save failed[\s\S]*Not saved[\s\S]*no saved game yet/,
  },
  {
    name: "an unexpected question costs a script no line",
    runs: ["/save a,/save a,c"],
    shows: /Not saved[\s\S]*Count is 1/,
  },
  {
    name: "a save's name is not a path",
    runs: ["/save ../x,a,/tmp/x,/save autosave"],
    shows: /no folder[\s\S]*no folder[\s\S]*kept for/,
    hides: /Saved|Ok/,
  },
  { name: "a missing save is named", runs: ["/save a,/restore b"], shows: /no saved game called "b"/ },
  { name: "/restore can be cancelled", runs: ["/save a,/restore,"], shows: /Not restored/ },
  { name: "a story's transcript says where it is", runs: ["j,log"], shows: /The transcript is .*log\.txt/ },
  {
    name: "a rebuilt story replays",
    runs: ["c,m,n,q,a,x,c,c,/undo", "y,c"],
    rebuild: true,
    shows: /Rebuilt[\s\S]*Chose 2[\s\S]*Replayed 4 commands[\s\S]*Count is 3/,
  },
  {
    name: "a replay follows a RESTORE",
    runs: ["c,a,x,c,c,r,x,c", "y"],
    rebuild: true,
    shows: /Count is 2\.\n\n[^>]*\[Replayed 3/,
  },
  {
    name: "a declined replay keeps the game",
    runs: ["c", "n,/restore"],
    rebuild: true,
    shows: /Rebuilt[\s\S]*backup-\d+/,
  },
  {
    name: "a save of another build replays",
    runs: ["c,a,x,c", "n,r,x,y"],
    rebuild: true,
    shows: /Count is 1[\s\S]*Replayed 2/,
  },
];

for (const { name, runs, rebuild, shows, hides } of ROWS) {
  test(name, async () => {
    const folder = scratchFolder();
    let text = "";
    for (const [index, run] of runs.entries()) {
      text = await piped(run.split(","), { folder, program: rebuild && index > 0 ? rebuilt : undefined });
    }
    assert.ok(shows.test(text) && !hides?.test(text), text);
  });
}

function rolls(text: string): string[] {
  return text.match(/Rolled \d+/g) ?? [];
}

test("a replay has the game's seed, and new games have different ones", async () => {
  const folder = scratchFolder();
  const first = rolls(await piped(["d", "d"], { folder }));
  assert.is(first.length, 2);
  assert.equal(rolls(await piped(["y"], { folder, program: rebuilt })), first);
  assert.not.equal(rolls(await piped(["d", "d"])), first);
});

for (const [name, opening, shows] of [
  ["presses a key where the new build waits for one", "(Glk 0xD2 story) (Wait)", /Count is 2\.\n\n[^>]*\[Replayed 2/],
  [
    "says so if the new build ends early",
    "(Read) (!quit)",
    /command 1, "c":\n {2}the story now ends.*after 0 commands, of 2/s,
  ],
] as const) {
  test(`a replay ${name}`, async () => {
    const folder = scratchFolder();
    await piped(["c", "c"], { folder });
    assert.match(await piped(["y"], { folder, program: await programOf(gallery("Rebuilt.", opening)) }), shows);
  });
}

test("/commands writes a list that plays the same game", async () => {
  const played = await piped(["d", "m", "n", "space", "q", "//x", "a", "name", "d", "/commands"]);
  const [, seed, path] = /--seed (\d+) --replay (.*)\]/.exec(played) ?? [];
  const replay = readFileSync(path, "utf8").split("\n").slice(0, -1);
  assert.equal(replay, ["d", "m", "n", "space", "q", "//x", "a", "", "d"]);
  assert.equal(rolls(await piped([], { seed: Number(seed), replay })), rolls(played));
});

test("a fault stops a command list, and the game goes on", async () => {
  const run = new PlainRun({ replay: ["c", "f", "c", "c"] });
  assert.match(await run.finish("c\n"), />f\nDividing[\s\S]*2 lines left[\s\S]*Count is 2/);
  assert.ok((await run.outcome).faulted);
});

test("/transcript has the game from its start until it is stopped", async () => {
  const path = join(scratchFolder(), "new", "log.txt");
  await piped(["c", `/transcript ${path}`, "c", "/transcript", "c"]);
  assert.match(
    readFileSync(path, "utf8"),
    /^Welcome[\s\S]*>c\nCount is 1[\s\S]*>c\nCount is 2\.\n\n>\/transcript\n>\n$/,
  );
});

test("/transcript has the story's last words, and says if it cannot be written", async () => {
  const folder = scratchFolder();
  assert.match(await piped([`/transcript ${folder}`, "/transcript", "q"], { folder }), "it is a folder");
  const name = readdirSync(folder).find((file) => file.startsWith("transcript")) ?? "";
  assert.match(readFileSync(join(folder, name), "utf8"), /Farewell\.\n$/);
});

test("a damaged save is refused by name, and the story's own copy still opens", async () => {
  const folder = scratchFolder();
  await piped(["c", "a", "one", "c"], { folder });
  const path = join(folder, "saves", "one.game");
  writeFileSync(path, readFileSync(path).subarray(0, 100));
  assert.match(
    await piped(["/restore one", "r", "one", "c"], { folder }),
    /one\.game: .*damaged[\s\S]*Back[\s\S]*Count is 2/,
  );
  rmSync(path);
  assert.match(await piped(["/restore one"], { folder }), /restore\nBack\./);
});

test("no control character from the story or the input is printed", async () => {
  const text = await piped(["e", "\x1b[2Jz", "/\x1b[2J\x07"]);
  assert.match(text, "]0;owned");
  assert.not.match(text.replaceAll("\n", ""), /\p{Cc}/u);
});

test("an endless line is cut, and is not stored", async () => {
  const folder = scratchFolder();
  const run = new PlainRun({ folder });
  for (let piece = 0; piece < 100; piece++) run.input.write("z".repeat(65_536));
  assert.match(await run.finish("\nc\n"), /\[z{100}\]\.\n\n>c\nCount is 1/);
  assert.ok(statSync(join(folder, "autosave.game")).size < 20_000);
});

test("Ctrl-Z sends no signal on Windows, which has none", async () => {
  const { platform, kill } = process;
  Object.defineProperty(process, "platform", { value: "win32" });
  process.kill = () => assert.unreachable() as never;
  try {
    const run = new PlainRun({}, true);
    await run.type("m\n", /Item 3/);
    assert.match(await run.finish("\x1aq"), "Chose 1.");
  } finally {
    Object.defineProperty(process, "platform", { value: platform });
    process.kill = kill;
  }
});

for (const [file, shows] of [
  ["far away.game", /Restored "far-away"/],
  ["far away.sav", />restore\nBack\./],
] as const) {
  test(`/export and /import take a game to ${file} and back`, async () => {
    const path = join(scratchFolder(), "new", file);
    const exported = await piped(["c", `/export "${path}"`, "c", `/export ${path}`, "n"], { program: saving });
    assert.match(exported, /Exported to .*\n\n>c\nCount is 2[\s\S]*Overwrite[\s\S]*Not exported/);
    const imported = await piped([`/import ${path}`, "c"], { program: saving });
    assert.match(imported, shows);
    assert.match(imported, /Count is 2\.\n\n>\n$/);
  });
}

test("/export offers the story's earlier saves if it does not know SAVE, and /import refuses other files", async () => {
  const path = join(scratchFolder({ "notes.txt": "Dear diary" }), "notes.txt");
  const lines = [`/export ${path}2`, "a", "one", `/export ${path}2`, "one", `/import ${path}`, `/import ${path}3`];
  assert.match(
    await piped(lines),
    /own command first.*Exported to.*txt: this is not a saved game.*txt3: cannot be read/s,
  );
});

test("a picture shows as its description", async () => {
  const program = await programOf(gallery("Look:", "(Glk 0xE1 story 1 1 0)"));
  assert.match(await piped([], { program, resources: readBlorb(MEDIA_BLORB) }), /Look:\n\[Picture: \w/);
});

test("--width wraps", async () => {
  assert.match(await piped(["p"], { width: 40 }), "over the lazy\ndog and then");
});

const ENCODINGS = {
  "a byte-order mark and CRLF": Buffer.from("\ufeffné\r\nc\r\n"),
  "UTF-16": Buffer.from("\ufeffné\r\nc\r\n", "utf16le"),
  "Windows-1252, CR and no last line end": Buffer.from("né\rc", "latin1"),
};
for (const [name, bytes] of Object.entries(ENCODINGS)) {
  test(`input with ${name}`, async () => {
    assert.match(await new PlainRun().finish(bytes), /\[né\]\.\n\n>c\nCount is 1\.\n\n>\n$/);
  });
}

test("on a terminal, keys need no Enter, timers run, and commands are not echoed again", async () => {
  const run = new PlainRun({}, true);
  await run.type("c\n/status\n", />Count is 1\.\n\n>\[Gallery {2}Count 1\]\n\n>$/);
  await run.type("t\n", /Event 1 with 0/);
  await run.type("/new\nwhat\nn\nm\n", /\(y\/n\) .*\(y\/n\) [\s\S]*Item 3/);
  assert.ok(run.isRaw);
  await run.type("\x1b[B", /> Item 2/);
  await run.finish("\x03");
  assert.not.ok(run.isRaw);
});

test.run();
