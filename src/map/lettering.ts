// Fits words into boxes. A picture cannot know its reader's font, so widths are those of a wide one, DejaVu Sans.

export interface Lettering {
  readonly style: keyof typeof TYPE;
  readonly text: string;
}

/** In pixels. `weight` is how much wider than plain letters the style's are. */
export const TYPE = {
  title: { size: 22, leading: 30, weight: 1.14 },
  heading: { size: 15, leading: 22, weight: 1.14 },
  name: { size: 13, leading: 17, weight: 1.14 },
  note: { size: 11, leading: 14, weight: 1 },
} as const;

/** The first row that a character fits gives its width, in ems. */
const WIDTHS: readonly (readonly [RegExp, number])[] = [
  [/[ijl.,:;'|! ]/, 0.33],
  [/[frtI()-]/, 0.42],
  [/[mwMW@%]|[^\0-\u052f]/, 1.05],
  [/[a-z\d_]/, 0.63],
];
const USUAL_WIDTH = 0.78;

export function widthOf({ style, text }: Lettering): number {
  let ems = 0;
  for (const character of text) ems += WIDTHS.find(([kind]) => kind.test(character))?.[1] ?? USUAL_WIDTH;
  return Math.ceil(ems * TYPE[style].size * TYPE[style].weight);
}

export function heightOf(lines: readonly Lettering[]): number {
  return lines.reduce((sum, { style }) => sum + TYPE[style].leading, 0);
}

/** Breaks between words, and inside a word only if it would not fit on a line of its own. */
export function wrap({ style, text }: Lettering, width: number): Lettering[] {
  const fits = (line: string): boolean => widthOf({ style, text: line.trimEnd() }) <= width;
  const lines = [""];
  for (const word of text.match(/\S+\s*/g) ?? []) {
    for (const piece of fits(word) ? [word] : word) {
      if (fits(lines[lines.length - 1] + piece)) lines[lines.length - 1] += piece;
      else lines.push(piece);
    }
  }
  return lines.map((line) => ({ style, text: line.trim() }));
}
