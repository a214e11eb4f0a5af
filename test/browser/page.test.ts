// Pages in a real Chromium, from `file:` URLs. Every test also fails on a console error or a request for anything.

import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import axe from "axe-core";
import type { Browser, BrowserContext, BrowserContextOptions, Page } from "playwright-core";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { makePage } from "../../frontends/browser/make-page.js";
import { splitLines } from "../../src/base/text.js";
import { linkInter } from "../../src/host/link-inter.js";
import { gallery } from "../player/gallery.js";
import { cliCommand, runCli } from "../support/cli.js";
import { bundledStory, bundledWalkthrough, projectRoot, scratchFolder } from "../support/paths.js";
import { testIf } from "../support/tools.js";
import { chromiumPath, launchChromium, Reader } from "./chromium.js";
import { HOSTILE, THEATRE_BLORB, theatre } from "./stories.js";

const PHONE = { viewport: { width: 390, height: 700 }, isMobile: true, hasTouch: true };
const folder = scratchFolder();
let browser: Browser | undefined;

test.after(() => browser?.close());

function built(file: string): string {
  cliCommand();
  return readFileSync(join(projectRoot, "dist", file), "utf8");
}

function publish(name: string, inter: string, blorb?: Uint8Array, files = new Map<string, Uint8Array>()): string {
  const path = join(folder, `${name}.html`);
  const image = linkInter(Buffer.from(inter), 32);
  writeFileSync(path, makePage({ name, image, blorb, files, player: built("page.js") }));
  return pathToFileURL(path).href;
}

type Scene = (reader: Reader, context: BrowserContext) => Promise<void>;

function pageTest(name: string, scene: Scene, options: BrowserContextOptions = {}): void {
  testIf(chromiumPath)(name, async () => {
    browser ??= await launchChromium();
    const context = await browser.newContext({ viewport: { width: 1000, height: 600 }, ...options });
    const troubles: string[] = [];
    context.on("console", (message) => message.type() === "error" && troubles.push(message.text()));
    context.on("weberror", (error) => troubles.push(error.error().message));
    context.on("request", (request) => {
      if (!request.isNavigationRequest() && !request.url().startsWith("blob:")) troubles.push(request.url());
    });
    try {
      await scene(new Reader(await context.newPage()), context);
    } finally {
      await context.close();
      assert.equal(troubles, []);
    }
  });
}

async function checkAccessibility(page: Page): Promise<void> {
  await page.evaluate(axe.source);
  const { violations } = await page.evaluate<axe.AxeResults>("axe.run({ preload: false })");
  assert.equal(
    violations.map(({ id, nodes }) => `${id}: ${nodes[0].html} ${nodes[0].failureSummary}`),
    [],
  );
}

async function download(reader: Reader, start: () => Promise<void>): Promise<string> {
  const [file] = await Promise.all([reader.page.waitForEvent("download"), start()]);
  const path = join(scratchFolder(), file.suggestedFilename());
  await file.saveAs(path);
  return path;
}

function shows(reader: Reader, text: string): Promise<void> {
  return reader.story.getByText(text).first().waitFor();
}

