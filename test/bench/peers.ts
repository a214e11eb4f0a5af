// The sections that set Interplay against other interpreters.

import { readFileSync } from "node:fs";
import { runBare } from "../../frontends/headless/bare.js";
import { Program } from "../../src/story/program.js";
import { asInput } from "../conformance/cases.js";
import { compareExactly } from "../conformance/compare.js";
import { inRounds, median, type Run, runWhole, timePrompts } from "./measure.js";
import { type BenchStory, interpreters, libraryLoop, nativeProgram, type Settings } from "./setup.js";
import { figure, printTable, ratio, spread } from "./table.js";

function agreement(runs: readonly Run[], ours: string): string {
  const difference = runs.map(({ output }) => compareExactly(ours, output)).find(Boolean);
  return difference ? `differs at line ${difference.line} of ${ours.split("\n").length}` : "same";
}

export async function wholeProcess(settings: Settings, story: BenchStory): Promise<void> {
  const native = settings.cc ? await nativeProgram(settings.cc, story) : undefined;
  const contenders = [...interpreters(settings, story), libraryLoop(story), ...(native ? [native] : [])];
  const input = asInput(story.commands);
  const runs = await inRounds(contenders, settings, (one) => runWhole(one.command, input, one === native));
  const times = runs.map((samples) => samples.map(({ ms }) => ms / 1000));
  const peaks = runs.map((samples) => median(samples.map(({ peakMb }) => peakMb)));
  const rows = contenders.map((contender, at) => {
    const verdict = agreement(runs[at], runs[0][0].output);
    if (verdict !== "same" && !contender.differs) process.exitCode = 1;
    const against = ratio(median(times[at]), median(times[0]));
    return [contender.name, spread(times[at]), against, figure(peaks[at]), ratio(peaks[at], peaks[0]), verdict];
  });
  const heading = ["", "Seconds", "Against ours", "Peak MB", "Against ours", "Transcript"];
  printTable(`${story.name}: whole process, ${story.commands.length} commands`, heading, rows);
}

/** What the story prints before each prompt. */
export function answersOf(story: BenchStory, commands: readonly string[]): string[] {
  const answers: string[] = [];
  let printed = "";
  runBare(Program.fromImage(readFileSync(story.image)).start({ display: "cheap" }), {
    showsTyping: false,
    read() {
      const command = commands[answers.push(printed) - 1];
      printed = "";
      return command === undefined ? undefined : Buffer.from(`${command}\n`);
    },
    write(text) {
      printed += text;
    },
    warn() {},
  });
  return answers;
}

function promptOffsets(story: BenchStory, commands: readonly string[]): number[] {
  let offset = 0;
  return answersOf(story, commands).map((answer) => {
    offset += Buffer.byteLength(answer);
    return offset;
  });
}

export async function firstPrompt(settings: Settings, story: BenchStory): Promise<void> {
  const contenders = interpreters(settings, story);
  const offsets = promptOffsets(story, []);
  const times = await inRounds(
    contenders,
    settings,
    async ({ command }) => (await timePrompts(command, [], offsets))[0],
  );
  const rows = contenders.map(({ name }, at) => [name, spread(times[at]), ratio(median(times[at]), median(times[0]))]);
  printTable(`${story.name}: first prompt`, ["", "Milliseconds", "Against ours"], rows);
}

export async function turnTimes(settings: Settings, story: BenchStory): Promise<void> {
  const contenders = interpreters(settings, story);
  const offsets = promptOffsets(story, story.commands);
  const turns = await inRounds(contenders, settings, async ({ command }) =>
    (await timePrompts(command, story.commands, offsets)).slice(1),
  );
  const middles = turns.map((runs) => runs.map(median));
  const slowest = turns.map((runs) => runs.map((times) => Math.max(...times)));
  const rows = contenders.map(({ name }, at) => [
    name,
    ...[middles, slowest].flatMap((times) => [spread(times[at]), ratio(median(times[at]), median(times[0]))]),
  ]);
  const heading = ["", "Median turn, ms", "Against ours", "Slowest turn, ms", "Against ours"];
  printTable(`${story.name}: turns, through a pipe`, heading, rows);
}
