// A shell in a tmux server of our own, from which to start the real program. One control-mode client carries every
// command, and the server ends with that client, even if the test is killed.

import { type ChildProcessWithoutNullStreams, spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { cliCommand } from "../support/cli.js";
import { scratchFolder } from "../support/paths.js";
import { newTerminal, Pane, writeTo } from "./pane.js";

const CONFIGURATION =
  "set -g status off\nset -g default-terminal screen\nset -s escape-time 0\nset -s exit-unattached on\n";

function quote(word: string): string {
  return `'${word.replaceAll("'", "'\\''")}'`;
}

export class TmuxPane extends Pane {
  /** The shell's folder, which also holds the server's socket. */
  readonly folder: string;
  private readonly client: ChildProcessWithoutNullStreams;
  private readonly closed: Promise<unknown>;
  /** Those who wait for a reply, in the order of their commands. */
  private readonly waiting: ((reply: string) => void)[] = [];
  private reply: { id: string; lines: string[] } | undefined;

  constructor(files: Readonly<Record<string, string | Uint8Array>>, env: Readonly<Record<string, string>> = {}) {
    super();
    // The launcher notes its process id, so that a test can signal exactly that process.
    const interplay = cliCommand().map(quote).join(" ");
    const launcher = `echo $$ > pid\nexec ${interplay} play --data data --config config.toml "$@"\n`;
    this.folder = scratchFolder({
      ...files,
      "tmux.conf": CONFIGURATION,
      play: launcher,
      run: `exec ${interplay} "$@"\n`,
    });
    const settings = Object.entries({ PS1: "shell> ", ENV: "", NO_COLOR: "", ...env }).map((pair) => pair.join("="));
    const session = ["new-session", "-x", "80", "-y", "24", "env", ...settings, "sh", "-i"];
    const options = { cwd: this.folder, env: { ...process.env, TMUX: undefined } };
    this.client = spawn("tmux", ["-u", "-C", "-S", "socket", "-f", "tmux.conf", ...session], options);
    this.closed = once(this.client, "close");
    createInterface(this.client.stdout).on("line", (line) => this.receive(line));
  }

  get pid(): number {
    return Number(readFileSync(join(this.folder, "pid"), "utf8"));
  }

  send(bytes: string): void {
    void this.tmux(`send-keys -H ${Array.from(Buffer.from(bytes), (byte) => byte.toString(16)).join(" ")}`);
  }

  resize(width: number, height: number): void {
    void this.tmux(`resize-window -x ${width} -y ${height}`);
  }

  text(): Promise<string> {
    return this.tmux("capture-pane -p");
  }

  async cells() {
    const terminal = newTerminal(80, 24);
    await writeTo(terminal, (await this.tmux("capture-pane -p -e")).replaceAll("\n", "\r\n"));
    return terminal.buffer.active;
  }

  async cursor(): Promise<[number, number]> {
    return [Number(await this.ask("#{cursor_x}")), Number(await this.ask("#{cursor_y}"))];
  }

  /** Expands a tmux format. */
  ask(format: string): Promise<string> {
    return this.tmux(`display-message -p ${quote(format)}`);
  }

  async close(): Promise<void> {
    this.client.stdin.end();
    await this.closed;
  }

  private tmux(command: string): Promise<string> {
    this.client.stdin.write(`${command}\n`);
    const reply = new Promise<string>((resolve) => this.waiting.push(resolve));
    return Promise.race([reply, this.closed.then(() => "tmux has ended")]);
  }

  /** A reply to one of our commands lies between "%begin TIME NUMBER 1" and the matching "%end" or "%error". */
  private receive(line: string): void {
    const { reply } = this;
    if (!reply) {
      const id = /^%begin (\d+ \d+ 1)$/.exec(line)?.[1];
      if (id) this.reply = { id, lines: [] };
    } else if (line === `%end ${reply.id}` || line === `%error ${reply.id}`) {
      this.reply = undefined;
      this.waiting.shift()?.(reply.lines.join("\n"));
    } else reply.lines.push(line);
  }
}
