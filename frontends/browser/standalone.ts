// The script of a page that `interplay build` writes: finds the story in the page, and fills the window with the player.

import { Conductor } from "./conductor.js";
import type { PlayableStory } from "./messages.js";
import { MANIFEST_ID, type Manifest, PART_CLASS } from "./page-format.js";
import { StoryWorker } from "./story-worker.js";
import { unpack } from "./unpack.js";

async function readContents({ hasBlorb, fileNames }: Manifest): Promise<PlayableStory> {
  const parts = [...document.querySelectorAll(`.${PART_CLASS}`)];
  for (const part of parts) part.remove();
  const [image, ...rest] = await Promise.all(parts.map((part) => unpack(part.textContent)));
  if (!image || rest.length !== Number(hasBlorb) + fileNames.length) throw new Error("a part is missing");
  const blorb = hasBlorb ? rest.shift() : undefined;
  return { image, blorb, files: new Map(fileNames.map((name, index) => [name, rest[index]])) };
}

/** Safari lays its keyboard over the page, where other browsers make the page smaller. */
function stayAboveKeyboard(viewport: VisualViewport): void {
  viewport.addEventListener("resize", () => {
    const isZoomed = viewport.scale > 1.01;
    document.body.style.height = isZoomed ? "" : `${viewport.height}px`;
    if (!isZoomed) scrollTo(0, 0);
  });
}

async function play(worker: StoryWorker): Promise<void> {
  const manifest: Manifest = JSON.parse(document.getElementById(MANIFEST_ID)?.textContent ?? "");
  const contents = await readContents(manifest).catch(() => undefined);
  if (!contents) return document.body.append("This page is damaged or cut short. Try downloading it again.");
  const seed = Number(/^#seed=(\d{1,9})$/.exec(location.hash)?.[1]) || undefined;
  const conductor = new Conductor(document.body, { about: manifest.about, contents, seed }, worker);
  conductor.page.stage.element.role = "main";
  conductor.page.offerFocus();
  addEventListener("beforeunload", (leaving) => conductor.isUnsaved && leaving.preventDefault());
  if (visualViewport) stayAboveKeyboard(visualViewport);
}

function main(): void {
  // The worker compiles its own code while the rest of the page is read.
  const worker = new StoryWorker();
  addEventListener("DOMContentLoaded", () => play(worker));
}

main();
