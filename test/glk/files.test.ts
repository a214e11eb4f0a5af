// When a story's files reach the store, and what happens when they cannot.

import { test } from "uvu";
import * as assert from "uvu/assert";
import { FileError } from "../../src/base/errors.js";
import { MAX_FILE_BYTES, MAX_FILES } from "../../src/glk/constants.js";
import { APPEND, ARRAY, DATA, MapStore, READ, READ_WRITE, Rig, SAVE, TEXT, TRANSCRIPT, WRITE } from "./rig.js";

const DISK_FULL = new FileError("FILE_UNWRITABLE", "the disk is full", { file: "f" });

function hosted(): { rig: Rig; files: MapStore } {
  const files = new MapStore();
  return { rig: new Rig({ files }), files };
}

function startScript(rig: Rig): void {
  rig.call("window_set_echo_stream", rig.main, rig.openFile("log", APPEND, TRANSCRIPT | TEXT));
}

function turn(rig: Rig, text: string, command: string): void {
  rig.glk.putText(text);
  rig.call("request_line_event_uni", rig.main, ARRAY, 20, 0);
  rig.answer({ type: "line", window: rig.main, value: command });
}

test("a transcript is stored at each prompt, after a fault, and at the end", () => {
  const { rig, files } = hosted();
  startScript(rig);
  turn(rig, ">", "wave 😀");
  assert.is(files.text("log.txt"), ">");
  const state = rig.glk.checkpoint();
  rig.glk.putText("Oops");
  rig.glk.rollback(state);
  assert.is(files.text("log.txt"), ">wave 😀\nOops");
  rig.glk.putText("Bye");
  rig.glk.exit();
  assert.is(files.text("log.txt"), ">wave 😀\nOopsBye");
});

test("a store that can append is given only what is new", () => {
  const added: string[] = [];
  const files = Object.assign(new MapStore(), {
    append: (_: string, bytes: Uint8Array) => added.push(String.fromCharCode(...bytes)),
  });
  const rig = new Rig({ files });
  startScript(rig);
  for (const text of ["a", "b", "c"]) turn(rig, text, "");
  assert.equal([files.text("log.txt"), added], ["a", ["\nb", "\nc"]]);
});

test("a fault leaves no half-written data file", () => {
  const { rig, files } = hosted();
  rig.writeFile("f", "whole");
  const state = rig.glk.checkpoint();
  rig.call("put_string_stream", rig.openFile("f", WRITE), "ha");
  rig.glk.rollback(state);
  assert.is(files.text("f.glkdata"), "whole");
});

test("a save that fails says so, and keeps the old one", () => {
  const { rig, files } = hosted();
  files.write("f.glksave", Uint8Array.of(65));
  const stream = rig.openFile("f", WRITE, SAVE);
  rig.glk.checkpoint();
  files.failure = DISK_FULL;
  assert.is(rig.glk.writeBytes(stream, Uint8Array.of(66)), false);
  files.failure = undefined;
  rig.call("stream_close", stream, 0);
  assert.equal([files.text("f.glksave"), rig.shown()], ["A", "[f: the disk is full]\n"]);
});

test("a transcript that cannot be written is reported once, and catches up later", () => {
  const { rig, files } = hosted();
  startScript(rig);
  files.failure = DISK_FULL;
  for (const command of ["a", "b"]) turn(rig, "\n>", command);
  assert.is(rig.shown(), "\n[f: the disk is full]\n>a\n\n>b\n");
  files.failure = undefined;
  rig.glk.exit();
  assert.is(files.text("log.txt"), "\n>a\n\n>b\n");
});

test("a file that the store refuses is not opened", () => {
  for (const [display, shown] of [
    ["full", "[f: the disk is full]\n"],
    ["cheap", "Glk library error: stream_open_file: unable to open file.\n"],
  ] as const) {
    const files = new MapStore();
    files.read = () => {
      throw DISK_FULL;
    };
    const rig = new Rig({ files, display });
    assert.equal([rig.openFile("f", WRITE), rig.shown()], [0, shown]);
    assert.is(rig.call("fileref_does_file_exist", rig.call("fileref_create_by_name", DATA, "f", 0)), 0);
  }
});

test("a saved game goes through a file prompt, a memory stream or a Unicode file unchanged", () => {
  const rig = new Rig();
  const save = Uint8Array.from({ length: 256 }, (_, index) => index);
  assert.ok(rig.glk.writeBytes(rig.openFile("f", WRITE, SAVE), save));
  for (const [value, bytes] of [
    ["f", save],
    [null, undefined],
  ] as const) {
    rig.glk.askForSavedGame();
    const answer = rig.glk.accept({ type: "specialresponse", response: "fileref_prompt", value });
    assert.equal(rig.glk.takeSavedGame(answer?.result ?? -1), bytes);
  }
  assert.is(rig.call("fileref_iterate", 0, 0), 0);
  for (const stream of [
    rig.call("stream_open_memory", ARRAY, 256, READ_WRITE, 0),
    rig.openFile("u", READ_WRITE, DATA, true),
  ]) {
    assert.ok(rig.glk.writeBytes(stream, save));
    rig.call("stream_set_position", stream, 0, 0);
    assert.equal(rig.glk.readBytes(stream), save);
  }
  assert.equal(
    [rig.glk.writeBytes(0, save), rig.glk.writeBytes(rig.reading(""), save), rig.glk.readBytes(1)],
    [false, false, undefined],
  );
});

test("temporary files never reach the host", () => {
  const { rig, files } = hosted();
  const fileref = rig.call("fileref_create_temp", DATA, 0);
  rig.glk.writeBytes(rig.call("stream_open_file", fileref, WRITE, 0), Uint8Array.of(1));
  assert.equal(
    [rig.glk.readBytes(rig.call("stream_open_file", fileref, READ, 0)), files.files.size],
    [Uint8Array.of(1), 0],
  );
});

test("a game may write only so many files", () => {
  for (const rig of [new Rig(), hosted().rig]) {
    for (let count = 0; count < MAX_FILES; count++) rig.writeFile(`f${count}`, "");
    assert.is(rig.openFile("extra", WRITE), 0);
    assert.match(rig.shown(), `extra.glkdata: a game may write at most ${MAX_FILES} files`);
    assert.ok(rig.openFile("f0", WRITE));
  }
});

test("a file that outgrows the limit is not stored", () => {
  const { rig, files } = hosted();
  files.write("f.glkdata", new Uint8Array(MAX_FILE_BYTES - 1));
  rig.writeFile("f", "ab", APPEND);
  assert.is(files.read("f.glkdata")?.length, MAX_FILE_BYTES - 1);
  assert.match(rig.shown(), "a game may write 32 MB to a file, and 64 MB in all");
});

test("a write past the end of a file fills the gap with zeros, even after a turn is taken back", () => {
  const rig = new Rig();
  const stream = rig.openFile("gap", WRITE);
  rig.call("put_char_stream", stream, 65);
  for (const position of [4, -1]) rig.call("stream_set_position", stream, position, 0);
  rig.glk.rollback(rig.glk.checkpoint());
  rig.call("put_char_stream", stream, 90);
  rig.call("stream_set_position", stream, 9, 2);
  assert.is(rig.call("stream_get_position", stream), 14);
  rig.call("stream_close", stream, 0);
  assert.is(rig.readFile("gap"), "A\0\0\0Z");
});

test.run();
