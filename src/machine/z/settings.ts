// The state of the Z-machine's screen and streams, by its place in `MachineState.settings`. RESTORE and UNDO leave it
// as it is. Each starts as 0.

export const ZSetting = {
  /** Glk's ids for the open files. */
  transcript: 4,
  recording: 5,
  playback: 6,
  /** The generator's place in a counting sequence, and the length of that. */
  randomCount: 7,
  randomCycle: 8,
  /** What the story has asked the player for: one of `Awaited`. */
  awaited: 9,
  /** Whether Glk's timer is running for that input. */
  timed: 10,
  /** Whether the story's buffer holds a line that a tick of that timer has broken into. */
  resumesLine: 11,
  /** Of the screen. */
  columns: 12,
  /** Whether keys other than Return may end the line that is awaited. */
  hasTerminators: 13,

  /** RESTART clears the settings from here on. */
  inUpperWindow: 16,
  /** The height that the story has asked for, and the lowest row that it has written since the last input. */
  upperRows: 17,
  unseenRows: 18,
  /** In the upper window, counting from 0. */
  cursorRow: 19,
  cursorColumn: 20,
  style: 21,
  fixedFont: 22,
  /** One more than the colour's RGB value, which leaves 0 for the default. */
  foreground: 23,
  background: 24,
  screenOff: 25,
  /** How many tables are receiving output. Their addresses follow. */
  tableCount: 26,
  tables: 27,
} as const;

export const MAX_TABLES = 16;
