// Mutants of what `interplay run` reads from standard input.

import { runBare } from "../../frontends/headless/bare.js";
import type { Io, Playable } from "../../frontends/headless/io.js";
import { runJson } from "../../frontends/headless/json.js";
import { runTranscript } from "../../frontends/headless/transcript.js";
import { UsageError } from "../../src/base/errors.js";
import { stripControls } from "../../src/base/terminal-text.js";
import { Program } from "../../src/story/program.js";
import { imageOf } from "../safety/stories.js";
import { mutateBytes, mutateData, mutateText } from "./mutate.js";
import { sessionStory } from "./stories.js";
import { SMALL_GAME, type Target, unlessRefused } from "./target.js";

const METRICS = { width: 800, height: 480, charwidth: 10, gridcharheight: 12, gridmarginx: 4, inspacing: 2 };
const EVENTS = [
  { type: "init", gen: 0, metrics: METRICS, support: ["timer", "hyperlinks"] },
  { type: "line", gen: 1, window: 1, value: "f", terminator: "escape" },
  { type: "specialresponse", response: "fileref_prompt", value: { filename: "log" } },
  { type: "char", window: 1, value: "left" },
  { type: "hyperlink", window: 1, value: 1 },
  { type: "mouse", window: 2, x: 0, y: 0 },
  { type: "refresh" },
  { type: "arrange", metrics: METRICS, partial: { 1: "typed" } },
];

/** Gives what was printed, which must be safe for a terminal. The input comes in small pieces, as from a pipe. */
function drive(driver: (session: Playable, io: Io) => void, session: Playable, input: Uint8Array): string {
  const piece = 7 + (input.length % 60);
  let [offset, output] = [0, ""];
  driver(session, {
    read() {
      offset += piece;
      return offset - piece < input.length ? input.subarray(offset - piece, offset) : undefined;
    },
    write(text) {
      if (stripControls(text) !== text) throw new Error(`a control character was printed: ${JSON.stringify(text)}`);
      if (driver === runJson) JSON.parse(text);
      output += text;
    },
    warn() {},
    showsTyping: false,
  });
  return output;
}

/** The story is sound, so no input may make it fail. */
export function jsonInput(): Target {
  const program = Program.fromImage(imageOf(sessionStory));
  const write = (events: unknown): string => Array.from([events].flat(), (event) => JSON.stringify(event)).join("\n");
  return {
    mutant: (random) =>
      Buffer.from(
        random.oneIn(3)
          ? random.repeat(write(EVENTS), (old) => mutateText(random, old))
          : write(random.repeat<unknown>(EVENTS, (old) => mutateData(random, old))),
      ),
    check: (mutant) => unlessRefused(UsageError, () => drive(runJson, program.start(SMALL_GAME), mutant)) !== undefined,
  };
}

export function commandList(): Target {
  const program = Program.fromImage(imageOf(sessionStory));
  const text = "\ufeffx café 😀\r\nf\r../log\n\n";
  const seeds = (["utf8", "utf16le", "latin1"] as const).map((encoding) => Buffer.from(text, encoding));
  return {
    mutant: (random) => random.repeat<Uint8Array>(random.pick(seeds), (old) => mutateBytes(random, old)),
    check(mutant) {
      const bare = mutant.length % 2 === 0;
      drive(bare ? runBare : runTranscript, program.start({ ...SMALL_GAME, display: bare ? "cheap" : "full" }), mutant);
      return true;
    },
  };
}
