// The remarks that testers type at the prompt, for the author to find in a transcript.

/** A "#" needs its space, since some of Infocom's games have commands such as #RANDOM. */
const MARK = /^(?:[*;]+|#+(?=\s|$))/;

/** The remark in a line such as "* typo here", or undefined if the line is meant for the story. */
export function testerComment(line: string): string | undefined {
  const text = line.trim();
  return MARK.test(text) ? text.replace(MARK, "").trim() : undefined;
}
