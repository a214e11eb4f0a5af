// The three drivers of `run`, on stories that are written as calls to Glk.

import { test } from "uvu";
import * as assert from "uvu/assert";
import { runBare } from "../../frontends/headless/bare.js";
import type { Io, Playable } from "../../frontends/headless/io.js";
import { type JsonSettings, runJson } from "../../frontends/headless/json.js";
import { runTranscript } from "../../frontends/headless/transcript.js";
import { type InterplayError, StoryFault } from "../../src/base/errors.js";
import { readBlorb } from "../../src/glk/blorb.js";
import type { GlkOteUpdate } from "../../src/glk/protocol.js";
import { MEDIA_BLORB } from "../glk/media-rig.js";
import { ARRAY, BUFFER, bufferText, EVENT, GRID, Rig, SAVE, STACK, WRITE } from "../glk/rig.js";

/** Yields after each call that blocks, and is resumed with the call's result. */
type Steps<Result = void> = Generator<unknown, Result, number>;
type Script = (rig: Rig) => Steps;

function sessionOf(script: Script, display: "cheap" | "full"): Playable {
  const rig = new Rig({ display, resources: readBlorb(MEDIA_BLORB) }, false);
  const steps = script(rig);
  return {
    accept(event) {
      const answer = rig.glk.accept(event);
      if (answer && rig.main === 0) {
        rig.glk.openMainWindow();
        rig.main = rig.call("window_get_root");
      }
      if (answer && steps.next(answer.result).done) rig.glk.exit();
      return rig.glk.update();
    },
  };
}

function run(drive: typeof runJson, script: Script, input: string, showsTyping = false, settings?: JsonSettings) {
  const chunks = [Buffer.from(input)];
  const result = { output: "", warnings: [] as string[], code: "" };
  const write = (text: string): void => {
    result.output += text;
  };
  const io: Io = { read: () => chunks.pop(), write, warn: (text) => result.warnings.push(text), showsTyping };
  try {
    drive(sessionOf(script, drive === runBare ? "cheap" : "full"), io, settings);
  } catch (error) {
    result.code = (error as InterplayError).code ?? String(error);
  }
  return result;
}

function* readLine(rig: Rig): Steps<string> {
  rig.glk.putText(">");
  rig.call("request_line_event_uni", rig.main, ARRAY, 300, 0);
  yield rig.call("select", EVENT);
  return rig.wordText(ARRAY, rig.words(EVENT, 4)[2]);
}

const parrot: Script = function* (rig) {
  const status = rig.split(GRID, 1);
  if (status) rig.call("put_string_stream", rig.call("window_get_stream", status), "Status");
  for (let line = yield* readLine(rig); line !== "quit"; line = yield* readLine(rig)) {
    if (line === "fault") throw Object.assign(new StoryFault("BAD_OPERATION", "it broke"), { output: "So\x1b far" });
    rig.glk.putText(line.length > 20 ? `${line.length}\n` : `\x1b\x9b${line}!\n`);
  }
  rig.glk.putText("Bye");
};

const keys: Script = function* (rig) {
  for (;;) {
    rig.call("request_char_event_uni", rig.main);
    yield rig.call("select", EVENT);
    rig.glk.putText(`[${rig.words(EVENT, 4)[2]}]`);
  }
};

const saver: Script = function* (rig) {
  for (;;) rig.glk.putText((yield rig.call("fileref_create_by_prompt", SAVE, WRITE, 0)) ? "Ok.\n" : "Cancelled.\n");
};

const countdown: Script = function* (rig) {
  rig.call("request_timer_events", 1000);
  for (const word of ["3 ", "2 ", "1\n"]) {
    yield rig.call("select", EVENT);
    rig.glk.putText(word);
  }
  yield* readLine(rig);
  rig.call("request_timer_events", 0);
  yield rig.call("select", EVENT);
};

const endless: Script = function* (rig) {
  rig.call("request_timer_events", 1);
  for (;;) yield rig.call("select", EVENT);
};

