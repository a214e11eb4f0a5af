// The Z-machine's screen (section 8). The lower window is a Glk buffer, and the upper one a grid, open only while it
// has rows. Up to version 3, the grid has the status line as a row above those.

import { StoryFault } from "../../base/errors.js";
import { Header, SHOWS_TIME } from "../../image/z-layout.js";
import type { MachineCore } from "../core.js";
import { Gestalt, WindowType, ZGlk } from "./glk.js";
import { ZSetting } from "./settings.js";

export const TextStyle = { roman: 0, reverse: 1, bold: 2, italic: 4, fixed: 8 } as const;
export const Font = { normal: 1, fixed: 4 } as const;
export const Flag = { transcript: 0x01, fixedPitch: 0x02, undo: 0x10, colours: 0x40, sound: 0x80 } as const;

/** Glk's normal, subheader, emphasized and alert styles, by the bits for bold and italic. */
const GLK_STYLES = [0, 4, 1, 5];
const PREFORMATTED = 2;
const FIXED_ROWS_ABOVE = 0x12;
const Ability = { colours: 0x01, styles: 0x1c, timer: 0x80 } as const;
/** What the same byte holds up to version 3. */
const EarlyFlag = { storysOwn: 0x0f, canSplit: 0x20 } as const;
const MOST_CELLS = 255;
const UNSPLIT = -1;
const BOTH_WINDOWS = -2;
const DEFAULT_COLOUR = 1;
/** The true colours that section 8.3.1 gives to the numbers from 2 on. */
const PALETTE = [0x0000, 0x001d, 0x0340, 0x03bd, 0x59a0, 0x7c1f, 0x77a0, 0x7fff, 0x5ad6, 0x4631, 0x2d6b];
const TrueColour = { default: -1, current: -2 } as const;

/** From five bits each of blue, green and red. */
function rgbOf(colour: number): number {
  const [red, green, blue] = [0, 5, 10].map((place) => Math.round((((colour >> place) & 31) * 255) / 31));
  return (red << 16) | (green << 8) | blue;
}

export class Screen {
  readonly glk: ZGlk;
  readonly hasStatusLine: boolean;
  private readonly settings: Int32Array;
  private readonly version: number;

  constructor(private readonly machine: MachineCore) {
    this.glk = new ZGlk(machine);
    this.settings = machine.settings;
    this.version = machine.memory.initialBytes[Header.version];
    this.hasStatusLine = this.version <= 3;
  }

  get columns(): number {
    return this.settings[ZSetting.columns] || MOST_CELLS;
  }

  get lower(): number {
    return this.glk.window(WindowType.buffer);
  }

  /** 0 while the screen is not split, and on a display that has no grids. */
  get upper(): number {
    return this.glk.window(WindowType.grid);
  }

  get inUpper(): boolean {
    return this.settings[ZSetting.inUpperWindow] !== 0;
  }

  open(): void {
    this.machine.host.io.openMainWindow();
    if (this.hasStatusLine) this.fitUpper();
    this.describe();
    this.route();
  }

  /** For RESTART. */
  reset(): void {
    this.settings.fill(0, ZSetting.inUpperWindow);
    this.erase(UNSPLIT);
  }

  /** Fills in the interpreter's part of the header, which RESTORE and UNDO would otherwise put back. */
  describe(): void {
    const { glk } = this;
    const { byte, setByte, setShort } = this.machine.access;
    const [lower, upper] = [glk.size(this.lower), glk.size(this.upper)];
    const columns = Math.min(MOST_CELLS, upper.columns || lower.columns);
    const rows = Math.min(MOST_CELLS, lower.rows + upper.rows);
    const sound = glk.has(Gestalt.sound) ? Flag.sound : 0;
    const granted = Flag.fixedPitch | Flag.colours | sound | (this.machine.host.limits.undo > 0 ? Flag.undo : 0);
    this.settings[ZSetting.columns] = columns;
    setByte(Header.flags, (byte(Header.flags) & granted) | (this.settings[ZSetting.transcript] ? Flag.transcript : 0));
    setShort(Header.standard, 0x0101);
    if (this.hasStatusLine) {
      setByte(Header.abilities, (byte(Header.abilities) & EarlyFlag.storysOwn) | EarlyFlag.canSplit);
      return;
    }
    const colours = this.version >= 5 && glk.has(Gestalt.colours) ? Ability.colours : 0;
    const timer = glk.has(Gestalt.timer) ? Ability.timer : 0;
    // Inform's older libraries go on using the bit for the time of day.
    setByte(Header.abilities, (byte(Header.abilities) & SHOWS_TIME) | Ability.styles | colours | timer);
    setByte(Header.highFlags, 0);
    // The interpreter for no particular machine is customarily number 1.
    setByte(Header.interpreter, 1);
    setByte(Header.interpreterVersion, "I".charCodeAt(0));
    setByte(Header.rows, rows);
    setByte(Header.columns, columns);
    if (this.version < 5) return;
    setShort(Header.width, columns);
    setShort(Header.height, rows);
    for (const field of [Header.fontWidth, Header.fontHeight]) setByte(field, 1);
    for (const field of [Header.background, Header.foreground]) setByte(field, DEFAULT_COLOUR);
  }

