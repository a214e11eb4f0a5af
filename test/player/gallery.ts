// A story that shows off one thing for each command. Only a command's first letter counts.

import { toInter } from "../support/notation.js";

const ROOMS: Readonly<Record<string, string>> = {
  // Count
  c: '(!preincrement &count) (!print "Count is ") (!printnumber count) (!print ".\\n")',
  // Dice
  d: '(!print "Rolled ") (!printnumber (!random 1000000)) (!print ".\\n")',
  // Styles
  s: `(Styled 4 "heavy ") (Styled 1 "slanted ") (Styled 9 "crimson ") (Styled 10 "inverted") (!print " plain\\n")`,
  // Box: a window of its own, as Inform's kits make it, until the next command.
  b: `(!store &box (Glk 0x23 story 0x12 2 3 0)) (Glk 0x2F box) (Styled 7 "Brevity is\\nthe soul of wit.\\n")
      (Glk 0x2F story) (!print "Quoted.\\n")`,
  // Long, and very long
  l: "(Lines 60)",
  v: "(Lines 10000)",
  // Wide text
  w: `(!print "caf") (Glk 0x128 0x65) (Glk 0x128 0x301) (!print " ") (Repeat 0x65E5 30) (!print " ") (Repeat 0x1F642 3)
      (!print " done\\n")`,
  // Paragraph
  p: '(!print "The quick brown fox jumps over the lazy dog and then runs far away into the deep green forest.\\n")',
  // Escapes
  e: `(Glk 0x128 27) (!print "]0;owned") (Glk 0x128 7) (Glk 0x128 0x9B) (!print "2J {bold}safe{/bold}\\n")`,
  // Kill the screen in the turn that filled it
  k: '(!print "Blink and miss it.\\n") (Glk 0x2A story) (!print "A clean page.\\n")',
  // Overwrite a line with much the same, as the Menus extension does
  o: '(Glk 0x2A story) (!print "  Same again.\\n") (Glk 0x2A story) (!print "> Same again.\\n")',
  m: "(Menu)",
  // Timer, until it has ticked three times
  t: '(!store &ticks 0) (Glk 0xD6 20) (!print "Ticking.\\n")',
  // Hyperlinks
  h: '(!print "Go ") (Linked 7 "north") (!print " or ") (Linked 8 "south") (!print ".\\n")',
  // Yes or no, asked with a local variable in hand
  y: `(!store &b 42) (!print "Sure? ") (Read) (!print "Still ") (!printnumber b) (!print ".\\n")`,
  // Grid input
  g: `(Glk 0x2B status 12 0) (Glk 0x141 status line 20 0) (Wait) (!print "Got ") (Echo) (!print ".\\n")`,
  // Archive (SAVE), restore, and journal (SCRIPT)
  a: `(!store &a (Open 1 1)) (!store &b 1) (!if a { (@save a b) (!if (!ne b -1) { (Glk 0x44 a 0) }) })
      (!ifelse (!eq b -1) { (!print "Back.\\n") } { (!ifelse b { (!print "Save failed.\\n") } { (!print "Ok.\\n") }) })`,
  r: '(!store &a (Open 1 2)) (!if a { (@restore a b) (Glk 0x44 a 0) }) (!print "Restore failed.\\n")',
  j: '(!store &a (Open 0x102 5)) (!if a { (Glk 0x2D story a) }) (!print "Journal.\\n")',
  // Fault, infinite loop, quit with last words, and exit with none
  f: '(!print "Dividing.\\n") (!store &a 0) (!printnumber (!divide 1 a))',
  i: "(Mark) (!while 1 { (!preincrement &a) })",
  q: '(!print "Farewell.\\n") (!quit)',
  x: "(!quit)",
};

