// What a published story shows of its world, whatever its format.

import type { Image } from "../image/image.js";
import type { PublishedFacts } from "../image/published-facts.js";
import { glulxFacts } from "./glulx/facts.js";
import { zFacts } from "./z/facts.js";

export function publishedFacts(image: Image): PublishedFacts {
  return image.storyFile?.format === "glulx" ? glulxFacts(image, image.storyFile.bytes) : zFacts(image);
}
