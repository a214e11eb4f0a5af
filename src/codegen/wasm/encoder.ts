// Writes WebAssembly's bytes.

export const I32 = 0x7f;
export const NO_RESULT = 0x40;

export const Op = {
  ...{ unreachable: 0x00, block: 0x02, loop: 0x03, if: 0x04, end: 0x0b, br: 0x0c, brIf: 0x0d, return: 0x0f },
  ...{ call: 0x10, callIndirect: 0x11, drop: 0x1a, get: 0x20, set: 0x21, tee: 0x22, const: 0x41 },
  ...{ eqz: 0x45, geU: 0x4f, sub: 0x6b, bitsToFloat: 0xbe, floatToBits: 0xbc },
} as const;

/** A number that is filled in later takes this many bytes, whatever it turns out to be. */
const BLANK_BYTES = 4;

export class Encoder {
  length = 0;
  private bytes = new Uint8Array(1 << 10);

  byte(value: number): void {
    if (this.length === this.bytes.length) this.grow(1);
    this.bytes[this.length++] = value;
  }

  unsigned(value: number): void {
    let rest = value;
    for (; rest > 0x7f; rest >>>= 7) this.byte(rest | 0x80);
    this.byte(rest);
  }

  op(code: number, operand: number): void {
    this.byte(code);
    this.unsigned(operand);
  }

  constant(value: number): void {
    this.byte(Op.const);
    let rest = value;
    for (; rest < -0x40 || rest >= 0x40; rest >>= 7) this.byte(rest | 0x80);
    this.byte(rest & 0x7f);
  }

  blank(): number {
    for (let i = 0; i < BLANK_BYTES; i++) this.byte(0);
    return this.length - BLANK_BYTES;
  }

  fill(blank: number, value: number): void {
    for (let i = 0; i < BLANK_BYTES; i++) {
      this.bytes[blank + i] = ((value >>> (7 * i)) & 0x7f) | (i < BLANK_BYTES - 1 ? 0x80 : 0);
    }
  }

  /** Fills a blank with the number of bytes that follow it. */
  close(blank: number): void {
    this.fill(blank, this.length - blank - BLANK_BYTES);
  }

  name(text: string): void {
    this.unsigned(text.length);
    for (let i = 0; i < text.length; i++) this.byte(text.charCodeAt(i));
  }

  append(other: Encoder): void {
    this.grow(other.length);
    this.bytes.set(other.finish(), this.length);
    this.length += other.length;
  }

  finish(): Uint8Array {
    return this.bytes.subarray(0, this.length);
  }

  private grow(more: number): void {
    const larger = new Uint8Array(2 * (this.length + more));
    larger.set(this.finish());
    this.bytes = larger;
  }
}
