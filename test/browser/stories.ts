// Stories and media for the page's tests.

import { writeBlorb } from "../../src/glk/write-blorb.js";
import { toInter } from "../support/notation.js";

/** Text that would run, if it were ever taken for markup. */
export const HOSTILE = "</script></title><img src=x onerror=alert(1)>";

/** Four pixels by two, all pure green. */
const GREEN_PNG = Buffer.from(
  "iVBORw0KGgoAAAANSUhEUgAAAAQAAAACCAIAAADwyuo0AAAAD0lEQVR4nGNg+M+AQMgcAGeyB/k29YCoAAAAAElFTkSuQmCC",
  "base64",
);

export interface AiffFormat {
  readonly channels: number;
  readonly bits: number;
  /** For AIFF-C. */
  readonly encoding?: string;
}

function chunk(tag: string, ...parts: Buffer[]): Buffer {
  const body = Buffer.concat(parts);
  const header = Buffer.from(`${tag}....`);
  header.writeUInt32BE(body.length, 4);
  return Buffer.concat([header, body, Buffer.alloc(body.length & 1)]);
}

/** At 22,050 Hz, with a chunk of odd length ahead of those that matter. */
export function aiff(samples: Buffer, { channels, bits, encoding }: AiffFormat): Buffer {
  const common = Buffer.from("0000000000000000400dac44000000000000", "hex");
  common.writeUInt16BE(channels);
  common.writeUInt32BE(samples.length / channels / Math.ceil(bits / 8), 2);
  common.writeUInt16BE(bits, 6);
  return chunk(
    "FORM",
    Buffer.from(encoding ? "AIFC" : "AIFF"),
    chunk("NAME", Buffer.from("odd")),
    chunk("COMM", common, Buffer.from(encoding ?? "")),
    chunk("SSND", Buffer.alloc(8), samples),
  );
}

const escaped = HOSTILE.replaceAll("<", "&lt;");

export const THEATRE_BLORB = writeBlorb({
  pictures: [{ number: 1, bytes: GREEN_PNG, description: `A lawn ${HOSTILE}` }],
  sounds: [
    { number: 3, bytes: aiff(Buffer.alloc(2205, 64), { channels: 1, bits: 8 }) },
    { number: 4, bytes: Buffer.from("OggS, but no more than that") },
  ],
  cover: 1,
  metadata:
    Buffer.from(`<ifindex><story><bibliographic><title>Title ${escaped}</title><author>Author ${escaped}</author>
    <description>Blurb ${escaped}</description></bibliographic></story></ifindex>`),
});

const SCENES: Readonly<Record<string, string>> = {
  // Pictures: in the margin, a flow break, and scaled in the line as a link.
  p: `(Glk 0xE1 story 1 4 0) (!print "Beside.\\n") (Glk 0xE8 story) (!print "Below. ")
      (Glk 0x100 9) (Glk 0xE2 story 1 1 0 120 30) (Glk 0x100 0) (!print "\\n")`,
  // Graphics window: red, with the picture over part of it and a blue square over that.
  g: `(!store &art (Glk 0x23 story 0x12 100 5 0)) (Glk 0xEB art 0xFF0000) (Glk 0x2A art)
      (Glk 0xE2 art 1 10 10 80 40) (Glk 0xEA art 0x0000FF 20 20 10 10) (Glk 0xD4 art)`,
  // Sound, twice over; an undecodable sound; and a fade.
  s: "(Glk 0xF9 channel 3 2 31)",
  u: "(Glk 0xF9 channel 4 1 41)",
  v: "(Glk 0xFD channel 0x8000 50 51)",
  // An endless loop, slow enough that the limit on work is minutes away.
  e: "(!while 1 { (Glk 0x160 line) })",
  // Data file
  d: `(!store &a (Glk 0x42 (Glk 0x61 0 notes 0) 2 0))
      (!while (!ge (!store &b (Glk 0x90 a)) 0) { (Glk 0x80 b) }) (Glk 0x44 a 0)`,
};

/** Shows pictures and plays sounds by a command's first letter, and prints any other event. Its room has a hostile name. */
export function theatre(): string {
  const scenes = Object.entries(SCENES).map(([key, body]) => `(!if (!eq c ${key.charCodeAt(0)}) { ${body} })`);
  return toInter({
    data: `variable story = 0\nvariable art = 0\nvariable channel = 0\nconstant event = list of 4 words
constant line = list of 100 words\nconstant notes = bytes{ 224, 110, 111, 116, 101, 115, 0 }`,
    functions: {
      "Glk _vararg_count selector result":
        "(!pull &selector) (!postdecrement &_vararg_count) (@glk selector _vararg_count result) (!return result)",
    },
    main: `(Glk 0x24 (Glk 0x22) 0) (!store &story (Glk 0x23 0 0 0 3 0)) (!store &channel (Glk 0xF2 0))
      (Glk 0x2F (Glk 0x23 story 0x12 1 4 0)) (!print "${HOSTILE}") (Glk 0x2F story) (!print "Room ${HOSTILE}\\n")
      (!while 1 {
        (!print "\\n>") (Glk 0x141 story line 100 0) (Glk 0x102 story)
        (Glk 0xC0 event) (!while (!eq (!lookup event 0) 5) { (Glk 0xC0 event) })
        (!ifelse (!eq (!lookup event 0) 3) { (!store &c (!lookup line 0)) ${scenes.join(" ")} } {
          (Glk 0xD1 story 0) (!print "Event ") (!printnumber (!lookup event 0)) (!print ": ")
          (!printnumber (!lookup event 2)) (!print " ") (!printnumber (!lookup event 3)) (!print ".\\n") }) })`,
  });
}