const scenes: Script = function* (rig) {
  yield* readLine(rig);
  rig.glk.putText("Fading");
  rig.call("window_clear", rig.main);
  rig.call("put_string_stream", rig.call("window_get_stream", rig.split(BUFFER)), "A quotation");
  rig.glk.putText("Dawn.\n");
  yield* readLine(rig);
  const menu = rig.split(GRID, 5);
  rig.call("put_string_stream", rig.call("window_get_stream", menu), "Menu\n\n  > Hints");
  for (;;) {
    rig.call("request_char_event", menu);
    yield rig.call("select", EVENT);
  }
};

const gallery: Script = function* (rig) {
  rig.call("image_draw", rig.main, 1, 1, 0);
  rig.call("garglk_set_zcolors", 0xff0000, -1);
  rig.glk.putText(rig.pushed("window_get_size", rig.main, STACK, STACK).join(" by "));
  for (;;) {
    yield rig.call("select", EVENT);
    rig.glk.putText(` ${rig.words(EVENT, 1)}`);
  }
};

const END = "\n<end of input>\n";
const ASK = "Enter saved game to store: ";

const ROWS: [name: string, drive: typeof runBare, script: Script, input: string, output: string, code?: string][] = [
  ["echoes commands, and drops escapes", runTranscript, parrot, "hi 😀\n\n", ">hi 😀\nhi 😀!\n>\n!\n>\n"],
  ["stops when the story does", runTranscript, parrot, "quit\nmore\n", ">quit\nBye\n"],
  ["prints what came before a fault", runTranscript, parrot, "fault\n", ">So far\n", "BAD_OPERATION"],
  [
    "takes a line for a key",
    runTranscript,
    keys,
    "yes\n\nescape\nspace\n😀",
    "yes\n[121]\n[-6]escape\n[-8]space\n[32]😀\n[128512]\n",
  ],
  ["takes a line for a file name", runTranscript, saver, "f\n\n", `${ASK}f\nOk.\n${ASK}\nCancelled.\n${ASK}\n`],
  ["fires a timer when nothing else is awaited", runTranscript, countdown, "go\n", "3 2 1\n>go\n"],
  ["gives up on endless timers", runTranscript, endless, "", "", "LIMIT_WORK"],
  [
    "shows cleared text, other windows and menus",
    runTranscript,
    scenes,
    "a\nb\nc\n",
    ">a\nFading\nDawn.\nA quotation\n>b\nMenu\n\n  > Hints\nc\n",
  ],
  ["normalises what is typed", runTranscript, parrot, "e\u0301\u00a0a", ">é a\né a!\n>\n"],
  ["shows alt text", runTranscript, gallery, "", "[Picture: A tall ship]80 by 24\n"],
  ["leaves what is typed as it is", runBare, parrot, "e\u0301\u00a0a", `>e\u0301\u00a0a!\n>${END}`],
  ["shows no picture", runBare, gallery, "", "Glk library error: image_draw: graphics not supported.\n80 by 24"],
  ["echoes nothing", runBare, parrot, "hi\n", `>hi!\n>${END}`],
  ["adds nothing at the end", runBare, parrot, "quit", ">Bye"],
  ["prints what came before a fault", runBare, parrot, "fault\n", ">So far", "BAD_OPERATION"],
  [
    "reads 254 bytes at a time",
    runBare,
    parrot,
    `${"x".repeat(257)}\n${"é".repeat(127)}\n`,
    `>254\n>xxx!\n>127\n>!\n>${END}`,
  ],
  ["takes a line's first character for a key", runBare, keys, "escape\n\n", `[101][-6]${END}`],
  ["asks for a file", runBare, saver, "f\n\n", `${ASK}Ok.\n${ASK}Cancelled.\n${ASK}${END}`],
];

for (const [name, drive, script, input, output, code = ""] of ROWS) {
  test(`${drive.name} ${name}`, () => {
    const result = run(drive, script, input);
    assert.equal([result.output, result.code], [output, code]);
  });
}

test("a story that waits for nothing ends the run with a warning", () => {
  for (const drive of [runTranscript, runBare])
    assert.match(run(drive, countdown, "go\n").warnings[0], "the run ends here");
});

