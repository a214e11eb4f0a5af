// What a Z-code file does with the screen, the timer, the transcript and sound.

import { test } from "uvu";
import * as assert from "uvu/assert";
import { readBlorb } from "../../../src/glk/blorb.js";
import { writeStoryImage } from "../../../src/image/story-image.js";
import { Program } from "../../../src/story/program.js";
import { MEDIA_BLORB } from "../../glk/media-rig.js";
import type { StorySource } from "./assembler.js";
import { fileOf, spaced, start } from "./support.js";

const READ = "sread text parse";
const ROOMS = { version: 3, objects: [{ name: "West of House" }, { name: "Attic" }] };
const METRICS = { width: 80, height: 24 };
const SHOWS_TIME = { version: 0x0302 };

function programOf(story: StorySource): Program {
  return Program.fromImage(writeStoryImage(fileOf(story)));
}

test("version 3's status line is drawn before each line of input, and when the story asks", () => {
  const code = `${READ}; store 16 2; store 17 -5; show_status; store 18 9; save ?end; ${READ}; end: quit`;
  const game = start({ ...ROOMS, globals: "1 10 3", code }, { screen: { columns: 60, rows: 24 } });
  assert.is(game.turn.status, `${" West of House".padEnd(35)}Score: 10    Moves: 3`);
  assert.is(spaced(game.send("up").status), "Attic Score: -5 Moves: 3");
  assert.is(spaced(game.chooseFile(null).status), "Attic Score: -5 Moves: 9");
});

test("it fits itself to a narrow screen", () => {
  const game = start({ ...ROOMS, globals: "1 10 3", code: READ });
  assert.is(game.resize({ columns: 30, rows: 24 }).status, " West of House           10/3");
  assert.is(game.resize({ columns: 16, rows: 24 }).status, " West o... 10/3");
});

test("it can show the time of day", () => {
  const statusAt = (time: string): string =>
    start({ ...ROOMS, globals: `2 ${time}`, code: READ, header: SHOWS_TIME }).turn.status;
  assert.equal(["0 5", "12 0", "23 59"].map(statusAt).map(spaced), [
    "Attic Time: 12:05 am",
    "Attic Time: 12:00 pm",
    "Attic Time: 11:59 pm",
  ]);
});

test("version 3's upper window lies under the status line, and a split clears it", () => {
  const draw = (text: string): string => `split_window 2; set_window 1; print "${text}"; set_window 0; ${READ}`;
  const game = start({ ...ROOMS, globals: "2", code: `${draw("sonar^blip")}; ${draw("off")}` });
  assert.equal(game.turn.status.split("\n").map(spaced), ["Attic Score: 0 Moves: 0", "sonar", "blip"]);
  assert.equal(game.send("").status.split("\n").map(spaced), ["Attic Score: 0 Moves: 0", "off"]);
});

test("an upper window that opens later has the story's background", () => {
  const session = programOf({
    version: 5,
    code: "set_colour 9 2; erase_window -1; split_window 1; read_char 1 -> sp",
  }).start();
  const { content = [] } = session.accept({ type: "init", metrics: METRICS, support: ["colors"] });
  assert.equal(
    content.map((window) => "bg" in window && window.bg),
    ["#000000", "#000000"],
  );
});

test("the header says what each version can do", () => {
  const code =
    "loadb 0 1 -> sp; say sp; loadb 0 33 -> sp; say sp; loadw 0 17 -> sp; say sp; loadw 0 25 -> sp; say sp; quit";
  const printed = [3, 4, 5].map((version) => spaced(start({ version, code }).turn.text));
  assert.equal(printed, ["32 0 0 257", "156 80 0 257", "156 80 80 257"]);
  assert.match(start({ version: 5, code, header: { version: 0x0502 } }).turn.text, /^158 /, "the time of day is kept");
});

test("in version 4, what has been typed outlasts a tick, but not the line", () => {
  const code = "sread text parse 10 tick; sread text parse; quit; .routine tick; print_num g0; rfalse";
  const session = programOf({ version: 4, code }).start();
  const [{ id }] = session.accept({ type: "init", metrics: METRICS, support: ["timer"] }).input ?? [];
  assert.is(session.accept({ type: "timer", partial: { [id]: "la" } }).input?.[0].initial, "la");
  assert.not.ok(session.accept({ type: "line", window: id, value: "lamp" }).input?.[0].initial);
});

test("the start of a line that the story has typed for the player is shown once", () => {
  const session = programOf({
    version: 5,
    code: 'print ">go"; storew text 0 5122; storew text 1 26479; aread text 0 -> sp',
  }).start();
  const update = session.accept({ type: "init", metrics: METRICS });
  assert.is(update.input?.[0].initial, "go");
  assert.match(JSON.stringify(update.content), '">"');
});

test("a line that another key ends can go on where it was", () => {
  const code = 'print ">"; aread text 0 -> sp; aread text 0 -> sp; say sp; read_char 1 -> sp';
  const session = programOf({
    version: 5,
    code,
    tables: "keys: .bytes 255 0",
    header: { terminators: "keys" },
  }).start();
  const [{ id }] = session.accept({ type: "init", metrics: METRICS }).input ?? [];
  const ended = session.accept({ type: "line", window: id, value: "go", terminator: "func2" });
  assert.is(ended.input?.[0].initial, "go");
  assert.not.match(JSON.stringify(ended.content ?? []), "go");
  const entered = session.accept({ type: "line", window: id, value: "go on" });
  assert.match(JSON.stringify(entered.content), /"go on"}\]},{"content":\[{"style":"normal","text":"13 "/);
});

test("the flags for a transcript and for fixed pitch take effect at once", () => {
  const files = new Map<string, Uint8Array>();
  const code = `storew 0 8 1; print "begins"; storeb 17 0 2; print "fixed"; storew 16 0 0; print "ends"; ${READ}`;
  const game = start({ version: 3, code }, { files });
  const { spans } = game.story.resume(game.snapshot(), { files }).chooseFile("log");
  assert.is(new TextDecoder().decode(files.get("log.txt")), "begins");
  assert.equal(
    spans.map(({ style, text }) => `${style} ${text}`),
    ["normal begins", "preformatted fixed", "normal ends"],
  );
});

test("a sound plays from the Blorb, and its routine is called when it ends", () => {
  const code =
    "loadb 0 17 -> sp; say sp; sound_effect 3 2 516 next; read_char 1 -> sp; .routine next; sound_effect 3 3; rtrue";
  const session = programOf({ version: 5, code, header: { highFlags: 0x80 } }).start({
    resources: readBlorb(MEDIA_BLORB),
  });
  const { schannels = [], content } = session.accept({ type: "init", metrics: METRICS, support: ["sounds"] });
  const [volume, play] = schannels[0].ops ?? [];
  assert.match(JSON.stringify(content), '"128 "');
  assert.ok(volume.op === "volume" && volume.vol === 0.5 && play.op === "play" && play.snd === 3 && play.repeats === 2);
  const ended = session.accept({ type: "sound", snd: 3, notify: (play.op === "play" && play.notify) || 0 });
  assert.equal(ended.schannels?.[0].ops, [{ op: "stop" }]);
});

test.run();
