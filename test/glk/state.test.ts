// Checkpoints, and Glk's state as stored data.

import fc from "fast-check";
import { pack, unpack } from "msgpackr";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { FileError, InterplayError } from "../../src/base/errors.js";
import { GLK_FUNCTIONS } from "../../src/glk/functions/table.js";
import { decodeGlkState, encodeGlkState, type GlkState } from "../../src/glk/glk.js";
import { mediaRig } from "./media-rig.js";
import {
  APPEND,
  ARRAY,
  BUFFER,
  EVENT,
  GRAPHICS,
  MapStore,
  OTHER_ARRAY,
  READ,
  READ_WRITE,
  Rig,
  throwsCode,
  WRITE,
} from "./rig.js";

const stored = (state: GlkState): Buffer => Buffer.from(pack(encodeGlkState(state)));

/** A game at a prompt, with one of everything. */
function busyGame(files?: MapStore): Rig {
  const rig = new Rig({ files });
  rig.call("stylehint_set", 0, 9, 4, 1);
  rig.call("set_window", rig.split());
  rig.call("set_hyperlink", 3);
  rig.glk.putText("Status 😀\nline");
  rig.split(BUFFER);
  rig.writeFile("data", "abc");
  rig.call("get_char_stream", rig.openFile("data", READ));
  rig.call("window_set_echo_stream", rig.main, rig.openFile("log", APPEND));
  rig.call("stream_open_memory", OTHER_ARRAY, 9, WRITE, 0);
  rig.call("fileref_create_temp", 0, 0);
  rig.call("set_window", rig.main);
  rig.call("set_style", 1);
  rig.glk.putText(">");
  rig.call("request_timer_events", 50);
  rig.call("request_line_event", rig.main, ARRAY, 20, 0);
  rig.call("select", EVENT);
  rig.glk.update();
  return rig;
}

/** Plays a turn that touches everything in `busyGame`, and returns all that could be seen of it. */
function nextTurn(rig: Rig): unknown {
  const seen: unknown[] = [rig.glk.redraw(), rig.glk.accept({ type: "line", window: 1, value: "go" })];
  rig.glk.putText("Gone.");
  for (let id = rig.call("stream_iterate", 0, 0); id; id = rig.call("stream_iterate", id, 0)) {
    rig.call("put_char_stream", id, 33);
    seen.push(rig.call("get_char_stream", id), rig.call("stream_get_position", id));
  }
  rig.writeFile("data", "X", READ_WRITE);
  return [...seen, rig.glk.update(), rig.readFile("log"), rig.readFile("data"), stored(rig.glk.checkpoint())];
}

test("a checkpoint gives the same future again, here, in another Glk and after being stored", () => {
  const rig = busyGame();
  const state = rig.glk.checkpoint();
  const bytes = stored(state);
  const future = nextTurn(rig);
  for (const [target, from] of [
    [rig, state],
    [new Rig({}, false), state],
    [new Rig(), decodeGlkState(unpack(bytes))],
  ] as const) {
    target.glk.rollback(from);
    assert.equal(nextTurn(target), future);
  }
  assert.equal(stored(state), bytes, "the checkpoint never changed");
});

test("files in a host's store are opened again by name", () => {
  const files = new MapStore();
  const bytes = stored(busyGame(files).glk.checkpoint());
  const later = new Rig({ files }, false);
  later.glk.rollback(decodeGlkState(unpack(bytes)));
  nextTurn(later);
  assert.is(files.text("log.glkdata")?.replaceAll("!", ""), ">go\nGone.");
});

test("two forks append to one in-memory file without seeing each other", () => {
  const first = busyGame();
  const second = new Rig();
  second.glk.rollback(first.glk.checkpoint());
  const forks = [first, second];
  for (const [index, rig] of forks.entries()) rig.glk.accept({ type: "line", window: 1, value: `fork ${index}` });
  assert.equal(
    forks.map((rig) => rig.readFile("log")),
    [">fork 0\n", ">fork 1\n"],
  );
});

