// Times a story's page against Quixe's, in one Chromium: until the first prompt, and through a list of commands.
//
//   npm run bench:browser -- QUIXE_FOLDER STORY.ulx COMMANDS.txt [OTHER_BUILD...] [--runs N] [--starts N]
//
// Quixe plays the Glulx or Blorb file. We play that, and any other builds of the story, such as its Inter.

import { readFileSync, statSync, writeFileSync } from "node:fs";
import { basename, join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { parseArgs } from "node:util";
import type { Browser } from "playwright-core";
import { splitLines } from "../../src/base/text.js";
import { median } from "../bench/measure.js";
import { printTable, ratio, spread } from "../bench/table.js";
import { runCli } from "../support/cli.js";
import { scratchFolder } from "../support/paths.js";
import { launchChromium } from "./chromium.js";

interface Contender {
  readonly name: string;
  readonly page: string;
  /** Script that defines `isReady()`, `enter(line)`, `enterAll(lines)` and `lastWords()` in the page. */
  readonly driver: string;
}

const WAYS = ["one by one", "all at once"] as const;
type Way = (typeof WAYS)[number];

interface Sample {
  readonly wall: number;
  readonly cpu: number;
}

// Both are driven by events on their text fields. `enter` waits until the reply is in the page, and lets the browser
// paint. `enterAll` is a paste for us, and for Quixe, which takes none, a loop in which nothing is painted.
const OUR_DRIVER = `
  const find = (selector) => document.body?.lastElementChild?.shadowRoot?.querySelector(selector);
  const phase = () => find(".stage")?.dataset.phase ?? "opening";
  const isReady = () => phase() !== "busy" && phase() !== "opening";
  const lastWords = () => find(".main .scroller").textContent;
  async function enter(line) {
    const field = find(".field input");
    const wantsKey = field.ariaLabel !== "Command";
    if (!wantsKey) field.value = line;
    const key = (wantsKey && line[0]) || "Enter";
    // A key may only turn the page.
    while (phase() === "waiting") field.dispatchEvent(new KeyboardEvent("keydown", { key, bubbles: true }));
    await settled();
  }
  async function enterAll(lines) {
    const clipboardData = new DataTransfer();
    clipboardData.setData("text/plain", lines.map((line) => line + "\\n").join(""));
    find(".field input").dispatchEvent(new ClipboardEvent("paste", { clipboardData }));
    await settled();
  }
  async function settled() {
    while (!isReady()) await new Promise((wake) => {
      const observer = new MutationObserver(() => wake(observer.disconnect()));
      observer.observe(find(".stage"), { attributeFilter: ["data-phase"] });
    });
  }`;

const QUIXE_DRIVER = `
  const isReady = () => document.querySelector("input.Input") !== null;
  const lastWords = () => document.querySelector(".BufferWindow").textContent;
  function type(line) {
    const field = $("input.Input").first();
    const wantsKey = field.hasClass("CharInput");
    if (!wantsKey) field.val(line);
    field.trigger($.Event("keypress", { which: (wantsKey && line.charCodeAt(0)) || 13 }));
  }
  const enter = (line) => (type(line), scheduler.yield());
  const enterAll = (lines) => lines.forEach(type);`;

function quixeContender(folder: string, story: string): Contender {
  const page = join(scratchFolder(), "quixe.html");
  const loader = `$(document).ready(() => GiLoad.load_run(null, "${readFileSync(story, "base64")}", "base64"));`;
  const html = readFileSync(join(folder, "play.html"), "utf8")
    .replace("<head>", `<head><base href="${pathToFileURL(resolve(folder))}/">`)
    .replace("log_execution_time: true", "log_execution_time: false")
    .replace(/<script src="stories\/[^>]*>/, () => `<script>${loader}`);
  writeFileSync(page, html);
  return { name: `Quixe, ${basename(story)}`, page, driver: QUIXE_DRIVER };
}

function ourContender(story: string): Contender {
  const page = join(scratchFolder(), "interplay.html");
  const { status, stderr } = runCli(["build", resolve(story), "-o", page]);
  if (status !== 0) throw new Error(stderr);
  const overhead = statSync(page).size - (statSync(story).size * 4) / 3;
  console.log(
    `The page of ${basename(story)} has ${statSync(page).size} bytes: ${Math.round(overhead)} more than its base64.`,
  );
  return { name: `Interplay, ${basename(story)}`, page, driver: OUR_DRIVER };
}

/** In milliseconds, by process. */
async function cpuTimes(browser: Browser): Promise<Map<number, number>> {
  const session = await browser.newBrowserCDPSession();
  const { processInfo } = await session.send("SystemInfo.getProcessInfo");
  await session.detach();
  return new Map(processInfo.map(({ id, cpuTime }) => [id, cpuTime * 1000]));
}

/** `work` gives its own time by the page's clock. The processor time is that of all Chromium's processes. */
async function sample(browser: Browser, work: () => Promise<number>): Promise<Sample> {
  const before = await cpuTimes(browser);
  const wall = await work();
  const after = [...(await cpuTimes(browser))];
  return { wall, cpu: after.reduce((total, [id, time]) => total + time - (before.get(id) ?? 0), 0) };
}

async function visit(browser: Browser, { page: path, driver }: Contender, commands: readonly string[], way: Way) {
  const page = await browser.newPage({ viewport: { width: 1280, height: 800 } });
  await page.addInitScript(`${driver}
    window.firstPrompt = new Promise((done) => {
      const poll = () => (isReady() ? done(performance.now()) : setTimeout(poll, 2));
      poll();
    });
    window.play = async (commands, way) => {
      const start = performance.now();
      if (way === "all at once") await enterAll(commands);
      else for (const command of commands) await enter(command);
      return performance.now() - start;
    };
    window.ending = () => lastWords().replace(/[\\s>]+/g, "").slice(-60);`);
  const start = await sample(browser, async () => {
    await page.goto(pathToFileURL(path).href, { timeout: 0 });
    return page.evaluate<number>("firstPrompt");
  });
  const play = await sample(browser, () => page.evaluate<number>(`play(${JSON.stringify(commands)}, "${way}")`));
  const ending = await page.evaluate<string>("ending()");
  await page.close();
  return { start, play, ending };
}

function report(title: string, contenders: readonly Contender[], samples: readonly Sample[][]): void {
  const rows = contenders.map(({ name }, index) => {
    const columns = (["wall", "cpu"] as const).flatMap((kind) => {
      const [quixe, own] = [samples[0], samples[index]].map((taken) => taken.map((one) => one[kind]));
      return [spread(own), ratio(median(quixe), median(own))];
    });
    return [name, ...columns];
  });
  printTable(title, ["", "Wall, ms", "Against Quixe", "CPU, ms", "Against Quixe"], rows);
}

async function main(): Promise<void> {
  const options = { runs: { type: "string", default: "1" }, starts: { type: "string", default: "5" } } as const;
  const { values, positionals } = parseArgs({ options, allowPositionals: true });
  const [quixe, story, list, ...others] = positionals;
  if (!list) throw new Error("give Quixe's folder, a Glulx or Blorb file, and a file of commands");
  const commands = splitLines(readFileSync(list, "utf8"));
  const contenders = [quixeContender(quixe, story), ...[story, ...others].map(ourContender)];
  const browser = await launchChromium();
  console.log(`\nChromium ${browser.version()}\n`);
  const measure = async (title: string, rounds: string, take: (contender: Contender) => Promise<Sample>) => {
    const samples = contenders.map((): Sample[] => []);
    for (let round = 0; round < Number(rounds); round++) {
      for (const [index, contender] of contenders.entries()) samples[index].push(await take(contender));
    }
    if (Number(rounds) > 0) report(title, contenders, samples);
  };
  await measure("To the first prompt", values.starts, async (one) => (await visit(browser, one, [], WAYS[0])).start);
  for (const way of WAYS) {
    await measure(`${commands.length} commands, ${way}`, values.runs, async (contender) => {
      const { play, ending } = await visit(browser, contender, commands, way);
      console.log(`${contender.name} ends: ${ending}`);
      return play;
    });
  }
  await browser.close();
}

await main();
