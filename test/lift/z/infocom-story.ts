// A small story with the dictionary, objects and grammar of Infocom's version 3.

import type { StorySource } from "./assembler.js";

/** `g3` is the actor and `g4` the player. A line that starts with "s" saves, "r" restores and "t" takes the lamp. */
const CODE = `store 20 3; store 19 g4; insert_obj g3 g0
  turn: je g3 g4 ?same; store 19 g4; store 20 g3; same: print "^>"; sread text parse; inc 18
  loadb text 1 -> sp; call_vs act sp -> sp; print_num sp; jump turn
  .routine act 2 0 5; je l1 115 ?~on; save ?rtrue; rfalse
  on: je l1 114 ?~more; restore ?rtrue; rfalse
  more: je l1 116 ?~list; insert_obj 2 g4; add g1 l2 -> g1
  list: get_child g0 -> l1 ?~rfalse; next: print_obj l1; push l1; get_sibling l1 -> l1 ?next; get_prop 2 9 -> sp; ret_popped`;

export const INFOCOM_STORY: StorySource = {
  version: 3,
  code: CODE,
  globals: "1",
  objects: [
    { name: "Cellar", tree: [0, 0, 2], properties: [[5, ".bytes 200"]] },
    {
      name: "brass lantern",
      tree: [1, 0, 0],
      properties: [
        [17, ".words w_lantern w_lamp"],
        [16, ".bytes 200"],
        [9, ".words 15"],
      ],
    },
    { name: "you" },
  ],
  words: {
    ...{ put: [0x41, 255, 0], take: [0x41, 254, 0], get: [0x41, 254, 0], wait: [0x41, 253, 0], z: [0x41, 253, 0] },
    ...{ look: [0x41, 252, 0], in: [0x08, 254, 0], into: [0x08, 254, 0], lantern: [0x80, 1, 0], lamp: [0x80, 1, 0] },
    ...{ brass: [0x22, 200, 0], north: [0x13, 31, 0], n: [0x13, 31, 0], up: [0x18, 255, 30] },
  },
  tables: `.words put take wait look; put: .bytes 1 2 0 254 0 0 6 0 3
    take: .bytes 2 1 255 0 0 0 0 0 2 1 0 0 0 0 4 0 2; wait: .bytes 1 0 0 0 0 0 0 0 1; look: .bytes 1 0 0 0 0 0 0 0 0`,
};
