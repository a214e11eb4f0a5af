// A terminal with the player running in it, as a test sees it. It may be emulated in this process, or be tmux.

import { setTimeout } from "node:timers/promises";
import xterm from "@xterm/headless";

export const KEYS = {
  up: "\x1b[A",
  down: "\x1b[B",
  left: "\x1b[D",
  end: "\x1b[F",
  pageUp: "\x1b[5~",
  pageDown: "\x1b[6~",
  shiftTab: "\x1b[Z",
  escape: "\x1b",
  wheelUp: "\x1b[<64;5;5M",
  wheelDown: "\x1b[<65;5;5M",
};

export function paste(text: string): string {
  return `\x1b[200~${text}\x1b[201~`;
}

export function click(x: number, y: number): string {
  return `\x1b[<0;${x + 1};${y + 1}M\x1b[<0;${x + 1};${y + 1}m`;
}

const PATIENCE_MS = 60_000;

export async function waitFor(isDone: () => boolean | Promise<boolean>, describe: () => string): Promise<void> {
  for (const start = Date.now(); !(await isDone()); ) {
    const waited = Date.now() - start;
    if (waited > PATIENCE_MS) throw new Error(`gave up waiting for ${describe()}`);
    // Looking less and less often leaves a busy machine to the program that we wait for.
    await setTimeout(Math.min(2 + waited / 8, 250));
  }
}

export function newTerminal(cols: number, rows: number): xterm.Terminal {
  return new xterm.Terminal({ cols, rows, allowProposedApi: true });
}

export function writeTo(terminal: xterm.Terminal, text: string): Promise<void> {
  return new Promise((resolve) => terminal.write(text, resolve));
}

export abstract class Pane {
  abstract send(bytes: string): void;
  abstract resize(width: number, height: number): void;
  /** The rows, without their trailing spaces. */
  abstract text(): Promise<string>;
  abstract cells(): Promise<xterm.IBuffer>;
  abstract cursor(): Promise<[x: number, y: number]>;

  /** Waits until the screen matches, and gives it. */
  async see(wanted: RegExp | string): Promise<string> {
    let screen = "";
    await waitFor(
      async () => {
        screen = await this.text();
        return typeof wanted === "string" ? screen.includes(wanted) : wanted.test(screen);
      },
      () => `${wanted} on this screen:\n${screen}`,
    );
    return screen;
  }

  type(bytes: string, wanted: RegExp | string): Promise<string> {
    this.send(bytes);
    return this.see(wanted);
  }

  async find(word: string): Promise<[x: number, y: number]> {
    const rows = (await this.see(word)).split("\n");
    const y = rows.findLastIndex((row) => row.includes(word));
    return [rows[y].indexOf(word), y];
  }

  /** How a word's first letter looks, such as "bold color160". */
  async lookOf(word: string): Promise<string> {
    const [x, y] = await this.find(word);
    const cell = (await this.cells()).getLine(y)?.getCell(x);
    const looks = {
      bold: cell?.isBold(),
      italic: cell?.isItalic(),
      underline: cell?.isUnderline(),
      reverse: cell?.isInverse(),
      [`color${cell?.getFgColor()}`]: !cell?.isFgDefault(),
      [`on${cell?.getBgColor()}`]: !cell?.isBgDefault(),
    };
    return Object.keys(looks)
      .filter((name) => looks[name])
      .join(" ");
  }
}
