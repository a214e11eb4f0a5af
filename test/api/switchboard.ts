// A story that asks for every kind of input. The first letter of a command chooses what it does.

import { loadStory, type Story } from "../../src/index.js";
import { toInter } from "../support/notation.js";

/** Glk selectors. */
const GLK = {
  window_open: 0x23,
  window_clear: 0x2a,
  window_get_size: 0x25,
  set_window: 0x2f,
  stream_open_file: 0x42,
  stream_close: 0x44,
  fileref_create_by_name: 0x61,
  fileref_create_by_prompt: 0x62,
  fileref_destroy: 0x63,
  fileref_delete_file: 0x66,
  fileref_does_file_exist: 0x67,
  put_char_stream: 0x81,
  set_style: 0x86,
  get_char_stream: 0x90,
  select: 0xc0,
  request_line_event: 0xd0,
  request_char_event: 0xd2,
  request_mouse_event: 0xd4,
  request_timer_events: 0xd6,
  set_hyperlink: 0x100,
  request_hyperlink_event: 0x102,
  current_simple_time: 0x161,
};

const EVENT = { timer: 1, key: 2, line: 3, mouse: 4, arrange: 5, link: 8 };

const glk = (name: keyof typeof GLK, ...args: (string | number)[]): string => `(Glk ${GLK[name]} ${args.join(" ")})`;
const say = (label: string, number: string): string => `(!print "${label} ") (!printnumber ${number}) (!print ".")`;
const notes = glk("fileref_create_by_name", 0, "notes_name", 0);

const COMMANDS: Readonly<Record<string, string>> = {
  a: `(Await ${EVENT.arrange}) (!print "Arranged.")`,
  c: `(!print "Unseen.") ${glk("window_clear", "story")} (!print "Cleared.")`,
  d: say("Deep", "(Deep 0)"),
  e: `(!print "Round and round") (!while 1 { (!postincrement &count) })`,
  f: `(!store &x ${glk("fileref_create_by_prompt", 1, 1, 0)})
      (!ifelse x { (Write x) (!print "Written.") } { (!print "Cancelled.") })`,
  g: `(!store &x ${notes}) ${say("Notes", "(Read x)")}`,
  h: say("Host", '(!externalcall "external__oracle" count)'),
  i: say("Time", glk("current_simple_time", 1)),
  // Stops for two keys with operands pending, two calls down.
  k: say("Keys", "(!plus (!times (Key) 1000) (!plus (!random 9) (Key)))"),
  l: `${glk("set_hyperlink", 7)} (!print "Here") ${glk("set_hyperlink", 0)} ${glk("request_hyperlink_event", "story")}
      (Await ${EVENT.link}) ${say("Link", "(!lookup event 2)")}`,
  m: `${glk("request_mouse_event", "status")} (Await ${EVENT.mouse})
      ${say("Click", "(!lookup event 2)")} ${say("", "(!lookup event 3)")}`,
  n: `(@getmemsize x) (@setmemsize (!plus x 4096) x) (!print "Grown.")`,
  o: `(!while 1 { (!print "On and on. ") })`,
  p: `(Write ${notes}) (!print "Put.")`,
  q: `(!print "Bye.") (!quit)`,
  r: say("Random", "(!random 30000)"),
  s: `(!print "Plain, ") ${glk("set_style", 1)} (!print "stressed") ${glk("set_style", 0)} (!print ".")`,
  t: `(!store &ticking (!minus 500 ticking)) ${glk("request_timer_events", "ticking")} (!print "Toggled.")`,
  u: `(@restoreundo x) (!print "No undo.")`,
  v: `(@saveundo x) (!ifelse x { (!print "Undone.") } { (!print "Marked.") })`,
  w: `${glk("request_timer_events", 20)} (Await ${EVENT.timer}) ${glk("request_timer_events", "ticking")}
      (!print "Waited.")`,
  x: `${glk("fileref_delete_file", notes)} (!print "Deleted.")`,
  y: say("Shallow", "(Shallow 50)"),
  z: `(!print "Sharing. ") ${say("Share", "(!divide 1 (!lookup zero 0))")}`,
};

const FUNCTIONS = {
  "Glk _vararg_count selector result": `
    (@copy sp selector) (@glk selector (!minus _vararg_count 1) result) (!return result)`,
  DrawStatus: `
    ${glk("set_window", "status")} ${glk("window_clear", "status")} ${glk("window_get_size", "status", "size", 0)}
    ${say(" Count", "count")} ${say(" Ticks", "ticks")} ${say(" Width", "(!lookup size 0)")} ${glk("set_window", "story")}`,
  "Await type": `
    (!while 1 {
      (DrawStatus) ${glk("select", "event")}
      (!if (!eq (!lookup event 0) ${EVENT.timer}) { (!postincrement &ticks) })
      (!if (!eq (!lookup event 0) type) { (!return 1) }) })`,
  Key: `${glk("request_char_event", "story")} (Await ${EVENT.key}) (!return (!lookup event 2))`,
  "Deep n": "(!return (!plus 1 (Deep (!plus n 1))))",
  "Shallow n": "(!if n { (!return (!plus 1 (Shallow (!minus n 1)))) }) (!return 0)",
  "Write file stream": `
    (!store &stream ${glk("stream_open_file", "file", 1, 0)})
    (!if stream { ${glk("put_char_stream", "stream", "count")} ${glk("stream_close", "stream", 0)} })
    ${glk("fileref_destroy", "file")}`,
  "Read file stream byte": `
    (!if (!not ${glk("fileref_does_file_exist", "file")}) { (!return -1) })
    (!store &stream ${glk("stream_open_file", "file", 2, 0)})
    (!if (!not stream) { (!return -1) })
    (!store &byte ${glk("get_char_stream", "stream")}) ${glk("stream_close", "stream", 0)}
    (!return byte)`,
};

const DATA = `
constant line = list of 40 bytes
constant event = list of 4 words
constant size = list of 2 words
constant zero = list of 2 words
constant notes_name = bytes{ 224, 110, 111, 116, 101, 115, 0 }
${["story", "status", "count", "ticks", "ticking"].map((name) => `variable ${name} = 0`).join("\n")}`;

const MAIN = `
  (@setiosys 2 0)
  (!store &story (Glk 0x22))
  (!store &status ${glk("window_open", "story", 0x12, 1, 4, 0)})
  (!print "Hello.")
  (!while 1 {
    (!print "\\n>") (!store &(!lookupbyte line 0) 0)
    ${glk("request_line_event", "story", "line", 40, 0)} (Await ${EVENT.line})
    (!postincrement &count)
    (!switch (!lookupbyte line 0) {
      ${Object.entries(COMMANDS)
        .map(([letter, body]) => `(!case ${letter.charCodeAt(0)} { ${body} })`)
        .join("\n")}
      (!default { (!print "What?") }) }) })`;

export const switchboardInter: Uint8Array = Buffer.from(toInter({ main: MAIN, functions: FUNCTIONS, data: DATA }));

export function switchboard(): Promise<Story> {
  return loadStory(switchboardInter);
}