  /** Points Glk's current stream at wherever text should now go. */
  route(): void {
    const { glk, settings } = this;
    const window = settings[ZSetting.screenOff] !== 0 ? 0 : this.inUpper ? this.upper : this.lower;
    const offScreen = this.inUpper ? 0 : settings[ZSetting.transcript];
    glk.call("stream_set_current", window !== 0 ? glk.call("window_get_stream", window) : offScreen);
    this.applyStyle();
    this.applyColours();
  }

  split(rows: number): void {
    const { settings } = this;
    settings[ZSetting.upperRows] = Math.max(0, Math.min(rows, MOST_CELLS));
    this.fitUpper();
    if (settings[ZSetting.cursorRow] >= rows) this.moveCursor(0, 0);
  }

  /** Call when the player has answered, and so has seen the screen. */
  seen(): void {
    this.settings[ZSetting.unseenRows] = 0;
    this.fitUpper();
  }

  select(window: number): void {
    if (window !== 0 && window !== 1)
      throw new StoryFault("BAD_OPERATION", `cannot select window ${window}: the windows are 0 and 1`);
    this.settings[ZSetting.inUpperWindow] = window;
    if (this.inUpper) this.moveCursor(0, 0);
    this.route();
  }

  erase(window: number): void {
    const { settings } = this;
    if (window === 1 || window === BOTH_WINDOWS || window === UNSPLIT) {
      settings[ZSetting.unseenRows] = 0;
      if (window === UNSPLIT) settings[ZSetting.upperRows] = settings[ZSetting.inUpperWindow] = 0;
      this.fitUpper();
      this.clear(this.upper);
      this.moveCursor(0, 0);
    }
    if (window === 0 || window === BOTH_WINDOWS || window === UNSPLIT) this.clear(this.lower);
    this.route();
  }

  /**
   * For the upper window. The Z-machine cuts a line at the right edge, where Glk would wrap it, and it shows what is
   * written below the split, for which a grid has to grow.
   */
  write(text: string): void {
    const { settings } = this;
    for (let start = 0, end = 0; start < text.length; start = end + 1) {
      const [row, column] = [settings[ZSetting.cursorRow], settings[ZSetting.cursorColumn]];
      end = text.indexOf("\n", start);
      if (end < 0) end = text.length;
      const shown = text.slice(start, Math.min(end, start + Math.max(0, this.columns - column)));
      if (row >= settings[ZSetting.upperRows] && row < MOST_CELLS && shown.trim() !== "") {
        this.split(row + 1);
        this.moveCursor(row, column);
      }
      if (shown !== "" && row < settings[ZSetting.upperRows]) {
        settings[ZSetting.unseenRows] = Math.max(settings[ZSetting.unseenRows], row + 1);
        this.machine.host.io.putText(shown);
      }
      if (end < text.length) this.moveCursor(row + 1, 0);
      else settings[ZSetting.cursorColumn] += end - start;
    }
  }

  /** Up to version 3. */
  drawStatus(line: string): void {
    const { glk, upper } = this;
    if (upper === 0) return;
    glk.call("stream_set_current", glk.call("window_get_stream", upper));
    glk.call("window_move_cursor", upper, 0, 0);
    glk.call("garglk_set_reversevideo", 1);
    this.machine.host.io.putText(line);
    if (this.inUpper) this.moveCursor(this.settings[ZSetting.cursorRow], this.settings[ZSetting.cursorColumn]);
    this.route();
  }

