// Puts the operating system's file errors into plain words.

const CAUSES: ReadonlyMap<string | undefined, string> = new Map([
  ["ENOENT", "no such file or folder"],
  ["ENOTDIR", "part of the path is not a folder"],
  ["EISDIR", "it is a folder"],
  ["EACCES", "permission denied"],
  ["EPERM", "permission denied"],
  ["EROFS", "the disk is read-only"],
  ["ENOSPC", "the disk is full"],
  ["EDQUOT", "the disk quota is used up"],
  ["EFBIG", "the file is too large"],
  ["ENAMETOOLONG", "the name is too long"],
  ["ELOOP", "too many symbolic links"],
]);

/** Such as "ENOENT"; undefined for an error that did not come from the system. */
export function systemErrorCode(error: unknown): string | undefined {
  return error instanceof Error && "code" in error && typeof error.code === "string" ? error.code : undefined;
}

export function describeSystemError(error: unknown): string {
  return CAUSES.get(systemErrorCode(error)) ?? (error instanceof Error ? error.message : String(error));
}