pageTest(
  "the bundled story is won, through a reload, its menu and a save file, and gives a transcript",
  async (reader) => {
    const { page } = reader;
    const path = join(folder, "lighthouse.html");
    assert.is(runCli(["build", bundledStory, "-o", path]).status, 0);
    assert.ok(built("page.js").length < 390_000, "a page may be at most 400 KB larger than its story");
    const commands = splitLines(readFileSync(bundledWalkthrough, "utf8")).filter(Boolean);
    await reader.open(pathToFileURL(path).href);
    assert.is(await page.title(), "Gannet Rock");
    await reader.type(...commands.slice(0, 2), "* the keeper needs a hat", "help");
    const before = await reader.text();
    await reader.reload();
    assert.is(await reader.text(), before);
    await reader.press("1");
    assert.match(await reader.text(), "Type short commands");
    await reader.press("q");
    await checkAccessibility(page);

    const save = await download(reader, () => reader.choose("Download a save"));
    await reader.type("south");
    assert.match(await reader.status(), "Landing");
    const [chooser] = await Promise.all([page.waitForEvent("filechooser"), reader.choose("Load a save file")]);
    await chooser.setFiles(save);
    await shows(reader, 'Restored "lighthouse"');
    assert.match(await reader.status(), "Kitchen");

    await reader.type(...commands.slice(2, -1));
    assert.match(await reader.text(), "You have won");
    await reader.type("quit");
    await reader.click("Undo");
    assert.match(await reader.text(), 'Undid "quit"');
    await reader.type("quit");
    const transcript = await download(reader, () => reader.choose("Download transcript"));
    assert.match(readFileSync(transcript, "utf8"), /> north\n[^>]*\n# the keeper needs a hat\n.*You have won/s);
    assert.is(runCli(["test", "--game", bundledStory, transcript]).status, 0);
    await reader.click("Play again");
    assert.match(await reader.status(), "Landing");
  },
);

pageTest(
  "styles, history, paging, links, timers, menus and saves work by keyboard",
  async (reader) => {
    const { page, story, field } = reader;
    const spoken = () => page.getByRole("log").locator("p").last().textContent();
    await reader.open(publish("gallery", gallery()));
    await reader.type("count");
    assert.is(await spoken(), "Count is 1.");
    await reader.type("styles");
    const styleOf = (text: string) => story.getByText(text).evaluate((span) => ({ ...getComputedStyle(span) }));
    assert.is((await styleOf("slanted")).fontStyle, "italic");
    assert.is((await styleOf("inverted")).backgroundColor, (await styleOf("plain")).color);
    assert.match((await styleOf("crimson")).color, /^rgb\(2\d\d, (\d+), \1\)$/);
    for (const key of ["ArrowUp", "ArrowUp", "Enter"]) await reader.press(key);
    assert.match(await reader.status(), "Count 2");

    await reader.type("long");
    const more = page.getByRole("button", { name: "More" });
    await more.waitFor();
    assert.ok(((await story.getByText("Line 1.", { exact: true }).boundingBox())?.y ?? 0) > 0);
    while (await more.isVisible()) await reader.press("Space");
    assert.is(await field.inputValue(), "");

    await reader.type("hyperlinks");
    for (const key of ["Shift+Tab", "Enter"]) await reader.press(key);
    assert.match(await reader.text(), "Event 8 with 8.");
    await reader.type("timer");
    await shows(reader, "Event 1 with 0.");
    await reader.type("grid", "hello", "menu");
    await reader.press("ArrowDown");
    assert.is(await spoken(), "Item 1\n> Item 2");
    await reader.press("q");
    assert.match(await reader.text(), /Got hello\..*Chose 2\./s);

    await field.evaluate((input) => {
      const clipboardData = new DataTransfer();
      clipboardData.setData("text/plain", "long\nmenu\nn\nn\nq\n");
      input.dispatchEvent(new ClipboardEvent("paste", { clipboardData }));
    });
    await shows(reader, "Chose 3.");

    await reader.type("archive");
    await checkAccessibility(page);
    await reader.type("here", "count", "restore", "here");
    assert.match(await reader.text(), "Back.");
    await reader.type("journal", "log", "dice", "/download");
    assert.match(readFileSync(await download(reader, () => reader.click("log.txt")), "utf8"), /Rolled \d+/);
    assert.match(await reader.status(), "Count 2");
  },
  { colorScheme: "dark" },
);

pageTest("a second tab plays a copy, and a new build offers replay", async (reader, context) => {
  const url = publish("changing", gallery());
  await reader.open(url);
  await reader.type("count", "count", "count");

  const second = new Reader(await context.newPage());
  await second.open(url);
  assert.match(await second.text(), "You are playing a copy");
  await second.type("count", "count", "/save theirs");
  await reader.type("count");
  await second.reload();
  assert.match(await second.status(), "Count 5");
  await second.page.close();

  await reader.type("count", "count");
  publish("changing", gallery("A new edition."));
  await reader.reload();
  await reader.click("Yes");
  assert.match(await reader.text(), /A new edition\..*Count is 6\./s);
  await reader.choose("Restore");
  await reader.page.getByRole("button", { name: /^theirs/ }).waitFor();
});

pageTest("a runaway turn leaves the page alive, and can be taken back", async (reader) => {
  await reader.open(publish("endless", theatre()));
  await reader.type("before");
  await reader.page.keyboard.type("endless\n");
  await reader.click("Take back this turn");
  await reader.type("later");
  assert.match(await reader.text(), />before\s+>later\s+>$/);
});

pageTest("full or forbidden storage is told to the player, and loses nothing", async (reader, context) => {
  const { page } = reader;
  const alert = page.getByRole("alert");
  await reader.open(publish("cramped", gallery()));
  await page.evaluate(`window.put = IDBObjectStore.prototype.put;
    IDBObjectStore.prototype.put = () => { throw new DOMException("", "QuotaExceededError"); }; 0`);
  await reader.type("count", "count");
  await alert.getByText("storage is full").waitFor();
  await page.evaluate("IDBObjectStore.prototype.put = window.put; 0");
  await reader.type("count");
  await alert.getByText("storage is full").waitFor({ state: "detached" });
  await reader.reload();
  assert.match(await reader.status(), "Count 3");

  await context.addInitScript(`for (const name of ["indexedDB", "localStorage"])
    Object.defineProperty(window, name, { get() { throw new DOMException("", "SecurityError"); } });
    delete Navigator.prototype.locks;`);
  await reader.reload();
  assert.match(await alert.innerText(), "does not let the page store anything");
  await reader.type("count");
  const save = await download(reader, () => reader.click("Download a save"));
  assert.match(readFileSync(save, "latin1"), /^IPLYGAME/);
});

pageTest("pictures, graphics, sounds and data files work, and a story's text stays text", async (reader) => {
  const { page, story } = reader;
  const files = new Map([["notes.glkdata", Buffer.from("From the author.")]]);
  await reader.open(publish("theatre", theatre(), THEATRE_BLORB, files));
  assert.is(await page.title(), `Title ${HOSTILE}`);
  assert.is(await page.getByRole("heading", { level: 1 }).innerText(), `Title ${HOSTILE} by Author ${HOSTILE}`);
  assert.match(await reader.status(), HOSTILE);
  await reader.type("data", "pictures", "graphics");
  assert.match(await reader.text(), `Room ${HOSTILE}`);
  assert.match(await reader.text(), "From the author.");

  await reader.reload();
  const pictures = story.getByRole("img", { name: `A lawn ${HOSTILE}` });
  const look = await pictures.evaluateAll((images: HTMLImageElement[]) =>
    Promise.all(
      images.map((image) => image.decode().then(() => [getComputedStyle(image).float, image.width, image.height])),
    ),
  );
  assert.equal(look, [
    ["left", 4, 2],
    ["none", 120, 30],
  ]);
  const canvas = page.getByRole("img", { name: "A lawn" }).and(page.locator("canvas"));
  const pixels = await canvas.evaluate((drawn: HTMLCanvasElement) =>
    [5, 15, 25].map((at) => drawn.getContext("2d")?.getImageData(at, at, 1, 1).data.join()),
  );
  assert.equal(pixels, ["255,0,0,255", "0,255,0,255", "0,0,255,255"]);
  await canvas.click({ position: { x: 30, y: 40 } });
  await story.getByText(/Event 4: (29|30) (39|40)\./).waitFor();
  await pictures.last().click();
  await shows(reader, "Event 8: 9 0.");

  await page.evaluate(`const { start } = AudioBufferSourceNode.prototype;
    AudioBufferSourceNode.prototype.start = function (...times) {
      window.heard = [this.buffer.sampleRate, this.buffer.getChannelData(0)[0], ...times];
      start.apply(this, times);
    }; 0`);
  await reader.field.focus();
  for (const [command, event] of Object.entries({ sound: "7: 3 31", undecodable: "7: 4 41", volume: "9: 0 51" })) {
    await reader.type(command);
    await shows(reader, `Event ${event}.`);
  }
  assert.equal(await page.evaluate("heard"), [22050, 0.5, 0, 0, 0.2]);

  await reader.click("Menu");
  await page.getByText("About this story").click();
  assert.match(await page.getByRole("dialog").innerText(), `Blurb ${HOSTILE}`);
  assert.is(await page.locator('img:not([src^="blob:"])').count(), 0);
  await checkAccessibility(page);
});

pageTest(
  "on a phone the prompt stays above the keyboard, and preferences last",
  async (reader) => {
    const { page, field } = reader;
    await reader.open(publish("phone", gallery()));
    await reader.story.tap();
    await reader.type("paragraph", "paragraph", "paragraph");
    await page.setViewportSize({ width: 390, height: 330 });
    await page.waitForFunction(
      (input) => (input?.getBoundingClientRect().bottom ?? 330) < 330,
      await field.elementHandle(),
    );
    await reader.type("menu");
    await page.getByRole("button", { name: "Down" }).tap();
    // A phone's keyboard types without saying which key was pressed.
    await page.keyboard.insertText("q");
    await shows(reader, "Chose 2.");

    const size = () => reader.story.evaluate((story) => Number.parseFloat(getComputedStyle(story).fontSize));
    const usual = await size();
    await reader.click("Menu");
    await reader.click("Larger text");
    await page.getByRole("radio", { name: "Dark" }).check();
    await reader.reload();
    assert.is(((await size()) / usual).toFixed(2), "1.10");
    assert.is(await page.locator(".player").getAttribute("data-theme"), "dark");
  },
  PHONE,
);

pageTest("interplay/browser loads and mounts a story, under the policy that the manual gives", async (reader) => {
  const { page } = reader;
  const [policy] = /^script-src .*$/m.exec(readFileSync(join(projectRoot, "docs/browser.md"), "utf8")) ?? [];
  const script = `const { loadStory, mount } = await import(URL.createObjectURL(new Blob([library], { type: "text/javascript" })));
    const bytes = new TextEncoder().encode(inter);
    document.title = (await loadStory(bytes)).start().send("count").text.trim();
    document.body.style.height = "400px";
    window.mountGallery = async () => (window.player = await mount(document.body, bytes)).focus();
    await mountGallery();`;
  const path = join(folder, "host.html");
  // Only the library itself, which a real site would serve, needs more than the manual's policy.
  const served = policy?.replace("'self'", "blob:");
  writeFileSync(
    path,
    `<!doctype html><meta http-equiv="Content-Security-Policy" content="default-src 'none'; ${served}">`,
  );
  await page.goto(pathToFileURL(path).href);
  await page.evaluate(
    `(async (library, inter) => { ${script} })(...${JSON.stringify([built("browser.js"), gallery()])})`,
  );
  assert.match(await page.title(), "Count is 1.");
  await reader.type("count", "count");
  await page.evaluate("player.unmount()");
  assert.is(await reader.story.count(), 0);
  await page.evaluate("mountGallery()");
  assert.match(await reader.status(), "Count 2");
  assert.not.match(await reader.text(), "copy");
});

test.run();
