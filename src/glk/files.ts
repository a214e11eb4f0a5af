// A game's files, in the host's store or in memory. Streams work on open copies, which are stored at each prompt.

import { FileError } from "../base/errors.js";
import { FileMode, MAX_FILE_BYTES, MAX_FILES, MAX_STORED_BYTES } from "./constants.js";
import type { FileStore } from "./file-store.js";
import type { Model, Stream } from "./model.js";
import { OpenFile } from "./open-file.js";

/** No story or player can make a name that starts so. Such files stay in memory whatever the store. */
export const TEMPORARY_PREFIX = "\0";

export interface FilesOwner {
  readonly model: Model;
  /** Tells the player why a file could not be read or written. */
  fileProblem(error: FileError): void;
}

export class Files {
  private readonly open = new Map<string, OpenFile>();
  /** The sizes of the files that this game has written to the host's store, which count against its limits. */
  private readonly hostSizes = new Map<string, number>();
  private readonly memoryStore: FileStore;

  constructor(
    private readonly owner: FilesOwner,
    private readonly host: FileStore | undefined,
  ) {
    this.memoryStore = {
      read: (name) => owner.model.files.get(name),
      write: (name, bytes) => {
        owner.model.files = new Map(owner.model.files).set(name, bytes);
      },
      remove: (name) => {
        owner.model.files = new Map([...owner.model.files].filter(([other]) => other !== name));
      },
    };
  }

  exists(name: string): boolean {
    return this.open.has(name) || (this.attempt(() => this.isStored(name)) ?? false);
  }

  remove(name: string): void {
    this.attempt(() => this.storeOf(name).remove(name));
    this.hostSizes.delete(name);
    this.open.delete(name);
  }

  createEmpty(name: string): void {
    this.attempt(() => {
      this.checkCount(name);
      this.storeOf(name).write(name, new Uint8Array(0));
    });
  }

  /** Undefined if there is nothing to read. Throws a FileError if the file cannot be had. */
  openNamed(name: string, mode: number): OpenFile | undefined {
    let file = this.open.get(name);
    if (!file) {
      const isStored = this.isStored(name);
      if (!isStored && mode === FileMode.read) return undefined;
      if (mode !== FileMode.read) this.checkCount(name);
      file = this.adopt(name, isStored && mode !== FileMode.write ? this.storeOf(name).read(name) : undefined);
    }
    if (mode === FileMode.write) file.empty();
    return file;
  }

  /** The file under a stream, which is opened again by name after a rollback. */
  of(stream: Stream): OpenFile {
    return this.open.get(stream.fileName) ?? this.reopen(stream);
  }

  /** Call when the stream has left the model. */
  close(stream: Stream): void {
    const file = stream.mode === FileMode.write && stream.end === 0 ? this.of(stream) : this.open.get(stream.fileName);
    if (file) this.store(file);
    if (!this.owner.model.streams.some((other) => other.fileName === stream.fileName))
      this.open.delete(stream.fileName);
    this.dropIfUnreachable(stream.fileName);
  }

  dropIfUnreachable(name: string): void {
    if (!name.startsWith(TEMPORARY_PREFIX)) return;
    const { filerefs, streams } = this.owner.model;
    if (filerefs.some((fileref) => fileref.name === name) || streams.some(({ fileName }) => fileName === name)) return;
    this.remove(name);
  }

  /** An empty file waits until it is closed: it may be an old save whose replacement is still to come. */
  storeAll(): void {
    if (this.open.size === 0) return;
    for (const file of this.open.values()) {
      if (file.length > 0 || this.storeOf(file.name) === this.memoryStore) this.store(file);
    }
  }

  /** Gives up on a file whose write has failed, so that closing it leaves the stored one as it was. */
  storeOrAbandon(file: OpenFile): boolean {
    if (this.store(file)) return true;
    file.overflowed = true;
    return false;
  }

  /** Forgets the open copies. Transcripts keep what the player saw; other half-written files are dropped. */
  abandonTurn(): void {
    if (this.open.size === 0) return;
    const { windows, streams } = this.owner.model;
    for (const { id, fileName } of streams) {
      const file = this.open.get(fileName);
      if (file && windows.some((window) => window.echoStream === id)) this.store(file);
    }
    this.open.clear();
  }

  private store(file: OpenFile): boolean {
    if (!file.changed) return true;
    const { name, addition } = file;
    const store = this.storeOf(name);
    try {
      if (file.overflowed) throw tooLarge(name);
      const bytes = file.share();
      if (addition && store.append) store.append(name, addition);
      else store.write(name, bytes);
      if (store === this.host) this.hostSizes.set(name, bytes.length);
      return true;
    } catch (error) {
      if (!(error instanceof FileError)) throw error;
      file.distrustStore();
      if (!file.reported) this.owner.fileProblem(error);
      file.reported = true;
      return false;
    }
  }

  private reopen(stream: Stream): OpenFile {
    const { fileName, mode } = stream;
    const isFresh = mode === FileMode.write && stream.end === 0;
    const contents = isFresh
      ? undefined
      : this.attempt(() => this.storeOf(fileName).read(fileName) ?? new Uint8Array(0));
    const file = this.adopt(fileName, contents);
    // A file that could not be read must not be replaced by what little is written to it now.
    if (!isFresh && !contents) file.overflowed = file.reported = true;
    // A transcript goes on from its end, wherever that now is.
    const wasAtEnd = mode !== FileMode.read && stream.position === stream.end;
    if (stream.position <= stream.end)
      stream.position = wasAtEnd ? file.length : Math.min(stream.position, file.length);
    stream.end = file.length;
    return file;
  }

  private adopt(name: string, contents: Uint8Array | undefined): OpenFile {
    const file = new OpenFile(name, contents, (growing) => this.roomFor(growing.name));
    this.open.set(name, file);
    return file;
  }

  private sizes(): Map<string, number> {
    const sizes = new Map(this.hostSizes);
    for (const [name, bytes] of this.owner.model.files) sizes.set(name, bytes.length);
    for (const [name, file] of this.open) sizes.set(name, Math.max(file.bytes.length, sizes.get(name) ?? 0));
    return sizes;
  }

  private roomFor(name: string): number {
    let room = MAX_STORED_BYTES;
    for (const [other, size] of this.sizes()) if (other !== name) room -= size;
    return Math.min(room, MAX_FILE_BYTES);
  }

  private checkCount(name: string): void {
    const sizes = this.sizes();
    if (sizes.has(name) || sizes.size < MAX_FILES) return;
    throw new FileError("FILE_UNWRITABLE", `a game may write at most ${MAX_FILES} files`, { file: shownName(name) });
  }

  private isStored(name: string): boolean {
    const store = this.storeOf(name);
    return store.exists ? store.exists(name) : store.read(name) !== undefined;
  }

  private storeOf(name: string): FileStore {
    return this.host && !name.startsWith(TEMPORARY_PREFIX) ? this.host : this.memoryStore;
  }

  private attempt<T>(work: () => T): T | undefined {
    try {
      return work();
    } catch (error) {
      if (!(error instanceof FileError)) throw error;
      this.owner.fileProblem(error);
      return undefined;
    }
  }
}

function shownName(name: string): string {
  return name.startsWith(TEMPORARY_PREFIX) ? "a temporary file" : name;
}

function tooLarge(name: string): FileError {
  const problem = `a game may write ${MAX_FILE_BYTES / 2 ** 20} MB to a file, and ${MAX_STORED_BYTES / 2 ** 20} MB in all`;
  return new FileError("FILE_TOO_LARGE", problem, { file: shownName(name) });
}
