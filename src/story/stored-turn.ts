// What Glk cannot draw again, and so a snapshot must carry: the text of the last turn.

import {
  type Codec,
  decodeStored,
  encodeStored,
  flag,
  integer,
  listOf,
  oneOf,
  orNull,
  recordOf,
  type StoredFormat,
  text,
} from "../base/codec.js";
import { IMAGE_ALIGNMENTS, STYLE_NAMES } from "../glk/protocol.js";
import { makeSpan, type PrintedBuffer, type Printout } from "./showing.js";
import type { ShownPicture, Span, Style } from "./turn.js";

interface StoredSpan {
  readonly text: string;
  readonly style: Style;
  readonly link: number | null;
}

const spanFields = { text, style: oneOf(STYLE_NAMES), link: orNull(integer) };
const textSpan = recordOf<StoredSpan>(spanFields);
const pictureSpan = recordOf<StoredSpan & { picture: ShownPicture }>({
  ...spanFields,
  picture: recordOf<ShownPicture>({
    image: integer,
    alignment: oneOf(IMAGE_ALIGNMENTS),
    description: orNull(text),
    width: orNull(integer),
    height: orNull(integer),
  }),
});

const isLonger = (raw: unknown, fields: object): boolean =>
  Array.isArray(raw) && raw.length > Object.keys(fields).length;

const spans = listOf<Span>({
  pack: ({ text, style, link = null, picture }) =>
    picture ? pictureSpan.pack({ text, style, link, picture }) : textSpan.pack({ text, style, link }),
  unpack(raw) {
    const span: StoredSpan & Pick<Span, "picture"> = (isLonger(raw, spanFields) ? pictureSpan : textSpan).unpack(raw);
    return makeSpan(span.text, span.style, span.link ?? undefined, span.picture);
  },
});

const bufferFields = { id: integer, cleared: flag, spans };
const plainBuffer = recordOf<Omit<PrintedBuffer, "wiped">>(bufferFields);
const wipedBuffer = recordOf<PrintedBuffer>({ ...bufferFields, wiped: spans });

/** A span's picture and a buffer's wiped text are a last field, which is left out when there is none. */
const buffer: Codec<PrintedBuffer> = {
  pack: (printed) => (printed.wiped.length > 0 ? wipedBuffer : plainBuffer).pack(printed),
  unpack: (raw) => (isLonger(raw, bufferFields) ? wipedBuffer.unpack(raw) : { ...plainBuffer.unpack(raw), wiped: [] }),
};

const FORMAT: StoredFormat<Printout> = {
  name: "last turn",
  version: 1,
  codec: recordOf<Printout>({ buffers: listOf(buffer), warnings: listOf(text) }),
};

export function storePrintout(printout: Printout): Uint8Array {
  return encodeStored(FORMAT, printout);
}

/** A snapshot that was not made by `game.snapshot`, such as an autosave, has no stored turn. */
export function restorePrintout(stored: Uint8Array | undefined): Printout {
  return stored?.length ? decodeStored(FORMAT, stored) : { buffers: [], warnings: [] };
}