const FUNCTIONS = {
  "Glk _vararg_count selector result":
    "(!pull &selector) (!postdecrement &_vararg_count) (@glk selector _vararg_count result) (!return result)",
  "Styled style text": "(Glk 0x86 style) (!printstring text) (Glk 0x86 0)",
  "Linked link text": "(Glk 0x100 link) (!printstring text) (Glk 0x100 0)",
  "Repeat char times": "(!while (!postdecrement &times) { (Glk 0x128 char) })",
  "Lines last n": '(!while (!lt n last) { (!print "Line ") (!printnumber (!preincrement &n)) (!print ".\\n") })',
  "Echo n": "(!while (!lt n (!lookup event 2)) { (Glk 0x128 (!lookup line (!postincrement &n))) })",
  "Open usage mode file": `(!store &file (Glk 0x62 usage mode 0)) (!if (!not file) { (!return 0) })
    (!return (Glk 0x42 file mode 0))`,
  // Writes the file "looping", so that a test can tell when the loop has begun.
  "Mark stream": `(!store &stream (Glk 0x42 (Glk 0x61 0 marker 0) 1 0)) (Glk 0x81 stream 33) (Glk 0x44 stream 0)`,
  Status: `(Glk 0x2F status) (Glk 0x2A status) (Glk 0x25 status size 0) (!print " Gallery")
    (Glk 0x2B status (!minus (!lookup size 0) 9) 0) (!print "Count ") (!printnumber count) (Glk 0x2F story)`,
  "Wait type": `(!while 1 {
    (Glk 0xC0 event) (!store &type (!lookup event 0))
    (!if (!eq type 5) { (Status) (!continue) })
    (!if (!ne type 1) { (!return type) })
    (!if (!eq (!preincrement &ticks) 3) { (Glk 0xD6 0) (!return type) }) })`,
  // Gives true for a line. Anything else interrupts the line, which is then offered again.
  "Read type value": `(Glk 0x141 story line 100 kept) (Glk 0x102 story) (Glk 0xD4 status) (!store &kept 0)
    (!store &type (Wait)) (!store &value (!lookup event 2))
    (!if (!eq type 3) { (!return 1) })
    (Glk 0xD1 story event) (!store &kept (!lookup event 2))
    (!print "Event ") (!printnumber type) (!print " with ") (!printnumber value) (!print ".\\n") (!return 0)`,
  "Menu chosen n key": `(Glk 0x26 (Glk 0x29 status) 0x12 4 0) (Glk 0x2A story)
    (!while (!ne key 113) {
      (Glk 0x2F status) (Glk 0x2A status) (!print "Menu: N or Q") (!store &n 0)
      (!while (!lt n 3) {
        (Glk 0x2B status 0 (!plus n 1)) (!ifelse (!eq n chosen) { (!print "> ") } { (!print "  ") })
        (!print "Item ") (!printnumber (!preincrement &n)) })
      (Glk 0x2F story) (Glk 0xD2 status)
      (!while (!ne (!lookup event 0) 2) { (Glk 0xC0 event) })
      (!store &(!lookup event 0) 0) (!store &key (!lookup event 2))
      (!if (!or (!eq key 110) (!eq key -5)) { (!store &chosen (!modulo (!plus chosen 1) 3)) }) })
    (Glk 0x26 (Glk 0x29 status) 0x12 1 0) (!print "Chose ") (!printnumber (!plus chosen 1)) (!print ".\\n")`,
};

const DATA = `variable story = 0
variable status = 0
variable box = 0
variable count = 0
variable ticks = 0
variable kept = 0
constant event = list of 4 words
constant size = list of 1 words
constant line = list of 100 words
constant marker = bytes{ 224, 108, 111, 111, 112, 105, 110, 103, 0 }`;

/** Another `greeting`, or an `opening` to run after it, or code for `eachTurn`, makes another build of the story. */
export function gallery(
  greeting = "Welcome to the gallery, with its lantern and lanyard.",
  opening = "",
  eachTurn = "",
): string {
  const rooms = Object.entries(ROOMS).map(
    ([key, body]) => `(!if (!eq c ${key.charCodeAt(0)}) { ${body} (!continue) })`,
  );
  const main = `(Glk 0x24 (Glk 0x22) 0) (Glk 0xB0 3 9 7 0xD70000) (Glk 0xB0 3 10 9 1) (Glk 0xB0 3 7 2 2)
    (!store &story (Glk 0x23 0 0 0 3 0)) (!store &status (Glk 0x23 story 0x12 1 4 0)) (Glk 0x2F story)
    (!print "${greeting}\\n") ${opening}
    (!while 1 {
      (Status) (!print "\\n>") (!if (!not (Read)) { (!continue) })
      (!if box { (Glk 0x24 box 0) (!store &box 0) })
      (!store &c 0) (!if (!lookup event 2) { (!store &c (!lookup line 0)) })
      ${eachTurn} ${rooms.join("\n")}
      (!print "You said [") (Echo) (!print "].\\n") })`;
  return toInter({ main, functions: FUNCTIONS, data: DATA });
}
