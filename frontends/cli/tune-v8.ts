// V8's defaults suit programs that run for hours. In a run of a few seconds, optimising everything that is a little
// warm takes more processor time than it saves. This is for our own process: the library never changes a host's flags.

/** Until a story is busy, the optimiser only competes with it. */
const STARTING = ["--no-turbofan", "--semi-space-growth-factor=1"];

const BUSY = [
  "--turbofan",
  "--interrupt-budget=200000",
  "--max-inlined-bytecode-size-cumulative=100",
  "--wasm-tiering-budget=60000000",
  "--no-wasm-loop-unrolling",
];

interface Bindings {
  binding(name: "v8"): { setFlagsFromString(flags: string): void };
}

/** `node:v8` has the same function, but loads all of Node's streams, which delays the first prompt. */
function setFlags(flags: readonly string[]): void {
  // Another version of V8 may not know these, and would say so on standard error. The permission model forbids bindings.
  if (!process.versions.v8.startsWith("11.") || "permission" in process) return;
  const { noDeprecation = false } = process;
  // Node warns that this way in is deprecated. Under --no-deprecation the setting is read-only.
  Reflect.set(process, "noDeprecation", true);
  (process as unknown as Bindings).binding("v8").setFlagsFromString(flags.join(" "));
  Reflect.set(process, "noDeprecation", noDeprecation);
}

export const tuneForStarting = (): void => setFlags(STARTING);
export const tuneForWork = (): void => setFlags(BUSY);
