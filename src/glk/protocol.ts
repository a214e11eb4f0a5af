// The GlkOte protocol, as RemGlk speaks it: events from a display to Glk, and updates from Glk to a display.
// Fields marked "Extension" are ours; a display that does not know them can ignore them.

export const STYLE_NAMES = [
  "normal",
  "emphasized",
  "preformatted",
  "header",
  "subheader",
  "alert",
  "note",
  "blockquote",
  "input",
  "user1",
  "user2",
] as const;
export type StyleName = (typeof STYLE_NAMES)[number];

/** In the order of their Glk key codes, which count down from 0xFFFFFFFF. */
export const EDITING_KEYS = [
  "unknown",
  "left",
  "right",
  "up",
  "down",
  "return",
  "delete",
  "escape",
  "tab",
  "pageup",
  "pagedown",
  "home",
  "end",
] as const;
export type SpecialKey = (typeof EDITING_KEYS)[number] | `func${1 | 2 | 3 | 4 | 5 | 6 | 7 | 8 | 9 | 10 | 11 | 12}`;

/** The size of the display. A terminal gives only `width` and `height`, in characters. */
export interface Metrics {
  width: number;
  height: number;
  charwidth?: number;
  charheight?: number;
  gridcharwidth?: number;
  gridcharheight?: number;
  buffercharwidth?: number;
  buffercharheight?: number;
  margin?: number;
  marginx?: number;
  marginy?: number;
  gridmargin?: number;
  gridmarginx?: number;
  gridmarginy?: number;
  buffermargin?: number;
  buffermarginx?: number;
  buffermarginy?: number;
  graphicsmargin?: number;
  graphicsmarginx?: number;
  graphicsmarginy?: number;
  spacing?: number;
  spacingx?: number;
  spacingy?: number;
  inspacing?: number;
  inspacingx?: number;
  inspacingy?: number;
  outspacing?: number;
  outspacingx?: number;
  outspacingy?: number;
}

interface EventBase {
  /** The generation of the last update seen. An event of an earlier one is ignored; one with none never is. */
  gen?: number;
  /** What the player has typed so far, by window id. The story gets it if it cancels that line input. */
  partial?: Record<string, string>;
}

/** Starts the story. Sent to a story that has already started, it introduces a new display and asks for a redraw. */
export interface InitEvent extends EventBase {
  type: "init";
  metrics: Metrics;
  /**
   * What the display has: "timer", "hyperlinks", "mouse", "colors" (or "garglktext"), "graphics", "graphicswin",
   * "graphicsext" and "sounds". "alttext" asks for pictures as words. Others are ignored.
   */
  support?: string[];
}

export interface LineEvent extends EventBase {
  type: "line";
  window: number;
  value: string;
  terminator?: SpecialKey;
}

export interface CharEvent extends EventBase {
  type: "char";
  window: number;
  /** One code point, or a `SpecialKey`. */
  value: string;
}

export interface HyperlinkEvent extends EventBase {
  type: "hyperlink";
  window: number;
  value: number;
}

export interface MouseEvent extends EventBase {
  type: "mouse";
  window: number;
  x: number;
  y: number;
}

export interface TimerEvent extends EventBase {
  type: "timer";
}

export interface ArrangeEvent extends EventBase {
  type: "arrange";
  metrics: Metrics;
}

/**
 * Asks for the windows, their drawings and grids, and the input requests again. The story does not run, except that
 * "redraw" asks a story with a graphics window to draw it again.
 */
export interface RefreshEvent extends EventBase {
  type: "refresh" | "redraw";
  window?: number;
}

/** A sound that was played with `notify` has ended. */
export interface SoundEvent extends EventBase {
  type: "sound";
  snd: number;
  notify: number;
}

/** A change of volume that was made with `notify` is complete. */
export interface VolumeEvent extends EventBase {
  type: "volume";
  notify: number;
}

/** As with RemGlk, the story gets an event of a type that Glk does not define, and nothing of the value. */
export interface ExternalEvent extends EventBase {
  type: "external";
  value?: unknown;
}

export interface SpecialResponseEvent extends EventBase {
  type: "specialresponse";
  response: "fileref_prompt";
  /** The file's name; one with no dot gains the usual suffix. Nothing, null or "" cancels the prompt. */
  value?: string | { filename: string } | null;
}

export type GlkOteEvent =
  | InitEvent
  | LineEvent
  | CharEvent
  | HyperlinkEvent
  | MouseEvent
  | TimerEvent
  | ArrangeEvent
  | RefreshEvent
  | SoundEvent
  | VolumeEvent
  | ExternalEvent
  | SpecialResponseEvent;

/** "#RRGGBB". */
export type Color = string;

/** What the story asked a style to look like. */
export interface StyleHints {
  indentation?: number;
  paraindentation?: number;
  justification?: "left" | "justify" | "center" | "right";
  /** Steps larger than normal; negative for smaller. */
  size?: number;
  /** 1 is bold, 0 normal and -1 light. */
  weight?: number;
  oblique?: boolean;
  proportional?: boolean;
  fg?: Color;
  bg?: Color;
  reverse?: boolean;
}

