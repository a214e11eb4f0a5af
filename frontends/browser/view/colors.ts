// Keeps a story's colours readable. It chose them for a page of its own, and may have set only one of a pair.

import type { Color } from "../../../src/glk/protocol.js";

type Channels = readonly number[];

/** The least that WCAG allows for body text. */
const MIN_CONTRAST = 4.5;
/** No darker than the light theme's paper and status line, and no lighter than the dark theme's. */
export const LIGHT_PAPER = "#ebe5d8";
export const DARK_PAPER = "#2a2b30";

/** Colours reach style properties, so one from a forged save must be nothing but a colour. */
export function isColor(color: string | undefined): color is Color {
  return color !== undefined && /^#[0-9a-f]{6}$/i.test(color);
}

function channelsOf(color: Color): Channels {
  return [1, 3, 5].map((at) => Number.parseInt(color.slice(at, at + 2), 16));
}

function luminance(channels: Channels): number {
  const [red, green, blue] = channels.map((value) => {
    const part = value / 255;
    return part <= 0.04045 ? part / 12.92 : ((part + 0.055) / 1.055) ** 2.4;
  });
  return 0.2126 * red + 0.7152 * green + 0.0722 * blue;
}

function contrast(a: Channels, b: Channels): number {
  const [x, y] = [luminance(a) + 0.05, luminance(b) + 0.05];
  return Math.max(x / y, y / x);
}

export function isDark(color: Color): boolean {
  const channels = channelsOf(color);
  return contrast(channels, [255, 255, 255]) > contrast(channels, [0, 0, 0]);
}

/** `ink`, moved toward black or white by as little as makes it readable on `paper`. */
export function readableOn(paper: Color, ink: Color): Color {
  const [under, start, goal] = [channelsOf(paper), channelsOf(ink), isDark(paper) ? 255 : 0];
  let mixed = start;
  for (let step = 1; step <= 20 && contrast(mixed, under) < MIN_CONTRAST; step++) {
    mixed = start.map((value) => Math.round(value + ((goal - value) * step) / 20));
  }
  return `#${mixed.map((value) => value.toString(16).padStart(2, "0")).join("")}`;
}
