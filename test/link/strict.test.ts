// The checks that Inform 6 adds to a debug build. Each prints a complaint, and the story carries on.

import { test } from "uvu";
import { complaint, type Row, testRows } from "./rows.js";

const data = `
constant OBJECT_TY = 9
typename K0_kind = enum
typename thing <= K0_kind
instance (thing) box
instance (thing) coin
instance (thing) pin
property (int2) lit __assimilated
property capacity __assimilated
constant words = { 10, 20, 30 }
constant letters = bytes{ 1, 2, 3, 4, 5, 6, 7, 8, 9 }
constant table = bounded { 5, 6, 7 }
constant buffer = bounded list of 6 bytes`;

/** The story's code, with `i` set to an index; the complaint; and what is printed after it. */
const INDEXES: readonly (readonly [number, string, string, string?])[] = [
  [3, "(Say (!lookup words i))", 'read from -->3 in the array "words", which has entries 0 up to 2', "0"],
  [0, "(Say (!lookup words 7))", 'read from -->7 in the array "words", which has entries 0 up to 2', "0"],
  [-1, "(Say (!lookupbyte letters i))", 'read from ->-1 in the array "letters", which has entries 0 up to 8', "0"],
  [2, "(Say (!lookup letters i))", 'read from -->2 in the (->) array "letters", which has entries 0 up to 8', "0"],
  [12, "(Say (!lookupbyte words i))", 'read from ->12 in the (-->) array "words", which has entries 0 up to 2', "0"],
  [
    3,
    "(!store &(!lookup words i) -1) (Bytes letters 2)",
    'write to -->3 in the array "words", which has entries 0 up to 2',
    "1 2",
  ],
  [
    0,
    "(!store &(!lookup table i) 9) (Words table 1)",
    'write to -->0 in the table array "table", which has entries 1 up to 3',
    "3",
  ],
  [10, "(!store &(!lookupbyte buffer i) 9)", 'write to ->10 in the buffer array "buffer", which has entries 4 up to 9'],
];

const MISUSES: readonly (readonly [string, string, string?])[] = [
  ["(Say (!parent x))", 'find the "parent" of nothing', "0"],
  ["(Say (!children x))", 'find the "children" of nothing', "0"],
  ["(Say (!in x box))", 'test "in" or "notin" of nothing', "0"],
  ["(Say (!propertyvalue OBJECT_TY x lit))", 'test "has" or "hasnt" of nothing', "0"],
  ["(!store &(!propertyvalue OBJECT_TY thing lit) 1)", '"give" an attribute to thing'],
  ["(!remove x)", '"remove" nothing'],
  ["(!move box x)", '"move" (box) to nothing'],
  ["(!move coin box) (!move box coin)", '"move" (box) to (coin), which would make a loop: (box) in (coin) in (box)'],
  ["(!printstring box)", "print (string) on something not a string"],
  ["(!printobj words)", "print (object) on something not an object or class"],
  ["(!printdword box)", "print (address) on something not the address of a dict word"],
  ["(!printdword -1)", "print (address) on something not the address of a dict word"],
  ["(!printchar 9) (!printchar 65)", "print (char) 9, which is not a valid Glk character code for output", "A"],
];

function row(name: string, main: string, prints: string): Row {
  return { name, main, prints, data, debug: true, origin: "10.1" };
}

testRows([
  ...INDEXES.map(([index, main, attempt, after = ""]) =>
    row(attempt, `(!store &i ${index}) ${main}`, complaint(`tried to ${attempt}`) + after),
  ),
  ...MISUSES.map(([main, attempt, after = ""]) => row(main, main, complaint(`tried to ${attempt}`) + after)),
  row(
    "the first and last entries are in bounds",
    `(Say (!lookup table i)) (!store &i 3) (!store &(!lookup table i) 8) (Say (!lookup table i))
      (!store &i 11) (Say (!lookupbyte words i))`,
    "3 8 30",
  ),
  row(
    "an array that is not named where it is used is not checked",
    "(!store &x words) (!store &i 12) (Say (!lookupbyte x i))",
    "1",
  ),
  { ...row("a release build checks no index", "(!store &i 12) (Say (!lookupbyte words i))", "1"), debug: false },
  {
    ...row("a story's own RT__ChPrintC replaces the check on characters", "(!printchar 9)", "9"),
    functions: { "RT__ChPrintC c": "(Say c)" },
  },
  row(
    "a loop over contents ends if its object is moved",
    "(!move coin box) (!move pin box) (!objectloop &x thing (!in x box) { (!remove x) })",
    complaint("objectloop broken because the object (pin) was moved while the loop passed through it"),
  ),
  row(
    "a property cannot be set on nothing",
    "(!store &(!propertyvalue OBJECT_TY x capacity) 1)",
    complaint("nothing (object number 0)  has no property capacity to set"),
  ),
  {
    ...row("a complaint names an object as the story does", "(!remove thing)", complaint('tried to "remove" it')),
    functions: { "PrintShortName o": '(!print "it")' },
  },
]);

test.run();
