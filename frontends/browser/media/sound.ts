// Glk's sound channels, on Web Audio.

import type { Resources } from "../../../src/glk/file-store.js";
import type { SoundChannelUpdate, SoundEvent, SoundOperation, VolumeEvent } from "../../../src/glk/protocol.js";
import { decodeAiff } from "./aiff.js";

type Notify = (event: SoundEvent | VolumeEvent) => void;
type Operation<Name> = Extract<SoundOperation, { op: Name }>;

const FOR_EVER = -1;
/** Decoded music takes 20 MB a minute, so only effects are kept for next time. */
const KEPT_SECONDS = 15;

interface Playing {
  readonly order: Operation<"play">;
  buffer?: AudioBuffer;
  source?: AudioBufferSourceNode;
  /** Seconds played before `source` started, and when it did by the context's clock. */
  played: number;
  startedAt: number;
}

class Channel {
  private readonly gain: GainNode;
  private playing: Playing | undefined;
  private isPaused = false;
  private fade: ReturnType<typeof setTimeout> | undefined;

  constructor(
    private readonly output: AudioNode,
    private readonly decode: (sound: number) => Promise<AudioBuffer | undefined>,
    private readonly notify: Notify,
  ) {
    this.gain = new GainNode(output.context);
    this.gain.connect(output);
  }

  perform(operation: SoundOperation): void {
    if (operation.op === "play") void this.play(operation);
    else if (operation.op === "volume") this.setVolume(operation);
    else if (operation.op === "stop") this.stop();
    else {
      this.isPaused = operation.op === "pause";
      if (this.isPaused) this.silence();
      else this.resume();
    }
  }

  destroy(): void {
    this.stop();
    clearTimeout(this.fade);
    this.gain.disconnect();
  }

  private get now(): number {
    return this.output.context.currentTime;
  }

  private async play(order: Operation<"play">): Promise<void> {
    this.stop();
    const playing: Playing = { order, played: 0, startedAt: 0 };
    this.playing = playing;
    playing.buffer = await this.decode(order.snd);
    if (this.playing !== playing) return;
    // A story may be waiting for the end of a sound that this browser cannot play.
    if (playing.buffer) this.resume();
    else this.finish(order);
  }

  private resume(): void {
    const { playing } = this;
    if (!playing?.buffer || playing.source || this.isPaused) return;
    const { buffer, order, played } = playing;
    const { repeats = 1 } = order;
    const source = new AudioBufferSourceNode(this.output.context, { buffer, loop: repeats !== 1 });
    source.connect(this.gain);
    source.onended = () => this.finish(order);
    const left = repeats === FOR_EVER ? undefined : Math.max(0, repeats * buffer.duration - played);
    source.start(0, played % buffer.duration, left);
    Object.assign(playing, { source, startedAt: this.now });
  }

  private finish({ snd, notify, repeats }: Operation<"play">): void {
    this.playing = undefined;
    if (notify && repeats !== FOR_EVER) this.notify({ type: "sound", snd, notify });
  }

  private silence(): void {
    const { playing } = this;
    if (!playing?.source) return;
    playing.source.onended = null;
    playing.source.stop();
    playing.source = undefined;
    playing.played += this.now - playing.startedAt;
  }

  private stop(): void {
    this.silence();
    this.playing = undefined;
  }

  private setVolume({ vol, dur = 0, notify }: Operation<"volume">): void {
    const { gain } = this.gain;
    const current = gain.value;
    gain.cancelScheduledValues(0);
    gain.value = dur > 0 ? current : vol;
    if (dur > 0) gain.setValueAtTime(current, this.now).linearRampToValueAtTime(vol, this.now + dur / 1000);
    clearTimeout(this.fade);
    if (notify) this.fade = setTimeout(() => this.notify({ type: "volume", notify }), dur);
  }
}

export class Sound {
  private readonly channels = new Map<number, Channel>();
  private readonly effects = new Map<number, AudioBuffer>();
  private context: AudioContext | undefined;
  private master: GainNode | undefined;
  private isOn = true;

  constructor(
    private readonly resources: Resources | undefined,
    private readonly notify: Notify,
  ) {}

  apply(updates: readonly SoundChannelUpdate[]): void {
    for (const [id, channel] of this.channels) {
      if (updates.some((update) => update.id === id)) continue;
      channel.destroy();
      this.channels.delete(id);
    }
    for (const { id, ops = [] } of updates) for (const operation of ops) this.channel(id).perform(operation);
  }

  /** A page is silent until the player has done something in it. */
  wake(): void {
    if (this.context?.state === "suspended") void this.context.resume();
  }

  /** Sounds go on playing unheard, so that the story's notifications still come. */
  setOn(isOn: boolean): void {
    this.isOn = isOn;
    if (this.master) this.master.gain.value = Number(isOn);
  }

  close(): void {
    this.apply([]);
    void this.context?.close();
  }

  private channel(id: number): Channel {
    this.context ??= new AudioContext();
    const { context } = this;
    if (!this.master) {
      this.master = new GainNode(context, { gain: Number(this.isOn) });
      this.master.connect(context.destination);
    }
    const channel =
      this.channels.get(id) ?? new Channel(this.master, (sound) => this.decode(context, sound), this.notify);
    this.channels.set(id, channel);
    return channel;
  }

  private async decode(context: AudioContext, number: number): Promise<AudioBuffer | undefined> {
    const bytes = this.resources?.sound?.(number)?.bytes;
    const buffer = this.effects.get(number) ?? (bytes && (await decodeSound(context, bytes).catch(() => undefined)));
    if (buffer && buffer.duration <= KEPT_SECONDS) this.effects.set(number, buffer);
    return buffer;
  }
}

async function decodeSound(context: AudioContext, bytes: Uint8Array): Promise<AudioBuffer> {
  const aiff = decodeAiff(bytes);
  if (!aiff) return context.decodeAudioData(bytes.slice().buffer);
  const buffer = context.createBuffer(aiff.channels.length, aiff.channels[0].length, aiff.rate);
  for (const [channel, samples] of aiff.channels.entries()) buffer.copyToChannel(samples, channel);
  return buffer;
}
