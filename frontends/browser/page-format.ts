// How a story is laid out in its page: make-page.ts writes this, and standalone.ts reads it.

import type { About } from "./about.js";

/** The id of the element whose text is the manifest, as JSON. */
export const MANIFEST_ID = "interplay-story";
/** The class of the elements whose text is a part, deflated and in base64: the image, any Blorb, and the data files. */
export const PART_CLASS = "interplay-part";

export interface Manifest {
  readonly about: About;
  readonly hasBlorb: boolean;
  readonly fileNames: readonly string[];
}
