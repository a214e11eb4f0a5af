// Lets a host follow a turn call by call. Only a machine made for it pays anything.

/** Functions are given by their index. A callback may read the story's variables and memory, but not run its code. */
export interface Observer {
  enter?(index: number, values: readonly number[]): void;
  /** Also told of a call that began in an earlier turn, but not of one that RESTORE, UNDO or a throw abandons. */
  leave?(index: number, result: number): void;
  /** A rule's conditions have held, and its body is about to run. Only a debug build can tell. */
  applies?(index: number): void;
}
