// Kills the player at random moments of play, and sees where it resumes each time.

import { spawn } from "node:child_process";
import { once } from "node:events";
import fc from "fast-check";
import { imageBytesFrom } from "../../src/host/story-file.js";
import { cliCommand } from "../support/cli.js";
import { scratchFolder } from "../support/paths.js";
import { gallery } from "./gallery.js";

export interface KillTally {
  turns: number;
  /** Kills after which the game resumed at the last turn that it had shown, and at the turn before. */
  level: number;
  behind: number;
  readonly failures: string[];
}

/** Counting replies keeps the kill inside play on a slow machine, and the delay spreads it over the turn. */
interface Moment {
  readonly replies: number;
  readonly delay: number;
}

const MOMENTS = fc.noBias(fc.record({ replies: fc.nat(12), delay: fc.nat(30) }));
const PATIENCE_MS = 240_000;

/** Counts as fast as the player can autosave. Gives the count that it resumed at, and the last that it showed. */
async function playUntilKilled(cwd: string, moment: Moment): Promise<{ resumed: number; shown: number; text: string }> {
  const [program, ...launch] = cliCommand();
  const options = { cwd, timeout: PATIENCE_MS, killSignal: "SIGKILL" } as const;
  const child = spawn(program, [...launch, "play", "gallery", "--data", "data"], options);
  let text = "";
  let killer: NodeJS.Timeout | undefined;
  // What comes before the player's first note is a recap of the last run.
  const counts = (): number[] =>
    Array.from(text.replace(/^[^[]*/, "").matchAll(/Count is (\d+)\./g), (match) => Number(match[1]));
  child.stdout.on("data", (chunk) => {
    text += chunk;
    if (!killer && counts().length > moment.replies) killer = setTimeout(() => child.kill("SIGKILL"), moment.delay);
  });
  child.stdin.write("count\n".repeat(2000));
  await once(child, "close");
  clearTimeout(killer);
  return { resumed: counts()[0] - 1, shown: counts().at(-1) ?? Number.NaN, text };
}

export async function killAtRandom(kills: number, seed: number): Promise<KillTally> {
  const cwd = scratchFolder({ gallery: await imageBytesFrom(Buffer.from(gallery())) });
  const [first, ...moments] = fc.sample(MOMENTS, { seed, numRuns: kills + 1 });
  const tally: KillTally = { turns: (await playUntilKilled(cwd, first)).shown, level: 0, behind: 0, failures: [] };
  for (const moment of moments) {
    const { resumed, shown, text } = await playUntilKilled(cwd, moment);
    const isClean = text.includes("Resumed") && !/cannot be used|copy/.test(text);
    if (isClean && resumed === tally.turns) tally.level++;
    else if (isClean && resumed === tally.turns - 1) tally.behind++;
    else tally.failures.push(`Turn ${tally.turns} had been shown, and then came:\n${text.slice(0, 500)}`);
    tally.turns = shown;
  }
  return tally;
}
