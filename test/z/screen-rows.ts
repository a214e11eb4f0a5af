// Rows for the Z-machine's screen opcodes. Those that draw in the upper window say what it must show at the end.

import { faults, type Row, row } from "../engine/row.js";

export interface ScreenRow extends Row {
  /** Without spaces at the ends of lines. */
  readonly upper?: readonly string[];
  /** Each run of the lower window's text, as its text and whichever of `fg`, `bg` and `reverse` it has. */
  readonly looks?: readonly string[];
}

function draws(
  name: string,
  main: string,
  upper: readonly string[],
  prints = "",
  answers?: readonly string[],
): ScreenRow {
  return { ...row(name, `(@split_window 3) (@set_window 1) ${main}`, prints, answers && { answers }), upper };
}

function looks(name: string, main: string, runs: readonly string[]): ScreenRow {
  return { ...row(name, main, runs.map((run) => run[0]).join("")), looks: runs };
}

const SHOW_CURSOR = "(@get_cursor scratch) (@set_window 0) (Say (!lookup scratch 0)) (Say (!lookup scratch 1))";
const QUOTATION = '(@set_cursor 3 1) (!print "quote") (@set_window 0) (@split_window 1)';

export const screenRows: Readonly<Record<string, readonly ScreenRow[]>> = {
  "@split_window": [
    draws("keeps the text that still fits", '(!print "top") (Key) (@split_window 2)', ["top", ""], "", ["1"]),
    draws("keeps rows that the player has yet to see", QUOTATION, ["", "", "quote"]),
    draws("drops them after input", `${QUOTATION} (Key)`, [""], "", ["1"]),
    draws("to 0 removes the window", "(@split_window 0) (@set_window 0) (Say 1)", [], "1"),
    row(
      "leaves the screen's size in the header as it was",
      "(@split_window 3) (Say (!lookupbyte 0 32)) (Say (!lookupbyte 0 33))",
      "24 80",
    ),
  ],
  "@set_window": [
    draws(
      "1 starts at the top left",
      '(!print "abc\\nd") (@set_window 0) (!print "low") (@set_window 1) (!print "x")',
      ["xbc", "d", ""],
      "low",
    ),
    faults("knows only two windows", "(@set_window 2)", "BAD_OPERATION", { saying: /window 2/ }),
  ],
  "@erase_window": [
    draws("1 clears the upper window", '(!print "old") (@erase_window 1) (!print "n")', ["n", "", ""]),
    draws("0 leaves it alone", '(!print "old") (@erase_window 0)', ["old", "", ""]),
    draws("-2 clears both", '(!print "old") (@erase_window -2)', ["", "", ""]),
    draws("-1 also ends the split", '(!print "old") (@erase_window -1) (Say 1)', [], "1"),
  ],
  "@erase_line": [
    draws(
      "clears to the right edge",
      '(!print "abcd\\nefgh") (@set_cursor 1 2) (@erase_line 1) (!print "x") (@set_cursor 2 1) (@erase_line 2)',
      ["ax", "efgh", ""],
    ),
    row("does nothing in the lower window", "(Say 1) (@erase_line 1) (Say 2)", "1 2"),
  ],
  "@set_cursor": [
    draws("counts from 1", '(@set_cursor 2 3) (!print "x")', ["", "  x", ""]),
    draws("is where a table is drawn", "(@storew scratch 0 0x6162) (@set_cursor 2 2) (@print_table scratch 1 2)", [
      "",
      " a",
      " b",
    ]),
  ],
  "@get_cursor": [
    draws("follows the text", `(!print "a\\nbc") ${SHOW_CURSOR}`, ["a", "bc", ""], "2 3"),
    row("is at the bottom of the lower window", SHOW_CURSOR, "24 1"),
  ],
  "@set_text_style": [
    row(
      "adds styles up until it is given 0",
      '(@set_text_style 2) (!print "b") (@set_text_style 4) (!print "x") (@set_text_style 0) (!print "r") (@set_text_style 4) (!print "i") (@set_text_style 8) (!print "f")',
      "bxrif",
      {
        styled: [
          ["subheader", "b"],
          ["alert", "x"],
          ["emphasized", "i"],
          ["preformatted", "f"],
        ],
      },
    ),
    looks("1 is reverse video", '(@set_text_style 1) (!print "a") (@set_text_style 0) (!print "b")', [
      "a reverse",
      "b",
    ]),
  ],
  "@set_font": [
    row(
      "gives the last font, or 0 for one that we lack",
      "(@set_font 4 -> x) (Say x) (@set_font 0 -> x) (@set_font 3 -> y) (@set_font 1 -> z) (Say x) (Say y) (Say z)",
      "1 4 0 4",
      {
        styled: [["preformatted", "1 "]],
      },
    ),
  ],
  "@set_colour": [
    looks(
      "takes 0 for no change and 1 for the default",
      '(@set_colour 9 2) (!print "a") (@set_colour 0 1) (!print "b")',
      ["a fg#FFFFFF bg#000000", "b fg#FFFFFF"],
    ),
  ],
  "@set_true_colour": [
    looks(
      "has red in the low bits",
      '(@set_true_colour 0x001F 0x7C00) (!print "a") (@set_true_colour -1 -2) (!print "b")',
      ["a fg#FF0000 bg#0000FF", "b bg#0000FF"],
    ),
  ],
  "@buffer_mode": [row("changes no text", "(@buffer_mode 0) (Say 1) (@buffer_mode 1) (Say 2)", "1 2")],
  "@sound_effect": [
    row(
      "is silent, as the header says",
      "(@sound_effect 1) (@sound_effect 3 2 8 Bump) (Say g) (Say (!bitwiseand (!lookup 0 8) 128))",
      "0 0",
    ),
  ],
};
