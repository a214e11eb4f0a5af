// Writes WebAssembly instructions, with a few ways to take back the last one.

export const I32 = 0x7f;
export const F64 = 0x7c;
export const NO_RESULT = 0x40;

export const Op = {
  ...{ unreachable: 0x00, block: 0x02, loop: 0x03, if: 0x04, else: 0x05, try: 0x06, rethrow: 0x09, end: 0x0b },
  ...{ br: 0x0c, brIf: 0x0d, return: 0x0f, call: 0x10, callIndirect: 0x11, catchAll: 0x19, drop: 0x1a },
  ...{ get: 0x20, set: 0x21, tee: 0x22, load: 0x28, load8: 0x2d, store: 0x36, store8: 0x3a, const: 0x41 },
  ...{ eqz: 0x45, geU: 0x4f, sub: 0x6b, mul: 0x6c, and: 0x71, or: 0x72, xor: 0x73, shl: 0x74, shrU: 0x76 },
  ...{ floatEq: 0x61, demote: 0xb6, intToFloat: 0xb7, promote: 0xbb, floatToBits: 0xbc, bitsToFloat: 0xbe },
} as const;

/** A number that is filled in later takes this many bytes, whatever it turns out to be. */
const BLANK_BYTES = 4;

export class Instructions {
  length = 0;
  /** How many blocks are open. */
  depth = 0;
  private bytes = new Uint8Array(1 << 16);
  /** Where the last instruction starts, and its value if it is a constant. */
  private last = 0;
  private lastValue = 0;

  byte(value: number): void {
    if (this.length === this.bytes.length) {
      const larger = new Uint8Array(4 * this.length);
      larger.set(this.bytes);
      this.bytes = larger;
    }
    this.bytes[this.length++] = value;
  }

  unsigned(value: number): void {
    let rest = value;
    for (; rest > 0x7f; rest >>>= 7) this.byte(rest | 0x80);
    this.byte(rest);
  }

  op(code: number): void {
    this.last = this.length;
    this.byte(code);
  }

  opWith(code: number, operand: number): void {
    this.op(code);
    this.unsigned(operand);
  }

  open(code: number, result: number): void {
    this.depth++;
    this.opWith(code, result);
  }

  end(): void {
    this.depth--;
    this.op(Op.end);
  }

  /** A load or store, at `offset` from the address on the stack. */
  access(code: number, offset: number): void {
    this.opWith(code, 0);
    this.unsigned(offset);
  }

  constant(value: number): void {
    this.op(Op.const);
    this.lastValue = value | 0;
    let rest = value | 0;
    for (; rest < -0x40 || rest >= 0x40; rest >>= 7) this.byte(rest | 0x80);
    this.byte(rest & 0x7f);
  }

  /** An operation whose right operand is a constant. */
  withConstant(code: number, value: number): void {
    this.constant(value);
    this.op(code);
  }

  /** The value of what was written from `start` on, if that is just a constant. */
  constantFrom(start: number): number | undefined {
    return this.last === start && this.length > start && this.bytes[start] === Op.const ? this.lastValue : undefined;
  }

  rewind(position: number): void {
    this.length = position;
    this.last = -1;
  }

  /** Throws away the value on top of the stack. */
  discard(): void {
    const code = this.last < 0 ? Op.end : this.bytes[this.last];
    if (code === Op.tee) this.bytes[this.last] = Op.set;
    else if (code === Op.get || code === Op.const) this.rewind(this.last);
    else this.op(Op.drop);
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

  finish(): Uint8Array {
    return this.bytes.subarray(0, this.length);
  }
}
