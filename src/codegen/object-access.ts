// The JavaScript for the commonest questions about objects. Where Glulx's layout is known and nothing has to be
// checked, memory is read directly.

import { ObjectField } from "../image/glulx-layout.js";
import type { Image } from "../image/image.js";
import { constantIn } from "./operation.js";
import { WORDS } from "./words.js";

const { readByte, readWord, address } = WORDS[4];

function isDirect({ wordSize, debug }: Image): boolean {
  return wordSize === 4 && !debug;
}

function field(object: string, at: number, { layout }: Image): string {
  return readWord(address(object, `${1 + layout.attributeBytes + at}`, 0));
}

export function relative(which: "parent" | "child" | "sibling", object: string, image: Image): string {
  return isDirect(image) ? field(object, ObjectField[which], image) : `${which}(${object})`;
}

export function isIn(object: string, holder: string, image: Image): string {
  return isDirect(image) ? `(${relative("parent", object, image)}===${holder})` : `isIn(${object},${holder})`;
}

export function getAttribute(object: string, attribute: number, image: Image): string {
  if (!isDirect(image)) return `getAttribute(${object},${attribute})`;
  return `(${readByte(address(object, `${1 + (attribute >> 3)}`, 0))}>>${attribute & 7}&1)`;
}

export function nextChild(object: string, holder: string, image: Image): string {
  return isDirect(image) ? relative("sibling", object, image) : `nextChild(${object},${holder})`;
}

export function nextObject(object: string, image: Image): string {
  return image.wordSize === 4 ? field(object, ObjectField.next, image) : `nextObject(${object})`;
}

/** The position of a class among the objects, if `kind` is one written as a number and has shortcuts. */
export function classPosition(kind: string, { wordSize, tables, layout }: Image): number | undefined {
  const position = ((constantIn(kind) ?? -1) - tables.objects) / layout.objectSize;
  return wordSize === 4 && position >>> 0 === position && position < layout.classCount ? position : undefined;
}

export function ofClass(object: string, kind: string, image: Image): string {
  const position = classPosition(kind, image);
  return position === undefined ? `ofClass(${object},${kind})` : `inClass(${object},${position})`;
}
