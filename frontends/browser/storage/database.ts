// Keeps a story's files in IndexedDB. Play never waits for it: changes are written behind, and whatever could not be
// written stays in memory and is tried again with the next change.

import { applyChange, type FileChange, type StoredFiles } from "./file-table.js";

const DATABASE = "interplay";
const STORE = "files";

/** One part of a file. */
interface Row {
  readonly key: [story: string, name: string, part: number];
  readonly bytes: Uint8Array;
  readonly modifiedAt: number;
}

export interface DatabaseListener {
  /** Why files are not being kept, or undefined once they are again. */
  onProblem(problem: string | undefined): void;
  /** Another tab has changed files. */
  onChanges(changes: readonly FileChange[]): void;
}

function resultOf<T>(request: IDBRequest<T>): Promise<T> {
  return new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
  });
}

async function connect(): Promise<IDBDatabase> {
  const request = indexedDB.open(DATABASE, 1);
  request.onupgradeneeded = () => request.result.createObjectStore(STORE, { keyPath: "key" });
  return resultOf(request);
}

/** An array sorts after every string and number. */
function keysUnder(prefix: readonly string[]): IDBKeyRange {
  return IDBKeyRange.bound([...prefix], [...prefix, []]);
}

function changeFor({ key: [, name, part], bytes, modifiedAt }: Row): FileChange {
  return { op: part === 0 ? "write" : "append", name, bytes, time: modifiedAt };
}

function describeProblem(error: unknown): string {
  const isFull = error instanceof DOMException && error.name === "QuotaExceededError";
  return isFull ? "This browser's storage is full" : "This browser does not let the page store anything";
}

export class Database {
  readonly files: StoredFiles = new Map();
  /** For each file that the browser is behind on, the first part that it lacks. */
  private unwritten = new Map<string, number>();
  private connection: IDBDatabase | undefined;
  private writing: Promise<void> | undefined;
  private problem: string | undefined;
  private readonly otherTabs: BroadcastChannel;

  constructor(
    private readonly story: string,
    private readonly listener: DatabaseListener,
  ) {
    this.otherTabs = new BroadcastChannel(`${DATABASE} files ${story}`);
    addEventListener("pagehide", this.storeAtOnce);
    this.otherTabs.onmessage = ({ data }: MessageEvent<string[]>) => this.reread(data).catch(() => {});
  }

  /** Whether closing the page would lose something. */
  get isBehind(): boolean {
    return this.problem !== undefined && (this.unwritten.size > 0 || this.writing !== undefined);
  }

  async open(): Promise<void> {
    try {
      this.connection = await connect();
      for (const row of await this.rowsOf([this.story])) applyChange(this.files, changeFor(row));
    } catch (error) {
      // Writing over files that could not be read might lose them.
      this.connection = undefined;
      this.report(describeProblem(error));
    }
  }

  apply(changes: readonly FileChange[]): void {
    for (const change of changes) {
      this.markUnwritten(change.name, change.op === "append" ? (this.files.get(change.name)?.parts.length ?? 0) : 0);
      if (change.op === "rename") this.markUnwritten(change.to, 0);
      applyChange(this.files, change);
    }
  }

  /** Starts to write what has been applied. */
  store(): void {
    if (this.connection && this.unwritten.size > 0) this.writing ??= this.catchUp(this.connection);
  }

  async close(): Promise<void> {
    removeEventListener("pagehide", this.storeAtOnce);
    await this.writing;
    this.connection?.close();
    this.otherTabs.close();
  }

  /** A page that is going will not hear that the last write is done. The browser keeps the two in order. */
  private readonly storeAtOnce = (): void => {
    if (this.connection && this.unwritten.size > 0) this.write(this.connection, this.unwritten).catch(() => {});
  };

  private markUnwritten(name: string, part: number): void {
    this.unwritten.set(name, Math.min(part, this.unwritten.get(name) ?? part));
  }

  private async catchUp(connection: IDBDatabase): Promise<void> {
    do {
      const batch = this.unwritten;
      this.unwritten = new Map();
      try {
        await this.write(connection, batch);
        this.otherTabs.postMessage([...batch.keys()]);
        this.report(undefined);
      } catch (error) {
        for (const [name, part] of batch) this.markUnwritten(name, part);
        this.report(describeProblem(error));
        break;
      }
    } while (this.unwritten.size > 0);
    this.writing = undefined;
  }

  /** All or nothing. */
  private write(connection: IDBDatabase, batch: ReadonlyMap<string, number>): Promise<void> {
    return new Promise((resolve, reject) => {
      const transaction = connection.transaction(STORE, "readwrite");
      transaction.oncomplete = () => resolve();
      transaction.onabort = () => reject(transaction.error);
      const store = transaction.objectStore(STORE);
      for (const [name, first] of batch) {
        if (first === 0) store.delete(keysUnder([this.story, name]));
        const { parts = [], modifiedAt = 0 } = this.files.get(name) ?? {};
        for (let part = first; part < parts.length; part++) {
          store.put({ key: [this.story, name, part], bytes: parts[part], modifiedAt } satisfies Row);
        }
      }
      // Otherwise the browser waits to hear that no more is coming, and a reload just now would lose the turn.
      transaction.commit();
    });
  }

  private async rowsOf(prefix: readonly string[]): Promise<Row[]> {
    const store = this.connection?.transaction(STORE).objectStore(STORE);
    return store ? resultOf(store.getAll(keysUnder(prefix))) : [];
  }

  private async reread(names: readonly string[]): Promise<void> {
    for (const name of names) {
      const rows = await this.rowsOf([this.story, name]);
      if (this.unwritten.has(name)) continue;
      const changes: FileChange[] = [{ op: "remove", name }, ...rows.map(changeFor)];
      for (const change of changes) applyChange(this.files, change);
      this.listener.onChanges(changes);
    }
  }

  private report(problem: string | undefined): void {
    if (problem !== this.problem) this.listener.onProblem(problem);
    this.problem = problem;
  }
}
