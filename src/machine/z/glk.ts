// The Glk calls that stand in for the Z-machine's screen, keyboard and files.

import type { MachineCore } from "../core.js";

const SELECTORS = {
  gestalt: 0x04,
  window_iterate: 0x20,
  window_open: 0x23,
  window_close: 0x24,
  window_get_size: 0x25,
  window_set_arrangement: 0x26,
  window_get_type: 0x28,
  window_get_parent: 0x29,
  window_clear: 0x2a,
  window_move_cursor: 0x2b,
  window_get_stream: 0x2c,
  window_set_echo_stream: 0x2d,
  stream_open_file: 0x42,
  stream_close: 0x44,
  stream_set_current: 0x47,
  fileref_create_by_name: 0x61,
  fileref_create_by_prompt: 0x62,
  fileref_destroy: 0x63,
  set_style: 0x86,
  select: 0xc0,
  cancel_line_event: 0xd1,
  cancel_char_event: 0xd3,
  request_timer_events: 0xd6,
  schannel_iterate: 0xf0,
  schannel_create: 0xf2,
  schannel_play_ext: 0xf9,
  schannel_stop: 0xfa,
  schannel_set_volume: 0xfb,
  put_char_stream_uni: 0x12b,
  get_char_stream_uni: 0x130,
  stream_open_file_uni: 0x138,
  request_char_event_uni: 0x140,
  request_line_event_uni: 0x141,
  set_echo_line_event: 0x150,
  set_terminators_line_event: 0x151,
  garglk_set_zcolors: 0x1100,
  garglk_set_reversevideo: 0x1102,
  garglk_unput_string_count_uni: 0x1104,
} as const;

export const Gestalt = { charInput: 1, charOutput: 3, timer: 5, sound: 8, terminators: 18, colours: 0x1100 } as const;
export const WindowType = { buffer: 3, grid: 4 } as const;

/** Addresses in the memory that Glk is lent: four words for its results, and then an array. */
export const RESULTS = 4;
export const ARRAY = 20;
const ARRAY_WORDS = 256;

/** A Glk call takes as long as this many steps. */
const GLK_WORK = 40;

export class ZGlk {
  /** Nothing here has to last: Glk fills it as it hands over an event, and the story reads it at once. */
  readonly memory = new DataView(new ArrayBuffer(ARRAY + 4 * ARRAY_WORDS));

  constructor(private readonly machine: MachineCore) {}

  call(name: keyof typeof SELECTORS, ...args: number[]): number {
    this.machine.charge(GLK_WORK);
    return this.machine.host.io.call(SELECTORS[name], args);
  }

  has(ability: number, argument = 0): boolean {
    return this.call("gestalt", ability, argument) !== 0;
  }

  result(index: number): number {
    return this.memory.getInt32(RESULTS + 4 * index);
  }

  /** Ends the array with 0, so that it can serve as a string. */
  setArray(values: readonly number[]): void {
    const length = Math.min(values.length, ARRAY_WORDS - 1);
    for (let i = 0; i <= length; i++) this.memory.setInt32(ARRAY + 4 * i, i < length ? values[i] : 0);
  }

  array(length: number): number[] {
    const values: number[] = [];
    for (let i = 0; i < length; i++) values.push(this.memory.getInt32(ARRAY + 4 * i));
    return values;
  }

  /** The one window of a type, or 0. No id is remembered, since story code may also run against another Glk. */
  window(type: number): number {
    let id = this.call("window_iterate", 0, 0);
    while (id !== 0 && this.call("window_get_type", id) !== type) id = this.call("window_iterate", id, 0);
    return id;
  }

  size(window: number): { readonly columns: number; readonly rows: number } {
    if (window === 0) return { columns: 0, rows: 0 };
    this.call("window_get_size", window, RESULTS, RESULTS + 4);
    return { columns: this.result(0), rows: this.result(1) };
  }
}
