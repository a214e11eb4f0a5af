// The Glk specification's constants, and the limits that we set on what a story may hold.

export const WindowType = { all: 0, pair: 1, blank: 2, buffer: 3, grid: 4, graphics: 5 } as const;

export const Method = {
  left: 0,
  right: 1,
  above: 2,
  below: 3,
  directionMask: 0x0f,
  fixed: 0x10,
  proportional: 0x20,
  divisionMask: 0xf0,
  noBorder: 0x100,
} as const;

export const EventType = {
  none: 0,
  timer: 1,
  char: 2,
  line: 3,
  mouse: 4,
  arrange: 5,
  redraw: 6,
  sound: 7,
  hyperlink: 8,
  volume: 9,
  /** Not Glk's: RemGlk gives it for an event that is no concern of the story's. */
  external: 0x7fffffff,
} as const;

export const FileMode = { write: 1, read: 2, readWrite: 3, append: 5 } as const;

export const Usage = { data: 0, savedGame: 1, transcript: 2, inputRecord: 3, typeMask: 0x0f, text: 0x100 } as const;

export const Style = { normal: 0, note: 6, blockQuote: 7, input: 8 } as const;

/** A reference argument that means the story's stack. */
export const ON_STACK = -1;

export const NEWLINE = 10;
export const QUESTION_MARK = 63;

/** Pair windows count. */
export const MAX_WINDOWS = 255;
export const MAX_STREAMS = 1024;
export const MAX_FILEREFS = 1024;
export const MAX_CHANNELS = 64;
/** The rectangles and pictures that are remembered for redrawing: in all graphics windows, and at least in each. */
export const MAX_MARKS = 16384;
export const MIN_MARKS = 256;
/** Ids wrap here, so that they fit in a 16-bit story's word. */
export const MAX_ID = 0x7fff;
/** The most rows or columns in a window. */
export const MAX_WINDOW_CELLS = 1000;
export const MAX_FILES = 256;
export const MAX_FILE_NAME = 1024;
export const MAX_FILE_BYTES = 32 * 2 ** 20;
/** For all the files that one game writes. */
export const MAX_STORED_BYTES = 64 * 2 ** 20;
/** Characters printed to buffer windows in one turn, unless the host says otherwise. */
export const DEFAULT_OUTPUT_LIMIT = 4 * 2 ** 20;
/** The characters that drawing something, or an operation on a sound channel, counts as. */
export const MEDIA_OUTPUT = 16;
/** The engine counts a call as one step, so calls that can be slow keep a tally, at one unit to a character. */
export const MAX_BULK_WORK = 2 ** 26;
/** The units for opening or deleting a file. Lighter file calls count a part of it. */
export const FILE_WORK = 2 ** 13;
/** The units for laying out one window, besides its cells. */
export const WINDOW_WORK = 2 ** 7;
export const MAX_WARNINGS = 20;
