// A map as an SVG picture. It has no script and no links, and a story's words appear in it only as text.

import { escapeMarkup } from "../base/markup.js";
import { singleLine } from "../base/terminal-text.js";
import type { Point } from "./directions.js";
import { type Box, type DrawnIsland, drawIsland, type Line, pack, type Size } from "./geometry.js";
import { type Sheet, sheetsOf } from "./islands.js";
import { heightOf, type Lettering, TYPE, widthOf } from "./lettering.js";
import type { StoryMap } from "./story-map.js";
import { listThings, roomNames, roomRemarks, totals } from "./text.js";

interface Figure extends Size {
  readonly svg: string;
}

const MARGIN = 24;
const INSET = 12;

const STYLE = `
text { font-family: "DejaVu Sans", Verdana, Helvetica, Arial, sans-serif; fill: #1c2430 }
${Object.entries(TYPE)
  .map(
    ([style, { size, weight }]) => `.${style} { font-size: ${size}px; font-weight: ${weight > 1 ? "bold" : "normal"} }`,
  )
  .join("\n")}
.sheet { fill: #f4f6f8; stroke: #c5ccd6 }
.room { fill: #fff; stroke: #3b4757; stroke-width: 1.5 }
.start { stroke: #17703a; stroke-width: 4 }
.unreachable { stroke: #a3261c; stroke-dasharray: 6 4 }
.not-visited { fill: #c3c8d0 }
polyline { fill: none; stroke: #3b4757; stroke-width: 1.5; stroke-linejoin: round }
.one-way { stroke: #b4500a; marker-end: url(#one-way) }
.forward { marker-end: url(#forward) }
.by-rule { stroke-dasharray: 8 3 }
.other { stroke-dasharray: 2 4 }
.stub { stroke: #8a94a3; stroke-width: 3 }
.door { fill: #e8b04a; stroke: #3b4757 }
`;

const ARROWHEADS = Object.entries({ "one-way": "#b4500a", forward: "#3b4757" }).map(
  ([id, fill]) =>
    `<marker id="${id}" viewBox="0 0 10 10" refX="10" refY="5" markerWidth="7" markerHeight="7" orient="auto"><path d="M0 0L10 5L0 10z" fill="${fill}"/></marker>`,
);

/** XML has no way to write control characters, lone surrogates or the last two characters of the first plane. */
function escapeText(text: string): string {
  return escapeMarkup(singleLine(text).replace(/[\ud800-\udfff\ufffe\uffff]/gu, "\ufffd"));
}

const moved = ({ x, y }: Point, svg: string): string => `<g transform="translate(${x} ${y})">\n${svg}</g>\n`;

function rectangle(classes: string, { x, y, width, height }: Point & Size, radius: number): string {
  return `<rect class="${classes}" x="${x}" y="${y}" width="${width}" height="${height}" rx="${radius}"/>`;
}

function writeLines(lines: readonly Lettering[], { x, y }: Point, anchor: "start" | "middle"): string {
  const texts = lines.map(({ style, text }, index) => {
    const baseline = y + heightOf(lines.slice(0, index)) + TYPE[style].size;
    return `<text class="${style}" x="${x}" y="${baseline}" text-anchor="${anchor}">${escapeText(text)}</text>`;
  });
  return texts.join("");
}

function drawBox(box: Box, start: number): string {
  const { room, lines, x, y, width, height } = box;
  const remarks = roomRemarks(room, start);
  const classes = ["room", ...remarks.map((remark) => remark.replace(" ", "-"))].join(" ");
  const tip = [room.name, ...remarks].join(", ") + (room.contents.length > 0 ? `: ${listThings(room.contents)}` : "");
  const words = writeLines(lines, { x: x + width / 2, y: y + (height - heightOf(lines)) / 2 }, "middle");
  const stubs = box.stubs.map((points) => polyline("stub", points));
  return `<g><title>${escapeText(tip)}</title>${stubs.join("")}${rectangle(classes, box, 5)}${words}</g>\n`;
}

function polyline(classes: string, points: readonly Point[]): string {
  return `<polyline class="${classes}" points="${points.map(({ x, y }) => `${x},${y}`).join(" ")}"/>`;
}

const doorAt = ({ x, y }: Point): string => rectangle("door", { x: x - 5, y: y - 5, width: 10, height: 10 }, 1);

function drawLine({ link: { out, back }, points }: Line): string {
  const kind = !out ? "other" : back ? "both-ways" : out.oneWay ? "one-way" : "forward";
  const door = out?.door || back?.door ? doorAt(points[2]) : "";
  return `${polyline(out?.byRule || back?.byRule ? `${kind} by-rule` : kind, points)}${door}\n`;
}