  /** From the cursor to the right edge. */
  eraseLine(): void {
    if (!this.inUpper) return;
    const [row, column] = [this.settings[ZSetting.cursorRow], this.settings[ZSetting.cursorColumn]];
    const count = Math.max(0, this.glk.size(this.upper).columns - Math.max(0, column));
    this.machine.charge(count);
    this.glk.call("garglk_set_reversevideo", 0);
    this.machine.host.io.putText(" ".repeat(count));
    this.applyStyle();
    this.moveCursor(row, column);
  }

  /** In the upper window, counting from 0. */
  moveCursor(row: number, column: number): void {
    const { upper } = this;
    this.settings[ZSetting.cursorRow] = row;
    this.settings[ZSetting.cursorColumn] = column;
    if (upper !== 0) this.glk.call("window_move_cursor", upper, column, row + Number(this.hasStatusLine));
  }

  /** Styles add up, less those that are `replaced`, until the story asks for roman. */
  setStyle(style: number, replaced = 0): void {
    this.settings[ZSetting.style] = style === TextStyle.roman ? 0 : (this.settings[ZSetting.style] & ~replaced) | style;
    this.applyStyle();
  }

  /** Gives the font that was in use, or 0 if there is no such font. Font 0 only asks. */
  setFont(font: number): number {
    const previous = this.settings[ZSetting.fixedFont] !== 0 ? Font.fixed : Font.normal;
    if (font !== Font.normal && font !== Font.fixed) return font === 0 ? previous : 0;
    this.settings[ZSetting.fixedFont] = Number(font === Font.fixed);
    this.applyStyle();
    return previous;
  }

  setColours(foreground: number, background: number): void {
    const [fore, back] = [foreground, background].map((number) =>
      number === DEFAULT_COLOUR ? TrueColour.default : (PALETTE[number - 2] ?? TrueColour.current),
    );
    this.setTrueColours(fore, back);
  }

  setTrueColours(foreground: number, background: number): void {
    const set = (setting: number, colour: number): void => {
      if (colour >= TrueColour.default) this.settings[setting] = colour === TrueColour.default ? 0 : rgbOf(colour) + 1;
    };
    set(ZSetting.foreground, foreground);
    set(ZSetting.background, background);
    this.applyColours();
  }

  applyStyle(): void {
    const style = this.settings[ZSetting.style];
    const forced =
      this.settings[ZSetting.fixedFont] !== 0 || (this.machine.access.byte(Header.flags) & Flag.fixedPitch) !== 0;
    // Glk has no style that is both fixed and bold, and a grid is fixed anyway.
    const isFixed = !this.inUpper && (forced || (style & TextStyle.fixed) !== 0);
    this.glk.call("set_style", isFixed ? PREFORMATTED : GLK_STYLES[(style >> 1) & 3]);
    this.glk.call("garglk_set_reversevideo", style & TextStyle.reverse);
  }

  /** A window takes its colours from its own stream as it is cleared. `route` has to follow. */
  private clear(window: number): void {
    if (window === 0) return;
    this.glk.call("stream_set_current", this.glk.call("window_get_stream", window));
    this.applyColours();
    this.glk.call("window_clear", window);
  }

  private applyColours(): void {
    this.glk.call("garglk_set_zcolors", this.settings[ZSetting.foreground] - 1, this.settings[ZSetting.background] - 1);
  }

  /**
   * On the Z-machine, text stays on the screen when the upper window shrinks away from it, and stories show boxed
   * quotations that way. A grid would lose it, and so keeps such rows until the player has seen them.
   */
  private fitUpper(): void {
    const { glk, settings, upper } = this;
    const kept = Math.min(settings[ZSetting.unseenRows], MOST_CELLS);
    const rows = Math.max(settings[ZSetting.upperRows], kept) + Number(this.hasStatusLine);
    if (upper === 0) {
      if (rows > 0) glk.call("window_open", this.lower, FIXED_ROWS_ABOVE, rows, WindowType.grid, 0);
    } else if (rows > 0)
      glk.call("window_set_arrangement", glk.call("window_get_parent", upper), FIXED_ROWS_ABOVE, rows, 0);
    else glk.call("window_close", upper, 0);
    if (upper === this.upper) return;
    this.describe();
    if (upper === 0 && settings[ZSetting.background] !== 0) this.clear(this.upper);
    this.moveCursor(settings[ZSetting.cursorRow], settings[ZSetting.cursorColumn]);
    this.route();
  }
}
