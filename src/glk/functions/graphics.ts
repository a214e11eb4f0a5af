// Glk's functions that draw. Where the display has no graphics, a story that calls them anyway carries on.

import { altText } from "../alt-text.js";
import { MEDIA_OUTPUT, WindowType } from "../constants.js";
import type { GlkContext } from "../context.js";
import type { Picture } from "../file-store.js";
import type { Window } from "../model.js";
import { type DrawOperation, IMAGE_ALIGNMENTS, type ImageRun } from "../protocol.js";
import { colorOf, textRun } from "../styles.js";
import type { GlkRow, Implementation } from "./row.js";

const Rule = { original: 1, fixed: 2, ratio: 3 } as const;
/** 1.0, in the fixed point that ratios are given in. */
const ONE = 0x10000;
const MAX_PIXELS = 0x7fffffff;

/** The arguments of glk_image_draw_scaled_ext, unsigned. The older calls have no `maxWidth`. */
interface Scaling {
  readonly widthRule: number;
  readonly heightRule: number;
  readonly width: number;
  readonly height: number;
  readonly maxWidth?: number;
}

function hasGraphics(glk: GlkContext): boolean {
  if (glk.has("graphics") || glk.has("graphicswin")) return true;
  if (!glk.has("alttext")) glk.warn(`${glk.calling}: graphics not supported.`);
  return false;
}

/** The window, if the display can draw at all. */
function target(glk: GlkContext, id: number): Window | undefined {
  glk.windowOrNull(id);
  return hasGraphics(glk) ? glk.window(id) : undefined;
}

export function draw(glk: GlkContext, window: Window, operation: DrawOperation): void {
  glk.printer.spend(MEDIA_OUTPUT);
  glk.news.drawingIn(window.id).push(operation);
}

function sizeInText(picture: Picture, { widthRule, heightRule, width, height, maxWidth }: Scaling): Partial<ImageRun> {
  const size: Partial<ImageRun> = {};
  if (widthRule === Rule.ratio) size.widthratio = width / ONE;
  else size.width = widthRule === Rule.fixed ? width : picture.width;
  if (heightRule !== Rule.ratio) size.height = heightRule === Rule.fixed ? height : picture.height;
  else Object.assign(size, { aspectwidth: picture.width, aspectheight: (picture.height * height) / ONE });
  if (maxWidth === undefined) return size;
  if (maxWidth === 0) return { ...size, winmaxwidth: null };
  if (widthRule !== Rule.ratio) return { ...size, winmaxwidth: maxWidth / ONE };
  // Both are parts of the window's width, so the narrower can be chosen now.
  const shrink = Math.min(1, maxWidth / width);
  if (size.height !== undefined) size.height = Math.floor(size.height * shrink);
  return { ...size, widthratio: Math.min(width, maxWidth) / ONE, winmaxwidth: null };
}

function sizeInPixels(picture: Picture, scaling: Scaling, windowWidth: number): { width: number; height: number } {
  const size = sizeInText(picture, { ...scaling, maxWidth: 0 });
  const { widthratio = 0, aspectheight = 0, width = windowWidth * widthratio } = size;
  const { height = (width * aspectheight) / picture.width } = size;
  return { width: Math.min(Math.round(width), MAX_PIXELS), height: Math.min(Math.round(height), MAX_PIXELS) };
}

function isEmpty({ widthRule, heightRule, width, height }: Scaling): boolean {
  return (widthRule !== Rule.original && width === 0) || (heightRule !== Rule.original && height === 0);
}

function takesPictures(glk: GlkContext, window: Window | undefined): window is Window {
  if (window?.request?.kind !== "line") return window?.type === WindowType.buffer;
  glk.warn(`${glk.calling}: window has pending line request`);
  return false;
}

function showAltText(glk: GlkContext, window: Window | undefined, description: string | undefined): boolean {
  if (!glk.has("alttext") || description === undefined || !takesPictures(glk, window)) return false;
  glk.printer.spend(description.length);
  glk.printer.bufferOf(window.id, window.pen).text += altText("Picture", description);
  return true;
}

