// What a page says about its story. It is worked out before the page is made, which then needs no XML parser.

import { singleLine } from "../../src/base/terminal-text.js";
import { readBlorb } from "../../src/glk/blorb.js";
import { readIfiction } from "../../src/glk/ifiction.js";
import type { StoryContents } from "../../src/host/story-bytes.js";
import { decodeBibliography } from "../../src/image/author-index.js";
import { readImage } from "../../src/image/read.js";
import { identityOf } from "../player/identity.js";

export interface About {
  /** The story file's name, without its suffix. */
  readonly name: string;
  /** Says whose stored files are this story's. It is the same for every build. */
  readonly key: string;
  readonly title: string;
  readonly author: string | null;
  readonly headline: string | null;
  readonly blurb: string | null;
  /** A picture's number. */
  readonly cover: number | null;
}

/** Throws a FileError. */
export function describeStory({ image, blorb }: StoryContents, name: string): About {
  const own = decodeBibliography(readImage(image).authorIndex);
  const { metadata, cover = null } = blorb ? readBlorb(blorb) : {};
  const record = metadata && readIfiction(metadata);
  const [title, author] = [record?.title ?? own.title, record?.author ?? own.author];
  return {
    name,
    key: `${name} ${identityOf(own) ?? ""}`,
    title: singleLine(title ?? name),
    author: author && singleLine(author),
    headline: record?.headline ?? null,
    blurb: record?.blurb ?? null,
    cover,
  };
}
