// The recent text of the buffer windows, which Glk itself forgets, for a display that asks to be refreshed.

import type { BufferContent, GlkOteUpdate, Paragraph } from "./protocol.js";

/** At least this much is kept of each window, in whole updates. RemGlk keeps about as much. */
const KEPT_CHARACTERS = 5000;

interface Kept {
  readonly pieces: { readonly text: readonly Paragraph[]; readonly size: number }[];
  size: number;
}

/** Lines and runs count too, so that pictures and blank lines cannot pile up. */
function sizeOf(text: readonly Paragraph[]): number {
  let size = text.length;
  for (const { content = [] } of text) for (const run of content) size += 1 + run.text.length;
  return size;
}

function joined({ pieces }: Kept): Paragraph[] {
  const lines: Paragraph[] = [];
  for (const paragraph of pieces.flatMap(({ text }) => text)) {
    const { append, content = [], flowbreak } = paragraph;
    const last = append ? lines.at(-1) : undefined;
    if (!last) lines.push({ ...paragraph });
    else if (content.length > 0) last.content = [...(last.content ?? []), ...content];
    if (last && flowbreak) last.flowbreak = true;
  }
  return lines;
}

export class Scrollback {
  private readonly windows = new Map<number, Kept>();

  /** Call with every update. */
  note({ windows, content = [] }: GlkOteUpdate): void {
    if (windows) {
      for (const id of this.windows.keys()) if (!windows.some((window) => window.id === id)) this.windows.delete(id);
    }
    for (const change of content) if ("text" in change && change.text) this.add(change, change.text);
  }

  /** An update that has been noted, with each buffer window cleared and its kept text printed again. */
  fill(update: GlkOteUpdate): GlkOteUpdate {
    const changes = new Map(update.content?.map((change) => [change.id, change]));
    for (const [id, kept] of this.windows) changes.set(id, { ...changes.get(id), id, clear: true, text: joined(kept) });
    return changes.size > 0 ? { ...update, content: [...changes.values()] } : update;
  }

  private add({ id, clear }: BufferContent, text: readonly Paragraph[]): void {
    const kept = (clear ? undefined : this.windows.get(id)) ?? { pieces: [], size: 0 };
    this.windows.set(id, kept);
    if (text.length === 0) return;
    const size = sizeOf(text);
    kept.pieces.push({ text, size });
    kept.size += size;
    while (kept.size - kept.pieces[0].size >= KEPT_CHARACTERS) kept.size -= kept.pieces.splice(0, 1)[0].size;
  }
}
