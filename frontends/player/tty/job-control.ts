// Ctrl-Z, for a terminal in raw mode, where it is only a byte.

/** Windows has no SIGTSTP, and Node throws if asked to send it. */
export function hasJobControl(): boolean {
  return process.platform !== "win32";
}

/** Stops this process and whatever started it, and returns after `fg`. */
export function stopJob(): void {
  if (hasJobControl()) process.kill(0, "SIGTSTP");
}
