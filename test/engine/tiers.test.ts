// What happens where the tiers meet. The rows and the random programs run in each tier alone.

import { test } from "uvu";
import * as assert from "uvu/assert";
import { wasm } from "../../src/base/web-assembly.js";
import { writeImage } from "../../src/image/write.js";
import { readInter } from "../../src/inter/read.js";
import { link } from "../../src/link/link.js";
import type { MachineOptions } from "../../src/machine/machine.js";
import { Program } from "../../src/story/program.js";
import { expandFunction, type Snippet, toInter } from "../support/notation.js";
import { buildProgram, play } from "../support/play.js";
import { TIER_OPTIONS } from "./row.js";

/** Lets a story ask whether WebAssembly is what called for this, and not the interpreter or generated JavaScript. */
const externals = {
  tier: () => Number(/wasm:/.test(/^\s*at (\w+\.)?(f\d+|execute) .*/m.exec(new Error().stack ?? "")?.[0] ?? "")),
};
const TIER = '(!printnumber (!externalcall "tier" 0))';
const times = (count: number, body: string): string =>
  `(!for (!store &i 0) (!lt i ${count}) (!postincrement &i) { ${body} })`;

const KEYBOARD = {
  data: "constant event = list of 4 words",
  functions: {
    "Key w": `(@glk 34 0 w) (@push w) (@glk 210 1 0) (@push event) (@glk 192 1 0) (!return (!lookup event 2))`,
  },
};

function imageOf(snippet: Snippet) {
  return link(readInter(new TextEncoder().encode(toInter(snippet))));
}

const eager = (snippet: Snippet): Program => Program.fromImage(writeImage(imageOf(snippet)), { eager: true });

const inEveryTier = (snippet: Snippet): Program[] =>
  Object.values(TIER_OPTIONS).map((options) => buildProgram(snippet, 4, options));

/** With enough code that is never called for the machine to take it for a real story. */
function large(snippet: Snippet, options: MachineOptions = {}): Program {
  const functions = { ...snippet.functions, "Ballast x": "(!store &x (!plus x 100000))".repeat(3000) };
  return Program.fromImage(writeImage(imageOf({ ...snippet, functions })), options);
}

function kit(functions: Record<string, string>): string {
  const lines = Object.entries(functions).flatMap(([head, body]) => expandFunction(head, body));
  return ["package TestKit _plain", ...lines.map((line) => `\t${line}`)].join("\n");
}

const BUSY = {
  data: "variable total = 0",
  main: `(Early 1) ${times(400_000, "(Early 0)")} (Early 1) (Late 1) ${times(400_000, "(!indirect1v Late 0)")} (Late 1)
    (!print " ") (!printnumber total)`,
  functions: {
    "Early tell": `(!postincrement &total) (!if tell { ${TIER} })`,
    "Late tell": `(Early 0) (!if tell { ${TIER} })`,
  },
};
const BUSY_TOTAL = 800_004;

test("functions move in the middle of a turn, and those first called later follow in another batch", () => {
  assert.is(play(large(BUSY), [], { externals }).text, `0101 ${BUSY_TOTAL}`);
});

test("the limit on depth is exact, and the same in every tier however warm the story is", () => {
  const dive = "(!if n { (!return (!plus 1 (Dive (!minus n 1)))) }) (!return 0)";
  for (const program of inEveryTier({ main: "(!printnumber (Dive 30000))", functions: { "Dive n": dive } })) {
    for (const _ of ["cold", "warm"]) {
      assert.is(play(program, [], { limits: { depth: 30_002 } }).text, "30000");
      assert.is(play(program, [], { limits: { depth: 30_001 } }).error?.code, "LIMIT_DEPTH");
    }
  }
});

test("a turn that fits its limit on work in one tier fits it in the others", () => {
  const story = { main: times(5000, "(Add i)"), functions: { "Add n": "(Same n)", "Same n": "(!return n)" } };
  const least = inEveryTier(story).map((program) => {
    let [low, high] = [0, 1_000_000];
    while (low + 1 < high) {
      const work = (low + high) >> 1;
      [low, high] = play(program, [], { limits: { work } }).error ? [work, high] : [low, work];
    }
    return high;
  });
  assert.ok(least[0] > 10_000 && least[0] < 1_000_000);
  assert.is(new Set(least).size, 1);
});

test("a fault has the same chain of calls in every tier, however deep it is", () => {
  const functions = {
    "Deep n": "(!if n { (Deep (!minus n 1)) }) (Fails)",
    "Fails i": times(500, "(!divide 1 (!minus 499 i))"),
  };
  for (const depth of [2, 150, 410]) {
    for (const program of inEveryTier({ main: `(Deep ${depth})`, functions })) {
      assert.equal(
        play(program).error?.trace.map(({ identifier }) => identifier),
        ["Fails", ...new Array(depth + 1).fill("Deep"), "Main"].slice(0, 200),
      );
    }
  }
});

test("every tier can recurse deeply, and wait for input down there", () => {
  const sum = "(!if n { (!return (!plus n (Sum (!minus n 1)))) }) (!return (Key))";
  const story = { ...KEYBOARD, main: "(!printnumber (Sum 3000))", functions: { ...KEYBOARD.functions, "Sum n": sum } };
  for (const program of inEveryTier(story)) assert.is(play(program, ["A"]).text, `${(3000 * 3001) / 2 + 65}`);
});

