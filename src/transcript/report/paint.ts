// Colour for a terminal, or none.

const CODES = { red: 31, green: 32, yellow: 33, bold: 1, dim: 2 } as const;

export type Paint = (style: keyof typeof CODES, text: string) => string;

export const NO_PAINT: Paint = (_style, text) => text;
export const ANSI_PAINT: Paint = (style, text) => `\x1b[${CODES[style]}m${text}\x1b[0m`;
