// Makes the one HTML file that holds a story and its player.

import { createHash } from "node:crypto";
import { deflateSync } from "node:zlib";
import { escapeMarkup } from "../../src/base/markup.js";
import { readBlorb } from "../../src/glk/blorb.js";
import { describeStory } from "./about.js";
import type { PlayableStory } from "./messages.js";
import { MANIFEST_ID, type Manifest, PART_CLASS } from "./page-format.js";

export interface PageParts extends PlayableStory {
  /** The story file's name, without its suffix. */
  readonly name: string;
  /** The text of dist/page.js. */
  readonly player: string;
}

/** The player has its own styles. These only fill the window, in the colour that it is likely to be. */
const STYLE =
  "html,body{height:100%;margin:0;overflow:hidden;background:#faf7f0;color-scheme:light dark}" +
  "@media(prefers-color-scheme:dark){html,body{background:#1b1c1f}}";

function hashOf(source: string): string {
  return `'sha256-${createHash("sha256").update(source).digest("base64")}'`;
}

/** Only the player's own script may run, and nothing may be fetched. The engine compiles the story with `eval`'s leave. */
function policyFor(player: string): string {
  return [
    "default-src 'none'",
    `script-src ${hashOf(player)} 'unsafe-eval'`,
    `style-src ${hashOf(STYLE)}`,
    "worker-src blob:",
    "img-src blob:",
    "base-uri 'none'",
    "form-action 'none'",
  ].join("; ");
}

/** The image holds the story file already. Blanked, it deflates to nothing, and the other chunks stay where they are. */
function withoutExecutable(blorb: Uint8Array): Uint8Array {
  const copy = new Uint8Array(blorb);
  readBlorb(copy).executable?.bytes.fill(0);
  return copy;
}

function partElement(bytes: Uint8Array): string {
  return `<script type="text/plain" class="${PART_CLASS}">${deflateSync(bytes).toString("base64")}</script>`;
}

/** Throws a FileError. */
export function makePage(page: PageParts): string {
  const { image, blorb, files, name, player } = page;
  const about = describeStory(page, name);
  const manifest: Manifest = { about, hasBlorb: blorb !== undefined, fileNames: [...files.keys()] };
  const parts = [image, ...(blorb ? [withoutExecutable(blorb)] : []), ...files.values()];
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${policyFor(player)}">
<meta name="viewport" content="width=device-width, initial-scale=1, interactive-widget=resizes-content">
<meta name="generator" content="Interplay">
<title>${escapeMarkup(about.title)}</title>
<style>${STYLE}</style>
<body>
<noscript>This story needs JavaScript.</noscript>
<script type="application/json" id="${MANIFEST_ID}">${JSON.stringify(manifest).replaceAll("<", "\\u003c")}</script>
<script>${player}</script>
${parts.map(partElement).join("\n")}
</body>
</html>
`;
}