function islandFigure({ width, height, boxes, lines }: DrawnIsland, start: number): Figure {
  return { width, height, svg: [...lines.map(drawLine), ...boxes.map((box) => drawBox(box, start))].join("") };
}

function together(figures: readonly Figure[], gap: number): Figure {
  const { width, height, items } = pack(figures, gap);
  return { width, height, svg: items.map((place) => moved(place, place.item.svg)).join("") };
}

/** One below another. */
function headed(lines: readonly Lettering[], parts: readonly Figure[], margin: number): Figure {
  let svg = writeLines(lines, { x: margin, y: margin }, "start");
  let height = margin + heightOf(lines);
  for (const part of parts) {
    svg += moved({ x: margin, y: height }, part.svg);
    height += part.height + margin;
  }
  return { width: 2 * margin + Math.max(...lines.map(widthOf), ...parts.map(({ width }) => width)), height, svg };
}

function sheetFigure(sheet: Sheet, map: StoryMap, names: ReadonlyMap<number | null, string>): Figure {
  const { level, regions, isReachable, islands } = sheet;
  const hasLevels = map.rooms.some((room) => room.level !== 0 && room.reachable === isReachable);
  const words = [!isReachable && "Unreachable", regions.join(" › "), hasLevels && `Level ${level}`.replace("-", "−")];
  const text = words.filter(Boolean).join(", ");
  const drawn = islands.map((island) => islandFigure(drawIsland(island, names), map.start));
  const figure = headed(text === "" ? [] : [{ style: "heading", text }], [together(drawn, INSET)], INSET);
  return { ...figure, svg: rectangle("sheet", { x: 0, y: 0, ...figure }, 8) + figure.svg };
}

const sampleRoom = (remark: string): string => rectangle(`room ${remark}`, { x: 2, y: 1, width: 28, height: 14 }, 3);
const sampleLine = (kind: string): string =>
  polyline(kind, [
    { x: 0, y: 8 },
    { x: 32, y: 8 },
  ]);

/** Each is shown if its class is in use. */
const LEGEND: readonly (readonly [used: string, draw: (used: string) => string, meaning: string])[] = [
  ["start", sampleRoom, "start"],
  ["unreachable", sampleRoom, "no exits lead here from the start"],
  ["not-visited", sampleRoom, "not visited by the tests"],
  ["one-way", sampleLine, "one way"],
  ["forward", sampleLine, "the way back is another exit"],
  ["stub", sampleLine, "a compass exit, named in its room"],
  ["other", sampleLine, "another exit, named in its room"],
  ["by-rule", sampleLine, "made by a rule"],
  ["door", () => sampleLine("both-ways") + doorAt({ x: 16, y: 8 }), "door"],
];

function legendFor(sheets: readonly Figure[]): Figure {
  const svg = sheets.map((sheet) => sheet.svg).join("");
  const used = new Set(
    [...svg.matchAll(/<(?:rect|polyline) class="([^"]*)"/g)].flatMap(([, classes]) => classes.split(" ")),
  );
  const entries = LEGEND.filter(([name]) => used.has(name)).map(([name, draw, text]): Figure => {
    const meaning: Lettering = { style: "note", text };
    return {
      width: 40 + widthOf(meaning),
      height: 16,
      svg: draw(name) + writeLines([meaning], { x: 40, y: 1 }, "start"),
    };
  });
  return together(entries, INSET);
}

export function mapAsSvg(map: StoryMap): string {
  const names = roomNames(map);
  // Each level has a row, so that upstairs is above. The rooms that cannot be reached share the last.
  const rows = new Map<number | undefined, Figure[]>();
  for (const sheet of sheetsOf(map.rooms)) {
    const row = sheet.isReachable ? sheet.level : undefined;
    rows.set(row, [...(rows.get(row) ?? []), sheetFigure(sheet, map, names)]);
  }
  const sheets = [...rows.values()].map((row) => together(row, MARGIN));
  const title = map.title ?? "Map";
  const heading: Lettering[] = [
    { style: "title", text: title },
    { style: "note", text: `${totals(map)}. North is up.` },
    { style: "note", text: "" },
  ];
  const { width, height, svg } = headed(heading, [legendFor(sheets), ...sheets], MARGIN);
  return `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}">
<title>${escapeText(title)}</title>
<style>${STYLE}</style>
<defs>${ARROWHEADS.join("")}</defs>
<rect width="100%" height="100%" fill="#fff"/>
${svg}</svg>
`;
}
