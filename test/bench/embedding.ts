// The sections on Interplay as a library and as a test runner.

import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { asInput } from "../conformance/cases.js";
import { storyFileOf } from "../conformance/reference.js";
import { projectRoot, scratchFolder } from "../support/paths.js";
import { repeatableCommands } from "./endurance.js";
import { type Command, inRounds, median, runWhole } from "./measure.js";
import { answersOf } from "./peers.js";
import { type BenchStory, type Contender, interplay, type Settings } from "./setup.js";
import { figure, printTable, ratio, spread } from "./table.js";

const SHORT_TESTS = 100;
const COMMANDS_IN_A_TEST = 5;

interface ProbeReport {
  readonly samples: Record<"forkMs" | "snapshotMs" | "snapshotKb" | "resumeMs" | "liveTurnMs", number[]>;
  readonly games: number;
  readonly turnsEach: number;
}

export function embeddingCosts(_: Settings, story: BenchStory): void {
  const probe: Command = [process.execPath, join(projectRoot, "test/bench/embedding-probe.js"), story.image];
  const { output, peakMb } = runWhole(probe, asInput(repeatableCommands(story)));
  const { samples, games, turnsEach }: ProbeReport = JSON.parse(output);
  printTable(
    `${story.name}: the embedding API`,
    ["", "Median (range)"],
    [
      ["Fork, ms", spread(samples.forkMs)],
      ["Snapshot, ms", spread(samples.snapshotMs)],
      ["Snapshot, KB", spread(samples.snapshotKb)],
      ["Resume, ms", spread(samples.resumeMs)],
      [`A turn among ${games} live games, ms`, spread(samples.liveTurnMs)],
      [`Peak MB with ${games} games, ${turnsEach} turns each`, figure(peakMb)],
    ],
  );
}

/** Each test plays a different few of the story's commands, and checks the opening words of every answer. */
function shortTests(story: BenchStory): string {
  const commands = repeatableCommands(story);
  const tests = Array.from({ length: SHORT_TESTS }, (_, test) => {
    const first = test * COMMANDS_IN_A_TEST;
    const typed = Array.from({ length: COMMANDS_IN_A_TEST }, (_, at) => commands[(first + at) % commands.length]);
    const answers = answersOf(story, typed).slice(1);
    const steps = typed.map((command, at) => `> ${command}\n${/\w[\w ]*\w/.exec(answers[at])?.[0] ?? ""}\n`);
    return `* test${test}\n\n${steps.join("\n")}`;
  });
  return tests.join("\n");
}

export async function testRunner(settings: Settings, story: BenchStory): Promise<void> {
  const file = join(scratchFolder(), "short.regtest");
  writeFileSync(file, shortTests(story));
  const contenders: Contender[] = [{ name: "interplay test", command: interplay("test", "--game", story.image, file) }];
  const { regtest, glulxe } = settings;
  if (regtest && glulxe) {
    const options = ["--interpreter", `${glulxe} -u -q`, "--timeout", "60", "--game", storyFileOf(story.build)];
    contenders.push({ name: "regtest.py with Glulxe", command: ["python3", regtest, ...options, file] });
  }
  // Both end with a failing status if any check fails.
  const times = await inRounds(contenders, settings, ({ command }) => runWhole(command).ms / 1000);
  const rows = contenders.map(({ name }, at) => [name, spread(times[at]), ratio(median(times[at]), median(times[0]))]);
  const title = `${story.name}: ${SHORT_TESTS} tests of ${COMMANDS_IN_A_TEST} commands`;
  printTable(title, ["", "Seconds", "Against ours"], rows);
}
