// Glk's sound channel functions. Where the display has no sound, no channel can be made.

import { MAX_CHANNELS, MEDIA_OUTPUT } from "../constants.js";
import type { GlkContext } from "../context.js";
import { byId, nextId } from "../model.js";
import type { SoundOperation } from "../protocol.js";
import { type Channel, FOR_EVER, FULL_VOLUME, playOperation, volumeOperation } from "../sound.js";
import { type GlkRow, type Implementation, iterate } from "./row.js";

function channelOrNull(glk: GlkContext, id: number): Channel | undefined {
  return id === 0 ? undefined : (byId(glk.model.channels, id) ?? glk.noSuch("sound channel", id));
}

function channelOf(glk: GlkContext, id: number): Channel | undefined {
  if (id === 0) glk.warn(`${glk.calling}: invalid id.`);
  return channelOrNull(glk, id);
}

export function changeChannel({ model }: GlkContext, channel: Channel, change: Partial<Channel>): void {
  model.channels = model.channels.map((other) => (other === channel ? { ...channel, ...change } : other));
}

/** Changes a channel, and tells the display. */
function operate(glk: GlkContext, id: number, change: Partial<Channel>, operation: SoundOperation): void {
  const channel = channelOf(glk, id);
  if (!channel) return;
  glk.printer.spend(MEDIA_OUTPUT);
  changeChannel(glk, channel, change);
  glk.news.soundsOn(id).push(operation);
}

function setVolume(glk: GlkContext, id: number, volume: number, duration = 0, notify = 0): void {
  operate(glk, id, { volume, volumeNotify: notify }, volumeOperation(volume, duration, notify));
}

function create(glk: GlkContext, rock: number, volume = FULL_VOLUME): number {
  const { model } = glk;
  if (!glk.has("sounds") || model.channels.length >= MAX_CHANNELS) return 0;
  const id = nextId(model.channels, model.lastChannel, byId);
  model.lastChannel = id;
  model.channels = [...model.channels, { id, rock, volume, volumeNotify: 0, paused: false, playing: undefined }];
  glk.printer.spend(MEDIA_OUTPUT);
  glk.news.soundsOn(id);
  if (volume !== FULL_VOLUME) setVolume(glk, id, volume);
  return id;
}

function destroy(glk: GlkContext, id: number): void {
  const channel = channelOrNull(glk, id);
  if (!channel) return;
  glk.model.channels = glk.model.channels.filter((other) => other !== channel);
  glk.news.soundsOn(id).length = 0;
}

function stop(glk: GlkContext, id: number): void {
  operate(glk, id, { playing: undefined }, { op: "stop" });
}

function play(glk: GlkContext, id: number, sound: number, times = 1, notifyWith = 0): boolean {
  const exists = glk.has("sounds") && glk.resources?.sound?.(sound >>> 0) !== undefined;
  if (!exists || times === 0) {
    stop(glk, id);
  } else {
    // Unsigned, any other negative count is more than anyone will sit through.
    const repeats = Math.max(times, FOR_EVER);
    const playing = { sound, repeats, notify: repeats === FOR_EVER ? 0 : notifyWith };
    const isRemembered = repeats === FOR_EVER || playing.notify !== 0;
    operate(glk, id, { playing: isRemembered ? playing : undefined }, playOperation(playing));
  }
  return exists && id !== 0;
}

const playSeveral: Implementation = (glk, channels, channelCount, sounds, soundCount, notify) => {
  if (channelCount !== soundCount) glk.warn("schannel_play_multi: channel count does not match sound count.");
  if (channelCount !== soundCount || soundCount === 0 || !glk.has("sounds")) return 0;
  const numbers = glk.readArray(sounds, soundCount, true);
  const ids = glk.readArray(channels, channelCount, true);
  return ids.filter((id, index) => play(glk, id, numbers[index], 1, notify)).length;
};

function loadHint(glk: GlkContext): void {
  if (!glk.has("sounds")) glk.warn("schannel_sound_load_hint: invalid id.");
}

export const SOUND_FUNCTIONS: readonly GlkRow[] = [
  [0xf0, "schannel_iterate", 2, (glk, id, rock) => iterate(glk, glk.model.channels, channelOrNull(glk, id), rock)],
  [0xf1, "schannel_get_rock", 1, (glk, id) => channelOf(glk, id)?.rock],
  [0xf2, "schannel_create", 1, create],
  [0xf3, "schannel_destroy", 1, destroy],
  [0xf4, "schannel_create_ext", 2, create],
  [0xf7, "schannel_play_multi", 5, playSeveral],
  [0xf8, "schannel_play", 2, play],
  [0xf9, "schannel_play_ext", 4, play],
  [0xfa, "schannel_stop", 1, stop],
  [0xfb, "schannel_set_volume", 2, setVolume],
  [0xfc, "sound_load_hint", 2, loadHint],
  [0xfd, "schannel_set_volume_ext", 4, setVolume],
  [0xfe, "schannel_pause", 1, (glk, id) => operate(glk, id, { paused: true }, { op: "pause" })],
  [0xff, "schannel_unpause", 1, (glk, id) => operate(glk, id, { paused: false }, { op: "unpause" })],
];
