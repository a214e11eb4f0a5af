// What the next update has to tell the display, apart from text.

import type { DrawOperation, SoundOperation } from "./protocol.js";

export class News {
  windowsChanged = false;
  timerChanged = false;
  redrawWanted = false;
  readonly warnings: string[] = [];
  /** The windows that have been cleared to new colours. */
  readonly recolored: number[] = [];
  /** By window. Most turns have none, and make no map. */
  drawn: Map<number, DrawOperation[]> | undefined = undefined;
  /** By channel. It is there, even if empty, once a channel has been made or destroyed. */
  played: Map<number, SoundOperation[]> | undefined = undefined;

  drawingIn(window: number): DrawOperation[] {
    this.drawn ??= new Map();
    return listIn(this.drawn, window);
  }

  soundsOn(channel: number): SoundOperation[] {
    this.played ??= new Map();
    return listIn(this.played, channel);
  }
}

function listIn<T>(lists: Map<number, T[]>, id: number): T[] {
  const list = lists.get(id) ?? [];
  lists.set(id, list);
  return list;
}
