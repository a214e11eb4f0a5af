// Rows for the primitives that print.

import { faults, onlyAt, type RowTable, row, type Word } from "../row.js";

export const printing = (word: Word): RowTable => ({
  "!print": [
    row("prints text", String.raw`(!print "one\n") (!print "") (!print "two")`, "one\ntwo"),
    row("prints quotes and backslashes", String.raw`(!print "\"a\\b\"")`, String.raw`"a\b"`),
    row("leaves Inform 6's escapes alone", `(!print "a~b^c@d @@64")`, "a~b^c@d @@64"),
    row("prints accents", `(!print "café Ärger")`, "café Ärger"),
    ...onlyAt(4, word, row("prints beyond Latin-1", `(!print "Ω€")`, "Ω€")),
  ],
  "!printnumber": [
    row("prints zero and negatives", `(!printnumber 0) (!printnumber -12)`, "0-12"),
    row("prints the extremes", `(!printnumber ${word.max}) (!printnumber ${word.min})`, `${word.max}${word.min}`),
    row("prints a comparison as a number", "(!printnumber (!lt x 1)) (!printnumber (!gt x 1))", "10"),
    ...onlyAt(2, word, row("prints 32767 plus 1", "(!printnumber (!plus 32767 1))", "-32768")),
  ],
  "!printchar": [
    row("prints a character", "(!printchar 65) (!printchar (!plus h 90))", "Aa"),
    ...onlyAt(4, word, row("prints Latin-1", "(!printchar 233) (!printchar 10) (!printchar 255)", "é\nÿ")),
    ...onlyAt(4, word, row("prints Unicode", "(!store &x 0x3A9) (!printchar x)", "Ω")),
    ...onlyAt(2, word, row("prints ZSCII", "(!printchar 170) (!printchar 13) (!printchar 155)", "é\nä")),
  ],
  "!printnl": [row("ends the line", `(!print "a") (!printnl) (!printnl) (!print "b")`, "a\n\nb")],
  "!printdword": [
    row("prints a word", `(!printdword dw"lamp") (!store &x dw"a") (!printdword x)`, "lampa"),
    row("prints nine letters in lower case", `(!printdword dw"Lighthouses")`, "lighthous"),
    row("prints a plural", `(!printdword dwp"lamps")`, "lamps"),
    row(
      "words that agree in nine letters are one",
      `(!printdword dw"a") (Say (!eq dw"lighthouse" dw"lighthouses"))`,
      "a1",
    ),
  ],
  "!printstring": [
    row("prints a literal", `(!printstring "hello")`, "hello"),
    row("prints a stored string", "(!printstring (!lookup texts 1)) (!printstring (!lookup texts 0))", "b\na", {
      data: String.raw`constant texts = { "a", "b\n" }`,
    }),
    ...onlyAt(
      4,
      word,
      faults("faults on a value that is no string", "(!printstring words)", "BAD_OPERATION"),
      faults("faults outside memory", "(!printstring -3)", "BAD_ADDRESS"),
    ),
  ],
  "!spaces": [
    row("prints that many", `(!print "[") (!spaces 3) (!spaces (Same 1)) (!print "]")`, "[    ]"),
    row("prints none for zero or less", `(!print "[") (!spaces x) (!spaces (Same -2)) (!print "]")`, "[]"),
  ],
  "!font": [
    // Inform 6 compiles 1 as `font on`, which is the proportional font, whatever the Inter manual says.
    row("0 is fixed-width and 1 is normal", `(!font 0) (!print "a") (!font 1) (!print "b")`, "ab", {
      styled: [["preformatted", "a"]],
    }),
  ],
  "!style": [
    row(
      "sets bold, italic and roman",
      `(!style 1) (!print "b") (!style 0) (!style 2) (!print "i") (!style 0) (!print "r")`,
      "bir",
      {
        styled: [
          ["subheader", "b"],
          ["emphasized", "i"],
        ],
      },
    ),
    ...onlyAt(
      4,
      word,
      row("shows reverse video as an alert", `(!style 3) (!print "v")`, "v", { styled: [["alert", "v"]] }),
    ),
    row("takes any other style as roman", `(!style 1) (!style 9) (!print "r")`, "r", { styled: [] }),
  ],
  "!box": [
    row("shows each line as a quotation", String.raw`(!box "one\ntwo") (!print "after")`, "one\ntwo\nafter", {
      styled: [
        ["blockquote", "one"],
        ["blockquote", "two"],
      ],
    }),
  ],
  "!enableprinting": [
    row("twice loses no text", `(!print "a") (!enableprinting) (!print "b")`, "ab"),
    ...onlyAt(
      4,
      word,
      row(
        "opens a buffer window and selects Glk",
        "(!enableprinting) (@glk 0x22 0 sp) (@glk 0x28 1 x) (Say x) (@getiosys x y) (Say x)",
        "3 2",
      ),
    ),
  ],
});
