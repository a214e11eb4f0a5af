// A Blorb's pictures, as the browser wants them. The only URLs in a page are made here and for downloads.

import type { Picture, Resources } from "../../../src/glk/file-store.js";

export class Pictures {
  private readonly urls = new Map<number, string>();
  private readonly bitmaps = new Map<number, Promise<ImageBitmap | undefined>>();

  constructor(private readonly resources: Resources | undefined) {}

  find(number: number): Picture | undefined {
    return this.resources?.picture?.(number);
  }

  urlOf(number: number): string | undefined {
    const blob = this.urls.has(number) ? undefined : this.blobOf(number);
    if (blob) this.urls.set(number, URL.createObjectURL(blob));
    return this.urls.get(number);
  }

  /** Gives undefined for a picture that is missing or damaged. */
  async bitmapOf(number: number): Promise<ImageBitmap | undefined> {
    const blob = this.bitmaps.has(number) ? undefined : this.blobOf(number);
    if (blob)
      this.bitmaps.set(
        number,
        createImageBitmap(blob).catch(() => undefined),
      );
    return this.bitmaps.get(number);
  }

  close(): void {
    for (const url of this.urls.values()) URL.revokeObjectURL(url);
  }

  /** The type is always PNG or JPEG, so the browser never takes the bytes for SVG or HTML. */
  private blobOf(number: number): Blob | undefined {
    const picture = this.find(number);
    return picture && new Blob([picture.bytes.slice()], { type: picture.type });
  }
}
