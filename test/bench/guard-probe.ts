// Plays a story once and prints the milliseconds that it took: tsx guard-probe.ts IMAGE guarded|unguarded < COMMANDS

import { readFileSync } from "node:fs";
import { runBare } from "../../frontends/headless/bare.js";
import { Program } from "../../src/story/program.js";

const [image, mode] = process.argv.slice(2);
const input = [readFileSync(0)];
// The checks on work are also what moves a story to WebAssembly, so both modes start there.
const program = Program.fromImage(readFileSync(image), {
  eager: true,
  instrument: mode === "unguarded" ? mode : undefined,
});
const play = (): void => {
  const chunks = [...input];
  runBare(program.start({ display: "cheap" }), { showsTyping: false, read: () => chunks.pop(), write() {}, warn() {} });
};

play();
const start = performance.now();
play();
console.log(performance.now() - start);