/** In a buffer window, `x` is the alignment. */
function drawImage(glk: GlkContext, id: number, number: number, x: number, y: number, scaling: Scaling): boolean {
  const window = target(glk, id);
  const image = number >>> 0;
  const picture = glk.resources?.picture?.(image);
  if (!window) return showAltText(glk, glk.windowOrNull(id), picture?.description);
  if (!picture || !(window.drawing || takesPictures(glk, window))) return false;
  if (isEmpty(scaling)) return true;
  const { description } = picture;
  const common = { special: "image" as const, image, ...(description && { alttext: description }) };
  glk.printer.spend(description?.length ?? 0);
  if (window.drawing) {
    draw(glk, window, { ...common, x, y, ...sizeInPixels(picture, scaling, window.columns) });
  } else {
    const alignment = IMAGE_ALIGNMENTS[x - 1] ?? "inlineup";
    const run: ImageRun = { ...common, alignment, ...sizeInText(picture, scaling), ...textRun(window.pen, "") };
    glk.printer.spend(MEDIA_OUTPUT);
    glk.printer.bufferOf(id, window.pen).addPicture(run);
  }
  return true;
}

const drawAsItIs: Implementation = (glk, id, image, x, y) =>
  drawImage(glk, id, image, x, y, { widthRule: Rule.original, heightRule: Rule.original, width: 0, height: 0 });

const drawScaled: Implementation = (glk, id, image, x, y, width, height) => {
  const scaling = { widthRule: Rule.fixed, heightRule: Rule.fixed, width: width >>> 0, height: height >>> 0 };
  return drawImage(glk, id, image, x, y, scaling);
};

const drawByRules: Implementation = (glk, id, image, x, y, width, height, rules, maxWidth) => {
  const [widthRule, heightRule] = [rules & 3, (rules >> 2) & 3];
  if (glk.has("graphics") && (widthRule === 0 || heightRule === 0)) glk.fault("needs a width rule and a height rule");
  const scaling = { widthRule, heightRule, width: width >>> 0, height: height >>> 0, maxWidth: maxWidth >>> 0 };
  return drawImage(glk, id, image, x, y, scaling);
};

function getImageInfo(glk: GlkContext, image: number, width: number, height: number): boolean {
  const picture = hasGraphics(glk) || glk.has("alttext") ? glk.resources?.picture?.(image >>> 0) : undefined;
  glk.giveBack(width, picture?.width ?? 0);
  glk.giveBack(height, picture?.height ?? 0);
  return picture !== undefined;
}

function flowBreak(glk: GlkContext, id: number): void {
  const window = target(glk, id);
  if (window?.type === WindowType.buffer) glk.printer.bufferOf(id, window.pen).breakFlow();
}

function drawIn(glk: GlkContext, id: number, operation: DrawOperation | undefined): void {
  const window = target(glk, id);
  if (window && !window.drawing) glk.warn(`${glk.calling}: not a graphics window`);
  else if (window && operation) draw(glk, window, operation);
}

function fill(glk: GlkContext, id: number, color: number | undefined, ...[x, y, across, down]: number[]): void {
  const [width, height] = [across, down].map((extent) => Math.min(extent >>> 0, MAX_PIXELS));
  const paint = color === undefined ? {} : { color: colorOf(color) };
  drawIn(glk, id, width > 0 && height > 0 ? { special: "fill", x, y, width, height, ...paint } : undefined);
}

const setBackground: Implementation = (glk, id, color) =>
  drawIn(glk, id, { special: "setcolor", color: colorOf(color) });

export const GRAPHICS_FUNCTIONS: readonly GlkRow[] = [
  [0xe0, "image_get_info", 3, getImageInfo],
  [0xe1, "image_draw", 4, drawAsItIs],
  [0xe2, "image_draw_scaled", 6, drawScaled],
  [0xe8, "window_flow_break", 1, flowBreak],
  [0xe9, "window_erase_rect", 5, (glk, id, ...rectangle) => fill(glk, id, undefined, ...rectangle)],
  [0xea, "window_fill_rect", 6, fill],
  [0xeb, "window_set_background_color", 2, setBackground],
  [0xec, "image_draw_scaled_ext", 8, drawByRules],
];
