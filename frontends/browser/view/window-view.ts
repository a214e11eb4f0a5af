// What the three kinds of window have in common.

import type { InputRequest } from "../../../src/glk/protocol.js";
import type { WindowPatch } from "../messages.js";
import type { Pen } from "./pen.js";

export interface Point {
  readonly x: number;
  readonly y: number;
}

export interface WindowView {
  readonly element: HTMLElement;
  apply(patch: WindowPatch, pen: Pen): void;
  /** Puts the command field where the story expects typing. */
  hold(field: HTMLElement, request: InputRequest): void;
  /** Where a click was, in the units that the story counts this window in. */
  pointAt?(click: MouseEvent): Point;
}

/** Moving an element takes its focus, and with it a phone's keyboard, so the field moves only if it must. */
export function adopt(parent: HTMLElement, field: HTMLElement): void {
  if (field.parentElement === parent) return;
  const focused = field.querySelector<HTMLElement>(":focus");
  parent.append(field);
  focused?.focus({ preventScroll: true });
}
