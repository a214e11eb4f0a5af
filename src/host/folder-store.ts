// A story's files in one folder on disk. No name, and no symbolic link, leads out of it.

import { appendFileSync, existsSync, lstatSync, readFileSync, realpathSync, rmSync, statSync } from "node:fs";
import { basename, dirname, isAbsolute, join, relative, resolve, sep } from "node:path";
import { FileError } from "../base/errors.js";
import { MAX_FILE_BYTES } from "../glk/constants.js";
import type { FileStore } from "../glk/file-store.js";
import { writeFileAtomic } from "./atomic-write.js";
import { makeFolder } from "./make-folder.js";
import { describeSystemError } from "./system-error.js";

/** On Windows these name devices in every folder and with any suffix, and a colon names a stream inside a file. */
const WINDOWS_SPECIAL = /^(con|prn|aux|nul|com\d|lpt\d) *(\.|$)|:/i;

function isInside(folder: string, path: string): boolean {
  const route = relative(folder, path);
  return route !== "" && route.split(sep)[0] !== ".." && !isAbsolute(route);
}

export class FolderStore implements FileStore {
  private readonly folder: string;

  /** The folder is made when the first file is written. */
  constructor(folder: string) {
    this.folder = resolve(folder);
  }

  exists(name: string): boolean {
    return this.using(name, "used", (path) => existsSync(path));
  }

  read(name: string): Uint8Array | undefined {
    return this.using(name, "read", (path) => {
      const size = statSync(path, { throwIfNoEntry: false })?.size;
      if (size === undefined) return undefined;
      if (size > MAX_FILE_BYTES) throw new Error(`it is larger than ${MAX_FILE_BYTES / 2 ** 20} MB`);
      return readFileSync(path);
    });
  }

  write(name: string, bytes: Uint8Array): void {
    this.using(name, "written", (path) => {
      makeFolder(this.folder);
      // Some stories rewrite a data file every turn, which is too often to wait for the disk.
      writeFileAtomic(path, bytes, { flush: !name.endsWith(".glkdata") });
    });
  }

  append(name: string, bytes: Uint8Array): void {
    this.using(name, "written", (path) => appendFileSync(path, bytes));
  }

  remove(name: string): void {
    this.using(name, "deleted", (path) => rmSync(path, { force: true }));
  }

  private using<T>(name: string, verb: string, work: (path: string) => T): T {
    try {
      return work(this.locate(name));
    } catch (error) {
      const code = verb === "written" || verb === "deleted" ? "FILE_UNWRITABLE" : "FILE_UNREADABLE";
      const problem = error instanceof FileError ? error.problem : `cannot be ${verb}: ${describeSystemError(error)}`;
      throw new FileError(code, problem, { file: name });
    }
  }

  /** The real path of a plain file inside the folder, or of the place for one. */
  private locate(name: string): string {
    const outside = (): Error => new Error(`it is outside ${this.folder}`);
    const spelt = resolve(this.folder, name);
    if (process.platform === "win32" && WINDOWS_SPECIAL.test(basename(spelt))) throw new Error("the name is reserved");
    if (name.includes("\0") || !isInside(this.folder, spelt)) throw outside();
    if (!existsSync(this.folder)) return spelt;
    const place = join(realpathSync(dirname(spelt)), basename(spelt));
    const path = lstatSync(place, { throwIfNoEntry: false }) ? realpathSync(place) : place;
    if (!isInside(realpathSync(this.folder), path)) throw outside();
    // Reading a named pipe would never return.
    if (statSync(path, { throwIfNoEntry: false })?.isFile() === false) throw new Error("it is not a plain file");
    return path;
  }
}