type Data = Record<string, unknown>;

function withField(path: readonly string[], value: unknown, bytes: Buffer): unknown {
  const data: Data = unpack(bytes);
  const holder = path.slice(0, -1).reduce((object, key) => object[key] as Data, data);
  holder[path.at(-1) as string] = value;
  return data;
}

const BUSY = stored(busyGame().glk.checkpoint());

const DAMAGE: [path: string, value: unknown, message: string][] = [
  ["windows.0.pen.style", 11, '"windows.0.pen.style" in the Glk state must be a whole number from 0 to 10'],
  ["root", 1, "a tree of windows"],
  ["windows.2.pair.first", 3, "a tree of windows"],
  ["windows.2.pair.method", 9, "valid splits"],
  ["windows.1.id", 1, "repeated ids"],
  ["windows.0.echoStream", 1, "bad echoes"],
  ["streams.0.source", 2, "a window for each window stream"],
  ["currentStream", 99, "current stream"],
  ["phase", "prompting", "question"],
  ["files.0.bytes", "text", "binary data"],
];

for (const [path, value, message] of DAMAGE) {
  test(`a state with ${path} = ${value} is refused`, () => {
    throwsCode(() => decodeGlkState(withField(path.split("."), value, BUSY)), "FILE_DAMAGED", message);
  });
}

test("a later version is refused as such", () => {
  throwsCode(() => decodeGlkState({ version: 3 }), "FILE_VERSION", "version 3");
});

function pathsIn(value: unknown): string[][] {
  if (typeof value !== "object" || value === null || value instanceof Uint8Array) return [];
  return Object.entries(value).flatMap(([key, inner]) => [[key], ...pathsIn(inner).map((path) => [key, ...path])]);
}

function allowing(kind: abstract new (...args: never[]) => Error, work: () => unknown): void {
  try {
    work();
  } catch (error) {
    if (!(error instanceof kind)) throw error;
  }
}

test("a state with any one field changed is refused, or can be played", () => {
  for (const path of pathsIn(unpack(BUSY))) {
    for (const value of [null, 0, 2, -1, 2 ** 31, "", []]) {
      allowing(FileError, () => {
        const state = decodeGlkState(withField(path, value, BUSY));
        const rig = new Rig({}, false);
        rig.glk.rollback(state);
        allowing(InterplayError, () => nextTurn(rig));
      });
    }
  }
});

test("any calls at all end in typed errors at worst, and in a state that can be stored", () => {
  const argument = fc.oneof(
    fc.integer({ min: -1, max: 6 }),
    fc.constantFrom(0x12, 0x21, 0x102, ARRAY, 2 ** 31 - 1, -(2 ** 31)),
  );
  const call = fc.tuple(
    fc.constantFrom(...GLK_FUNCTIONS.filter(([, name]) => name !== "exit")),
    fc.array(argument, { minLength: 8, maxLength: 8 }),
  );
  const withMedia = (): Rig => {
    const rig = mediaRig();
    rig.split(GRAPHICS);
    rig.call("schannel_create", 0);
    return rig;
  };
  const game = fc.constantFrom<() => Rig>(() => new Rig({ display: "cheap" }), busyGame, withMedia);
  const property = fc.property(fc.array(call, { minLength: 60, maxLength: 60 }), game, (calls, start) => {
    const rig = start();
    for (const [[, name, arity], args] of calls) {
      if (rig.glk.waiting) rig.glk.rollback({ ...rig.glk.checkpoint(), phase: "running", question: undefined });
      allowing(InterplayError, () => rig.call(name, ...args.slice(0, arity)));
    }
    rig.glk.update();
    const bytes = stored(rig.glk.checkpoint());
    assert.equal(unpack(stored(decodeGlkState(unpack(bytes)))), unpack(bytes));
  });
  fc.assert(property, { seed: 1, numRuns: Number(process.env.GLK_RUNS ?? 100) });
});

test.run();
