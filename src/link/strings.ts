// The story's strings. Code can compare their addresses, so as in Inform 6 each literal gets one of its own.

export class StringTable {
  readonly texts: string[] = [];
  private readonly firsts = new Map<string, number>();

  /** `spelling` is how the Inter writes the text, if that differs. */
  add(text: string, spelling = text): number {
    if (!this.firsts.has(text)) this.firsts.set(text, this.texts.length);
    if (!this.firsts.has(spelling)) this.firsts.set(spelling, this.texts.length);
    return this.texts.push(text) - 1;
  }

  /** For a text whose address no code can see. */
  shared(text: string): number {
    const index = this.firsts.get(text);
    return index !== undefined && this.texts[index] === text ? index : this.add(text);
  }

  find(spelling: string): number | undefined {
    return this.firsts.get(spelling);
  }
}
