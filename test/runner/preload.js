// Loaded into each test file's process before the file itself.

import { register } from "node:module";
import "tsx";

register("./redirect-uvu.js", import.meta.url);
