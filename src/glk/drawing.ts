// What a graphics window shows, kept as the operations that would paint it again.

import { MAX_MARKS, MIN_MARKS } from "./constants.js";
import type { Color, DrawOperation, FillOperation, ImageOperation } from "./protocol.js";

/** A filled rectangle or a picture. */
export type Mark = Readonly<Required<FillOperation> | Omit<ImageOperation, "alttext">>;

export interface Drawing {
  /** For later fills. */
  readonly background: Color;
  /** What the whole window was last filled with. */
  readonly paper: Color;
  readonly marks: readonly Mark[];
}

export const BLANK_DRAWING: Drawing = { background: "#FFFFFF", paper: "#FFFFFF", marks: [] };

/** How many of the largest rectangles each mark is compared with. Comparing with all would be quadratic. */
const COVERS = 8;

function covers(upper: Mark, lower: Mark): boolean {
  const across = upper.x <= lower.x && upper.x + upper.width >= lower.x + lower.width;
  return across && upper.y <= lower.y && upper.y + upper.height >= lower.y + lower.height;
}

/** Drops the marks that later ones hide or repeat, and then the oldest of any beyond `room`. */
function prune(marks: readonly Mark[], room: number): Mark[] {
  const kept: Mark[] = [];
  const seen = new Set<string>();
  const largest: Mark[] = [];
  for (let index = marks.length - 1; index >= 0 && kept.length < room; index--) {
    const mark = marks[index];
    const place = `${mark.x} ${mark.y} ${mark.width} ${mark.height}`;
    // A picture may be transparent, so it hides only itself.
    const key = mark.special === "image" ? `${place} ${mark.image}` : place;
    if (seen.has(place) || seen.has(key) || largest.some((upper) => covers(upper, mark))) continue;
    seen.add(key);
    kept.push(mark);
    if (mark.special === "image") continue;
    const rank = largest.findIndex(({ width, height }) => width * height < mark.width * mark.height);
    largest.splice(rank < 0 ? largest.length : rank, 0, mark);
    if (largest.length > COVERS) largest.pop();
  }
  return kept.reverse();
}

/** `elsewhere` is the number of marks in the game's other windows, with which this one shares a limit. */
export function paint(drawing: Drawing, operations: readonly DrawOperation[], elsewhere: number): Drawing {
  let { background, paper } = drawing;
  let marks = drawing.marks.slice();
  for (const operation of operations) {
    if (operation.special === "setcolor") {
      background = operation.color;
    } else if (operation.special === "image") {
      const { alttext: _alttext, ...mark } = operation;
      marks.push(mark);
    } else if (operation.width !== undefined) {
      marks.push({ color: background, ...operation } as Mark);
    } else {
      paper = operation.color ?? background;
      marks = [];
    }
  }
  return { background, paper, marks: prune(marks, Math.max(MIN_MARKS, MAX_MARKS - elsewhere)) };
}

/** The operations that give this drawing, whatever the window shows now. */
export function repaint({ background, paper, marks }: Drawing): DrawOperation[] {
  return [{ special: "setcolor", color: background }, { special: "fill", color: paper }, ...marks];
}
