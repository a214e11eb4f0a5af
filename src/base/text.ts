// Text files as people save them: any common encoding, any line ends.

/** How much of a file is examined for the zero bytes that give away UTF-16. */
const SAMPLE_BYTES = 1024;

/** Windows-1252's characters for the bytes 0x80 to 0x9F. Node's own decoder treats these differently by release. */
const WINDOWS_1252_HIGH = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";

/** Decodes UTF-8 or UTF-16, with or without a byte-order mark. Anything else is taken to be Windows-1252. */
export function decodeText(bytes: Uint8Array): string {
  const marked = markedEncoding(bytes) ?? unmarkedUtf16(bytes);
  if (marked) return new TextDecoder(marked).decode(bytes);
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(bytes);
  } catch {
    const patched = new TextDecoder().decode(bytes);
    return isMostlyUtf8(patched) ? patched : decodeWindows1252(bytes);
  }
}

/** One stray byte should not garble every accent in a file. Windows-1252 hardly ever passes for UTF-8 by chance. */
function isMostlyUtf8(decoded: string): boolean {
  let balance = 0;
  for (let index = 0; index < decoded.length; index++) {
    const unit = decoded.charCodeAt(index);
    if (unit >= 0x80) balance += unit === 0xfffd ? -1 : 1;
  }
  return balance >= 0;
}

/** Splits at LF, CRLF or CR. A line end after the last line does not start another. */
export function splitLines(text: string): string[] {
  const lines = text.includes("\r") ? text.split(/\r\n|\r|\n/) : text.split("\n");
  if (lines.at(-1) === "") lines.pop();
  return lines;
}

function markedEncoding(bytes: Uint8Array): string | undefined {
  if (bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf) return "utf-8";
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return "utf-16le";
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return "utf-16be";
  return undefined;
}

// Spaces, line ends and Latin letters have a zero high byte, which no text in the other encodings contains.
// A stray NUL in UTF-8 must not be enough, so one pair in eight has to have one.
function unmarkedUtf16(bytes: Uint8Array): string | undefined {
  const pairs = Math.min(bytes.length, SAMPLE_BYTES) >> 1;
  let firstZero = 0;
  let secondZero = 0;
  for (let pair = 0; pair < pairs; pair++) {
    if (bytes[2 * pair] === 0) firstZero++;
    if (bytes[2 * pair + 1] === 0) secondZero++;
  }
  if (bytes.length % 2 !== 0 || Math.abs(firstZero - secondZero) * 8 <= pairs) return undefined;
  return secondZero > firstZero ? "utf-16le" : "utf-16be";
}

function decodeWindows1252(bytes: Uint8Array): string {
  const units = new Uint8Array(bytes.length * 2);
  for (let index = 0; index < bytes.length; index++) {
    const byte = bytes[index];
    const unit = byte >= 0x80 && byte < 0xa0 ? WINDOWS_1252_HIGH.charCodeAt(byte - 0x80) : byte;
    units[2 * index] = unit & 0xff;
    units[2 * index + 1] = unit >> 8;
  }
  return new TextDecoder("utf-16le").decode(units);
}
