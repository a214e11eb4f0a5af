// Text as people type and paste it, where two spellings can look the same and still differ.

/** No-break, thin, ideographic and the other spaces. */
const SPACES = /\p{Zs}/gu;
/** The soft hyphen, zero-width spaces and marks of direction. Joiners stay, since emoji and Persian are spelt with them. */
const INVISIBLE = /[\u00ad\u200b\u200e\u200f\u202a-\u202e\u2060\u2066-\u2069\ufeff]/g;

/** Composes accents, makes every space a plain one, and drops what cannot be seen. ASCII is left as it is. */
export function normaliseTyped(text: string): string {
  if (!/[^\0-\x7f]/.test(text)) return text;
  return text.replace(INVISIBLE, "").replace(SPACES, " ").normalize("NFC");
}
