// A story's files, in memory. The worker and the page each have a copy, and keep them alike by passing on changes.

/** A file is kept in the parts that were appended, so that adding to it costs no more than the addition. */
export interface StoredFile {
  readonly parts: Uint8Array[];
  readonly modifiedAt: number;
}

export type StoredFiles = Map<string, StoredFile>;

export type FileChange =
  | { readonly op: "write" | "append"; readonly name: string; readonly bytes: Uint8Array; readonly time: number }
  | { readonly op: "rename"; readonly name: string; readonly to: string }
  | { readonly op: "remove"; readonly name: string };

export function applyChange(files: StoredFiles, change: FileChange): void {
  const file = files.get(change.name);
  if (change.op === "write" || change.op === "append") {
    const parts = change.op === "append" && file ? file.parts : [];
    parts.push(change.bytes);
    files.set(change.name, { parts, modifiedAt: change.time });
    return;
  }
  files.delete(change.name);
  if (change.op === "rename" && file) files.set(change.to, file);
}
