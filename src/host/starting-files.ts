// Lets a story find the files that come with it, while all that it writes goes elsewhere.

import type { FileStore } from "../glk/file-store.js";

/** A starting file is read until the story writes its own. One that it deletes stays gone only while this store lasts. */
export function withStartingFiles(store: FileStore, files: ReadonlyMap<string, Uint8Array>): FileStore {
  if (files.size === 0) return store;
  const remaining = new Map(files);
  const isStored = (name: string): boolean => store.exists?.(name) ?? store.read(name) !== undefined;
  const layered: FileStore = {
    read: (name) => store.read(name) ?? remaining.get(name),
    write: (name, bytes) => store.write(name, bytes),
    exists: (name) => remaining.has(name) || isStored(name),
    remove(name) {
      store.remove(name);
      remaining.delete(name);
    },
  };
  if (!store.append) return layered;
  return {
    ...layered,
    append(name, bytes) {
      const start = remaining.get(name);
      if (start && !isStored(name)) store.write(name, start);
      store.append?.(name, bytes);
    },
  };
}
