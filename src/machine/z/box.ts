// Boxed quotations, drawn as Inform 6 draws them on the Z-machine: over the top of the screen, until the next input.

import type { MachineCore } from "../core.js";
import { textOf } from "../output.js";
import type { ZGlk } from "./glk.js";
import type { ZOutput } from "./output.js";
import { type Screen, TextStyle } from "./screen.js";
import { ZSetting } from "./settings.js";

const TOP_ROW = 3;
const MARGIN = 2;

export function boxes(machine: MachineCore, glk: ZGlk, output: ZOutput, screen: Screen): (text: number) => void {
  const { settings } = machine;

  const hasStatusLine = machine.image.operations.includes("@split_window");

  function draw(lines: readonly string[]): void {
    const width = lines.reduce((most, line) => Math.max(most, line.length), 0);
    const left = Math.max(0, ((glk.size(screen.upper).columns - width) >> 1) - MARGIN - 1);
    screen.select(1);
    screen.setStyle(TextStyle.reverse);
    for (const [i, line] of ["", ...lines, ""].entries()) {
      screen.moveCursor(TOP_ROW + i, left);
      output.streamText(" ".repeat(MARGIN) + line.padEnd(width + MARGIN));
    }
    screen.setStyle(TextStyle.roman);
    screen.select(0);
  }

  /** The transcript has nothing of the upper window, and so is sent a copy. */
  function transcribe(lines: readonly string[]): void {
    const stream = settings[ZSetting.transcript];
    if (stream === 0) return;
    for (const character of `[ ${lines.join("\n  ")}]\n\n`) {
      glk.call("put_char_stream_uni", stream, character.codePointAt(0) as number);
    }
  }

  return (text) => {
    const lines = (textOf(machine, text) ?? "").split("\n");
    machine.charge(10 * lines.length);
    const rows = settings[ZSetting.upperRows];
    if (hasStatusLine) screen.split(Math.max(rows, TOP_ROW + lines.length + 2));
    // Where the story or the display does without an upper window, the quotation goes among the rest of the text.
    if (screen.upper === 0) {
      machine.host.io.showBox(lines);
      screen.applyStyle();
    } else {
      draw(lines);
      transcribe(lines);
    }
    screen.split(rows);
  };
}