test("what a terminal has shown is not echoed", () => {
  assert.is(run(runTranscript, parrot, "hi\n", true).output, ">hi!\n>\n");
});

function converseWith(script: Script, settings: JsonSettings, ...events: (object | string)[]) {
  const input = events.map((event) => (typeof event === "string" ? event : JSON.stringify(event))).join("");
  const { output, code } = run(runJson, script, input, false, settings);
  const answers: (GlkOteUpdate | { type: "error"; message: string })[] = output
    .trim()
    .split("\n\n")
    .map((line) => JSON.parse(line));
  return {
    output,
    code,
    texts: answers.map((answer) => (answer.type === "error" ? answer.message : bufferText(answer))),
  };
}

const converse = (...events: (object | string)[]) => converseWith(parrot, {}, ...events);
const init = { type: "init", gen: 0, metrics: { width: 80, height: 24 } };
const line = (gen: number, value: string) => ({ type: "line", gen, window: 1, value });

test("runJson answers each event with an update, until the story ends", () => {
  const { output, code, texts } = converse(
    init,
    line(1, "hi"),
    { type: "refresh", gen: 0 },
    line(2, "quit"),
    line(3, "more"),
  );
  assert.equal([texts, code], [[">", "hi\n\x1b\x9bhi!\n>", ">hi\n\x1b\x9bhi!\n>", "quit\nBye"], ""]);
  assert.match(output, '"\\u001b\\u009bhi!"');
  assert.match(output, '"exit":true');
});

test("runJson answers a refused event with an error, and goes on", () => {
  const { code, texts } = converse(init, line(7, "x"), line(1, "quit"));
  assert.equal([texts, code], [[">", "the event is of generation 7, but the story is at 1", "quit\nBye"], ""]);
});

test("runJson fails at the end if any input was malformed", () => {
  const { code, texts } = converse("look\n", { ...init, support: 5 }, init);
  assert.equal([texts.length, texts[2], code], [3, ">", "BAD_ARGUMENT"]);
});

test("runJson reports a fault", () => {
  const { code, texts } = converse(init, line(1, "fault"), line(1, "more"));
  assert.equal([texts, code], [[">", "it broke"], "BAD_OPERATION"]);
});

test("runJson starts for a client that sends no init, with the screen that the flags give", () => {
  assert.equal(converse(line(1, "e\u0301")).texts, [">", "é\n\x1b\x9bé!\n>"]);
  assert.match(converse({ ...init, type: "Init" }).texts[0], '"type" in the event must be one of');
  assert.equal(converseWith(gallery, { fixmetrics: true, width: 60 }).texts, ["60 by 50"]);
});

test("runJson passes on external and debugging events, and rounds numbers", () => {
  const events = [init, { type: "external", gen: 1, value: {} }, { type: "debuginput", gen: 1.9, value: "" }];
  assert.equal(converseWith(gallery, {}, ...events).texts.slice(1), [" 2147483647", " 2147483647"]);
});

test("runJson gives pictures their addresses, and colours as CSS to a client that asks", () => {
  const settings = { resourceurl: "art/", resources: readBlorb(MEDIA_BLORB) };
  const { output } = converseWith(
    gallery,
    settings,
    { ...init, support: ["graphics", "garglktext"] },
    { type: "refresh" },
  );
  for (const part of ['"url":"art/pict-1.png"', '"css_styles":{"color":"#FF0000"}'])
    assert.is(output.split(part).length, 3);
});

test("a refresh gives the recent text, and none from before a clear", () => {
  const many = Array.from({ length: 1000 }, (_, turn) => line(turn + 1, `turn ${turn}`));
  const text = converse(init, ...many, { type: "refresh" }).texts[1001];
  assert.ok(text.length > 4000 && text.length < 6000 && text.endsWith(">turn 999\n\x1b\x9bturn 999!\n>"));
  assert.is(converseWith(scenes, {}, init, line(1, "a"), { type: "refresh" }).texts[2], "Dawn.\n>A quotation");
});

test.run();
