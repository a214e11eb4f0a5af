// The player's storage, over files in memory. Each change is passed on, to be kept by the browser.

import { FILES_FOLDER, type PlayerStorage } from "../../player/storage.js";
import type { FileChange, StoredFiles } from "./file-table.js";

export class MemoryStorage implements PlayerStorage {
  private lastTime = 0;

  constructor(
    private readonly files: StoredFiles,
    /** Must apply the change to `files`. */
    private readonly change: (change: FileChange) => void,
    readonly claim: (slot: string) => boolean = () => false,
  ) {}

  list(folder: string): string[] {
    const prefix = folder && `${folder}/`;
    const inside = [...this.files.keys()].flatMap((name) => (name.startsWith(prefix) ? name.slice(prefix.length) : []));
    return inside.filter((name) => !name.includes("/"));
  }

  modifiedAt(name: string): number {
    return this.files.get(name)?.modifiedAt ?? 0;
  }

  read(name: string): Uint8Array | undefined {
    const parts = this.files.get(name)?.parts;
    if (!parts) return undefined;
    const whole = new Uint8Array(parts.reduce((total, { length }) => total + length, 0));
    let at = 0;
    for (const part of parts) {
      whole.set(part, at);
      at += part.length;
    }
    return whole;
  }

  write(name: string, bytes: Uint8Array): void {
    this.put("write", name, bytes);
  }

  append(name: string, bytes: Uint8Array): void {
    this.put("append", name, bytes);
  }

  rename(name: string, to: string): void {
    this.change({ op: "rename", name, to });
  }

  remove(name: string): void {
    if (this.files.has(name)) this.change({ op: "remove", name });
  }

  /** The slot is the tab's until it closes. */
  release(): void {}

  placeOf(name: string): string {
    const [folder, file] = name.split("/");
    if (folder === FILES_FOLDER) return `in this browser, for /download ${file}`;
    return name ? `${name} in this browser` : "this browser";
  }

  private put(op: "write" | "append", name: string, bytes: Uint8Array): void {
    // A browser's clock is coarse, and the order of files must still be told.
    this.lastTime = Math.max(Date.now(), this.lastTime + 0.001);
    // A view is posted with all the buffer behind it, so it is copied.
    this.change({ op, name, bytes: bytes.slice(), time: this.lastTime });
  }
}
