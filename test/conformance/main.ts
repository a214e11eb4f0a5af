// `npm run conformance`: plays stories in Interplay and in a reference interpreter, and lists the differences.

import { existsSync } from "node:fs";
import { join } from "node:path";
import { asInput, commandsFor } from "./cases.js";
import { compareExactly, compareIgnoringLayout, compareSameFile, FATAL_ERROR } from "./compare.js";
import { storyTextFromFrotz } from "./frotz.js";
import { labelOf, type Options, parseOptions, selectBuilds, USAGE } from "./options.js";
import { Player } from "./player.js";
import { type Build, ensureBuilt, referenceTranscript, storyFileOf } from "./reference.js";
import { Report } from "./report.js";

async function check(build: Build, options: Options, player: Player, report: Report): Promise<void> {
  const { story, target, folder } = build;
  if ((await ensureBuilt(build)) !== undefined)
    return report.record(build, "refused", `  ${join(folder, "refused.txt")}`);
  const commands = commandsFor(story, target.release);
  const output = await referenceTranscript(build, options.interpreter, commands);
  if (options.prepare) return report.record(build, "prepared");
  const input = asInput(commands);
  const storyFile = options.storyFile ? storyFileOf(build) : undefined;
  const played = await player.play({ folder, storyFile, input, eager: options.eager, resources: story.resources });
  const reference = target.wordSize === 32 ? output : storyTextFromFrotz(output, story.basic);
  const isSameFile = options.storyFile && target.wordSize === 32;
  const endsAlike = isSameFile && played.isFault;
  const compare = isSameFile ? compareSameFile : target.wordSize === 32 ? compareExactly : compareIgnoringLayout;
  const difference = compare(reference, played.transcript + (endsAlike ? FATAL_ERROR : ""));
  if (!difference && (endsAlike || !played.failure)) return report.record(build, "agree");
  return report.recordDifference(build, { input, reference, played, difference });
}

async function run(options: Options): Promise<number> {
  const report = new Report(options.out);
  const isWanted = (build: Build): boolean => {
    if (!options.failed && !options.untried) return true;
    const verdict = report.latest.get(labelOf(build));
    return verdict === undefined ? options.untried : options.failed && (verdict === "differ" || verdict === "broken");
  };
  const queue = (await selectBuilds(options))
    .filter(isWanted)
    .filter((build) => !options.cachedOnly || existsSync(build.folder))
    .slice(0, options.sample);
  if (queue.length === 0) throw new Error("no story was selected");
  report.planned = queue.length;
  const lane = async () => {
    const player = new Player(options.timeLimitMs);
    for (let build = queue.shift(); build; build = queue.shift()) {
      const current = build;
      await check(current, options, player, report).catch((error: Error) =>
        report.record(current, "broken", `  ${error.message}`),
      );
    }
    player.close();
  };
  await Promise.all(Array.from({ length: options.jobs }, lane));
  report.printTotals();
  return report.failed ? 1 : 0;
}

try {
  const options = parseOptions(process.argv.slice(2));
  if (options) process.exitCode = await run(options);
  else console.log(USAGE);
} catch (error) {
  console.error(`conformance: ${(error as Error).message}`);
  process.exitCode = 2;
}
