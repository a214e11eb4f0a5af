// `npm run bench`: measures Interplay, and its peers in the same run.

import { cpus, tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { parseArgs } from "node:util";
import { countOf, openInform, programPath } from "../conformance/options.js";
import { projectRoot } from "../support/paths.js";
import { buildCost, buildGrowth } from "./building.js";
import { embeddingCosts, testRunner } from "./embedding.js";
import { commandGrowth, longGame } from "./endurance.js";
import { firstPrompt, turnTimes, wholeProcess } from "./peers.js";
import { type BenchStory, openStory, type Settings } from "./setup.js";

type Section = (settings: Settings, stories: readonly BenchStory[]) => void | Promise<void>;
type StorySection = (settings: Settings, story: BenchStory) => void | Promise<void>;

const forEach =
  (section: StorySection): Section =>
  async (settings, stories) => {
    for (const story of stories) await section(settings, story);
  };
const forFirst =
  (section: StorySection): Section =>
  (settings, [story]) =>
    section(settings, story);

const SECTIONS: ReadonlyMap<string, readonly [about: string, run: Section]> = new Map([
  ["play", ["whole-process time and peak memory; checks that transcripts agree", forEach(wholeProcess)]],
  ["start", ["time to the first prompt", forEach(firstPrompt)]],
  ["turns", ["the median and the slowest turn", forEach(turnTimes)]],
  ["build", ["build time against Inform's, and image size against the .ulx", buildCost]],
  ["size", ["build time for a story ten times the size", buildGrowth]],
  ["commands", ["the first story with ten times the commands", forFirst(commandGrowth)]],
  ["long", ["the first story's memory after 100,000 turns", forFirst(longGame)]],
  ["api", ["fork, snapshot and 1,000 live games of the first story", forFirst(embeddingCosts)]],
  ["tests", ["100 short tests of the first story, against regtest.py", forFirst(testRunner)]],
]);

const USAGE = `Usage: npm run bench -- [options] [STORY.ni...]

Each story has its commands beside it, in STORY.txt. The default is town, text and compute, in test/bench/stories.

  --inform PATH      an installed Inform (default: as interplay finds it)
  --git PATH         Git, on CheapGlk
  --glulxe PATH      Glulxe, on CheapGlk
  --quixe FOLDER     a checkout of Quixe
  --against FOLDER   another checkout of Interplay, built
  --cc PATH          a C compiler, to measure Inform's C output
  --regtest PATH     plotex's regtest.py, which also needs --glulxe
  --runs N           of each measurement (default: 5)
  --budget S         a contender gets no more runs once it has used this long on a measurement (default: 30)
  --cache FOLDER     for what Inform compiles (default: interplay-conformance in the temporary folder)
  --only A,B         the sections to run (default: all)

${[...SECTIONS].map(([name, [about]]) => `  ${name.padEnd(19)}${about}`).join("\n")}`;

async function main(): Promise<void> {
  const text = { type: "string" } as const;
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: {
      ...{ inform: text, git: text, glulxe: text, quixe: text, against: text, cc: text, regtest: text },
      ...{ runs: text, budget: text, cache: text, only: text, help: { type: "boolean" } },
    },
  });
  if (values.help) return console.log(USAGE);
  const sections = (values.only?.split(",") ?? [...SECTIONS.keys()]).map((name) => {
    const section = SECTIONS.get(name);
    if (!section) throw new Error(`there is no section called "${name}"; see --help`);
    return section[1];
  });
  // With this set, Node parses certificates before it runs anything, which is no part of playing a story.
  delete process.env.NODE_EXTRA_CA_CERTS;
  const settings: Settings = {
    inform: await openInform(values.inform),
    cache: resolve(values.cache ?? join(tmpdir(), "interplay-conformance")),
    git: values.git && programPath(values.git),
    glulxe: values.glulxe && programPath(values.glulxe),
    cc: values.cc && programPath(values.cc),
    quixe: values.quixe && resolve(values.quixe),
    against: values.against && resolve(values.against),
    regtest: values.regtest && resolve(values.regtest),
    runs: countOf("runs", values.runs, 5),
    budgetMs: countOf("budget", values.budget, 30) * 1000,
  };
  const bundled = ["town", "text", "compute"].map((name) => join(projectRoot, `test/bench/stories/${name}.ni`));
  const stories: BenchStory[] = [];
  for (const path of positionals.length > 0 ? positionals : bundled) stories.push(await openStory(settings, path));
  const machine = `${cpus().length} x ${cpus()[0]?.model}, ${process.platform}`;
  console.log(`Node ${process.version}, Inform ${settings.inform.version} release builds, ${machine}\n`);
  for (const section of sections) await section(settings, stories);
}

await main().catch((error: Error) => {
  console.error(`bench: ${error.message}`);
  process.exitCode = 2;
});
