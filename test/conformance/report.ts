// Records each story's outcome, keeps the evidence for each difference, and prints progress and totals.

import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { singleLine } from "../../src/base/terminal-text.js";
import { writeFileAtomic } from "../../src/host/atomic-write.js";
import type { Difference } from "./compare.js";
import { labelOf } from "./options.js";
import type { Played } from "./player.js";
import { type Build, readBuilt } from "./reference.js";

/** `refused` is Inform's doing, and `broken` the reference tools'. */
const VERDICTS = ["agree", "differ", "refused", "broken", "prepared"] as const;
export type Verdict = (typeof VERDICTS)[number];

export interface Evidence {
  readonly input: string;
  readonly reference: string;
  readonly played: Played;
  readonly difference: Difference | undefined;
}

/** Inter and Inform 6 come to 12 MB a story, so later differences leave them compressed in the cache. */
const MAX_UNPACKED = 20;
const SHOWN_LENGTH = 200;
const PROGRESS_EVERY = 50;

const shown = (line: string | undefined): string =>
  line === undefined ? "(the transcript has ended)" : JSON.stringify(singleLine(line.slice(0, SHOWN_LENGTH)));

export class Report {
  /** The latest verdict for every story that has been tried, in this run or an earlier one. */
  readonly latest: Map<string, Verdict>;
  private readonly current = new Map<string, Verdict>();
  private readonly file: string;
  private done = 0;
  private differences = 0;
  planned = 0;

  constructor(private readonly out: string) {
    mkdirSync(out, { recursive: true });
    this.file = join(out, "verdicts.json");
    this.latest = new Map(existsSync(this.file) ? Object.entries(JSON.parse(readFileSync(this.file, "utf8"))) : []);
  }

  get failed(): boolean {
    return [...this.current.values()].some((verdict) => verdict === "differ" || verdict === "broken");
  }

  private folderFor(build: Build): string {
    return join(this.out, labelOf(build).replace(/[^\w.-]+/g, "_"));
  }

  private print(text: string): void {
    if (process.stderr.isTTY) process.stderr.write("\r\x1b[K");
    console.log(text);
  }

  record(build: Build, verdict: Verdict, note?: string): void {
    if (note) this.print(`${verdict.toUpperCase()} ${labelOf(build)}\n${note}`);
    if (verdict === "agree") rmSync(this.folderFor(build), { recursive: true, force: true });
    this.current.set(labelOf(build), verdict);
    if (verdict !== "prepared") {
      this.latest.set(labelOf(build), verdict);
      writeFileAtomic(this.file, JSON.stringify(Object.fromEntries(this.latest), null, 1), { flush: false });
    }
    const progress = `${++this.done}/${this.planned}, ${this.differences} different`;
    if (process.stderr.isTTY) process.stderr.write(`\r\x1b[K${progress}`);
    else if (this.done % PROGRESS_EVERY === 0) console.error(progress);
  }

  async recordDifference(build: Build, { input, reference, played, difference }: Evidence): Promise<void> {
    const folder = this.folderFor(build);
    rmSync(folder, { recursive: true, force: true });
    mkdirSync(folder);
    const files = {
      "story.ni": build.story.source,
      "commands.txt": input,
      "reference.txt": reference,
      "interplay.txt": played.transcript,
      "messages.txt": [...played.warnings, played.failure ?? ""].join("\n"),
    };
    for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
    const unpack = ++this.differences <= MAX_UNPACKED;
    for (const name of unpack ? (["story.interb", "story.i6"] as const) : []) {
      writeFileSync(join(folder, name), await readBuilt(build.folder, name));
    }
    const lines = [
      difference && `line ${difference.line}: expected ${shown(difference.expected)}`,
      difference && `line ${difference.line}:  but got ${shown(difference.actual)}`,
      played.failure &&
        `stopped: ${played.failure
          .split("\n", 2)
          .map(singleLine)
          .join(" ")
          .slice(0, 2 * SHOWN_LENGTH)}`,
      join(folder, "{reference,interplay}.txt"),
      unpack ? join(folder, "story.{interb,i6}") : join(build.folder, "story.{interb,i6}.gz"),
    ];
    this.record(build, "differ", lines.flatMap((line) => (line ? `  ${line}` : [])).join("\n"));
  }

  printTotals(): void {
    for (const line of totals(this.current)) this.print(line);
    if (this.latest.size <= this.current.size) return;
    for (const line of totals(this.latest)) this.print(`With earlier runs, ${line}`);
  }
}

/** A line for each release, which is the first word of a label. */
function totals(verdicts: ReadonlyMap<string, Verdict>): string[] {
  const releaseOf = (label: string): string => label.split(" ", 1)[0];
  return [...new Set([...verdicts.keys()].map(releaseOf))].sort().map((release) => {
    const found = [...verdicts].filter(([label]) => releaseOf(label) === release).map(([, verdict]) => verdict);
    const count = (verdict: Verdict): number => found.filter((other) => other === verdict).length;
    const parts = VERDICTS.filter(count).map((verdict) => `${count(verdict)} ${verdict}`);
    return `Inform ${release}: ${parts.join(", ")}`;
  });
}