test("a first call that goes on for long moves in the middle of its loop, and can then wait for input", () => {
  const loop = times(100_000, `(!store &x (!plus x 3)) (!if (!eq (!modulo i 49999) 0) { ${TIER} })`);
  const story = { ...KEYBOARD, main: `${loop} (!print " ") (!printnumber (!plus (Key) x))` };
  for (const throughSnapshots of [false, true]) {
    assert.is(play(large(story), ["A"], { externals, throughSnapshots }).text, "011 300065");
  }
});

test("a story runs as JavaScript if it can get no WebAssembly memory", () => {
  const api = wasm as NonNullable<typeof wasm>;
  const { Memory } = api;
  Reflect.set(api, "Memory", function refuse() {
    throw new RangeError("out of address space");
  });
  try {
    assert.is(play(large(BUSY), [], { externals }).text, `0000 ${BUSY_TOTAL}`);
  } finally {
    api.Memory = Memory;
  }
});

test("calls cross between the tiers with all their arguments", () => {
  const digits = "(!printnumber a) (!printnumber e) (!printnumber f) (!printnumber g)";
  const program = eager({
    main: `(Seven 1 2 3 4 5 6 7) (Stays) (!store &x Seven) (!indirect1v x 8) (!indirect6v x 1 2 3 4 5 6)`,
    functions: {
      "Seven a b c d e f g": `${TIER} ${digits} (!print " ")`,
      "Stays _vararg_count": `${TIER} (Seven 7 6 5 4 3 2 1)`,
    },
  });
  assert.is(play(program, [], { externals }).text, "11567 117321 18000 11560 ");
});

test("a snapshot is the same from every tier, and resumes in the others", () => {
  const story = {
    ...KEYBOARD,
    main: "(!store &x 40) (!printnumber (!plus (Key) (!preincrement &x))) (!printnumber x)",
  };
  const programs = inEveryTier(story);
  const snapshots = programs.map((program) => play(program, [], { seed: 1 }).session.snapshot());
  for (const snapshot of snapshots.slice(1)) assert.equal(snapshot, snapshots[0]);
  for (const program of programs) {
    const session = program.resume(snapshots[0]);
    const window = session.redraw().input?.[0].id as number;
    assert.match(JSON.stringify(session.accept({ type: "char", window, value: "A" })), '"10641"');
  }
});

test("a fault names its address and its chain of calls", () => {
  const functions = { "Outer a": "(Inner a)", "Inner a": `${TIER} (!return (!lookupbyte a 0))` };
  const { error, text } = play(eager({ main: "(Outer -7)", functions }), [], { externals });
  assert.is(text, "1");
  assert.match(error?.message ?? "", "cannot read address -7");
  assert.equal(
    error?.trace.map(({ identifier }) => identifier),
    ["Inner", "Outer", "Main"],
  );
});

test("the bounds of memory follow its size", () => {
  const grow = "(@getmemsize x) (@setmemsize (!plus x 1048576) 0) (@getmemsize y) (!store &(!lookup y -1) 258)";
  const { error, text } = play(
    eager({ main: `${grow} (!printnumber (!lookupbyte y -1)) (@setmemsize x 0) (!lookup (!minus x 3) 0)` }),
  );
  assert.equal([text, error?.code], ["2", "BAD_ADDRESS"]);
});

test("the limits on work and depth hold", () => {
  const program = eager({
    main: "(Deep 0)",
    functions: { "Deep n": "(!if (!lt n 50) { (Deep (!plus n 1)) }) (!while 1 { })" },
  });
  assert.is(play(program, [], { limits: { work: 100_000 } }).error?.code, "LIMIT_WORK");
  assert.is(play(program, [], { limits: { depth: 40 } }).error?.code, "LIMIT_DEPTH");
  assert.is(play(eager({ main: "(Main)" })).error?.code, "LIMIT_DEPTH");
});

test("an inlined kit function has fresh locals each time, and may be recursive", () => {
  const data = kit({
    "Count a b": "(!return (!plus a (!preincrement &b)))",
    "Sum n": "(!if n { (!return (!plus n (TestKit/Sum (!minus n 1)))) }) (!return 0)",
    "Half n": "(!return (!divide 8 n))",
  });
  const body =
    "(!printnumber (TestKit/Count i)) (!printnumber (TestKit/Count 1 2 3)) (!printnumber (TestKit/Sum 99)) (!printnl)";
  const { text, error } = play(eager({ data, main: `${times(2, body)} ${times(1, "(TestKit/Half i)")}` }));
  assert.is(text, "144950\n244950\n");
  assert.equal(
    error?.trace.map(({ identifier }) => identifier),
    ["Main"],
  );
});

test("an inlined kit function records its own frame", () => {
  const data = `${KEYBOARD.data}\n${kit({ "Ask n": "(!return (!plus n (Key)))" })}`;
  const program = eager({
    ...KEYBOARD,
    data,
    main: times(2, '(!printnumber (TestKit/Ask (!plus i 100))) (!print " ")'),
  });
  assert.is(play(program, ["A", "B"], { throughSnapshots: true }).text, "165 167 ");
});

test.run();
