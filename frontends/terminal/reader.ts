// Reading the screen: draws frames, and deals with the keys that only move through the text or leave.

import { Leaving, type Size } from "../player/display.js";
import { type Settings, textWidth } from "../player/settings.js";
import { isCharacter, type Key } from "../player/tty/keys.js";
import type { BufferView, Typing } from "./buffer-view.js";
import type { Panel } from "./panel.js";
import type { Scene } from "./scene.js";
import type { Tty } from "./tty.js";

/** What is on the screen besides the story's text, once that has been read. */
export interface Foreground {
  readonly typing?: Typing;
  readonly panel?: Panel;
}

const WHEEL_ROWS = 3;
/** While keys are waiting or a replay runs, frames are drawn no more often than this. */
const BUSY_FRAME_MS = 100;

export class Reader {
  /** Stays at the foot of the screen until the next key. */
  banner: string | undefined;
  /** Makes `key` give up its wait. */
  isWoken = false;
  private drawnAt = -Infinity;

  constructor(
    private readonly tty: Tty,
    private readonly scene: Scene,
    private readonly settings: Settings,
  ) {}

  /** The part of the terminal that the story has. */
  get size(): Size {
    const { width, height } = this.tty.size;
    return { width: textWidth(this.settings, width), height };
  }

  markAllRead(): void {
    for (const view of this.scene.buffers) view.markRead();
  }

  /** Lays the screen out, and shows it unless `isBusy` and a frame has just been shown. */
  draw({ typing, panel }: Foreground, isBusy = false): void {
    const { tty, scene, banner } = this;
    const compose = (shown: Panel | undefined) => scene.compose(tty.size, this.size.width, typing, shown);
    const foot = panel ?? (banner === undefined ? undefined : { title: banner });
    let canvas = compose(foot);
    // A panel waits until the text above it has been read, unless it is all that keeps that text from fitting.
    if (foot && scene.paging) {
      canvas = compose(undefined);
      if (!scene.paging) canvas = Object.assign(compose(foot), { cursor: undefined });
    }
    if (isBusy && performance.now() - this.drawnAt < BUSY_FRAME_MS) return;
    tty.show(canvas);
    this.drawnAt = performance.now();
  }

  /**
   * The next key that is not for paging, scrolling or job control. Gives undefined when the size is no longer `size`,
   * or when `due` has come and everything has been read. A wait with a `due`, even an infinite one, can be woken.
   */
  async key(foreground: Foreground, size: Size, due?: number): Promise<Key | undefined> {
    const { keys } = this.tty;
    for (;;) {
      if (this.size.width !== size.width || this.size.height !== size.height) return undefined;
      if (this.isWoken && due !== undefined) return undefined;
      this.draw(foreground, keys.peek() !== undefined);
      const key = keys.shift();
      if (key && !this.absorb(key, foreground.typing !== undefined)) return key;
      if (key) continue;
      const { paging } = this.scene;
      if (!paging && due !== undefined && performance.now() >= due) {
        // Keys and signals get their turn even when the timer is always due.
        await keys.wait(due);
        if (!keys.peek()) return undefined;
        continue;
      }
      await keys.wait(paging ? undefined : due);
      // What was on the screen is not worth a [MORE] just because the screen is now smaller.
      if (!paging && (this.size.width !== size.width || this.size.height !== size.height)) this.markAllRead();
    }
  }

  private absorb(key: Key, isTyping: boolean): boolean {
    const { buffers } = this.scene;
    // Whoever starts a command at [MORE] has read enough.
    const paging = isTyping && isCharacter(key) && key.name !== " " ? undefined : this.scene.paging;
    if (key.name === "ctrl-z") this.tty.suspend();
    else if (key.name === "ctrl-l") this.tty.redraw();
    else if (key.name === "ctrl-c" && paging) throw new Leaving();
    else if (this.scroll(key, this.scene.bufferAt(key.x, key.y))) return true;
    else if (key.name !== "click" && buffers.some((view) => view.isScrolledBack)) {
      for (const view of buffers) view.stopScrolling();
      return key.name === "escape" || (!key.bulk && (paging !== undefined || this.absorb(key, isTyping)));
    } else if (paging && !key.bulk) this.page(key, paging);
    else {
      this.banner = undefined;
      if (key.name !== "click") this.markAllRead();
      return false;
    }
    return true;
  }

  private scroll({ name }: Key, view: BufferView | undefined): boolean {
    if (name === "pageup" && view) view.scrollPage(-1);
    else if (name === "wheelup") view?.scroll(-WHEEL_ROWS);
    else if (name === "pagedown" && view?.isScrolledBack) view.scrollPage(1);
    else if (name === "wheeldown" && (view?.isScrolledBack || !this.scene.paging)) view?.scroll(WHEEL_ROWS);
    else return false;
    return true;
  }

  private page({ name }: Key, view: BufferView): void {
    if (name === "ctrl-d") throw new Leaving();
    if (name === "end" || name === "escape") view.markRead();
    else if (name === "down") view.advance(1);
    else if (name === "wheeldown") view.advance(WHEEL_ROWS);
    else view.advance();
  }
}
