// The sections on `interplay build`: its time against Inform's, the image's size, and growth with the story.

import { statSync } from "node:fs";
import { runInform7, storyFileOf } from "../conformance/reference.js";
import { scratchFolder } from "../support/paths.js";
import { inRounds, median, runWhole } from "./measure.js";
import { type BenchStory, compileStory, interplay, type Settings } from "./setup.js";
import { figure, printTable, ratio, spread } from "./table.js";

const SMALL_STORY_ROOMS = 100;

const kilobytes = (path: string): number => statSync(path).size / 1024;

function secondsToLink({ inter, image }: BenchStory): number {
  return runWhole(interplay("build", inter, "-o", image)).ms / 1000;
}

async function secondsToCompile({ build }: BenchStory): Promise<number> {
  const start = performance.now();
  const { status, output } = await runInform7(build, scratchFolder(), ["-format=binary/32"]);
  if (status !== 0) throw new Error(output);
  return (performance.now() - start) / 1000;
}

export async function buildCost(settings: Settings, stories: readonly BenchStory[]): Promise<void> {
  const rows: string[][] = [];
  for (const story of stories) {
    const [ours, informs] = await inRounds([secondsToLink, secondsToCompile], settings, (time) => time(story));
    const [image, ulx] = [story.image, storyFileOf(story.build)].map(kilobytes);
    const times = [spread(ours), spread(informs), ratio(median(ours), median(informs))];
    rows.push([story.name, ...times, figure(image), figure(ulx), ratio(image, ulx)]);
  }
  printTable("Building", ["", "build, s", "Inform, s", "Ratio", "Image, KB", ".ulx, KB", "Ratio"], rows);
}

/** A corridor in which each room has its own text, thing and rule. */
function corridor(rooms: number): string {
  const paragraphs = Array.from({ length: rooms }, (_, at) =>
    [
      `Hall${at} is a room. "Hall ${at} has been seen for [turn count] turn[s]."`,
      at > 0 ? `Hall${at} is east of Hall${at - 1}.` : "",
      `The relic${at} is in Hall${at}. Understand "curio${at}" as the relic${at}.`,
      `\n\nAfter taking the relic${at} when the turn count > ${at}: say "Relic ${at} hums in [the location]."`,
    ].join(" "),
  );
  return `"Corridor"\n\n${paragraphs.join("\n\n")}\n`;
}

export async function buildGrowth(settings: Settings): Promise<void> {
  const stories: BenchStory[] = [];
  for (const rooms of [SMALL_STORY_ROOMS, 10 * SMALL_STORY_ROOMS]) {
    stories.push(await compileStory(settings, `${rooms} rooms`, corridor(rooms), []));
  }
  const times = await inRounds(stories, settings, secondsToLink);
  const rows = stories.map(({ name, inter }, at) => [
    name,
    figure(kilobytes(inter) / 1024),
    ratio(kilobytes(inter), kilobytes(stories[0].inter)),
    spread(times[at]),
    ratio(median(times[at]), median(times[0])),
  ]);
  printTable("Building a story ten times the size", ["", "Inter, MB", "Growth", "build, s", "Growth"], rows);
}
