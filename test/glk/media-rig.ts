// Pictures and sounds that are just their headers, and a Glk whose display has graphics and sound.

import { readBlorb } from "../../src/glk/blorb.js";
import type { DrawOperation, GlkOteUpdate } from "../../src/glk/protocol.js";
import { writeBlorb } from "../../src/glk/write-blorb.js";
import { BUFFER, Rig } from "./rig.js";

export function png(width: number, height: number): Buffer {
  const bytes = Buffer.from("\x89PNG\r\n\x1a\n\0\0\0\rIHDR????????", "latin1");
  bytes.writeUInt32BE(width, 16);
  bytes.writeUInt32BE(height, 20);
  return bytes;
}

/** Progressive, with a segment that looks like a frame, a table and some padding before the real frame. */
export function jpeg(width: number, height: number): Buffer {
  const bytes = Buffer.from("ffd8ffe1000bffc000110800010001ffc40002ffffc2001108000000000300", "hex");
  bytes.writeUInt16BE(height, 25);
  bytes.writeUInt16BE(width, 27);
  return bytes;
}

export const AIFF = Buffer.from("FORM\0\0\0\x05AIFF!", "latin1");

export const MEDIA_BLORB = writeBlorb({
  pictures: [
    { number: 1, bytes: png(150, 180), description: "A tall\nship" },
    { number: 2, bytes: jpeg(40, 30) },
  ],
  sounds: [
    { number: 3, bytes: AIFF, description: "Gulls" },
    { number: 4, bytes: Buffer.from("OggS") },
  ],
});

export const MEDIA_SUPPORT = ["graphics", "graphicswin", "graphicsext", "sounds", "mouse"];
export const PIXELS = { width: 1600, height: 600, charwidth: 10, charheight: 20, graphicsmargin: 4 };

export function mediaRig(support = MEDIA_SUPPORT): Rig {
  const rig = new Rig({ resources: readBlorb(MEDIA_BLORB) }, false);
  rig.glk.accept({ type: "init", metrics: PIXELS, support });
  rig.main = rig.call("window_open", 0, 0, 0, BUFFER, 201);
  rig.call("set_window", rig.main);
  rig.glk.update();
  return rig;
}

export function drawn({ content = [] }: GlkOteUpdate): DrawOperation[] {
  return content.flatMap((change) => ("draw" in change ? change.draw : []));
}
