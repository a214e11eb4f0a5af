// Graphics and sound, which are absent. Gestalt says so; a story that calls them anyway carries on.

import type { GlkContext } from "../context.js";
import type { GlkRow, Implementation } from "./row.js";

function noGraphics(glk: GlkContext, windowId: number): void {
  glk.windowOrNull(windowId);
  glk.warn(`${glk.calling}: graphics not supported.`);
}

function getImageInfo(glk: GlkContext, _image: number, width: number, height: number): void {
  noGraphics(glk, 0);
  glk.giveBack(width, 0);
  glk.giveBack(height, 0);
}

/** No channel is ever made, so the only one that a story can rightly hold is null. */
function expectNull(glk: GlkContext, channel: number): void {
  if (channel !== 0) glk.noSuch("sound channel", channel);
}

function noChannel(glk: GlkContext, channel: number): void {
  expectNull(glk, channel);
  glk.warn(`${glk.calling}: invalid id.`);
}

function iterateChannels(glk: GlkContext, channel: number, rock: number): void {
  expectNull(glk, channel);
  glk.giveBack(rock, 0);
}

const playSeveral: Implementation = (glk, _channels, channelCount, _sounds, soundCount) => {
  if (channelCount !== soundCount) glk.warn("schannel_play_multi: channel count does not match sound count.");
};

export const MEDIA_FUNCTIONS: readonly GlkRow[] = [
  [0xe0, "image_get_info", 3, getImageInfo],
  [0xe1, "image_draw", 4, noGraphics],
  [0xe2, "image_draw_scaled", 6, noGraphics],
  [0xe8, "window_flow_break", 1, noGraphics],
  [0xe9, "window_erase_rect", 5, noGraphics],
  [0xea, "window_fill_rect", 6, noGraphics],
  [0xeb, "window_set_background_color", 2, noGraphics],
  [0xec, "image_draw_scaled_ext", 8, noGraphics],
  [0xf0, "schannel_iterate", 2, iterateChannels],
  [0xf1, "schannel_get_rock", 1, noChannel],
  [0xf2, "schannel_create", 1, () => 0],
  [0xf3, "schannel_destroy", 1, expectNull],
  [0xf4, "schannel_create_ext", 2, () => 0],
  [0xf7, "schannel_play_multi", 5, playSeveral],
  [0xf8, "schannel_play", 2, noChannel],
  [0xf9, "schannel_play_ext", 4, noChannel],
  [0xfa, "schannel_stop", 1, noChannel],
  [0xfb, "schannel_set_volume", 2, noChannel],
  [0xfc, "sound_load_hint", 2, (glk) => glk.warn("schannel_sound_load_hint: invalid id.")],
  [0xfd, "schannel_set_volume_ext", 4, noChannel],
  [0xfe, "schannel_pause", 1, noChannel],
  [0xff, "schannel_unpause", 1, noChannel],
];