export interface WindowUpdate {
  id: number;
  type: "buffer" | "grid" | "graphics";
  rock: number;
  left: number;
  top: number;
  width: number;
  height: number;
  gridwidth?: number;
  gridheight?: number;
  /** A graphics window's size, in pixels. */
  graphwidth?: number;
  graphheight?: number;
  /** Extension: the hints that were in force when the window opened. */
  stylehints?: Partial<Record<StyleName, StyleHints>>;
}

/** Story text may hold any character but a newline, control characters included: a display must filter it. */
export interface TextRun {
  style: StyleName;
  text: string;
  hyperlink?: number;
  /** Extension: colours that the story set directly, which override the style's. */
  fg?: Color;
  bg?: Color;
  reverse?: boolean;
}

export const IMAGE_ALIGNMENTS = ["inlineup", "inlinedown", "inlinecenter", "marginleft", "marginright"] as const;

/** A picture in a buffer window. Its text is empty, so a display that has no pictures can take it for any other run. */
export interface ImageRun extends TextRun {
  special: "image";
  /** The picture's number in the Blorb. */
  image: number;
  alignment: (typeof IMAGE_ALIGNMENTS)[number];
  alttext?: string;
  /** In pixels. Without it, `widthratio` gives the width as a part of the window's. */
  width?: number;
  widthratio?: number;
  /** In pixels. Without it, the height is to the width as `aspectheight` is to `aspectwidth`. */
  height?: number;
  aspectwidth?: number;
  aspectheight?: number;
  /** A picture wider than this part of the window shrinks in proportion. Absent is 1, and null is no limit. */
  winmaxwidth?: number | null;
}

/** One line of a buffer window. With `append` it goes on from the last line, and otherwise it starts a new one. */
export interface Paragraph {
  append?: boolean;
  /** The line starts below any pictures in the margins. */
  flowbreak?: boolean;
  content?: (TextRun | ImageRun)[];
}

/** The colours that a window was last cleared with, when they have changed. Null is the display's own. */
export interface WindowColors {
  fg?: Color | null;
  bg?: Color | null;
}

export interface BufferContent extends WindowColors {
  id: number;
  clear?: boolean;
  /** Extension, for transcripts: what was printed since the last update and then cleared. */
  cleared?: Paragraph[];
  text?: Paragraph[];
}

export interface GridLine {
  line: number;
  content: TextRun[];
}

/** The whole of each line that changed. */
export interface GridContent extends WindowColors {
  id: number;
  lines: GridLine[];
}

/** With no rectangle it fills the whole window, and with no colour it uses the background's. */
export interface FillOperation {
  special: "fill";
  color?: Color;
  x?: number;
  y?: number;
  width?: number;
  height?: number;
}

/** Sets the background, which starts white, for later fills and for any room that the window gains. */
export interface SetColorOperation {
  special: "setcolor";
  color: Color;
}

export interface ImageOperation {
  special: "image";
  image: number;
  x: number;
  y: number;
  width: number;
  height: number;
  alttext?: string;
}

export type DrawOperation = FillOperation | SetColorOperation | ImageOperation;

/** What to paint over a graphics window, in order. It has no text. */
export interface GraphicsContent extends Partial<Record<"clear" | "cleared" | "text", never>> {
  id: number;
  draw: DrawOperation[];
}

export type ContentUpdate = BufferContent | GridContent | GraphicsContent;

export type SoundOperation =
  /** Replaces whatever is playing. `repeats` is 1 when absent, and -1 is for ever. */
  | { op: "play"; snd: number; repeats?: number; notify?: number }
  /** `vol` is 1 at full volume, as a new channel is. The change takes `dur` milliseconds, and replaces one under way. */
  | { op: "volume"; vol: number; dur?: number; notify?: number }
  | { op: "stop" | "pause" | "unpause" };

export interface SoundChannelUpdate {
  id: number;
  ops?: SoundOperation[];
}

export interface InputRequest {
  id: number;
  /** Absent when the window waits only for a hyperlink or the mouse. */
  type?: "line" | "char";
  /** The generation in which the request was made; a new value means a new request. */
  gen?: number;
  maxlen?: number;
  initial?: string;
  terminators?: SpecialKey[];
  hyperlink?: boolean;
  mouse?: boolean;
  /** The cursor, in a grid. */
  xpos?: number;
  ypos?: number;
}

export interface FilePrompt {
  type: "fileref_prompt";
  filemode: "read" | "write" | "readwrite" | "writeappend";
  filetype: "data" | "save" | "transcript" | "command";
}

/** Glk echoes each accepted line into its window in the "input" style, so a display does not. */
export interface GlkOteUpdate {
  type: "update";
  gen: number;
  /** Every visible window, when any has changed. */
  windows?: WindowUpdate[];
  content?: ContentUpdate[];
  /** Every request now open. */
  input?: InputRequest[];
  /** A new timer interval in milliseconds, or null to stop it. Absent when unchanged. */
  timer?: number | null;
  /** Every sound channel, when any has changed. One that is left out has been destroyed. */
  schannels?: SoundChannelUpdate[];
  /** The story waits for a "specialresponse" event and nothing else. */
  specialinput?: FilePrompt;
  /** Extension: misuses of Glk that the story carried on from, and messages that had no window to go to. */
  warnings?: string[];
  exit?: boolean;
}
