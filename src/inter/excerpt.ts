// Quotes part of an untrusted file in a message.

import { singleLine } from "../base/terminal-text.js";

const MAX_EXCERPT = 120;

export function excerpt(text: string): string {
  return `'${singleLine(text.slice(0, MAX_EXCERPT))}${text.length > MAX_EXCERPT ? "..." : ""}'`;
}
