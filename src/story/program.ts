// One loaded story. All its games run on one machine, and so share its compiled code.

import { unseal } from "../image/container.js";
import { dictionaryWords } from "../image/dictionary.js";
import type { Image } from "../image/image.js";
import { readImage } from "../image/read.js";
import { machineFor } from "../lift/machine.js";
import type { Profile } from "../machine/instruments.js";
import type { Machine, MachineOptions } from "../machine/machine.js";
import { Session, type SessionOptions } from "./session.js";

export class Program {
  private constructor(readonly machine: Machine) {}

  static fromImage(bytes: Uint8Array, options: MachineOptions = {}): Program {
    return new Program(machineFor(readImage(bytes), options));
  }

  get image(): Image {
    return this.machine.image;
  }

  /** Differs between builds of a story. */
  get id(): string {
    return this.image.fingerprint;
  }

  /** Nothing runs until the session is sent an "init" event. */
  start(options: SessionOptions = {}): Session {
    return Session.start(this.machine, options);
  }

  resume(snapshot: Uint8Array, options: SessionOptions = {}): Session {
    return Session.resume(this.machine, unseal("snapshot", snapshot), options);
  }

  dictionaryWords(): string[] {
    return dictionaryWords(this.image, this.machine.memory.initialBytes);
  }

  /** The values of the functions that have run and the strings that were printed, in any game. */
  coverage(): ReadonlySet<number> {
    return this.machine.coverage?.reached ?? new Set();
  }

  get profile(): Profile | undefined {
    return this.machine.profile;
  }
}
