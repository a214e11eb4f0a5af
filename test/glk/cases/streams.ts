// A case for each stream and file reference function.

import { equal, is, not } from "uvu/assert";
import { APPEND, ARRAY, type Cases, DATA, READ, READ_WRITE, type Rig, SAVE, STACK, TEXT, WRITE } from "../rig.js";

const [FROM_START, FROM_HERE, FROM_END] = [0, 1, 2];

function readAll(rig: Rig, stream: number): string {
  return rig.wordText(ARRAY, rig.call("get_buffer_stream_uni", stream, ARRAY, 100));
}

function askFor(rig: Rig, mode: number, value: string | null): number | undefined {
  rig.call("fileref_create_by_prompt", SAVE, mode, 7);
  return rig.glk.accept({ type: "specialresponse", response: "fileref_prompt", value })?.result;
}

export const streamCases: Cases = {
  stream_iterate(rig) {
    const stream = rig.call("stream_open_memory", 0, 0, WRITE, 9);
    is(rig.call("stream_iterate", 0, STACK), stream);
    is(rig.call("stream_iterate", stream, STACK), rig.call("stream_get_current"));
    equal(rig.memory.stack, [9, 0]);
  },
  stream_get_rock: (rig) => is(rig.call("stream_get_rock", rig.call("stream_open_memory", 0, 0, WRITE, -9)), -9),
  stream_open_file(rig) {
    is(rig.readFile("f"), undefined);
    const steps = [
      [WRITE, "abc", "abc"],
      [APPEND, "dé€", "abcdé?"],
      [READ_WRITE, "X", "Xbcdé?"],
      [WRITE, "", ""],
    ] as const;
    for (const [mode, text, contents] of steps) {
      rig.writeFile("f", text, mode);
      is(rig.readFile("f"), contents);
    }
    is(rig.openFile("f", 4), 0);
  },
  stream_open_file_uni(rig) {
    for (const [usage, stored] of [
      [TEXT, "61c3a9e282acf09f9880"],
      [DATA, "00000061000000e9000020ac0001f600"],
    ] as const) {
      const stream = rig.openFile("f", WRITE, usage, true);
      rig.call("put_string_stream_uni", stream, "aé€😀");
      rig.call("stream_close", stream, 0);
      is(Buffer.from(rig.readFile("f") ?? "", "latin1").toString("hex"), stored);
      const reader = rig.openFile("f", READ, usage, true);
      is(readAll(rig, reader), "aé€😀");
    }
    rig.writeFile("latin", "é à la");
    is(readAll(rig, rig.openFile("latin", READ, TEXT, true)), "é à la");
  },
  stream_open_memory(rig) {
    const stream = rig.call("stream_open_memory", ARRAY, 3, WRITE, 0);
    rig.call("stream_set_current", stream);
    rig.glk.putText("é😀cde");
    is(rig.byteText(ARRAY, 4), "é?c\0");
    equal(rig.pushed("stream_close", stream, STACK), [0, 5]);
    is(rig.call("stream_open_memory", ARRAY, 3, APPEND, 0), 0);
    is(readAll(rig, rig.call("stream_open_memory", 0, 3, READ, 0)), "");

    const outer = rig.call("stream_open_memory", ARRAY, 20, WRITE, 0);
    rig.call("put_string_stream", outer, "a ");
    const inner = rig.call("stream_open_memory", ARRAY, 20, WRITE, 0);
    rig.call("put_string_stream", inner, "inner");
    rig.call("stream_close", inner, 0);
    rig.call("put_string_stream", outer, "nest");
    is(rig.byteText(ARRAY, 5), "inner");
    rig.call("stream_close", outer, 0);
    is(rig.byteText(ARRAY, 6), "a nest");
  },
  stream_open_memory_uni(rig) {
    rig.call("stream_set_current", rig.call("stream_open_memory_uni", ARRAY, 0x7fffffff, WRITE, 0));
    rig.glk.putText("a😀");
    rig.glk.putChar(0x20ac);
    is(rig.wordText(ARRAY, 4), "a😀€\0");
  },
  stream_open_resource(rig) {
    is(rig.call("stream_open_resource", 9, 0), 0);
    is(readAll(rig, rig.call("stream_open_resource", 1, 0)), "Ã©\nb");
  },
  stream_open_resource_uni(rig) {
    is(readAll(rig, rig.call("stream_open_resource_uni", 1, 0)), "é\nb");
    is(readAll(rig, rig.call("stream_open_resource_uni", 2, 0)), "😀");
  },
  stream_close(rig) {
    const stream = rig.reading("abc");
    for (let count = 0; count < 5; count++) rig.call("get_char_stream", stream);
    rig.call("stream_close", stream, ARRAY);
    equal(rig.words(ARRAY, 2), [3, 0]);
    rig.call("stream_close", rig.call("stream_get_current"), 0);
    equal(rig.warnings(), ["stream_close: cannot close window stream"]);
  },
  stream_set_position(rig) {
    const streams = [rig.call("stream_open_memory", ARRAY, 20, WRITE, 0), rig.openFile("f", WRITE, DATA, true)];
    for (const stream of streams) {
      rig.call("put_string_stream", stream, "abcdef");
      const moves = [
        [1, FROM_START, 1],
        [2, FROM_HERE, 3],
        [-1, FROM_END, 5],
        // Only a file's mark may pass its end.
        [9, FROM_START, stream === streams[0] ? 6 : 9],
        [-9, FROM_HERE, 0],
      ];
      for (const [offset, origin, position] of moves) {
        rig.call("stream_set_position", stream, offset, origin);
        is(rig.call("stream_get_position", stream), position);
      }
      rig.call("put_char_stream", stream, 88);
    }
    is(rig.byteText(ARRAY, 6), "Xbcdef");
  },
  stream_get_position(rig) {
    rig.writeFile("f", "abc");
    rig.glk.putText("text");
    is(rig.call("stream_get_position", rig.openFile("f", APPEND)), 3);
    is(rig.call("stream_get_position", rig.call("stream_get_current")), 0);
  },
  stream_set_current(rig) {
    const stream = rig.reading("abc");
    rig.call("stream_set_current", stream);
    rig.glk.putText("lost");
    is(readAll(rig, stream), "abc");
    rig.call("stream_set_current", 999);
    is(rig.call("stream_get_current"), 0);
  },
  stream_get_current: (rig) => is(rig.call("stream_get_current"), rig.call("window_get_stream", rig.main)),
  get_char_stream(rig) {
    const stream = rig.reading("é€");
    equal(
      [1, 2, 3].map(() => rig.call("get_char_stream", stream)),
      [0xe9, 63, -1],
    );
    is(rig.call("get_char_stream", rig.call("stream_get_current")), -1);
  },
  get_char_stream_uni: (rig) => is(rig.call("get_char_stream_uni", rig.reading("😀")), 0x1f600),
  get_line_stream(rig) {
    const stream = rig.reading("a€\ncdefg");
    is(rig.byteText(ARRAY, 1 + rig.call("get_line_stream", stream, ARRAY, 9)), "a?\n\0");
    is(rig.byteText(ARRAY, 1 + rig.call("get_line_stream", stream, ARRAY, 3)), "cd\0");
    is(rig.call("get_line_stream", stream, ARRAY, 0), 0);
  },
  get_line_stream_uni(rig) {
    is(rig.wordText(ARRAY, 1 + rig.call("get_line_stream_uni", rig.reading("€\nc"), ARRAY, 9)), "€\n\0");
  },
  get_buffer_stream(rig) {
    is(rig.byteText(ARRAY, rig.call("get_buffer_stream", rig.reading("a\n€d"), ARRAY, 3)), "a\n?");
  },
  get_buffer_stream_uni: (rig) => is(readAll(rig, rig.reading("a\n😀")), "a\n😀"),

  fileref_create_temp(rig) {
    const [first, second] = [1, 2].map(() => rig.call("fileref_create_temp", DATA, 0));
    is(rig.call("fileref_does_file_exist", first), 0);
    rig.call("stream_close", rig.call("stream_open_file", first, WRITE, 0), 0);
    equal(
      [first, second].map((fileref) => rig.call("fileref_does_file_exist", fileref)),
      [1, 0],
    );
    rig.call("fileref_destroy", first);
    is(rig.glk.checkpoint().files.size, 0);
  },
  fileref_create_by_name(rig) {
    for (const name of ["../x", 'a/\\<>:"|?*b.c', "__proto__", "\x1b[2J", "x".repeat(500)]) rig.writeFile(name, "");
    for (const usage of [1, 2, 3, 9]) rig.openFile("n", WRITE, usage);
    const stems = ["null", "ab", "__proto__", "[2J", "x".repeat(100)];
    const names = [...stems.map((stem) => `${stem}.glkdata`), "n.glksave", "n.txt", "n.glkdata"];
    equal([...rig.glk.checkpoint().files.keys()], names);
  },
  fileref_create_by_prompt(rig) {
    equal(
      [null, "", "  "].map((value) => askFor(rig, WRITE, value)),
      [0, 0, 0],
      "cancelled",
    );
    is(askFor(rig, READ, "missing"), 0);
    for (const name of [" game ", "game.sav"]) rig.call("stream_open_file", askFor(rig, WRITE, name) ?? 0, WRITE, 0);
    equal([...rig.glk.checkpoint().files.keys()], ["game.glksave", "game.sav"]);
    is(rig.call("fileref_get_rock", askFor(rig, READ, "game") ?? 0), 7);
    rig.call("request_char_event", rig.main);
    rig.call("fileref_create_by_prompt", 2, APPEND, 0);
    const { specialinput, input } = rig.glk.update();
    equal([specialinput, input], [{ type: "fileref_prompt", filemode: "writeappend", filetype: "transcript" }, []]);
  },
  fileref_create_from_fileref(rig) {
    rig.writeFile("f", "abc");
    const copy = rig.call("fileref_create_from_fileref", TEXT, rig.call("fileref_create_by_name", DATA, "f", 1), 2);
    is(rig.call("fileref_get_rock", copy), 2);
    is(readAll(rig, rig.call("stream_open_file_uni", copy, READ, 0)), "abc");
  },
  fileref_destroy(rig) {
    rig.writeFile("f", "abc");
    is(rig.call("fileref_iterate", 0, 0), 0);
    is(rig.readFile("f"), "abc");
  },
  fileref_iterate(rig) {
    const fileref = rig.call("fileref_create_temp", DATA, 5);
    equal([rig.call("fileref_iterate", 0, STACK), rig.call("fileref_iterate", fileref, STACK)], [fileref, 0]);
    equal(rig.memory.stack, [5, 0]);
  },
  fileref_get_rock: (rig) => is(rig.call("fileref_get_rock", rig.call("fileref_create_temp", DATA, 5)), 5),
  fileref_delete_file(rig) {
    rig.writeFile("f", "abc");
    rig.call("fileref_delete_file", rig.call("fileref_create_by_name", DATA, "f", 0));
    is(rig.readFile("f"), undefined);
  },
  fileref_does_file_exist(rig) {
    const fileref = rig.call("fileref_create_by_name", DATA, "f", 0);
    not(rig.call("fileref_does_file_exist", fileref));
    rig.call("stream_open_file", fileref, APPEND, 0);
    is(rig.call("fileref_does_file_exist", fileref), 1);
  },
};
