// The bytes of a file that a stream has open.

export class OpenFile {
  bytes: Uint8Array;
  length: number;
  /** The first `stored` bytes have been handed to the store, which may still be looking at them. */
  private stored: number;
  /** The store's copy is no longer just the start of this one. */
  private rewritten = false;
  /** The player has been told that this file cannot be written. */
  reported = false;
  /** It outgrew a limit, so what it holds is incomplete and must not replace the stored file. */
  overflowed = false;

  /** With no contents, the file is new or is to be emptied. */
  constructor(
    readonly name: string,
    contents: Uint8Array | undefined,
    /** The most that this file may hold, asked again whenever it has to grow. */
    private readonly room: (file: OpenFile) => number,
  ) {
    this.bytes = contents ?? new Uint8Array(0);
    this.length = this.stored = this.bytes.length;
    this.rewritten = contents === undefined;
  }

  get changed(): boolean {
    return this.rewritten || this.length > this.stored || (this.overflowed && !this.reported);
  }

  /** The bytes to add to the store's copy, if adding is enough. */
  get addition(): Uint8Array | undefined {
    return this.rewritten ? undefined : this.bytes.subarray(this.stored, this.length);
  }

  /** A view that later writes will leave alone. */
  share(): Uint8Array {
    this.stored = this.length;
    this.rewritten = false;
    return this.bytes.subarray(0, this.length);
  }

  /** After a failed write, nothing is known of the store's copy. */
  distrustStore(): void {
    this.rewritten = true;
  }

  empty(): void {
    this.bytes = new Uint8Array(0);
    this.length = this.stored = 0;
    this.rewritten = true;
    this.overflowed = false;
  }

  /** Makes `count` bytes at `position` safe to assign to, or says that there is no room. */
  reserve(position: number, count: number): boolean {
    const end = position + count;
    if (this.overflowed) return false;
    if (end > this.bytes.length || position < this.stored) {
      const room = this.room(this);
      this.overflowed = end > Math.max(room, this.length);
      if (this.overflowed) return false;
      const bytes = new Uint8Array(Math.max(this.length, Math.min(room, 2 * end + 256)));
      bytes.set(this.bytes.subarray(0, this.length));
      this.bytes = bytes;
      if (position < this.stored) {
        this.rewritten = true;
        this.stored = 0;
      }
    }
    if (end > this.length) this.length = end;
    return true;
  }
}
