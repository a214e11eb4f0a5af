// Keeps two tabs of one story from writing the same autosave.

/** How long other tabs are given to answer, where there are no locks to ask. */
const ROLL_CALL_MS = 150;

export class Tabs {
  private readonly prefix: string;
  private readonly channel: BroadcastChannel;
  private readonly answers: string[] = [];
  private ours: string | undefined;
  /** Lets the next tab choose. */
  stopChoosing = (): void => {};
  private releaseSlot = (): void => {};

  constructor(story: string) {
    this.prefix = `interplay slot ${story} `;
    this.channel = new BroadcastChannel(this.prefix);
    this.channel.onmessage = ({ data }: MessageEvent<string | null>) => {
      if (data !== null) this.answers.push(data);
      else if (this.ours) this.channel.postMessage(this.ours);
    };
  }

  /** The slots that other tabs have. From now until `hold`, any other tab that asks is kept waiting. */
  async taken(): Promise<string[]> {
    try {
      this.stopChoosing = await this.lock("");
      const { held = [] } = await navigator.locks.query();
      return held.flatMap(({ name }) => (name?.startsWith(this.prefix) ? name.slice(this.prefix.length) : []));
    } catch {
      // A page from a plain http: host has no locks.
      this.channel.postMessage(null);
      await new Promise((resolve) => setTimeout(resolve, ROLL_CALL_MS));
      return this.answers;
    }
  }

  async hold(slot: string): Promise<void> {
    if (this.ours) return;
    this.ours = slot;
    this.releaseSlot = await this.lock(slot).catch(() => this.releaseSlot);
    this.stopChoosing();
  }

  close(): void {
    this.stopChoosing();
    this.releaseSlot();
    this.channel.close();
  }

  /** Gives the function that unlocks it. */
  private lock(name: string): Promise<() => void> {
    return new Promise((granted, refused) => {
      navigator.locks.request(this.prefix + name, () => new Promise<void>((unlock) => granted(unlock))).catch(refused);
    });
  }
}
