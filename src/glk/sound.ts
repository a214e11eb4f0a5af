// A sound channel, and how a display that has heard nothing catches up with it.

import type { SoundOperation } from "./protocol.js";

export const FULL_VOLUME = 0x10000;
export const FOR_EVER = -1;

export interface Playing {
  readonly sound: number;
  readonly repeats: number;
  readonly notify: number;
}

export interface Channel {
  readonly id: number;
  readonly rock: number;
  readonly volume: number;
  /** Not 0 while a change of volume has yet to be reported. */
  readonly volumeNotify: number;
  readonly paused: boolean;
  /** Only a sound that loops, or whose end has yet to be reported: Glk never learns when the others end. */
  readonly playing: Playing | undefined;
}

export function playOperation({ sound, repeats, notify }: Playing): SoundOperation {
  return { op: "play", snd: sound >>> 0, ...(repeats !== 1 && { repeats }), ...(notify && { notify: notify >>> 0 }) };
}

export function volumeOperation(volume: number, duration: number, notify: number): SoundOperation {
  const vol = (volume >>> 0) / FULL_VOLUME;
  return { op: "volume", vol, ...(duration && { dur: duration >>> 0 }), ...(notify && { notify: notify >>> 0 }) };
}

export function catchUp({ volume, volumeNotify, paused, playing }: Channel): SoundOperation[] {
  return [
    volumeOperation(volume, 0, volumeNotify),
    { op: paused ? "pause" : "unpause" },
    playing ? playOperation(playing) : { op: "stop" },
  ];
}
