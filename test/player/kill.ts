// `npm run kill-test [-- KILLS]`: kills the player at random moments of play, and checks that each time it resumes at
// most one turn behind what it had shown. It takes a minute or two, so it is not part of `npm test`.

import { spawn } from "node:child_process";
import { once } from "node:events";
import { cliCommand } from "../support/cli.js";
import { scratchFolder } from "../support/paths.js";
import { gallery } from "./gallery.js";

const kills = Number(process.argv[2] ?? 200);
const LONGEST_PLAY_MS = 150;
const LONGEST_START_MS = 20_000;
const cwd = scratchFolder({ "gallery.intert": gallery() });
const [program, ...launch] = cliCommand();

/** Counts as fast as the player can autosave. Gives the count that it resumed at, and the last that it showed. */
async function playUntilKilled(): Promise<{ resumed: number; shown: number; text: string }> {
  const child = spawn(program, [...launch, "play", "gallery.intert", "--data", "data"], { cwd });
  const kill = (): boolean => child.kill("SIGKILL");
  const watchdog = setTimeout(kill, LONGEST_START_MS);
  let text = "";
  let killer: NodeJS.Timeout | undefined;
  child.stdout.on("data", (chunk) => {
    text += chunk;
    if (/Count \d+\]/.test(text)) killer ??= setTimeout(kill, Math.random() * LONGEST_PLAY_MS);
  });
  child.stdin.write(`/status\n${"count\n".repeat(2000)}`);
  await once(child, "close");
  clearTimeout(watchdog);
  clearTimeout(killer);
  const [, status, rest = ""] = /Count (\d+)\]([\s\S]*)/.exec(text) ?? [];
  const last = [...rest.matchAll(/Count is (\d+)\./g)].at(-1)?.[1];
  return { resumed: Number(status), shown: Number(last ?? status), text };
}

const tally = { level: 0, behind: 0, failed: 0 };
let { shown } = await playUntilKilled();
for (let kill = 1; kill <= kills; kill++) {
  const run = await playUntilKilled();
  const isClean = run.text.includes("Resumed") && !/cannot be used|copy/.test(run.text);
  if (isClean && run.resumed === shown) tally.level++;
  else if (isClean && run.resumed === shown - 1) tally.behind++;
  else {
    tally.failed++;
    console.log(`Kill ${kill}: turn ${shown} had been shown, and then came:\n${run.text.slice(0, 500)}`);
  }
  shown = run.shown;
}
console.log(
  `${kills} kills in ${shown} turns: ${tally.level} lost nothing, ${tally.behind} lost one turn, ${tally.failed} failed`,
);
process.exitCode = tally.failed > 0 ? 1 : 0;
