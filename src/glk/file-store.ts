// What a host supplies to keep a story's files and resources.

/**
 * Whole files by name. Names come from stories, players and snapshots, so a store must treat them as untrusted.
 * A method that cannot do its job throws a FileError; the player sees its message and the game goes on.
 */
export interface FileStore {
  /** The file's bytes, which Glk never changes, or undefined if there is no such file. */
  read(name: string): Uint8Array | undefined;
  /** Creates or replaces a file, all or nothing. Glk never changes `bytes` afterwards. */
  write(name: string, bytes: Uint8Array): void;
  /** Does nothing if there is no such file. */
  remove(name: string): void;
  /** Optional, to save reading a file just to learn that it is there. */
  exists?(name: string): boolean;
  /** Optional, to save writing a whole transcript again after each turn. */
  append?(name: string, bytes: Uint8Array): void;
}

export interface DataResource {
  readonly bytes: Uint8Array;
  /** Text is read as UTF-8 by Unicode streams, and binary as big-endian words. */
  readonly isText: boolean;
}

export interface MediaResource {
  readonly bytes: Uint8Array;
  /** The author's words for those who cannot see or hear it. */
  readonly description?: string | undefined;
}

export interface Picture extends MediaResource {
  readonly type: "image/png" | "image/jpeg";
  readonly width: number;
  readonly height: number;
}

export interface Sound extends MediaResource {
  readonly type: "audio/aiff" | "audio/ogg" | "audio/mpeg" | "audio/wav" | "audio/mod";
}

/** The resources of a Blorb file, by number. */
export interface Resources {
  data(resource: number): DataResource | undefined;
  picture?(resource: number): Picture | undefined;
  sound?(resource: number): Sound | undefined;
}
