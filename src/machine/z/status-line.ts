// Up to version 3, the interpreter draws the status line, from the story's first three variables (section 8.2).

import { Header, SHOWS_TIME } from "../../image/z-layout.js";
import type { MachineCore } from "../core.js";
import type { Screen } from "./screen.js";

/** A narrower screen has the score and the moves without their labels. */
const LEAST_FOR_LABELS = 55;

function timeOfDay(hours: number, minutes: number): string {
  return `Time: ${((hours + 11) % 12) + 1}:${`${minutes}`.padStart(2, "0")} ${hours >= 12 ? "pm" : "am"}`;
}

export function statusLine(machine: MachineCore, screen: Screen, shortName: (object: number) => string): () => void {
  const { byte, short, word } = machine.access;

  function progress(first: number, second: number): string {
    if (byte(Header.version) === 3 && byte(Header.abilities) & SHOWS_TIME) return timeOfDay(first, second);
    if (screen.columns < LEAST_FOR_LABELS) return `${first}/${second}`;
    return `Score: ${`${first}`.padEnd(4)}  Moves: ${`${second & 0xffff}`.padEnd(4)}`;
  }

  return () => {
    if (!screen.hasStatusLine) return;
    const globals = short(Header.globals);
    const right = ` ${progress(word(globals + 2), word(globals + 4))} `;
    const room = Math.max(0, screen.columns - right.length);
    const left = ` ${shortName(word(globals)).replaceAll("\n", " ")}`;
    const fitted = left.length > room ? `${left.slice(0, Math.max(0, room - 3))}...` : left.padEnd(room);
    screen.drawStatus((fitted + right).slice(0, screen.columns));
  };
}
