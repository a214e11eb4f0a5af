// Inform 6's notations for text and for real numbers, which some of Inter's values are still written in.

const MARKS: Readonly<Record<string, string>> = {
  "'": "\u0301",
  "`": "\u0300",
  "^": "\u0302",
  ":": "\u0308",
  "~": "\u0303",
  c: "\u0327",
  o: "\u030a",
};

const PAIRS: ReadonlyMap<string, string> = new Map(
  "ssß >>» <<« /oø /OØ aeæ AEÆ thþ etð ThÞ EtÐ LL£ oeœ OEŒ !!¡ ??¿".split(" ").map((row) => [row.slice(0, 2), row[2]]),
);

const SPECIAL = /@@(\d+)|@\{([\da-f]{1,6})\}|@(..)|[ \t]*\n\s*|[~^\t]/gi;

function character(code: number): string {
  return code <= 0x10ffff ? String.fromCodePoint(code) : "?";
}

function accented(pair: string): string {
  const letter = Object.hasOwn(MARKS, pair[0]) ? (pair[1] + MARKS[pair[0]]).normalize() : "";
  return PAIRS.get(pair) ?? (letter.length === 1 ? letter : `@${pair}`);
}

/** What Inform 6 makes of the source between double quotes. */
export function decodeText(source: string): string {
  return source.replace(SPECIAL, (match, decimal?: string, hex?: string, pair?: string, at = 0) => {
    if (decimal) return character(Number(decimal));
    if (hex) return character(Number.parseInt(hex, 16));
    if (pair) return accented(pair);
    if (match === "~") return '"';
    if (match === "^") return "\n";
    return match !== "\t" && source[at - 1] === "^" ? "" : " ";
  });
}

/** Inform escapes every other text on its way to Inform 6, but for these two characters. */
export function plainText(text: string): string {
  return text.replaceAll("\t", " ").replaceAll("\x7f", "\n");
}

/** The bits of a float. Inform 6 rounds a tie away from zero, where JavaScript rounds it to even. */
export function realBits(notation: string): number {
  const value = Number(notation.replace(/^\+(?=[+-])/, ""));
  return new Int32Array(Float32Array.of(value * (1 + 2 ** -51)).buffer)[0];
}
