// What `inspect` shows when it is asked for nothing in particular.

import type { Blorb } from "../../../src/glk/blorb.js";
import type { Ifiction } from "../../../src/glk/ifiction.js";
import type { StoryFile } from "../../../src/host/story-file.js";
import type { AuthorIndex } from "../../../src/image/author-index.js";
import { HeaderField, headerWord } from "../../../src/image/glulx-header.js";
import type { Image } from "../../../src/image/image.js";
import { publishedFacts } from "../../../src/lift/facts.js";
import { columns } from "./columns.js";

type Row = readonly [label: string, value: string | number];

const size = (bytes: number): string => `${Math.ceil(bytes / 1024)} KB`;

function memoryRow({ layout: { memorySize, ramStart } }: Image): Row {
  return ["Memory:", `${size(memorySize)}, of which ${size(memorySize - ramStart)} is writable`];
}

function linkedRows(image: Image, names: AuthorIndex, imageBytes: number): Row[] {
  return [
    ["Inter version:", image.interVersion || "(none)"],
    ["Word size:", `${image.wordSize * 8} bits`],
    ["Build:", image.debug ? "debug" : "release"],
    ["Image:", size(imageBytes)],
    memoryRow(image),
    ["Functions:", `${image.functionFlags.length}, in ${size(image.code.bytes.length)}`],
    ["Strings:", `${image.strings.ends.length}, in ${size(image.strings.bytes.length)}`],
    ["Objects:", names.objects.length],
    ["Rules:", names.code.filter(({ sort }) => sort === "rule").length],
  ];
}

function publishedRows(image: Image, { format, bytes }: NonNullable<Image["storyFile"]>): Row[] {
  const { objectTable, objects, words } = publishedFacts(image);
  const version = headerWord(bytes, HeaderField.version);
  const glulx = `Glulx ${version >>> 16}.${(version >> 8) & 0xff}.${version & 0xff}`;
  return [
    ["Format:", format === "glulx" ? glulx : `Z-code version ${bytes[0]}`],
    ["Story file:", size(bytes.length)],
    ...(format === "glulx" ? [memoryRow(image)] : []),
    ["Objects:", objectTable ? objects.length : "(not known)"],
    ["Words:", words.length || "(not known)"],
  ];
}

function resourceRows(blorb: Blorb): Row[] {
  const labels = [
    ["Pictures:", "Pict"],
    ["Sounds:", "Snd "],
    ["Data files:", "Data"],
  ] as const;
  return labels.map(([label, usage]): Row => [label, blorb.numbers(usage).length]).filter(([, count]) => count !== 0);
}

export function summary(opened: StoryFile, image: Image, names: AuthorIndex, { headline, blurb }: Ifiction): string {
  return columns([
    ["Title:", names.title ?? "(none)"],
    ["Author:", names.author ?? "(none)"],
    ["IFID:", names.ifid ?? "(none)"],
    ...(image.storyFile ? publishedRows(image, image.storyFile) : linkedRows(image, names, opened.image.length)),
    ...(opened.resources ? resourceRows(opened.resources) : []),
    ...(headline ? [["Headline:", headline]] : []),
    ...(blurb?.split("\n").map((paragraph, at) => [at === 0 ? "Blurb:" : "", paragraph]) ?? []),
  ]);
}
