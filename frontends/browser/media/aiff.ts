// Decodes AIFF, which Inform uses for sound effects and most browsers do not play. The file is untrusted.

import { viewOf } from "../../../src/base/data-view.js";

export interface Samples {
  /** In hertz. */
  readonly rate: number;
  /** From -1 to 1. */
  readonly channels: readonly Float32Array<ArrayBuffer>[];
}

const CHUNK_HEADER = 8;
const COMMON_LENGTH = 18;
const MAX_CHANNELS = 8;

function tagAt(view: DataView, at: number): string {
  return at + 4 > view.byteLength ? "" : String.fromCharCode(...[0, 1, 2, 3].map((i) => view.getUint8(at + i)));
}

/** A chunk that runs past the end is cut short, as other players do. */
function findChunk(file: DataView, tag: string): DataView | undefined {
  for (let at = 12; at + CHUNK_HEADER <= file.byteLength; ) {
    const start = at + CHUNK_HEADER;
    const length = Math.min(file.getUint32(at + 4), file.byteLength - start);
    if (tagAt(file, at) === tag) return new DataView(file.buffer, file.byteOffset + start, length);
    at = start + length + (length & 1);
  }
  return undefined;
}

/** An 80-bit float, less the half of its fraction that no sample rate needs. */
function extendedAt(view: DataView, at: number): number {
  return view.getUint32(at + 2) * 2 ** (view.getUint16(at) - 16383 - 31);
}

/** Gives undefined for a file that is not AIFF, or is compressed. */
export function decodeAiff(bytes: Uint8Array): Samples | undefined {
  const file = viewOf(bytes);
  const form = tagAt(file, 0) + tagAt(file, 8);
  if (form !== "FORMAIFF" && form !== "FORMAIFC") return undefined;
  const [common, sound] = [findChunk(file, "COMM"), findChunk(file, "SSND")];
  if (!common || !sound || common.byteLength < COMMON_LENGTH || sound.byteLength < 8) return undefined;
  const encoding = form === "FORMAIFC" ? tagAt(common, COMMON_LENGTH) : "NONE";
  const [count, width] = [common.getUint16(0), Math.ceil(common.getUint16(6) / 8)];
  const isKnown = ["NONE", "twos", "sowt"].includes(encoding);
  if (!isKnown || count < 1 || count > MAX_CHANNELS || width < 1 || width > 4) return undefined;

  const start = 8 + sound.getUint32(0);
  const frames = Math.max(0, Math.min(common.getUint32(2), Math.floor((sound.byteLength - start) / (count * width))));
  // Samples are left-justified, so reading from the high byte down suits every size.
  const [high, step] = encoding === "sowt" ? [width - 1, -1] : [0, 1];
  const channels = Array.from({ length: count }, (_, channel) => {
    const samples = new Float32Array(frames);
    for (let frame = 0; frame < frames; frame++) {
      const at = start + (frame * count + channel) * width + high;
      let word = 0;
      for (let byte = 0; byte < width; byte++) word |= sound.getUint8(at + byte * step) << (24 - 8 * byte);
      samples[frame] = word / 2 ** 31;
    }
    return samples;
  });
  return { rate: extendedAt(common, 8), channels };
}
