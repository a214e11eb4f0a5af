// Shows a Canvas through blessed, which sends the terminal only the cells that changed. We fill its cells directly:
// its widgets wrap text by a table of widths that predates emoji.

import { createRequire } from "node:module";
import { PassThrough, type Readable, type Writable } from "node:stream";
import blessed from "blessed";
import type { Settings } from "../player/settings.js";
import type { Canvas, Cell } from "./canvas.js";
import { colorsOf, type Ink } from "./theme.js";

type CellRow = [attribute: number, text: string][] & { dirty?: boolean };

/** What blessed's typings leave out. */
interface ScreenInternals {
  lines: CellRow[];
  /** What the terminal is believed to show. */
  olines: CellRow[];
  tput: { brokenACS: boolean };
}

const [BOLD, UNDERLINE, REVERSE] = [1, 2, 8];
const DEFAULT_COLOR = 0x1ff;
const KEPT_COLORS = 1000;
/** Bracketed paste, and mouse buttons in the SGR encoding. */
const MODES = [2004, 1000, 1006];
/** These show italics as reverse video or as a colour, or not at all. */
const NO_ITALICS = /^(linux|screen|vt\d|ansi|cons)/;

export class Surface {
  private readonly screen: blessed.Widgets.Screen & ScreenInternals;
  private readonly hasColor: boolean;
  private readonly hasItalics: boolean;
  private cursorColor: Ink;
  private readonly numbers = new Map<string, number>();

  /** Takes over the screen. */
  constructor(
    output: Writable,
    env: NodeJS.ProcessEnv,
    private readonly settings: Settings,
  ) {
    this.hasColor = !env.NO_COLOR;
    this.hasItalics = !NO_ITALICS.test(env.TERM ?? "");
    this.screen = blessed.screen({
      // We decode the keys ourselves.
      input: new PassThrough(),
      // The typings have the two stream types the wrong way round.
      output: output as Writable & Readable,
      // blessed misreads the terminfo files of today.
      terminal: createRequire(import.meta.url).resolve("blessed/usr/xterm-256color"),
      forceUnicode: true,
    }) as blessed.Widgets.Screen & ScreenInternals;
    // Or it would draw such characters as ° and £ from the line-drawing set.
    this.screen.tput.brokenACS = true;
    this.setModes("h");
  }

  show({ rows, cursor }: Canvas): void {
    const { lines, olines, program } = this.screen;
    for (const [y, line] of lines.entries()) {
      const cells = line.map((old, x) => (rows[y]?.[x] ? this.encode(rows[y][x]) : old));
      if (cells.every(([attribute, text], x) => attribute === olines[y][x][0] && text === olines[y][x][1])) continue;
      // blessed steps over unchanged cells as if each were one column, so a row with wide ones is sent whole.
      if ([...cells, ...olines[y]].some(([, text]) => text === "")) for (const old of olines[y]) old[0] = -1;
      lines[y] = Object.assign(cells, { dirty: true });
    }
    this.colorCursor(colorsOf({}, this.settings, this.hasColor).fg);
    program.hideCursor();
    this.screen.draw(0, lines.length - 1);
    if (cursor) {
      program.cup(cursor.y, cursor.x);
      program.showCursor();
    }
    program.flush();
  }

  /** Forgets what the terminal shows, so that the next frame is sent whole. */
  invalidate(): void {
    this.screen.realloc();
    this.setModes("h");
  }

  /** Gives the screen back as it was. */
  close(): void {
    this.colorCursor(undefined);
    this.setModes("l");
    this.screen.destroy();
  }

  /** The terminal's own cursor may be the colour of a theme's page. */
  private colorCursor(color: Ink): void {
    if (color === this.cursorColor) return;
    this.cursorColor = color;
    this.screen.program.output.write(color ? `\x1b]12;${color}\x07` : "\x1b]112\x07");
  }

  /** "h" turns them on, and "l" off. */
  private setModes(final: "h" | "l"): void {
    const { program } = this.screen;
    program.flush();
    program.output.write(MODES.map((mode) => `\x1b[?${mode}${final}`).join(""));
  }

  private encode({ text, look }: Cell): [number, string] {
    const underline = look.underline || (look.italic && !this.hasItalics);
    const { fg, bg, reverse } = colorsOf(look, this.settings, this.hasColor);
    const flags = (look.bold ? BOLD : 0) | (underline ? UNDERLINE : 0) | (reverse ? REVERSE : 0);
    const attribute = (flags << 18) | (this.numberOf(fg) << 9) | this.numberOf(bg);
    // blessed has no attribute for italics, but sends a cell's text as it is.
    return [attribute, look.italic && this.hasItalics && text ? `\x1b[3m${text}\x1b[23m` : text];
  }

  private numberOf(color: Ink): number {
    if (typeof color !== "string") return color ?? DEFAULT_COLOR;
    // A story may use millions.
    if (this.numbers.size > KEPT_COLORS) this.numbers.clear();
    const number = this.numbers.get(color) ?? nearestColor(color);
    this.numbers.set(color, number);
    return number;
  }
}

const CUBE_LEVELS = [0, 95, 135, 175, 215, 255];

/** Of the colour cube and the grey ramp. The first sixteen colours differ from one theme to the next. */
function nearestColor(color: string): number {
  const rgb = [1, 3, 5].map((at) => Number.parseInt(color.slice(at, at + 2), 16));
  const cube = rgb.map((value) => (value < 48 ? 0 : Math.max(1, Math.round((value - 55) / 40))));
  const grey = Math.max(0, Math.min(23, Math.round(((rgb[0] + rgb[1] + rgb[2]) / 3 - 8) / 10)));
  const cubeError = Math.hypot(...rgb.map((value, part) => value - CUBE_LEVELS[cube[part]]));
  const greyError = Math.hypot(...rgb.map((value) => value - (8 + 10 * grey)));
  return greyError < cubeError ? 232 + grey : 16 + 36 * cube[0] + 6 * cube[1] + cube[2];
}
