// Reads the iFiction record in a Blorb file. Import this only when it is needed: the XML parser takes time to load.

import { parseXml, XmlElement, XmlText } from "@rgrove/parse-xml";
import { decodeText } from "../base/text.js";

/** Real records have a few thousand bytes. */
const MAX_RECORD_BYTES = 2 ** 20;

/** Plain text, straight from the file: a display must filter it. */
export interface Ifiction {
  readonly title: string | null;
  readonly author: string | null;
  readonly headline: string | null;
  readonly ifid: string | null;
  /** A newline stands between paragraphs. */
  readonly blurb: string | null;
}

function parse(bytes: Uint8Array | undefined): XmlElement | undefined {
  if (!bytes || bytes.length > MAX_RECORD_BYTES) return undefined;
  // Records in the wild are padded with zeros, and have ampersands that were never escaped.
  const xml = decodeText(bytes)
    .replaceAll("\0", "")
    .replace(/<!\[CDATA\[[\s\S]*?(?:\]\]>|$)|&(?!#?\w{1,32};)/g, (match) => (match === "&" ? "&amp;" : match));
  try {
    return parseXml(xml.trim(), { ignoreUndefinedEntities: true }).root ?? undefined;
  } catch {
    // The story plays just as well without its record.
    return undefined;
  }
}

function child(parent: XmlElement | undefined, name: string): XmlElement | undefined {
  return parent?.children.find((node): node is XmlElement => node instanceof XmlElement && node.name === name);
}

function textOf(element: XmlElement | undefined): string | null {
  const paragraphs = [""];
  for (const node of element?.children ?? []) {
    if (node instanceof XmlElement && node.name === "br") paragraphs.push("");
    else if (node instanceof XmlElement || node instanceof XmlText) paragraphs[paragraphs.length - 1] += node.text;
  }
  const lines = paragraphs.map((paragraph) => paragraph.replace(/\s+/g, " ").trim());
  return lines.filter((line) => line !== "").join("\n") || null;
}

/** Whatever is missing or unreadable is null. */
export function readIfiction(bytes: Uint8Array | undefined): Ifiction {
  const story = child(parse(bytes), "story");
  const field = (name: string): string | null => textOf(child(child(story, "bibliographic"), name));
  return {
    title: field("title"),
    author: field("author"),
    headline: field("headline"),
    ifid: textOf(child(child(story, "identification"), "ifid")),
    blurb: field("description"),
  };
}
