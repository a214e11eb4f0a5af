// Makes the machine for an image, with a lifter if the image holds a story file.

import type { Image } from "../image/image.js";
import { Machine, type MachineOptions } from "../machine/machine.js";
import { glulxRuntime } from "./glulx/runtime.js";
import { zRuntime } from "./z/runtime.js";

const RUNTIMES = { glulx: glulxRuntime, z: zRuntime };

export function machineFor(image: Image, options: MachineOptions = {}): Machine {
  const { storyFile } = image;
  if (!storyFile) return new Machine(image, options);
  const runtime = RUNTIMES[storyFile.format];
  return new Machine(image, { ...options, runtime: (machine) => runtime(machine, storyFile.bytes) });
}
