// A fast 64-bit digest, for noticing damage and telling builds apart. It is no defence against forgery: whatever
// passes it is still verified.

export const DIGEST_BYTES = 8;

export function digest(bytes: Uint8Array): Uint8Array {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const whole = bytes.length & ~3;
  let tail = 0;
  for (let at = whole; at < bytes.length; at++) tail = (tail << 8) | bytes[at];
  let low = Math.imul(bytes.length + 1, 0x27d4eb2f);
  let high = Math.imul(tail + 1, 0x165667b1);
  for (let at = 0; at < whole; at += 4) {
    low = Math.imul(low ^ view.getInt32(at), 0x2c1b3c6d);
    low ^= low >>> 15;
    high = Math.imul((high << 13) | (high >>> 19), 0x297a2d39) ^ low;
  }
  const result = new DataView(new ArrayBuffer(DIGEST_BYTES));
  result.setInt32(0, low);
  result.setInt32(4, high);
  return new Uint8Array(result.buffer);
}

export function toHex(bytes: Uint8Array): string {
  return Array.from(bytes, (byte) => byte.toString(16).padStart(2, "0")).join("");
}
