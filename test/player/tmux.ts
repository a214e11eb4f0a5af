// A shell in a tmux server of our own, from which to start the real program.

import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { cliCommand } from "../support/cli.js";
import { scratchFolder } from "../support/paths.js";
import { newTerminal, Pane, writeTo } from "./pane.js";

const CONFIGURATION = "set -g status off\nset -g default-terminal screen\nset -s escape-time 0\n";

function quote(word: string): string {
  return `'${word.replaceAll("'", "'\\''")}'`;
}

export class TmuxPane extends Pane {
  /** The shell's folder, which also holds the server's socket. */
  readonly folder: string;

  constructor(files: Readonly<Record<string, string | Uint8Array>>, env: Readonly<Record<string, string>> = {}) {
    super();
    // The launcher notes its process id, so that a test can signal exactly that process.
    const launcher = `echo $$ > pid\nexec ${cliCommand().map(quote).join(" ")} play --data data "$@"\n`;
    this.folder = scratchFolder({ ...files, "tmux.conf": CONFIGURATION, play: launcher });
    const settings = Object.entries({ PS1: "shell> ", ENV: "", NO_COLOR: "", ...env }).map((pair) => pair.join("="));
    this.tmux("-f", "tmux.conf", "new-session", "-d", "-x", "80", "-y", "24", "env", ...settings, "sh", "-i");
  }

  get pid(): number {
    return Number(readFileSync(join(this.folder, "pid"), "utf8"));
  }

  send(bytes: string): void {
    this.tmux("send-keys", "-H", ...Array.from(Buffer.from(bytes), (byte) => byte.toString(16)));
  }

  resize(width: number, height: number): void {
    this.tmux("resize-window", "-x", `${width}`, "-y", `${height}`);
  }

  async text(): Promise<string> {
    return this.tmux("capture-pane", "-p").replace(/\n$/, "");
  }

  async cells() {
    const terminal = newTerminal(80, 25);
    await writeTo(terminal, this.tmux("capture-pane", "-p", "-e").replaceAll("\n", "\r\n"));
    return terminal.buffer.active;
  }

  async cursor(): Promise<[number, number]> {
    return [Number(this.ask("#{cursor_x}")), Number(this.ask("#{cursor_y}"))];
  }

  /** Expands a tmux format. */
  ask(format: string): string {
    return this.tmux("display-message", "-p", format).trim();
  }

  close(): void {
    this.tmux("kill-server");
  }

  private tmux(...args: string[]): string {
    const options = { cwd: this.folder, encoding: "utf8", env: { ...process.env, TMUX: undefined } } as const;
    return execFileSync("tmux", ["-u", "-S", join(this.folder, "socket"), ...args], options);
  }
}
