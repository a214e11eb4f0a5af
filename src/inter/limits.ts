// What the readers refuse to take on. The largest published stories need about a tenth of each.

export const MAX_INTER_BYTES = 256 * 1024 * 1024;

/** Levels of packages and instructions together. Later stages recurse, and this keeps them within the stack. */
export const MAX_INTER_DEPTH = 400;
