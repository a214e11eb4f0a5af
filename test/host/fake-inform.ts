// A stand-in for an Inform checkout. Its compiler records how it was called, and "compiles" source by copying it.

import { chmodSync, existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { scratchFolder } from "../support/paths.js";

const COMPILER = `#!/bin/sh
printf '%s\\n' "$*" >> "$(dirname "$0")/calls"
project=$2
source=$project/Source/story.ni
echo "Inform 7 v10.1.2 has started."
echo "++ 40% (Generating code)" >&2
echo litter > "$project/Build/Debug log.txt"
(cd "$project/.." && find -L . -type f | sort && cat "$project/uuid.txt") > "$(dirname "$0")/seen"
case $(cat "$source") in
  PROBLEM*) echo "  >--> You wrote 'PROBLEM' in $source" >&2; echo "++ Ended: Translation failed" >&2; exit 1;;
  CRASH*) kill -KILL $$;;
  SILENT*) exit 0;;
  FULL*) ln -s /dev/full "$project/../room"; exit 1;;
  EXTENSION*) source=\${project%.inform}.materials/Extensions/A/B.i7x;;
  SLOW*) echo "++ 50% (Waiting)"; exec sleep 60;;
  picture*) sed "s|MATERIALS|\${project%.inform}.materials|" "$source" > "$project/Release.blurb";;
esac
cp "$source" "$project/Build/auto.inf"
`;

export interface FakeInform {
  readonly home: string;
  readonly compiler: string;
  /** The arguments of each run so far. */
  calls(): string[];
  /** The files that the last run was given, and then its IFID. */
  seen(): string[];
}

export function fakeInform(): FakeInform {
  const home = scratchFolder({
    "inform7/Tangled/inform7": COMPILER,
    "inform7/Internal/Pipelines/compile.interpipeline": "",
    "inform7/Internal/Extensions/Graham Nelson/Standard Rules.i7x": "",
    "inform7/Internal/Inter/SomeKit/Sections/Main.i6t": "",
  });
  const compiler = join(home, "inform7/Tangled/inform7");
  chmodSync(compiler, 0o755);
  const linesOf = (name: string) => {
    const path = join(home, "inform7/Tangled", name);
    return existsSync(path) ? readFileSync(path, "utf8").trimEnd().split("\n") : [];
  };
  return { home, compiler, calls: () => linesOf("calls"), seen: () => linesOf("seen") };
}
