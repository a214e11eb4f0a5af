// Dumb Frotz prints a screen rather than a stream. This takes its own additions out of what it prints.

/** Typed before the commands: hide the status line, if there is one, and stop marking each line with its type. */
export function frotzSettings(basic: boolean): string[] {
  return basic ? ["\\lt0"] : ["\\ch1", "\\lt0"];
}

/** The replies to the settings. Frotz repeats the story's prompt after each. */
const REPLIES = /^(.*)Compression mode .*\n.*Line-type display OFF\n|^.*Line-type display OFF\n/m;
/** The top line of the first screen, and the mark for the blank lines under it. */
const STATUS_LINE = /^ {2}.*\n\. \n/;

export function storyTextFromFrotz(output: string, basic: boolean): string {
  const replies = REPLIES.exec(output);
  const firstScreen = output.slice(0, replies?.index);
  const rest = replies ? output.slice(replies.index + replies[0].length) : "";
  const opening = (basic ? firstScreen : firstScreen.replace(STATUS_LINE, "")).replace(/^[ .\]>)}TtD] /gm, "");
  return (opening + rest).replace(/\nEOT\n$/, "");
}
